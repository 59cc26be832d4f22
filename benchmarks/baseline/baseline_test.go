package baseline

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/coders"
	"github.com/wtc/wtc/internal/segment/flat"
	"github.com/wtc/wtc/internal/testing/oracle"
)

func textOf(t *testing.T, doc string) *Text {
	t.Helper()
	path := filepath.Join(t.TempDir(), "text.wtc")
	_, err := wtc.Build(t.Context(), path, []string{"-"}, wtc.WriteOptions{Stdin: strings.NewReader(doc), Encoding: "utf-8", Layout: wtc.Flat, Coder: coders.ETDC{}})
	if err != nil {
		t.Fatal(err)
	}
	text, err := Open(path)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { text.Close() })
	return text
}

// docs returns prose, text of awkward pieces, and text that is all repeats.
func docs(rng *rand.Rand) []string {
	var awkward strings.Builder
	for range 6000 {
		awkward.WriteString(strings.ReplaceAll(oracle.Pieces[rng.IntN(len(oracle.Pieces))], "\x1b", ""))
	}
	long := strings.Repeat("x", 70)
	return []string{oracle.Prose(rng, 30_000, 3000), awkward.String(), strings.Repeat("a a aa, "+long+" "+long+"y\n", 300) + "a", "one"}
}

// The units of the searchers.
const (
	inTokens = iota
	inWords
	inBytes
)

func TestSearchersAgainstOracle(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for _, doc := range docs(rng) {
		text, c := textOf(t, doc), oracle.New(doc)
		bySunday := newBlockIndex(text, 3*flatBlock)
		bySunday.Method = flat.Sunday
		searchers := [...][]Searcher{
			inTokens: {newBlockIndex(text, flatBlock), bySunday, NewBlockIndex(text, 0), NewSignatureFile(text, len(doc)/10), NewSignatureFile(text, 0)},
			inWords:  {NewInverted(text)},
			inBytes:  {NewSuffixArray(text)},
		}
		for _, algorithm := range algorithms {
			searchers[inBytes] = append(searchers[inBytes], Sequential{text, algorithm})
		}
		var words []int // in c.Tokens
		for i, t := range c.Tokens {
			if t.Word {
				words = append(words, i)
			}
		}
		for round := range 80 {
			// Some phrases cross the end of a block, and some are at an end of the text.
			near, _ := slices.BinarySearch(words, rng.IntN(len(c.Tokens))/flatBlock*flatBlock-2)
			from := []int{rng.IntN(len(words)), rng.IntN(len(words)), near, max(0, len(words)-2)}[round%4]
			q, phrase := oracle.Query{Insert: 1, Delete: 1, Substitute: 1}, []string(nil)
			for _, i := range words[from:min(len(words), from+[]int{1, 1, 2, 2, 3, 8}[rng.IntN(6)])] {
				phrase = append(phrase, c.Tokens[i].Text)
			}
			if round%10 == 9 {
				phrase = append(phrase, []string{"absent", phrase[0]}[rng.IntN(2)])
			}
			for _, word := range phrase {
				q.Words = append(q.Words, oracle.Pattern{Text: word})
			}
			want := [len(searchers)][]uint32{{7}, {7}, {7}}
			for _, m := range c.Find(q) {
				word, _ := slices.BinarySearch(words, m.First)
				for unit, at := range [...]int{inTokens: m.First, inWords: word, inBytes: c.Tokens[m.First].Offset} {
					want[unit] = append(want[unit], uint32(at))
				}
			}
			for unit := range searchers {
				for i, s := range searchers[unit] {
					if got := s.Locate([]uint32{7}, phrase); !slices.Equal(got, want[unit]) {
						t.Fatalf("%T %d finds %q at %.200s, want %.200s", s, i, phrase, fmt.Sprint(got), fmt.Sprint(want[unit]))
					}
				}
			}
		}
	}
}

var algorithms = []Algorithm{KMP, Horspool, Sunday, ShiftOr, BNDM}

// With two letters, occurrences overlap and nearly match.
func TestAlgorithmsFindEveryOccurrence(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for range 2000 {
		text := make([]byte, 1+rng.IntN(100))
		for i := range text {
			text[i] = "aab"[rng.IntN(3)]
		}
		pattern := text[rng.IntN(len(text)):]
		pattern = pattern[:min(len(pattern), []int{1, 2, 3, 5, 8, 64}[rng.IntN(6)])]
		var want []int
		for at := range text {
			if bytes.HasPrefix(text[at:], pattern) {
				want = append(want, at)
			}
		}
		for i, algorithm := range algorithms {
			var got []int
			algorithm(text, pattern, func(at int) { got = append(got, at) })
			if !slices.Equal(got, want) {
				t.Fatalf("algorithm %d finds %s in %s at %v, want %v", i, pattern, text, got, want)
			}
		}
	}
}

func TestIndexesFillTheirBudget(t *testing.T) {
	text := textOf(t, oracle.Prose(rand.New(rand.NewPCG(1, 2)), 200_000, 3000))
	for _, budget := range []int{40_000, 80_000} {
		for _, s := range []Searcher{NewBlockIndex(text, budget), NewSignatureFile(text, budget)} {
			if s.Size() > budget || s.Size() < budget*9/10 {
				t.Errorf("%T takes %d bytes of %d", s, s.Size(), budget)
			}
		}
	}
}

func TestBinaryHuffmanIsOptimalAndRestores(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	var fibonacci []uint32
	for symbol, a, b := uint32(0), 1, 1; symbol < 25; symbol, a, b = symbol+1, b, a+b {
		fibonacci = append(fibonacci, slices.Repeat([]uint32{symbol}, a)...)
	}
	for _, text := range [][]uint32{{3}, {0, 1, 1}, fibonacci, textOf(t, oracle.Prose(rng, 9000, 3000)).Symbols} {
		weights := make([]int, slices.Max(text)+1)
		for _, symbol := range text {
			weights[symbol]++
		}
		h, want := NewBinaryHuffman(text, len(weights)), 0
		for weights = slices.DeleteFunc(weights, func(w int) bool { return w == 0 }); len(weights) > 1; want += weights[len(weights)-1] {
			slices.Sort(weights)
			weights = append(weights[2:], weights[0]+weights[1])
		}
		got, want := make([]uint32, len(text)), max(want, len(text))
		if bits := h.Decode(got, 0); !slices.Equal(got, text) || bits != want || h.Size() != (want+7)/8 {
			t.Errorf("%d tokens take %d bits and %d bytes, want %d bits; restored: %v", len(text), bits, h.Size(), want, slices.Equal(got, text))
		}
	}
}
