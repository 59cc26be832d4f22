package sieve

import (
	"fmt"
	"math/rand/v2"
	"runtime"
	"strings"
	"testing"

	"github.com/wtc/wtc/internal/lines/regex"
	"github.com/wtc/wtc/internal/testing/corpustest"
)

func liveBytes() int {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int(stats.HeapAlloc)
}

func TestALongListTakesLittleMemory(t *testing.T) {
	const n, length, mostEach = 20_000, 12, 900
	rng, words := rand.New(rand.NewPCG(1, 2)), make([]string, n)
	for i := range words {
		words[i] = fmt.Sprintf("%0*x", length, rng.Uint64()>>(64-4*length))
	}
	c, text := corpustest.Build(t, corpustest.Form{}, "a "+words[7]+" b"), []byte(strings.Join(words, " "))
	for opts, form := range map[regex.Options]string{
		{Fixed: true}: "%s", {Fixed: true, IgnoreCase: true}: "%s ", {WholeWords: true}: "%s", {}: `\b%s\b`,
	} {
		patterns := make([]string, n)
		for i, word := range words {
			patterns[i] = fmt.Sprintf(form, word)
		}
		before := liveBytes()
		re, err := regex.Compile(patterns, opts)
		if err != nil {
			t.Fatal(err)
		}
		s, m, found := New(re), re.Matcher(), 0
		var plan *Plan
		corpustest.Guard(t, c, func() { plan = s.Plan(t.Context(), &c.Parts[0], 0, nil) })
		for all := m.Matches(append(text, ' '), 0, len(text)); ; found++ {
			if _, more := all.Next(); !more {
				break
			}
		}
		if each := (liveBytes() - before) / n; each > mostEach || found != n || !strings.Contains(plan.Describe()[0], "at most 1 ") {
			t.Errorf("%s with %+v takes %d bytes a pattern, finds %d, and has the plan %q", form, opts, each, found, plan.Describe())
		}
		runtime.KeepAlive(s)
		runtime.KeepAlive(m)
		runtime.KeepAlive(patterns)
	}
}
