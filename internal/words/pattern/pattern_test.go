package pattern

import (
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/wtc/wtc/internal/text/token"
)

var unitCosts = Costs{1, 1, 1}

func matcher(t *testing.T, text string, opts Options) Matcher {
	t.Helper()
	phrase, err := Parse(text, opts)
	if err != nil || len(phrase.Words) != 1 {
		t.Fatalf("%q has %d words: %v", text, len(phrase.Words), err)
	}
	return phrase.Words[0].Matcher()
}

func TestCosts(t *testing.T) {
	for _, c := range []struct {
		pattern string
		fold    token.Fold
		costs   map[string]int // with two errors allowed
	}{
		{"<te>xt", 0, map[string]int{"text": 0, "test": 1, "atext": 1, "teaxt": 1, "taxt": NoMatch, "txext": NoMatch, "ext": NoMatch}},
		{"t(e|ai)*xt", 0, map[string]int{"txt": 0, "taiext": 0, "taxt": 1}},
		{"<a{2,3}b{,1}c{2,}>", 0, map[string]int{"aacc": 0, "aaabcccc": 0, "acc": NoMatch, "aac": NoMatch}},
		{"café", 0, map[string]int{"cafe\u0301": 0, "cafe": 1, "cafa": 1, "caf": 1}},
		{"cafe\u0301?", 0, map[string]int{"café": 0, "caf": 0, "cafe": 1}},
		{"caf[e\u0301a]", 0, map[string]int{"café": 0, "cafe": 1}},
		{"caf[à-ï]", token.Key, map[string]int{"CAFE": 0, "cafo": 1}},
		{"gro[ßt]", token.Case, map[string]int{"GROSS": 0, "groß": 0, "gros": 1}},
		{"[~a-d]", token.Case, map[string]int{"e": 0, "B": 1}},
		{`\p{Lu}\p{Greek}\d\w`, 0, map[string]int{"Aβ7é": 0, "aβ7é": 1, "Abcd": 2}},
		{`[[:upper:]\d][a-][\]x]`, 0, map[string]int{"Éax": 0, "7ax": 0, "ébx": 2}},
		{"[[:alpha:]][[:alnum:]][[:digit:]][[:lower:]]", 0, map[string]int{"É77é": 0, "7a7É": 2}},
		{"(?:a|)b", 0, map[string]int{"b": 0, "ab": 0}},
	} {
		m := matcher(t, c.pattern, Options{Regexp, c.fold, 2, unitCosts})
		for word, want := range c.costs {
			if got := m.Cost([]byte(word)); got != want {
				t.Errorf("%s costs %d as %s, want %d", word, got, c.pattern, want)
			}
		}
	}
}

func TestWhereWordsEnd(t *testing.T) {
	for _, c := range []struct {
		syntax Syntax
		text   string
		want   string // gaps and words in turn, with slashes between
	}{
		{Wildcards, "un*able, * *ness a**", "/un*able/, * /*ness/ /a**/"},
		{Wildcards, "a*-*b 日*本", "/a*/-/*b/ /日*//本/"},
		{Fixed, "a*b*", "/a/*/b/*"},
		{Regexp, `don't  (go|come) Mr\. [ a]x`, "/don/'/t/  /(go|come)/ /Mr/. /[ a]x/"},
		{Regexp, "日本+x a|b", "/日//本+//x/ /a|b/"},
		{Regexp, `\(\*`, "(*"},
	} {
		phrase, err := Parse(c.text, Options{Syntax: c.syntax})
		if err != nil {
			t.Fatal(err)
		}
		got := string(phrase.Gaps[0])
		for i, word := range phrase.Words {
			got += "/" + word.Text + "/" + string(phrase.Gaps[i+1])
		}
		if got != c.want {
			t.Errorf("%q is split as %q, want %q", c.text, got, c.want)
		}
	}
}

func TestErrorsPointAtTheCharacter(t *testing.T) {
	// The arrow is where each error must point.
	for _, marked := range []string{
		"gr→(a|ey", "é→)", "é →[ab", "a→]", "→[]", "→^The", "cat→$", "well→[ -]known", "(東→京|中)", "a[b→z-a]", "→<te", "te→>", "→*ness", "a →+", "a*→*", "a→{", "a→{}", "a→{x}", "a→{3,2}",
		"a{→1001}", "a{1,→99999999999999999999}", "(a→ b)", "(don→'t)", "a→-b|c", "a|b→-c", "a →| b", "a→|", `a→\`, `→\bword`, `→\p{Nope}`, `[→[:nope:]]`,
		strings.Repeat("(", MaxDepth) + "→(a" + strings.Repeat(")", MaxDepth+1),
		"a →((a{100}){100}){100}", strings.Repeat("é", MaxLength) + "→a", strings.Repeat("a ", MaxWords) + "→a",
	} {
		before, after, _ := strings.Cut(marked, "→")
		_, err := Parse(before+after, Options{Syntax: Regexp})
		if e, ok := errors.AsType[*Error](err); !ok || e.Offset != len(before) {
			t.Errorf("%.60s gives %v", marked, err)
		}
	}
	_, err := Parse("é gr(a|ey", Options{Syntax: Regexp})
	if want := "bad pattern at character 5 (é gr→(a|ey): this ( is never closed; add a )"; err == nil || err.Error() != want {
		t.Errorf("got %v, want %s", err, want)
	}
}

// Any text is a pattern that can be run, or an error that can be printed.
func TestRandomTextIsNoCrash(t *testing.T) {
	pieces := slices.Concat(strings.Split(special+"a1é日\u0301 ,-^~:dp\xff", ""), []string{"{2}", "[a-z]", "[:", `\p{`})
	rng, parsed := rand.New(rand.NewPCG(1, 2)), 0
	for range 20_000 {
		var text string
		for range rng.IntN(7) {
			text += pieces[rng.IntN(len(pieces))]
		}
		phrase, err := Parse(text, Options{Syntax(rng.IntN(3)), token.Fold(rng.IntN(4)), rng.IntN(2), unitCosts})
		if err != nil {
			if !strings.Contains(err.Error(), "→") {
				t.Fatalf("%q gives %v", text, err)
			}
			continue
		}
		parsed++
		if len(phrase.Gaps) != len(phrase.Words)+1 {
			t.Fatalf("%q has %d words and %d gaps", text, len(phrase.Words), len(phrase.Gaps))
		}
		for _, p := range phrase.Words {
			if m := p.Matcher(); p.Literal() && m.Cost([]byte(p.Text)) != 0 {
				t.Fatalf("%q in %q does not match itself", p.Text, text)
			} else if m.Cost([]byte("aé")) < 0 {
				t.Fatalf("%q has a negative cost", text)
			}
		}
	}
	if parsed < 10_000 {
		t.Errorf("only %d texts are patterns", parsed)
	}
}

// This pattern's full automaton has 2^200 states, and would backtrack for ever.
func TestStatesStayBounded(t *testing.T) {
	m := matcher(t, "((a|b)*)*a.{200}", Options{Syntax: Regexp, Costs: unitCosts})
	rng := rand.New(rand.NewPCG(1, 2))
	for _, length := range []int{300, 40_000, 300, 300} {
		word := make([]byte, length)
		for i := range word {
			word[i] = "ab"[rng.IntN(2)]
		}
		if got, want := m.Cost(word) == 0, word[length-201] == 'a'; got != want || m.dfa.cached > 3*maxCache {
			t.Fatalf("got %v, want %v, with %d bytes of states", got, want, m.dfa.cached)
		}
	}
}
