//go:build unix

package main

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"unicode"
)

// A band is the words whose counts lie in a range, in a seeded order.
type band struct {
	name  string
	words []string
}

// bands returns those of the archive that have words, the rarest first. The words are of small
// ASCII letters, which every peer reads alike.
func (b *bench) bands() (all []band, _ error) {
	listing, err := b.Output(command{b.WTC, "words", "-a", archive})
	least, rng := 1, rand.New(rand.NewPCG(b.seed, 0))
	for _, most := range []int{100, 1000, 10_000, math.MaxInt} {
		one := band{name: fmt.Sprintf("%d–%d", least, most)}
		if most == math.MaxInt {
			one.name = fmt.Sprintf("over %d", least-1)
		}
		for line := range strings.Lines(listing) {
			count, word, _ := strings.Cut(strings.TrimSpace(line), "\t")
			if n, _ := strconv.Atoi(count); least <= n && n <= most && !strings.ContainsFunc(word, func(r rune) bool { return r > 'z' || !unicode.IsLower(r) }) {
				one.words = append(one.words, word)
			}
		}
		rng.Shuffle(len(one.words), func(i, j int) { one.words[i], one.words[j] = one.words[j], one.words[i] })
		if least = most + 1; len(one.words) > 0 {
			all = append(all, one)
		}
	}
	return all, err
}

// word returns the ith, and starts again after the last.
func (b band) word(i int) string { return b.words[i%len(b.words)] }
