package regex

import (
	"crypto/sha256"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"
)

func TestATrieAgreesWithTheAutomaton(t *testing.T) {
	l := usualLimits()
	rng, tries := rand.New(rand.NewPCG(1, 2)), 0
	const rounds = 4000
	for round := range rounds {
		letters := []string{"a", "b", "A", " ", "-", "k", "é", "É", "日", "\u212a", "𠮷"}[:2+rng.IntN(10)]
		some := func(from []string, most int) (s string) {
			for range rng.IntN(most + 1) {
				s += from[rng.IntN(len(from))]
			}
			return s
		}
		opts := Options{IgnoreCase: rng.IntN(3) == 0, WholeWords: rng.IntN(4) == 0, WholeLines: rng.IntN(10) == 0, CRLF: rng.IntN(5) == 0, Multiline: rng.IntN(5) == 0}
		var patterns []string
		for range 2 + rng.IntN(12) {
			p := some(letters, 5)
			if p == "" && round%8 > 0 {
				p = letters[0] + letters[1]
			}
			if edges := []string{`\b`, `\B`, `^`, `$`, `\<`, `\>`, `(?-u:\b)`, `\A`, `[0-9]`}; round%3 == 0 {
				p = some(edges, 1) + p + some(edges, 1) + some([]string{"|ba"}, 1)
			}
			patterns = append(patterns, p)
		}
		text := some(append([]string{"\n", "\r\n", "\xff", "\xc3", "7", "½"}, append(patterns, strings.Split(strings.Repeat(strings.Join(letters, ""), 4), "")...)...), 60)
		outcome := func(least int) (string, bool) {
			l.leastListed, l.maxTrieTable = least, []int{0, 200, 1 << 20}[rng.IntN(3)]
			re, err := l.compile(patterns, opts)
			if err != nil {
				t.Fatalf("%q: %v", patterns, err)
			}
			m := re.Matcher()
			all := fmt.Sprint(m.IsIn([]byte(text)), replaced(m, text, "<$0>"))
			for start, end := 0, 0; end < len(text) && !opts.Multiline; {
				start, end = m.NextLine([]byte(text), end)
				all += fmt.Sprint(" ", start, end)
			}
			return all, re.list != nil
		}
		want, _ := outcome(math.MaxInt)
		got, isTrie := outcome(2)
		if got != want {
			t.Fatalf("%q with %+v in %q gives\n%q, want\n%q", patterns, opts, text, got, want)
		} else if isTrie {
			tries++
		}
	}
	if tries < rounds*3/4 {
		t.Errorf("only %d lists have a trie", tries)
	}
}

func TestAListOfStringsMayBeLongerThanAProgram(t *testing.T) {
	hashes := make([]string, MaxSize/30)
	for i := range hashes {
		hashes[i] = fmt.Sprintf("%x", sha256.Sum256(fmt.Append(nil, i)))[:32]
	}
	re, err := Compile(hashes, Options{WholeWords: true})
	if err != nil {
		t.Fatal(err)
	}
	if last := hashes[len(hashes)-1]; !re.Matcher().IsIn([]byte("id="+last)) || re.Matcher().IsIn([]byte("id="+last[1:])) {
		t.Error("the list is not matched")
	}
	if _, err := Compile(append(hashes, "a+"), Options{}); err == nil || !strings.Contains(err.Error(), "steps") {
		t.Errorf("a list with a repetition gives %v", err)
	}
}
