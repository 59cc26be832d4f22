//go:build unix

package main

import (
	"bytes"
	"cmp"
	"fmt"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"strings"

	"github.com/wtc/wtc/benchmarks/harness"
)

// A row is one job, done by wtc and by a peer.
type row struct {
	name string
	ours command
	// peers are ways to ask the peer. The fastest is reported.
	peers  []command
	target float64 // how many times faster wtc is meant to be
}

func (b *bench) rows() []row {
	// search takes the command, its flags and its query.
	search := func(target float64, args command, peers ...command) row {
		return row{args.String(), slices.Concat(command{b.WTC}, args, command{"-a", archive}), peers, target}
	}
	rg := func(args ...string) command {
		return slices.Concat(command{"rg", "--count-matches"}, args, command{joined})
	}
	word := func(word string, target float64) row {
		return search(target, command{"count", word}, rg("-w", regexp.QuoteMeta(word)))
	}
	phrase := func(phrase string) row {
		words := strings.ReplaceAll(regexp.QuoteMeta(phrase), " ", `\W+`)
		return search(4, command{"count", phrase}, rg("-U", "-w", words), rg("-U", `(?-u)\b`+words+`\b`))
	}
	// ripgrep reads one file on one thread, and a folder on all.
	grep := func(target float64, args ...string) []row {
		ours, peer := slices.Concat(command{"grep"}, args), slices.Concat(command{"rg", "-w", "-n"}, args)
		return []row{search(target, ours, slices.Concat(peer, command{joined})), search(target, ours, slices.Concat(peer, command{folder}))}
	}
	fuzzy := func(errors, word string) row {
		return search(20, command{"count", "-k", errors, word},
			command{"agrep", "-c", "-" + errors, word, joined}, command{"agrep", "-c", "-w", "-" + errors, word, joined})
	}
	w, threads := b.words, "-T"+strconv.Itoa(runtime.NumCPU())
	prefix := regexp.QuoteMeta(w.prefix) + `\w*`
	return slices.Concat([]row{
		{
			name: "build", target: 1,
			ours:  command{b.WTC, "build", "--force", "-o", "timed.wtc", folder},
			peers: []command{{"zstd", "-3", threads, "-qf", joined, "-o", "timed.zst"}},
		},
		{name: "cat", target: 1, ours: command{b.WTC, "cat", "-a", archive}, peers: []command{{"zstd", "-dc", packed}}},
		word(w.rare, 8), word(w.common, 100), phrase(w.phrase), phrase(w.pair),
		search(4, command{"count", w.prefix + "*"}, rg("-w", prefix), rg(`(?-u)\b`+prefix)),
		fuzzy("1", w.rare), fuzzy("2", w.fuzzy),
	}, grep(6, w.rare), grep(2, w.middling), grep(2, "-i", w.middling), grep(1, w.common))
}

func (b *bench) speeds() error {
	fmt.Print("\n| Job | wtc, ms | Peer, ms | Times faster | Target | Ceiling | Counts | Peer |\n| --- | --- | --- | --- | --- | --- | --- | --- |\n")
	for _, r := range b.rows() {
		if !b.only.MatchString(r.name) {
			continue
		}
		racers, searches := append(slices.Clip(r.peers), r.ours), r.ours[1] == "count" || r.ours[1] == "grep"
		if searches { // both Go programs run right after a peer, with the same cold CPU caches
			racers = append(racers, r.peers[0], command{b.Path(empty)})
		}
		results, err := b.Race(racers)
		if err != nil {
			return err
		}
		ours, least, best := results[len(r.peers)], results[len(results)-1], 0
		for i := range r.peers {
			if results[i].Median() < results[best].Median() {
				best = i
			}
		}
		theirs := results[best]
		var ceiling, counts string
		if searches {
			ceiling = fmt.Sprintf("%.0f", float64(theirs.Median())/float64(least.Median()))
			if counts, err = b.counts(r.ours, r.peers[best]); err != nil {
				return err
			}
		}
		ratio := float64(theirs.Median()) / float64(ours.Median())
		fmt.Printf("| `%s` | %v | %v | %.1f | %s | %s | %s | `%v` |\n",
			r.name, ours, theirs, ratio, harness.Verdict(r.target, ratio >= r.target), ceiling, counts, r.peers[best])
	}
	return nil
}

// counts gives both answers: the numbers printed, or those of lines. They differ
// where the peer asks a little differently: ripgrep's words include the underscore,
// and agrep counts lines and does not keep to words.
func (b *bench) counts(ours, peer command) (string, error) {
	answer := func(c command) (string, error) {
		if ours[1] == "grep" {
			var lines lineCounter
			_, err := b.Measure(c, &lines)
			return strconv.Itoa(int(lines)), err
		}
		text, err := b.Output(c)
		return cmp.Or(strings.TrimSpace(text), "0"), err
	}
	our, ourErr := answer(ours)
	their, theirErr := answer(peer)
	return our + " / " + their, cmp.Or(ourErr, theirErr)
}

// A lineCounter keeps no output. On Linux, the peak memory of a child is at least
// that of the harness.
type lineCounter int

func (n *lineCounter) Write(text []byte) (int, error) {
	*n += lineCounter(bytes.Count(text, []byte{'\n'}))
	return len(text), nil
}
