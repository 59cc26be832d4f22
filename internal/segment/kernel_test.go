package segment

import (
	"fmt"
	"math/rand/v2"
	"testing"
)

func TestCopyCellsAgainstItsPortableTwin(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	cells := make([]cell, 100)
	for i := range cells {
		text := make([]byte, 1+i%cellText)
		for j := range text {
			text[j] = byte(rng.Int())
		}
		cells[i].set(text, []byte{0, flagWord, flagWord | flagSpaced}[i%3])
	}
	cells[1][cellFlags], cells[2][cellFlags] = flagLong, flagLong|flagWord|flagSpaced
	for trial := range 2000 {
		symbols := make([]uint32, trial%50)
		for i := range symbols {
			symbols[i] = rng.Uint32N(uint32(len(cells)))
		}
		from, word := rng.IntN(64), rng.IntN(2)
		run := func(kernel func([]byte, int, []int, []uint32, []cell, int) (int, int, int)) string {
			out, starts := make([]byte, from+(len(symbols)+1)*len(cell{})), make([]int, len(symbols)*(trial/50%2))
			end, done, lastWord := kernel(out, from, starts, symbols, cells, word)
			return fmt.Sprintf("%x %v %d %d %d", out, starts, end, done, lastWord)
		}
		if got, want := run(copyCells), run(copyCellsPortable); got != want {
			t.Fatalf("%v from %d:\n got %s\nwant %s", symbols, from, got, want)
		}
	}
}
