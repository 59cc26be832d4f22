package regex

import (
	"math"
	"runtime"
	"testing"
)

func TestATokenAutomatonKeepsToItsMemory(t *testing.T) {
	var patterns []string
	for r := rune(0x4e00); r < 0x4e00+3000; r++ {
		patterns = append(patterns, string(r)+".x")
	}
	l := usualLimits()
	l.maxCache = 1 << 20
	re, err := l.compile(patterns, Options{})
	if err != nil {
		t.Fatal(err)
	}
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	a := re.TokenAutomaton([]TokenClass{{Others: []TokenShape{{IsWord: true}}}}, func(Set, bool) bool { return true }, math.MaxInt)
	runtime.ReadMemStats(&after)
	if allocated := after.TotalAlloc - before.TotalAlloc; a != nil || allocated > 16<<20 {
		t.Errorf("%d bytes are allocated, and there is an automaton: %v", allocated, a != nil)
	}
}
