package coders

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

var huffmanBranches = map[Coder]int{Plain{}: 256, Tagged{}: 128}

// huffmanCost is the textbook algorithm, padded with empty leaves: the size of
// the text when its codewords start with at most roots different bytes.
func huffmanCost(freqs []uint32, branches, roots int) uint64 {
	var weights []uint64
	var cost uint64
	for _, f := range freqs {
		weights = append(weights, uint64(f))
		cost += uint64(f)
	}
	for len(weights) > roots && (len(weights)-roots)%(branches-1) != 0 {
		weights = append(weights, 0)
	}
	for slices.Sort(weights); len(weights) > roots; {
		var merged uint64
		for _, w := range weights[:branches] {
			merged += w
		}
		cost, weights = cost+merged, weights[branches:]
		at, _ := slices.BinarySearch(weights, merged)
		weights = slices.Insert(weights, at, merged)
	}
	return cost
}

func TestHuffmanIsOptimal(t *testing.T) {
	for name, freqs := range frequencies() {
		for coder, branches := range huffmanBranches {
			_, got := checkCode(t, coder, freqs)
			if want := huffmanCost(freqs, branches, branches); got != want {
				t.Errorf("%s, %s: %d bytes, want %d", coder.Name(), name, got, want)
			}
		}
	}
}

func TestHuffmanSharesFirstBytesOptimally(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for _, n := range [][2]int{{1, 1}, {128, 1}, {256, 1}, {1500, 40}, {700, 900}} {
		a, b := zipf(rng, n[0]), zipf(rng, n[1])
		for coder, branches := range huffmanBranches {
			want := uint64(math.MaxUint64)
			for roots := 1; roots < branches; roots++ {
				want = min(want, huffmanCost(a, branches, roots)+huffmanCost(b, branches, branches-roots))
			}
			words, got := checkCode(t, coder, a, nil, b)
			if got != want {
				t.Errorf("%s: classes of %v items take %d bytes, want %d", coder.Name(), n, got, want)
			}
			for _, word := range words[len(a):] {
				if slices.ContainsFunc(words[:len(a)], func(other []byte) bool { return other[0] == word[0] }) {
					t.Fatalf("%s: classes of %v items share the first byte %x", coder.Name(), n, word[0])
				}
			}
		}
	}
}
