package wt

import (
	"bytes"
	"encoding/binary"
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/wtc/wtc/coders"
	"github.com/wtc/wtc/internal/testing/oracle"
)

// codeOf returns the code whose nodes have the given stoppers and continuers.
func codeOf(t *testing.T, nodes ...[2]int) *coders.Code {
	t.Helper()
	table := make([]byte, 4) // as if of the first coder
	symbol, child := 0, 1
	for _, n := range append(nodes, [2]int{}) {
		table = binary.LittleEndian.AppendUint32(table, uint32(symbol))
		table = binary.LittleEndian.AppendUint32(table, uint32(child))
		symbol, child = symbol+n[0], child+n[1]
	}
	code, err := coders.Load(table)
	if err != nil {
		t.Fatal(err)
	}
	return code
}

func build(t *testing.T, code *coders.Code, text []uint32, opts Options) (*Tree, Stored) {
	t.Helper()
	freqs := make([]uint32, code.Symbols())
	for _, symbol := range text {
		freqs[symbol]++
	}
	stored, err := Build(t.Context(), code, freqs, oracle.InParts(text), opts)
	if err != nil {
		t.Fatal(err)
	}
	tree, err := Load(code, stored, nil)
	if err != nil {
		t.Fatal(err)
	}
	return tree, stored
}

// The paper's sentence, in the tree that the package's documentation draws.
func TestNineWords(t *testing.T) {
	words := []string{"FAR", "A", "LONG", "TIME", "AGO", "IN", "AWAY", "GALAXY"}
	var text []uint32
	for word := range strings.FieldsSeq("LONG TIME AGO IN A GALAXY FAR FAR AWAY") {
		text = append(text, uint32(slices.Index(words, word)))
	}
	tree, stored := build(t, codeOf(t, [2]int{2, 2}, [2]int{2, 0}, [2]int{2, 1}, [2]int{2, 0}), text, Options{})

	want := slices.Concat([]byte{2, 2, 3, 3, 1, 3, 0, 0, 3}, []byte{0, 1}, []byte{0, 1, 2, 2}, []byte{1, 0})
	if !bytes.Equal(stored.Data, want) {
		t.Errorf("the nodes hold %v, want %v", stored.Data, want)
	}
	if got := words[tree.Access(5)]; got != "GALAXY" {
		t.Errorf("the sixth word is %s", got)
	}
	if got := tree.Select(slices.Index(words, "AWAY"), 0); got != 8 {
		t.Errorf("AWAY is at %d, want 8", got)
	}
	if got := tree.Count(slices.Index(words, "FAR")); got != 2 {
		t.Errorf("FAR occurs %d times, want 2", got)
	}
}

func TestTreeAgainstSlice(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	deep := codeOf(t, [2]int{3, 2}, [2]int{2, 2}, [2]int{5, 0}, [2]int{0, 1}, [2]int{1, 1}, [2]int{4, 0}, [2]int{2, 0})
	wide, _ := coders.Plain{}.Assign(slices.Repeat([]uint32{1}, 70_000))
	for _, code := range []*coders.Code{deep, wide} {
		for _, budget := range []int{0, 3000, 1 << 20} {
			text := make([]uint32, 20_000)
			for i := range text {
				text[i] = uint32(rng.IntN(code.Symbols()))
			}
			tree, stored := build(t, code, text, Options{DirectoryBytes: budget, Threads: 3})
			if n := len(stored.Directories); n > budget || (n == 0) != (budget == 0) {
				t.Errorf("the directories take %d bytes of %d", n, budget)
			}
			inPages, err := LoadFrom(code, stored.Nodes, oracle.Pages{Data: stored.Data, Size: 250}, oracle.Pages{Data: stored.Directories, Size: 99})
			if err != nil {
				t.Fatal(err)
			}
			for _, tree := range []*Tree{tree, inPages} {
				checkSymbols(t, rng, tree, text)
				checkReader(t, rng, tree, text)
				checkSets(t, rng, tree, text)
				checkBlocks(t, rng, tree, text)
			}
			checkCounts(t, rng, tree, text)
		}
	}
}

func positionsOf(text []uint32, lo, hi int, symbols ...int) []uint32 {
	var at []uint32
	for i := lo; i < hi; i++ {
		if slices.Contains(symbols, int(text[i])) {
			at = append(at, uint32(i))
		}
	}
	return at
}

