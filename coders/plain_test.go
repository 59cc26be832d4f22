package coders

import (
	"bytes"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// huffmanCost is the textbook algorithm, padded with empty leaves: the size of
// the text when its codewords start with at most roots different bytes.
func huffmanCost(freqs []uint32, roots int) uint64 {
	var weights []uint64
	var cost uint64
	for _, f := range freqs {
		weights = append(weights, uint64(f))
		cost += uint64(f)
	}
	for len(weights) > roots && (len(weights)-roots)%255 != 0 {
		weights = append(weights, 0)
	}
	for len(weights) > roots {
		slices.Sort(weights)
		var merged uint64
		for _, w := range weights[:256] {
			merged += w
		}
		cost += merged
		weights = append(weights[256:], merged)
	}
	return cost
}

// checkCode checks what [Coder] promises, and returns the size of the text.
func checkCode(t *testing.T, classes ...[]uint32) uint64 {
	t.Helper()
	built, symbols := Plain{}.Assign(classes...)
	code, err := Load(built.Bytes())
	if err != nil {
		t.Fatal(err)
	}
	if n := len(slices.Concat(classes...)); code.Symbols() != n || len(symbols) != n {
		t.Fatalf("%d items got %d symbols in a code of %d", n, len(symbols), code.Symbols())
	}
	var cost uint64
	owner := map[byte]int{}
	order := make([][]int, len(symbols))
	item := 0
	for class, freqs := range classes {
		for _, f := range freqs {
			symbol := int(symbols[item])
			word := code.Append(nil, symbol)
			// If every codeword decodes to its own symbol, none is a prefix of another.
			if got, n := code.Decode(append(bytes.Clone(word), 0)); got != symbol || n != len(word) {
				t.Fatalf("codeword %x of symbol %d decodes to %d, length %d", word, symbol, got, n)
			}
			if other, used := owner[word[0]]; used && other != class {
				t.Fatalf("classes %d and %d share the first byte %x", other, class, word[0])
			}
			owner[word[0]] = class
			if order[symbol] != nil {
				t.Fatalf("symbol %d is given twice", symbol)
			}
			order[symbol] = []int{len(word), item}
			cost += uint64(f) * uint64(len(word))
			item++
		}
	}
	if !slices.IsSortedFunc(order, slices.Compare) {
		t.Fatal("symbols do not ascend by length, then by item")
	}
	return cost
}

func zipf(rng *rand.Rand, n int) []uint32 {
	freqs := make([]uint32, n)
	for i, r := range rng.Perm(n) {
		freqs[i] = uint32(1 + 3_000_000/math.Pow(float64(r+1), 1.4))
	}
	return freqs
}

func TestPlainIsOptimal(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	var steep []uint32 // each step outweighs all before it, so each adds a level
	for w := uint32(1); w < 1<<31/20; w *= 20 {
		steep = append(steep, slices.Repeat([]uint32{w}, 255)...)
	}
	cases := [][]uint32{steep, slices.Repeat([]uint32{5}, 65_537)}
	for _, n := range []int{0, 1, 2, 255, 256, 257, 511, 512, 513, 20_000} {
		cases = append(cases, zipf(rng, n), slices.Repeat([]uint32{1}, n))
	}
	for _, freqs := range cases {
		if got, want := checkCode(t, freqs), huffmanCost(freqs, 256); got != want {
			t.Errorf("%d items take %d bytes, want %d", len(freqs), got, want)
		}
	}
}

func TestPlainSharesFirstBytesOptimally(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for _, n := range [][2]int{{1, 1}, {256, 1}, {1500, 40}, {700, 900}} {
		a, b := zipf(rng, n[0]), zipf(rng, n[1])
		want := uint64(math.MaxUint64)
		for roots := 1; roots < 256; roots++ {
			want = min(want, huffmanCost(a, roots)+huffmanCost(b, 256-roots))
		}
		if got := checkCode(t, a, nil, b); got != want {
			t.Errorf("classes of %v items take %d bytes, want %d", n, got, want)
		}
	}
}

func TestDecodeRejectsWhatIsNoCodeword(t *testing.T) {
	code, _ := Plain{}.Assign(slices.Repeat([]uint32{1}, 300))
	for _, data := range [][]byte{nil, {0xff}, {0xff, 0x2d}} {
		if symbol, n := code.Decode(data); n != 0 {
			t.Errorf("Decode(%x) = %d, length %d", data, symbol, n)
		}
	}
}

func TestLoadRejectsBadTables(t *testing.T) {
	for name, table := range map[string][]byte{
		"empty":             nil,
		"too many branches": newCode([]shape{{257, 0}}).table,
		"missing child":     newCode([]shape{{1, 1}}).table,
		"cycle":             newCode([]shape{{1, 0}, {1, 1}}).table,
	} {
		if _, err := Load(table); err == nil {
			t.Errorf("%s: accepted", name)
		}
	}
}
