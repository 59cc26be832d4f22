package flat

import (
	"bytes"
	"encoding/binary"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/wtc/wtc/coders"
	"github.com/wtc/wtc/internal/base/paged"
	"github.com/wtc/wtc/internal/testing/oracle"
)

// copying is a [Fetch] whose copies have no byte to spare.
func copying(data *paged.Bytes, lo, hi int, _ *[]byte) []byte {
	return slices.Clip(bytes.Clone(data.Slice(lo, hi)))
}

func build(t *testing.T, code *coders.Code, symbols []uint32) (*Text, Stored) {
	t.Helper()
	freqs := make([]uint32, code.Symbols())
	for _, symbol := range symbols {
		freqs[symbol]++
	}
	stored, err := Build(t.Context(), code, freqs, oracle.InParts(symbols), 3)
	if err != nil {
		t.Fatal(err)
	}
	text, err := Load(code, paged.InPlace(stored.Blocks, nil), paged.InPlace(stored.Data, nil), copying)
	if err != nil {
		t.Fatal(err)
	}
	return text, stored
}

// codes returns one of each coder, and two whose codewords have up to 12 bytes.
func codes() (all []*coders.Code) {
	zipf := make([]uint32, 70_000)
	for i := range zipf {
		zipf[i] = uint32(1 + 1_000_000/(i+1))
	}
	for _, coder := range coders.All() {
		code, _ := coder.Assign(zipf)
		all = append(all, code)
	}
	for _, common := range []int{254, 255} {
		code, _ := coders.SCDC{}.Assign(slices.Repeat([]uint32{1 << 30}, common), slices.Repeat([]uint32{1}, 2600))
		all = append(all, code)
	}
	return all
}

// skewed draws a symbol below n, the low ones far more often.
func skewed(rng *rand.Rand, n int) int { return int(math.Pow(float64(n), rng.Float64())) - 1 }

// randomText has runs that repeat, and never two of symbol 0 in a row.
func randomText(rng *rand.Rand, n, symbols int) []uint32 {
	text := make([]uint32, 0, n)
	for len(text) < n {
		run := []uint32{uint32(skewed(rng, symbols))}
		if len(text) > 500 && rng.IntN(100) == 0 {
			run = text[rng.IntN(300):][:rng.IntN(200)]
		}
		for _, symbol := range run[:min(len(run), n-len(text))] {
			if len(text) == 0 || symbol+text[len(text)-1] > 0 {
				text = append(text, symbol)
			}
		}
	}
	return text
}

func methodsFor(code *coders.Code) []Method {
	if code.Coder().Sync() == coders.NoSync {
		return []Method{Filter, ShiftOr, Vector}
	}
	return []Method{Sunday, Filter, ShiftOr, Vector}
}

func TestStoresAndReadsTheCodewords(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for _, code := range codes() {
		for _, n := range []int{0, 1, blockSize - 1, blockSize, blockSize + 1, batchSize, 9000} {
			symbols := randomText(rng, n, code.Symbols())
			text, stored := build(t, code, symbols)
			var want []byte
			for _, symbol := range symbols {
				want = code.Append(want, int(symbol))
			}
			if !bytes.Equal(stored.Data[:text.Size()], want) || text.Len() != n {
				t.Fatalf("%s: %d symbols are not stored as their codewords", code.Coder().Name(), n)
			}
			r := text.NewReader()
			for i := range 50 {
				lo := rng.IntN(n+1) * min(i, 1)
				got := make([]uint32, (n-lo)>>(i%8))
				r.Read(got, lo)
				if !slices.Equal(got, symbols[lo:][:len(got)]) {
					t.Fatalf("%s: %d symbols from %d of %d are wrong", code.Coder().Name(), len(got), lo, n)
				}
			}
		}
	}
}

// The package's example: the codeword of TIME is also the end of GALAXY's.
func TestNoFindInsideACodeword(t *testing.T) {
	table := make([]byte, 4) // as if of the first coder
	for _, n := range []uint32{0, 1, 2, 3, 4, 3, 6, 4, 8, 4} {
		table = binary.LittleEndian.AppendUint32(table, n)
	}
	code, err := coders.Load(table)
	if err != nil {
		t.Fatal(err)
	}
	const time = 3
	text, stored := build(t, code, []uint32{2, time, 4, 5, 1, 7, 0, 0, 6})
	if want := []byte{2, 0, 2, 1, 3, 0, 3, 1, 1, 3, 2, 1, 0, 0, 3, 2, 0}; !bytes.HasPrefix(stored.Data, want) {
		t.Fatalf("the bytes are %v, want %v", stored.Data, want)
	}
	for _, method := range methodsFor(code) {
		search := text.Compile(Phrase{Elements: [][]int{{time}}, Anchors: []int{time}}, method)
		if got := search.NewScanner().Find(nil, 0, text.Len()); !slices.Equal(got, []uint32{1}) {
			t.Errorf("method %d finds TIME at %v", method, got)
		}
	}
}

func TestBuildRejectsWrongFrequencies(t *testing.T) {
	code, _ := coders.Plain{}.Assign([]uint32{1, 1})
	for _, freqs := range [][]uint32{{1, 1}, {2, 2}} {
		if _, err := Build(t.Context(), code, freqs, oracle.InParts{0, 1, 1}, 1); err == nil {
			t.Errorf("%v: accepted", freqs)
		}
	}
}
