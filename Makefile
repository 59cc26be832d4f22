VERSION := $(shell sed -n 's/^const version = "\(.*\)"/\1/p' cmd/wtc/help.go)
LINT_VERSION := v2.12.2
GORELEASER_VERSION := v2.11.2
# One build cache then serves every target.
export CGO_ENABLED := 0
# This leaves out the Markdown converter of urfave/cli, which wtc does not use and which slows its start.
# A -tags on a command line replaces the one in GOFLAGS, so it must name TAGS again.
TAGS := urfave_cli_no_docs
export GOFLAGS += -trimpath -tags=$(TAGS)
# For code that is only checked, or whose speed does not matter: it compiles in half the time.
UNOPTIMISED := GOFLAGS="$(GOFLAGS) '-gcflags=all=-N -l -dwarf=false'"
# lint runs go vet, and no test needs debugging data. Without those two, the tests compile in a quarter less time.
GO_TEST := go test -vet=off -gcflags=all=-dwarf=false -timeout 20m
APIDIFF_VERSION := v0.0.0-20261121134650-e1094eeca1b5
# The commit of the last release, 1.1.0. The exported API may only have grown since.
RELEASE := cad8c0d
TSC_VERSION := 5.9.3
GOLANGCI ?= $(shell go env GOPATH)/bin/golangci-lint-$(LINT_VERSION)/golangci-lint
LINT = go mod tidy -diff && go vet ./... && "$(GOLANGCI)" run
GORELEASER ?= $(or $(shell command -v goreleaser),go run github.com/goreleaser/goreleaser/v2@$(GORELEASER_VERSION))

# Where install puts bin/ and share/.
PREFIX ?= /usr/local

# What the benchmarks run on: a folder of text, or a .tar.gz of one.
TEXT ?= ../shared/corpora/novels.tar.gz
# bench also takes those of these that are there. The last two are Debian's dict-gcide and linux-source-6.1.
TEXTS ?= $(TEXT) $(wildcard ../shared/corpora/german.tar.gz /usr/share/dictd/gcide.dict.dz /usr/src/linux-source-6.1.tar.xz)
# bench measures only the size of these, and what packing costs on them. The last two are made from Go's
# own sources and from Debian's debian-handbook. If you name TEXTS yourself, there are none.
HANDBOOK := /usr/share/doc/debian-handbook/html
ifeq ($(origin TEXTS),file)
BRIEF_TEXTS ?= $(wildcard ../shared/corpora/chinese.tar.gz ../shared/corpora/logs.tar.gz) bin/go-sources.tar $(if $(wildcard $(HANDBOOK)),bin/handbook-html.tar)
else
# Nor is there the seeded log, unless BENCHFLAGS gives -log-entries.
NO_LOG := -log-entries 0
endif
# What bench-packed runs on, besides the seeded log: Debian's linux-source-6.1.
PACKED_TEXTS ?= /usr/src/linux-source-6.1.tar.xz
# An earlier wtc binary, for bench and bench-packed to measure as one more peer.
EARLIER ?=
# Where the bench targets write their tables and plots, and bench-log the log.
OUT ?= results

# The tests that are long by nature have names that end so. test skips exactly those that test-long runs.
LONG := _Long$$

# How long fuzz runs each target.
FUZZTIME ?= 30s

.PHONY: build share install uninstall dist check-release check-api cluster demo test test-long test-benchmarks test-cluster test-web test-race test-noasm test-neon fuzz cross lint bench bench-packed bench-log bench-papers bench-go clean

build:
	go build -o bin/ ./cmd/wtc

share: build
	scripts/write-share

install: share
	mkdir -p "$(DESTDIR)$(PREFIX)/bin"
	install -m 755 bin/wtc "$(DESTDIR)$(PREFIX)/bin/"
	cp -R bin/share "$(DESTDIR)$(PREFIX)/"

uninstall: share
	cd bin && find wtc share -type f | sed 's,^wtc$$,bin/wtc,' | (cd "$(DESTDIR)$(PREFIX)" && xargs rm -f)

dist: share
	VERSION=$(VERSION) $(GORELEASER) release --snapshot --clean

check-release: dist
	scripts/check-release

check-api:
	scripts/check-api $(RELEASE) $(APIDIFF_VERSION)

cluster:
	go -C cluster build -o ../bin/ ./wtc-beam

demo: build
	cd "$$(go env GOROOT)/src" && "$(CURDIR)/bin/wtc" build --force -o "$(CURDIR)/demo.wtc" --include '*.go' --exclude testdata net go runtime
	bin/wtc count -a demo.wtc goroutine
	bin/wtc locate -a demo.wtc --json -i "garbage collector"
	bin/wtc kwic -a demo.wtc -i -k 1 --sample 5 "garbage colector"

# The slowest package is named first, so that the others are compiled and run beside it.
test:
	$(GO_TEST) -skip '$(LONG)' ./internal/testing/e2e ./...

test-long:
	$(GO_TEST) -run '$(LONG)' ./internal/testing/e2e ./...

