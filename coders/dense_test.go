package coders

import (
	"bytes"
	"cmp"
	"math"
	"slices"
	"testing"
)

// fillCost returns the size of the text when the items, the most frequent first,
// fill lengths that have the given room. It is the largest number if they overflow.
func fillCost(descending []uint32, room func(length int) int) (cost uint64) {
	length, left := 0, 0
	for _, f := range descending {
		for ; left == 0; left = room(length) {
			length++
			if length > max(4, len(descending)) {
				return math.MaxUint64
			}
		}
		cost, left = cost+uint64(f)*uint64(length), left-1
	}
	return cost
}

func TestDenseCodesTakeTheBestParameters(t *testing.T) {
	for name, freqs := range frequencies() {
		sorted := slices.SortedFunc(slices.Values(freqs), func(a, b uint32) int { return cmp.Compare(b, a) })
		want := map[Coder]uint64{SCDC{}: math.MaxUint64, RPBC{}: math.MaxUint64}
		for s := 1; s <= 256; s++ {
			cost := fillCost(sorted, func(length int) int { return s * int(math.Pow(float64(256-s), float64(length-1))) })
			want[SCDC{}] = min(want[SCDC{}], cost)
			if s == 128 {
				want[ETDC{}] = cost
			}
		}
		for v2 := range 257 {
			for v3 := range min(3, 257-v2) { // enough for these sizes
				room := map[int]int{1: 256 - v2 - v3, 2: v2 * 256, 3: v3 * 256 * 256}
				want[RPBC{}] = min(want[RPBC{}], fillCost(sorted, func(length int) int { return room[length] }))
			}
		}
		for coder, want := range want {
			// The dense codes ignore classes.
			if _, got := checkCode(t, coder, freqs[:len(freqs)/3], nil, freqs[len(freqs)/3:]); got != want {
				t.Errorf("%s, %s: %d bytes, want %d", coder.Name(), name, got, want)
			}
		}
	}
}

// A codeword is its symbol's rank within its length, written in base 128.
func TestETDCCountsInBase128(t *testing.T) {
	code, _ := ETDC{}.Assign(slices.Repeat([]uint32{1}, 40_000))
	for symbol, want := range map[int][]byte{
		0: {0}, 127: {0x7f}, 128: {0x80, 0}, 256: {0x81, 0}, 16_511: {0xff, 0x7f}, 16_512: {0x80, 0x80, 0}, 32_897: {0x81, 0x80, 1},
	} {
		if got := code.Append(nil, symbol); !bytes.Equal(got, want) {
			t.Errorf("symbol %d is %x, want %x", symbol, got, want)
		}
	}
}

// With 255 items this common, each gets a codeword of one byte, and the last first byte must lead
// to all the other items.
func TestRPBCFirstByteGivesTheLength(t *testing.T) {
	for rare, longest := range map[int]int{256: 2, 257: 3, 65_536: 3, 65_537: 4} {
		words, _ := checkCode(t, RPBC{}, slices.Repeat([]uint32{1 << 20}, 255), slices.Repeat([]uint32{1}, rare))
		for i, word := range words {
			if i < 255 && len(word) != 1 || i >= 255 && (len(word) != longest || word[0] != 255) {
				t.Fatalf("with %d rare items, item %d is %x", rare, i, word)
			}
		}
	}
}
