//go:build unix

package main

import (
	"cmp"
	"fmt"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"strings"
)

// A row is one job, done by wtc and by a peer.
type row struct {
	name string
	ours command
	// peers are ways to ask the peer. The fastest is reported.
	peers  []command
	target float64 // how many times faster wtc is meant to be
	counts bool    // both print a count
}

func (b *bench) rows() []row {
	count := func(query string, target float64, peers ...command) row {
		return row{command{"count", query}.String(), command{b.wtc, "count", "-a", archive, query}, peers, target, true}
	}
	rg := func(args ...string) command {
		return slices.Concat(command{"rg", "--count-matches"}, args, command{joined})
	}
	word := func(word string, target float64) row { return count(word, target, rg("-w", regexp.QuoteMeta(word))) }
	phrase := strings.ReplaceAll(regexp.QuoteMeta(b.words.phrase), " ", `\W+`)
	threads := "-T" + strconv.Itoa(runtime.NumCPU())
	return []row{
		{
			name: "build", target: 1,
			ours:  command{b.wtc, "build", "--force", "-o", "timed.wtc", folder},
			peers: []command{{"zstd", "-3", threads, "-qf", joined, "-o", "timed.zst"}},
		},
		{name: "cat", target: 1, ours: command{b.wtc, "cat", "-a", archive}, peers: []command{{"zstd", "-dc", packed}}},
		word(b.words.rare, 8),
		word(b.words.common, 100),
		count(b.words.phrase, 4, rg("-U", "-w", phrase), rg("-U", `(?-u)\b`+phrase+`\b`)),
	}
}

func (b *bench) speeds() error {
	fmt.Print("\n| Job | wtc, ms | Peer, ms | Times faster | Target | Ceiling | Counts | Peer |\n| --- | --- | --- | --- | --- | --- | --- | --- |\n")
	for _, r := range b.rows() {
		if !b.only.MatchString(r.name) {
			continue
		}
		results, err := b.race(slices.Concat(r.peers, []command{r.ours}, r.peers[:1], []command{{b.path(empty)}}))
		if err != nil {
			return err
		}
		// Both Go programs run right after a peer, with the same cold CPU caches.
		ours, least, best := results[len(r.peers)], results[len(results)-1], 0
		for i := range r.peers {
			if results[i].median() < results[best].median() {
				best = i
			}
		}
		theirs := results[best]
		var ceiling, counts string
		if r.counts {
			ceiling = fmt.Sprintf("%.0f", float64(theirs.median())/float64(least.median()))
			if counts, err = b.counts(r.ours, r.peers[best]); err != nil {
				return err
			}
		}
		ratio := float64(theirs.median()) / float64(ours.median())
		fmt.Printf("| `%s` | %v | %v | %.1f | %s | %s | %s | `%v` |\n",
			r.name, ours, theirs, ratio, verdict(r.target, ratio >= r.target), ceiling, counts, r.peers[best])
	}
	return nil
}

// counts gives both answers. They differ a little where the peer has another
// idea of a word: ripgrep's includes the underscore.
func (b *bench) counts(ours, peer command) (string, error) {
	our, ourErr := b.output(ours)
	their, theirErr := b.output(peer)
	return strings.TrimSpace(our) + " / " + cmp.Or(strings.TrimSpace(their), "0"), cmp.Or(ourErr, theirErr)
}

func verdict(target float64, met bool) string {
	if met {
		return fmt.Sprintf("%g, met", target)
	}
	return fmt.Sprintf("%g, **missed**", target)
}