test-benchmarks:
	cd benchmarks && $(GO_TEST) ./...

test-cluster:
	$(UNOPTIMISED) go -C cluster test ./...

# Needs Chromium: on the PATH, or named by WTC_BROWSER.
test-web:
	go -C webtest test ./...

# test-race runs every test of the packages that start goroutines or share state among them, but for those that are
# named here. So a new test is watched unless it is added to this list, which has only slow tests that start no goroutine.
UNWATCHED := AwkwardTextAgainstOracle FlagsAgainstOracle SentencesAndHyphensAgainstOracle ChangedArchiveIsAsAFreshOne \
	NoMatchRunsFromOneFieldIntoTheNext DamageNeverGivesAWrongAnswer OneBadPageLosesNothing WorseDamageLosesOnlyWhatItHits \
	MostTextSurvivesARunOfBadBytes EveryStepMayFail EveryCutIsRefused AutoPacksWhereThatPays AutoPacksOnlyTheNamesOfProse \
	LinePatternsAgainstPackageRegexp PackingSavesWhatStatsSays ReaderAtReadsLittleAndKeepsLittle Version2
CONCURRENT = $(sort $(dir $(shell grep -rlE --include '*.go' '^[[:space:]]*go |\.Go\b' ./internal)) ./internal/storage/store/ ./internal/storage/cache/)
# Watching the oracle, which is the tests' own, and zstd, as it clears each new encoder's 34 MB, would take most of the
# time. The package that shares zstd's encoders and decoders among goroutines is tested with zstd watched too.
UNINSTRUMENTED := $(foreach package,./internal/testing/oracle github.com/klauspost/compress/...,'-gcflags=$(package)=-dwarf=false -race=false')
test-race:
	CGO_ENABLED=1 $(GO_TEST) -race -short ./internal/storage/pack
	CGO_ENABLED=1 $(GO_TEST) -race -short $(UNINSTRUMENTED) -skip '^Test('$$(echo $(UNWATCHED) | tr ' ' '|')')$$|^Fuzz|$(LONG)' \
		$(filter-out ./internal/storage/pack/,$(CONCURRENT))

test-noasm:
	$(GO_TEST) -tags $(TAGS),noasm -short ./rankselect ./wt ./internal/text/token ./internal/segment/flat ./internal/segment
	$(GO_TEST) -tags $(TAGS),noasm -short -run Oracle -skip '$(LONG)' ./internal/testing/e2e

# Needs qemu-user, on Linux.
test-neon:
	GOARCH=arm64 $(GO_TEST) -short -exec qemu-aarch64 ./rankselect ./wt ./internal/text/token ./internal/segment/flat

fuzz:
	scripts/fuzz $(FUZZTIME)

# No file is for one system and one processor at once, so these two and the host cover them all.
cross:
	$(UNOPTIMISED) GOOS=darwin GOARCH=arm64 go build ./...
	$(UNOPTIMISED) GOOS=windows GOARCH=amd64 go build ./...

lint: $(GOLANGCI)
	@unformatted=$$(gofmt -l .); test -z "$$unformatted" || { echo "run gofmt on: $$unformatted"; exit 1; }
	for module in . benchmarks webtest; do (cd $$module && $(LINT)) || exit; done
	export $(UNOPTIMISED); for module in benchmarks/bleve cluster; do (cd $$module && $(LINT)) || exit; done
	npx --yes --package typescript@$(TSC_VERSION) tsc --checkJs -p internal/ui/web

$(GOLANGCI):
	GOBIN="$(dir $(GOLANGCI))" go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINT_VERSION)

bin/go-sources.tar: | build
	cd "$$(go env GOROOT)/src" && find . -type f -name '*.go' | tar -cf "$(CURDIR)/$@" -T -

bin/handbook-html.tar: | build
	cd $(HANDBOOK) && find . -type f -name '*.html' | tar -cf "$(CURDIR)/$@" -T -

COMPARE = go -C benchmarks run ./compare -wtc "$(CURDIR)/bin/wtc" -out "$(abspath $(OUT))" $(if $(EARLIER),-earlier "$(abspath $(EARLIER))")

bench: build $(BRIEF_TEXTS)
	$(COMPARE) $(addprefix -brief=,$(abspath $(BRIEF_TEXTS))) $(NO_LOG) $(BENCHFLAGS) $(abspath $(TEXTS))

bench-packed: build
	$(COMPARE) -only '^(earlier|regexps|kinds|queries|log)$$' $(BENCHFLAGS) $(abspath $(PACKED_TEXTS))

bench-log:
	go -C benchmarks run ./writelog $(BENCHFLAGS) "$(abspath $(OUT))"

bench-papers: build
	go -C benchmarks run ./papers -wtc "$(CURDIR)/bin/wtc" -text "$(abspath $(TEXT))" -out "$(abspath $(OUT))" $(BENCHFLAGS)

bench-go:
	WTC_BENCH_TEXT="$(abspath $(TEXT))" go test -p 1 -run '^$$' -bench . ./...

clean:
	rm -rf bin dist demo.wtc results
