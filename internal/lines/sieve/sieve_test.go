package sieve

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/lines/regex"
	"github.com/wtc/wtc/internal/testing/corpustest"
	"github.com/wtc/wtc/internal/testing/oracle"
)

// planFor returns a pattern's plan for the one part of a corpus, however many places it gives.
func planFor(t *testing.T, c *corpus.Corpus, re *regex.Regex) (plan *Plan) {
	corpustest.Guard(t, c, func() {
		plan = New(re.Need()).Plan(WithSparsity(t.Context(), 0), &c.Parts[0], 1, c.Parts[0].Controls())
	})
	return plan
}

func TestPlans(t *testing.T) {
	c := corpustest.Build(t, corpustest.Form{}, "PM_RESUME a_b c_d e_f ERROR: refused -> \x1b[1mgray grey Ωmega 灯台\nERROR ERROR a_b")
	for source, want := range map[string]string{
		`PM_RESUME`:      `the words "*PM" "RESUME*": at most 1`,
		`(?i)_resume\b`:  `the word "[Rr][Ee][Ssſ][Uu][Mm][Ee]*": at most 1`,
		`[A-Z]+_RESUME`:  `the word "RESUME*": at most 1`,
		`ERROR.*refused`: `the word "*refused*": at most 1`,
		`^ERROR$`:        `the word "ERROR": at most 3`,
		`gr(a|e)y`:       `the word "*gray*": at most 1 in the text|the word "*grey*"`,
		`->`:             `the separator "*->*": at most 1`,
		`mgr`:            `the word "*mgr*": at most 0 in the text|an escape sequence with some of those letters: at most 1`,
		`\p{Greek}`:      `the token "*[Ͱ-ͳ͵-ͷͺ-ͽ…]*": at most 1`,
		`灯台`:             `the words "灯" "台*": at most 1`,
		`\w{5}\s+\w{5}`:  `plan: decode and match every line, since no token narrows`,
		`ERROR|.`:        `plan: decode and match every line`,
	} {
		re, err := regex.Compile([]string{source}, regex.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if got := strings.Join(planFor(t, c, re).Describe(), "|"); !strings.HasPrefix(got, want) {
			t.Errorf("%s has the plan\n%s, want\n%s", source, got, want)
		}
	}
}

func TestAPlanNeverRulesOutAMatch(t *testing.T) {
	rng, planned := rand.New(rand.NewPCG(1, 2)), 0
	for round := range 60 {
		pieces := slices.Clone(oracle.Pieces)
		rng.Shuffle(len(pieces), func(i, j int) { pieces[i], pieces[j] = pieces[j], pieces[i] })
		text := oracle.LineText(rng, pieces[:20], 150)
		c, tokens := corpustest.Build(t, corpustest.Form{Flat: round%4 == 0}, text), oracle.Split(text)
		for range 150 {
			sources := []string{oracle.LineRegexp(rng, text, []string{`\b`, `\B`, `\<`, `\>`, `\w`, `\s`, `\pL`}, rng.IntN(3))}
			for range rng.IntN(20) / 19 * 2 * maxChoices {
				sources = append(sources, oracle.LineRegexp(rng, text, nil, 0))
			}
			opts := regex.Options{IgnoreCase: rng.IntN(3) == 0, WholeWords: rng.IntN(5) == 0}
			re, err := regex.Compile(sources, opts)
			if err != nil {
				t.Fatalf("%q: %v", sources, err)
			}
			plan := planFor(t, c, re)
			if plan.Scan {
				continue
			}
			planned++
			var found []oracle.Token
			corpustest.Guard(t, c, func() {
				for _, pos := range new(Finder).Append(t.Context(), nil, plan, 0, c.End.Token) {
					found = append(found, tokens[pos])
				}
			})
			for start, end := re.Matcher().NextLine([]byte(text), 0); start < end; start, end = re.Matcher().NextLine([]byte(text), end) {
				if !slices.ContainsFunc(found, func(t oracle.Token) bool { return t.Offset < end && t.Offset+len(t.Text) > start }) {
					t.Fatalf("%q with %+v: the plan %q misses the line %q", sources, opts, plan.Describe(), text[start:end])
				}
			}
		}
	}
	if planned < 3000 {
		t.Errorf("only %d patterns have a plan", planned)
	}
}
