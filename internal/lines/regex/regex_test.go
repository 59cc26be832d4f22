package regex

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/wtc/wtc/internal/testing/oracle"
	"github.com/wtc/wtc/internal/words/pattern"
)

// replaced returns text with a template in place of each match.
func replaced(m *Matcher, text, template string) string {
	var out []byte
	at := 0
	for all := m.Matches([]byte(text), 0, len(text)+1); ; {
		match, found := all.Next()
		if !found {
			return string(out) + text[at:]
		}
		out, at = m.AppendExpansion(append(out, text[at:match.Start]...), template, all.Text, match), match.End
	}
}

func TestSyntax(t *testing.T) {
	for _, test := range []struct{ pattern, text, want string }{
		{`\w+`, "naïve Ωmega x_1 ², a\u200db", "<naïve> <Ωmega> <x_1> ², <a\u200db>"},
		{`(?-u)\w+`, "naïve", "<na>ï<ve>"},
		{`\bé`, "é café", "<é> café"},
		{`\<a|b\>|\b{start-half}-`, "ab ba a- -", "<a><b> ba <a>- <->"},
		{`\d\s`, "٣\u00a0", "<٣\u00a0>"},
		{`\p{Greek}\p{ sc = latn }\P{Letter}\p{gc!=Lu}\pN`, "αa.b7", "<αa.b7>"},
		{`[a-z&&[^aeiou]--z]+`, "abcze", "a<bc>ze"},
		{`[a-c~~b-d]`, "abcd", "<a>bc<d>"},
		{`[]a-][[:upper:]][[:^alpha:]]`, "]A1-B2", "<]A1><-B2>"},
		{`(?i)k[^s]ß`, "\u212aaẞ kſß", "<\u212aaẞ> kſß"},
		{"(?x) a\\ b # comment\n [c d]", "a bd", "<a bd>"},
		{`(?U)a+|b+?`, "aabb", "<a><a><bb>"},
		{`a(?i)b|c`, "aB C Ab", "<aB> <C> Ab"},
		{`\x41\u00e9\u{1F600}\/`, "Aé😀/", "<Aé😀/>"},
		{`(?-u:\xff)é|(?-u:\xc3)`, "\xffé ü", "<\xffé> <\xc3>\xbc"},
		{`a.b`, "a\xffb a𠮷b", "a\xffb <a𠮷b>"},
		{`a{ 1, 2 }}`, "aaa}", "a<aa}>"},
		{`x*`, "axé", "<>a<x>\xc3<>\xa9<>"},
		{`\B`, "½½", "<>½<>½<>"},
		{`sam|samwise|sa`, "samwise sat", "<sam>wise <sa>t"},
	} {
		re, err := Compile([]string{test.pattern}, Options{})
		if err != nil {
			t.Errorf("%s: %v", test.pattern, err)
		} else if got := replaced(re.Matcher(), test.text, "<$0>"); got != test.want {
			t.Errorf("%s gives %q, want %q", test.pattern, got, test.want)
		}
	}
}

func TestErrorsPointAtTheirPlace(t *testing.T) {
	for _, marked := range []string{
		"a→(b", "a→)", "a→[b", "→*a", "a|→+", "a→{", "a→{2,1}", "a→{,2}", `a→\`, `→\q`, `(a)→\1`, "→(?=a)", "[→b-a]", `[→\d-z]`, `→\p{Nothing}`,
		"→(?z)", "(?P<a>.)(?P<→a>.)", `a→\n`, `→\x{110000}`, "a→\xff", "→(a{1000}){1000}", strings.Repeat("(", MaxDepth) + "→(",
	} {
		_, err := Compile([]string{strings.Replace(marked, "→", "", 1)}, Options{})
		if bad, ok := errors.AsType[*pattern.Error](err); !ok || bad.Offset != strings.Index(marked, "→") {
			t.Errorf("%.40q gives %v", marked, err)
		}
	}
}

func TestAgainstPackageRegexp(t *testing.T) {
	l := usualLimits()
	rng := rand.New(rand.NewPCG(1, 2))
	for round := range 3000 {
		l.maxCache = []int{1 << 20, 1000}[round%2]
		text := oracle.LineText(rng, []string{"a", "b", "ab", "A", "é", "É", "日", ".", "_"}, 30)
		text = strings.ReplaceAll(text, "0 1 2 3 4 5 6\n", "")
		source := oracle.LineRegexp(rng, text, nil, rng.IntN(4))
		want := regexp.MustCompile("(?m)" + source)
		re, err := l.compile([]string{source}, Options{Multiline: true})
		if err != nil {
			t.Fatalf("%s: %v", source, err)
		}
		if re.Matcher().IsIn([]byte(text)) != want.MatchString(text) {
			t.Fatalf("%s in %q: want %v", source, text, want.MatchString(text))
		}
		if want.MatchString("") || want.MatchString("\n") { // the two differ on empty matches inside a character
			continue
		}
		if got, want := replaced(re.Matcher(), text, "<$0|$1|${2}>"), want.ReplaceAllString(text, "<$0|$1|${2}>"); got != want {
			t.Fatalf("%s in %q gives\n%q, want\n%q", source, text, got, want)
		}
	}
}

func TestManyStringsShareTheirSteps(t *testing.T) {
	var patterns []string
	for i := range 10_000 {
		patterns = append(patterns, fmt.Sprintf(`\bid%d;+`, 7*i))
	}
	re, err := Compile(patterns, Options{IgnoreCase: true})
	if err != nil {
		t.Fatal(err)
	}
	m := re.Matcher()
	if got := replaced(m, "id7; ID69993; id8; id70000;", "*"); got != "* * id8; id70000;" {
		t.Errorf("got %q", got)
	}
	if widest := len(slices.MaxFunc(m.ahead.steps, func(a, b step) int { return len(a.forks) - len(b.forks) }).forks); widest > 20 {
		t.Errorf("a step forks %d ways", widest)
	}
	if longest := len(slices.MaxFunc(m.ahead.keys, func(a, b string) int { return len(a) - len(b) })); longest > 20 {
		t.Errorf("a state takes %d bytes", longest)
	}
}

func FuzzCompile(f *testing.F) {
	f.Add(`(?i)(a|[^\d--b])+\b.$`, "aB\xff é\n")
	f.Fuzz(func(t *testing.T, source, text string) {
		re, err := Compile([]string{source}, Options{Multiline: true})
		if err != nil || len(source) > 40 || len(text) > 100 {
			return
		}
		m := re.Matcher()
		if _, found := m.Find([]byte(text), 0); found != m.IsIn([]byte(text)) {
			t.Errorf("%s in %q: Find and IsIn differ", source, text)
		}
		replaced(m, text, "$1")
	})
}
