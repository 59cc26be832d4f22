//go:build linux

package main

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"os"
	"regexp"
	"slices"
	"strings"
)

// A band is a sample of the words whose counts lie in one range. A word that occurs twice as often
// is twice as likely to be drawn.
type band struct {
	name  string
	words []string
}

// The names of the bands that some tables single out.
const (
	rare      = "seen 1–100 times"
	uncommon  = "seen 101–1,000 times"
	middling  = "seen 1,001–10,000 times"
	frequent  = "seen more often"
	commonest = "seen most"
)

// isSmallASCII reports whether a word has only lower-case ASCII letters, which every peer reads alike.
func isSmallASCII(word string) bool { return strings.Trim(word, "abcdefghijklmnopqrstuvwxyz") == "" }

// mostScattered returns the words that are in the most files, among those that are seen up to 1,000
// times. For their number, their lines touch the most pages of an archive.
func (b *bench) mostScattered() []string {
	r := &b.referee
	words := slices.DeleteFunc(slices.Sorted(maps.Keys(r.counts)), func(word string) bool { return r.counts[word] > 1000 || !isSmallASCII(word) })
	slices.SortStableFunc(words, func(x, y string) int { return cmp.Or(r.spread[y]-r.spread[x], r.counts[y]-r.counts[x]) })
	return words
}

// drawBands returns the bands for which the text has words, the rarest first. The last band holds
// only the text's commonest word. Only the words that pass a test are drawn.
func (b *bench) drawBands(test func(word string) bool) (all []band) {
	const drawn = 1000
	counts, rng, least := b.referee.counts, rand.New(rand.NewPCG(b.seed, 0)), 1
	words := slices.DeleteFunc(slices.Collect(maps.Keys(counts)), func(word string) bool { return !test(word) })
	slices.Sort(words)
	for i, most := range []int{100, 1000, 10_000, math.MaxInt} {
		one, sums := band{name: []string{rare, uncommon, middling, frequent}[i]}, []int{0}
		for _, word := range words {
			sums = append(sums, sums[len(sums)-1])
			if least <= counts[word] && counts[word] <= most {
				sums[len(sums)-1] += counts[word]
			}
		}
		for total := sums[len(words)]; total > 0 && len(one.words) < drawn; {
			after, _ := slices.BinarySearch(sums, 1+rng.IntN(total))
			one.words = append(one.words, words[after-1])
		}
		least = most + 1
		if len(one.words) > 0 {
			all = append(all, one)
		}
	}
	if len(words) == 0 {
		return nil
	}
	top := slices.MaxFunc(words, func(a, b string) int { return counts[a] - counts[b] })
	return append(all, band{commonest, slices.Repeat([]string{top}, drawn)})
}

// drawPhrases draws n phrases of length words from random places in the text.
func (b *bench) drawPhrases(n, length int) (phrases []string, _ error) {
	text, err := os.Open(b.Path(joined))
	if err != nil {
		return nil, err
	}
	defer text.Close()
	run, window := regexp.MustCompile(fmt.Sprintf(` (?:[a-z]+ ){%d}`, length)), make([]byte, 200)
	for rng, tries := rand.New(rand.NewPCG(b.seed, uint64(length))), 0; len(phrases) < n; tries++ {
		size, _ := text.ReadAt(window, rng.Int64N(b.size)) // it may be cut short by the end
		if found := run.Find(window[:size]); found != nil {
			phrases = append(phrases, strings.TrimSpace(string(found)))
		} else if tries > 1000*n {
			return nil, fmt.Errorf("the text has too few runs of %d words in small letters", length)
		}
	}
	return phrases, nil
}