func checkSymbols(t *testing.T, rng *rand.Rand, tree *Tree, text []uint32) {
	t.Helper()
	for range 100 {
		i := rng.IntN(len(text))
		symbol := int(text[i])
		all := positionsOf(text, 0, len(text), symbol)
		rank := slices.Index(all, uint32(i))
		got := []int{tree.Access(i), tree.Count(symbol), tree.Rank(symbol, i), tree.Select(symbol, rank), tree.Select(symbol, len(all))}
		if want := []int{symbol, len(all), rank, i, -1}; !slices.Equal(got, want) {
			t.Fatalf("at %d: access, count, rank and two selects gave %v, want %v", i, got, want)
		}
	}
}

func checkCounts(t *testing.T, rng *rand.Rand, tree *Tree, text []uint32) {
	t.Helper()
	got, want := make([]uint32, tree.code.Symbols()), make([]uint32, tree.code.Symbols())
	for range 8 {
		lo := rng.IntN(len(text))
		hi := lo + rng.IntN(len(text)-lo+1)
		for _, symbol := range text[lo:hi] {
			want[symbol]++
		}
		tree.AddCounts(got, lo, hi)
		if !slices.Equal(got, want) {
			t.Fatalf("the counts of %d..%d differ", lo, hi)
		}
	}
}

func checkReader(t *testing.T, rng *rand.Rand, tree *Tree, text []uint32) {
	t.Helper()
	r, pos := tree.NewReader(), 0
	for range 100 {
		if rng.IntN(2) == 0 {
			pos = rng.IntN(len(text))
		} else if rng.IntN(2) == 0 {
			pos = min(pos+rng.IntN(2*maxSkip), len(text))
		}
		got := make([]uint32, rng.IntN(min(4000, len(text)-pos)+1))
		r.Read(got, pos)
		if !slices.Equal(got, text[pos:][:len(got)]) {
			t.Fatalf("%d symbols read at %d differ", len(got), pos)
		}
		pos += len(got)
	}
}

func checkSets(t *testing.T, rng *rand.Rand, tree *Tree, text []uint32) {
	t.Helper()
	for _, size := range []int{0, 1, 2, 3, 4, 6, 9, 12, 300} {
		var symbols []int
		for range size {
			symbols = append(symbols, int(text[rng.IntN(len(text))]))
		}
		set, weight := tree.NewSet(symbols), func(symbol int) int { return symbol % 5 }
		scale := set.Weigh(func(symbol int) uint32 { return uint32(weight(symbol)) })
		for round := range 8 {
			lo, hi := 0, len(text)
			if round > 0 {
				lo = rng.IntN(len(text))
				hi = lo + rng.IntN(len(text)-lo+1)
			}
			want := positionsOf(text, lo, hi, symbols...)
			if got := set.Find(nil, lo, hi); !slices.Equal(got, want) || set.Count(lo, hi) != len(want) {
				t.Fatalf("%v in %d..%d: found %v, counted %d, want %v", symbols, lo, hi, got, set.Count(lo, hi), want)
			}
			total := 0
			for _, i := range want {
				total += weight(int(text[i]))
			}
			if got := scale(lo, hi); got != total {
				t.Fatalf("%v in %d..%d weigh %d, want %d", symbols, lo, hi, got, total)
			}
			for _, i := range append(want, uint32(lo)) {
				if got := set.Contains(int(i)); got != slices.Contains(symbols, int(text[i])) {
					t.Fatalf("%v: Contains(%d) = %v", symbols, i, got)
				}
			}
		}
	}
}

// One repeated symbol needs far more superblocks than usual.
func TestDirectoriesKeepToTheirBudget(t *testing.T) {
	const budget = 20_000
	_, stored := build(t, codeOf(t, [2]int{1, 0}), make([]uint32, 1<<20), Options{DirectoryBytes: budget})
	if n := len(stored.Directories); n > budget || n < budget/2 {
		t.Errorf("the directories take %d bytes of %d", n, budget)
	}
}

func TestBuildRejectsWrongFrequencies(t *testing.T) {
	code := codeOf(t, [2]int{2, 0})
	for _, freqs := range [][]uint32{{1}, {1, 1}, {2, 2}} {
		if _, err := Build(t.Context(), code, freqs, Symbols{0, 1, 1}, Options{}); !errors.Is(err, errFrequencies) {
			t.Errorf("frequencies %v: got %v", freqs, err)
		}
	}
}
