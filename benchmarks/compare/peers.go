//go:build linux

package main

import (
	"debug/buildinfo"
	"fmt"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// A searcher is wtc, or a peer that scans.
type searcher struct {
	name string
	// ways returns the commands that could give an output for a query. The last argument of each is what it reads.
	ways        func(q *query, o output) []command
	countsLines bool
	alsoReads   string
}

func (b *bench) searchers() []searcher {
	return []searcher{
		{name: "wtc", ways: b.wtcWays},
		{name: "rg", ways: ripgrepWays(joined, folder+"/")},
		{name: "rg, on .zst", ways: ripgrepWays(usualZstd)},
		{name: "ugrep", ways: ugrepWays},
		{name: "agrep", ways: agrepWays, countsLines: true},
		{name: "glimpse", ways: glimpseWays, countsLines: true, alsoReads: glimpseIndex},
	}
}

func (b *bench) wtcWays(q *query, o output) []command {
	wtc := append(command{b.WTC}, strings.Fields(o.pick("count", "grep -c", "grep"))...)
	return []command{append(wtc, "-k", strconv.Itoa(q.errors), q.text, "-a", archive)}
}

func either(first bool, a, b string) string {
	if first {
		return a
	}
	return b
}

// pattern returns a query as a regular expression, without the word boundaries at its two ends.
func (q *query) pattern() string { return strings.NewReplacer(" ", `\W+`, "*", `\w*`).Replace(q.text) }

func (q *query) isPhrase() bool { return strings.Contains(q.text, " ") }

// ripgrepWays returns ripgrep's ways for the given inputs. The input matters, since ripgrep
// searches a single file on one thread, and a folder on all cores.
func ripgrepWays(inputs ...string) func(*query, output) []command {
	return func(q *query, o output) (ways []command) {
		if q.errors > 0 {
			return nil
		}
		for _, input := range inputs {
			rg := command{"rg", "--no-config", "-uu", "-a", either(input == usualZstd, "-z", "--no-search-zip"), o.pick("--count-matches", "-c", "-n"), either(q.isPhrase(), "-U", "--no-multiline")}
			ways = append(ways, slices.Concat(rg, command{"-w", q.pattern(), input}), slices.Concat(rg, command{`(?-u)\b` + q.pattern() + `\b`, input}))
		}
		return ways
	}
}

func ugrepWays(q *query, o output) (ways []command) {
	for _, input := range []string{joined, folder + "/"} {
		ugrep := command{"ugrep", "-r", "--hidden", "-a", o.pick("-co", "-c", "-n")}
		if q.errors > 0 {
			ways = append(ways, slices.Concat(ugrep, command{"-w", "-Z" + strconv.Itoa(q.errors), q.text, input}))
		} else {
			ways = append(ways, slices.Concat(ugrep, command{"-w", q.pattern(), input}), slices.Concat(ugrep, command{"-PU", `\b` + q.pattern() + `\b`, input}))
		}
	}
	return ways
}

// agrepWays returns agrep's ways. agrep and glimpse match a phrase's spaces literally, and cannot
// search for the prefix of a word.
func agrepWays(q *query, o output) []command {
	if strings.HasSuffix(q.text, "*") || len(q.text) > 29 {
		return nil
	}
	agrep := command{"agrep", o.pick("-c", "-c", "-n"), "-" + strconv.Itoa(q.errors)}
	return []command{slices.Concat(agrep, command{"-w", q.text, joined}), slices.Concat(agrep, command{q.text, joined})}
}

// glimpse is not asked for line numbers, which make it hundreds of times slower.
func glimpseWays(q *query, o output) []command {
	if agrepWays(q, o) == nil {
		return nil
	}
	return []command{{"glimpse", "-H", glimpseIndex, "-w", o.pick("-yc", "-yc", "-y"), "-" + strconv.Itoa(q.errors), q.text}}
}

// reads returns the files and folders that one of the searcher's commands reads.
func (s searcher) reads(way command) []string {
	if s.alsoReads != "" {
		return []string{folder, s.alsoReads}
	}
	return way[len(way)-1:]
}

// peerVersions lists the name and version of each of the programs that is a peer.
func peerVersions(programs []string) (named []string) {
	for _, c := range []command{{"rg", "-V"}, {"ugrep", "-V"}, {"agrep", "-V"}, {"glimpse", "-V"}, {"sqlite3", "--version"}, {"zstd", "-V"}, {"gzip", "-V"}} {
		if slices.Contains(programs, c[0]) {
			out, _ := exec.Command(c[0], c[1]).CombinedOutput() // agrep and glimpse print their version as an error
			named = append(named, c[0]+" "+versionIn(out))
		}
	}
	if slices.Contains(programs, "csearch") { // it cannot print its version
		out, _ := exec.Command("dpkg-query", "--show", "--showformat", "${Version}", "codesearch").Output() // on other systems there is none
		named = append(named, strings.TrimSpace("csearch "+string(out)))
	}
	return named
}

func versionIn(output []byte) string { return string(regexp.MustCompile(`\d+(\.\d+)+`).Find(output)) }

// wtcVersion returns a binary's name in the tables, and a remark that gives its commit. Only the
// commit tells a release from the work that follows it.
func wtcVersion(binary string) (name, commit string, _ error) {
	cmd := exec.Command(binary, "--version")
	out, err := cmd.Output()
	if err != nil {
		return "", "", fmt.Errorf("%s --version: %w", binary, err)
	}
	commit = " at an unknown commit"
	if info, err := buildinfo.ReadFile(cmd.Path); err == nil {
		for _, setting := range info.Settings {
			if setting.Key == "vcs.revision" {
				commit = fmt.Sprintf(" at commit %.7s", setting.Value)
			} else if setting.Key == "vcs.modified" && setting.Value == "true" {
				commit += " with changes"
			}
		}
	}
	return "wtc " + versionIn(out), commit, nil
}
