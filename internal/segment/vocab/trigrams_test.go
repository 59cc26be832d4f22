package vocab

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/wtc/wtc/internal/base/paged"
	"github.com/wtc/wtc/internal/text/token"
)

func TestTrigramsSpareRunsAndLoseNoEntry(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	var entries []Entry
	for i := range 20 * runEntries {
		text := []rune(fmt.Sprintf("%05d", i))
		for range rng.IntN(200) / 199 * (1 + rng.IntN(6)) {
			text = append(text, []rune("abcdeABCDEkK\u212a")[rng.IntN(13)])
		}
		entries = append(entries, word(string(text)))
	}
	v, err := Load(paged.InPlace(encode(t, entries), nil))
	if err == nil {
		err = v.SetTrigrams(paged.InPlace(v.EncodeTrigrams(), nil))
	}
	if err != nil || !v.TrigramsHold() {
		t.Fatal(err)
	}
	sifted, searches := 0, 0
	for _, e := range entries {
		letters := []rune(string(e.Text[5:]))
		if len(letters) < 2 {
			continue
		}
		part, anyCase := letters[rng.IntN(len(letters)-1):], rng.IntN(2) == 0
		hint, source := Hint{Last: rng.IntN(2) == 0}, map[bool]string{true: "(?i)"}[anyCase]+string(part)
		for _, r := range part {
			has := func(other rune) bool { return other == r || anyCase && strings.EqualFold(string(r), string(other)) }
			hint.Characters = append(hint.Characters, Characters{Has: has, BeyondASCII: has('\u212a')})
		}
		if hint.Last {
			source += "$"
		}
		visited, re := map[int]bool{}, regexp.MustCompile(source)
		for _, g := range v.Groups() {
			v.NewReader().Sift(g, []Hint{hint}, func(symbol int, _ []byte) { visited[symbol] = true })
		}
		for symbol, other := range entries {
			if len(other.Text) > 5 && re.Match(other.Text) && !visited[symbol] {
				t.Fatalf("%s is missed for %s", other.Text, source)
			}
		}
		sifted, searches = sifted+v.Sifted(token.Word, []Hint{hint}), searches+1
	}
	if searches < 50 || sifted > searches*len(entries)/2 {
		t.Errorf("%d searches look at %d entries, of %d each", searches, sifted, len(entries))
	}
}
