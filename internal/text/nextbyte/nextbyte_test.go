package nextbyte

import (
	"bytes"
	"math/rand/v2"
	"testing"
)

func TestFinderAgreesWithIndexAny(t *testing.T) {
	rng, set := rand.New(rand.NewPCG(1, 2)), SetOf(func(b byte) bool { return b == 'x' || b == 'y' })
	var f Finder
	for range 300 {
		text := bytes.Repeat([]byte{' '}, rng.IntN(1+rng.IntN(4000)))
		for range rng.IntN(1 + rng.IntN(1+len(text)/4)) {
			text[rng.IntN(len(text))] = "xy"[rng.IntN(2)]
		}
		f.Reset(set, text)
		for step, offset := 0, 0; step < 200; step++ {
			want := len(text)
			if i := bytes.IndexAny(text[offset:], "xy"); i >= 0 {
				want = offset + i
			}
			if got := f.From(offset); got != want {
				t.Fatalf("from %d of %d bytes: got %d, want %d", offset, len(text), got, want)
			}
			offset = min(want+1, len(text))
			if rng.IntN(10) == 0 {
				offset = rng.IntN(1 + len(text))
			}
		}
	}
}
