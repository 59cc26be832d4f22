package coders

import (
	"bytes"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// checkCode checks what [Coder] promises. It returns the items' codewords, and
// the size of the text.
func checkCode(t *testing.T, coder Coder, classes ...[]uint32) (words [][]byte, cost uint64) {
	t.Helper()
	built, symbols := coder.Assign(classes...)
	code, err := Load(built.Bytes())
	if err != nil || code.Coder() != coder {
		t.Fatalf("%s: loading gives %v", coder.Name(), err)
	}
	freqs := slices.Concat(classes...)
	if code.Symbols() != len(freqs) || len(symbols) != len(freqs) {
		t.Fatalf("%s: %d items got %d symbols in a code of %d", coder.Name(), len(freqs), len(symbols), code.Symbols())
	}
	order := make([][2]int, len(symbols))
	for item, symbol := range symbols {
		word := code.Append(nil, int(symbol))
		if got, n := code.Decode(append(bytes.Clone(word), 0)); got != int(symbol) || n != len(word) {
			t.Fatalf("%s: codeword %x of symbol %d decodes to %d, length %d", coder.Name(), word, symbol, got, n)
		}
		for i, b := range word {
			tagged, stopper := b >= 0x80, int(b) < code.Node(0).Stoppers
			if coder.Sync() == TaggedStart && tagged != (i == 0) || coder.Sync() == StopperEnd && stopper != (i == len(word)-1) {
				t.Fatalf("%s: codeword %x does not show its bounds", coder.Name(), word)
			}
		}
		words, order[symbol] = append(words, word), [2]int{len(word), item}
		cost += uint64(freqs[item]) * uint64(len(word))
	}
	if !slices.IsSortedFunc(order, func(a, b [2]int) int { return slices.Compare(a[:], b[:]) }) {
		t.Fatalf("%s: symbols do not ascend by length, then by item", coder.Name())
	}
	// If a codeword is a prefix of any other, it is a prefix of the next one in byte order.
	sorted := slices.SortedFunc(slices.Values(words), bytes.Compare)
	for i := 1; i < len(sorted); i++ {
		if bytes.HasPrefix(sorted[i], sorted[i-1]) {
			t.Fatalf("%s: %x is a prefix of %x", coder.Name(), sorted[i-1], sorted[i])
		}
	}
	return words, cost
}

func zipf(rng *rand.Rand, n int) []uint32 {
	freqs := make([]uint32, n)
	for i, r := range rng.Perm(n) {
		freqs[i] = uint32(1 + 3_000_000/math.Pow(float64(r+1), 1.4))
	}
	return freqs
}

// frequencies returns the hard cases: skewed ones, and vocabularies that just fill
// a length of one of the codes, or just overflow it.
func frequencies() map[string][]uint32 {
	rng, cases := rand.New(rand.NewPCG(1, 2)), map[string][]uint32{}
	for _, copies := range []int{1, 7, 127, 255} {
		var freqs []uint32
		for a, b := 1, 1; a <= math.MaxUint32; a, b = b, a+b {
			freqs = append(freqs, slices.Repeat([]uint32{uint32(a)}, copies)...)
		}
		cases[fmt.Sprint("Fibonacci, ", copies, " of each")] = freqs
	}
	for w := uint32(1); w < 1<<31/20; w *= 20 { // each step adds a level
		cases["steep"] = append(cases["steep"], slices.Repeat([]uint32{w}, 255)...)
	}
	sizes := []int{0, 1, 128, 255, 256, 511, 128 * 128, 128 + 128*128, 256 * 256}
	if testing.Short() {
		sizes = sizes[:6]
	}
	for _, full := range sizes {
		for _, n := range []int{full, full + 1} {
			cases[fmt.Sprint(n, " by Zipf")], cases[fmt.Sprint(n, " equal")] = zipf(rng, n), slices.Repeat([]uint32{5}, n)
		}
	}
	return cases
}

func TestDecodeRejectsWhatIsNoCodeword(t *testing.T) {
	for coder, cases := range map[Coder][][]byte{
		Plain{}:  {nil, {0xff}, {0xff, 0x2d}},
		Tagged{}: {{0x00}, {0xff}, {0xff, 0x80}},
		ETDC{}:   {{0x80}, {0x82, 0x00}, {0x80, 0x80}},
	} {
		code, _ := coder.Assign(slices.Repeat([]uint32{1}, 300))
		for _, data := range cases {
			if symbol, n := code.Decode(data); n != 0 {
				t.Errorf("%s: Decode(%x) = %d, length %d", coder.Name(), data, symbol, n)
			}
		}
	}
}

func TestLoadRejectsBadTables(t *testing.T) {
	for name, stored := range map[string][]byte{
		"empty":             nil,
		"unknown coder":     newCode(nil, []shape{{1, 0}}).stored,
		"too many branches": newCode(Plain{}, []shape{{257, 0}}).stored,
		"no room for a tag": newCode(Tagged{}, []shape{{129, 0}}).stored,
		"missing child":     newCode(Plain{}, []shape{{1, 1}}).stored,
		"cycle":             newCode(Plain{}, []shape{{1, 0}, {1, 1}}).stored,
	} {
		if _, err := Load(stored); err == nil {
			t.Errorf("%s: accepted", name)
		}
	}
}
