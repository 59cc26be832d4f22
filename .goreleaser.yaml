# What "make dist" packs. It publishes nothing.
version: 2
project_name: wtc
snapshot:
  version_template: "{{ .Env.VERSION }}"

builds:
  - main: ./cmd/wtc
    env: [CGO_ENABLED=0]
    flags: [-trimpath]
    tags: [urfave_cli_no_docs]
    ldflags: [-s -w]
    goos: [linux, darwin, windows]
    goarch: [amd64, arm64]

archives:
  - wrap_in_directory: true
    format_overrides:
      - goos: windows
        formats: [zip]
    files:
      - README.md
      - LICENSE
      - docs/**
      - benchmarks/*.md
      - benchmarks/plots/*
      - src: bin/share/**
        dst: share

nfpms:
  - formats: [deb]
    file_name_template: "{{ .ConventionalFileName }}"
    maintainer: The wtc authors
    license: MIT
    section: text
    priority: optional
    description: |-
      compressed text archive that is its own search index
      The archive is about a third of the text's size and restores every byte. It
      counts, locates and shows any word, phrase or fuzzy pattern without being
      decompressed.
    contents:
      - {src: bin/share/man/man1/wtc.1.gz, dst: /usr/share/man/man1/}
      - {src: bin/share/bash-completion/completions/wtc, dst: /usr/share/bash-completion/completions/}
      - {src: bin/share/zsh/site-functions/_wtc, dst: /usr/share/zsh/vendor-completions/}
      - {src: bin/share/fish/vendor_completions.d/wtc.fish, dst: /usr/share/fish/vendor_completions.d/}
      - {src: bin/share/doc/wtc/third-party-licences.txt, dst: /usr/share/doc/wtc/}
      - {src: LICENSE, dst: /usr/share/doc/wtc/copyright}

checksum:
  name_template: SHA256SUMS

changelog:
  disable: true
