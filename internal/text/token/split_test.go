package token

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/wtc/wtc/internal/testing/oracle"
)

func randomText(rng *rand.Rand) string {
	var b strings.Builder
	for range rng.IntN(120) {
		b.WriteString(oracle.Pieces[rng.IntN(len(oracle.Pieces))])
	}
	return b.String()
}

func TestSplit(t *testing.T) {
	for text, want := range map[string][]string{
		"Far, far away.":  {"Far", ", ", "far", "away", "."},
		" a  b ":          {" ", "a", "  ", "b", " "},
		"snake_case2":     {"snake", "_", "case2"},
		"don’t\r\n":       {"don", "’", "t", "\r\n"},
		"Go言語 です":         {"Go", "言", "語", "で", "す"},
		"น้ำa":            {"น้", "ำ", "a"},
		"cafe\u0301\xffs": {"cafe\u0301", "\xff", "s"},

		"Leucht\u00adturm\u200bfeuer": {"Leucht\u00adturm", "\u200b", "feuer"},
		"⚠\ufe0fWarning":              {"⚠\ufe0f", "Warning"},
		"\x1b[1;31mERROR\x1b[0m disk": {"\x1b[1;31m", "ERROR", "\x1b[0m ", "disk"},
		"\x1b]8;;http://a\x1b\\link":  {"\x1b]8;;http://a\x1b\\", "link"},
		"m²³ H₂O 1½":                  {"m", "²", "³", "H", "₂", "O", "1", "½"},
		"shipʼs":                      {"ship", "ʼ", "s"},
	} {
		var s Splitter
		s.Split([]byte(text), 0, false)
		var got []string
		for _, span := range s.Tokens {
			got = append(got, text[span.Start:span.End])
		}
		if !slices.Equal(got, want) {
			t.Errorf("%q splits into %q, want %q", text, got, want)
		}
	}
}

// Whether or not a text is cut, its tokens are the oracle's, and they restore it.
func TestSplitAgainstOracle(t *testing.T) {
	t.Run("current", func(t *testing.T) { checkSplit(t, Current, oracle.Split) })
	t.Run("format 1", func(t *testing.T) { checkSplit(t, Format1, oracle.SplitFormat1) })
}

func checkSplit(t *testing.T, rule Rule, split func(string) []oracle.Token) {
	rng := rand.New(rand.NewPCG(1, 2))
	s := Splitter{Rule: rule}
	for range 3000 {
		text := []byte(randomText(rng))
		cut := rule.LastWordEnd(text[:rng.IntN(len(text)+1)], 0)
		s.Reset()
		s.Split(text[:cut], 0, false)
		s.Split(text, cut, cut > 0)

		want := split(string(text))
		if len(s.Tokens) != len(want) {
			t.Fatalf("%q cut at %d has %d tokens, want %d", text, cut, len(s.Tokens), len(want))
		}
		var restored []byte
		var words [][]byte
		for i, span := range s.Tokens {
			token := text[span.Start:span.End]
			if string(token) != want[i].Text || int(span.Start) != want[i].Offset || (rule.KindOf(token) == Word) != want[i].Word {
				t.Fatalf("%q cut at %d: token %d is %q at %d, want %+v", text, cut, i, token, span.Start, want[i])
			}
			if line := 1 + LineBreaks(text[:span.Start]); line != want[i].Line {
				t.Fatalf("%q: token %d is on line %d, want %d", text, i, line, want[i].Line)
			}
			if want[i].Word {
				words = append(words, token)
				if i > 0 && want[i-1].Word && Spaced(token, slices.Contains(s.Odd, i)) {
					restored = append(restored, ' ')
				}
			}
			restored = append(restored, token...)
		}
		if !slices.Equal(restored, text) {
			t.Fatalf("%q cut at %d is restored as %q", text, cut, restored)
		}
		if got := rule.Words(text); !slices.EqualFunc(got, words, slices.Equal) {
			t.Fatalf("Words(%q) = %q, want %q", text, got, words)
		}
	}
}

func BenchmarkSplit(b *testing.B) {
	text := []byte(oracle.Prose(rand.New(rand.NewPCG(1, 2)), 50_000, 20_000))
	var s Splitter
	b.SetBytes(int64(len(text)))
	for b.Loop() {
		s.Reset()
		s.Split(text, 0, false)
	}
}
