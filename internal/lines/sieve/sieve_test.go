package sieve

import (
	"fmt"
	"math"
	"math/rand/v2"
	"runtime/debug"
	"slices"
	"sort"
	"strings"
	"testing"

	"github.com/wtc/wtc/coders"
	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/lines/regex"
	"github.com/wtc/wtc/internal/testing/corpustest"
	"github.com/wtc/wtc/internal/testing/oracle"
	"github.com/wtc/wtc/internal/text/document"
)

// planFor returns a pattern's plan for the one part of a corpus, however many places it gives.
func planFor(t *testing.T, c *corpus.Corpus, re *regex.Regex) (plan *Plan) {
	corpustest.Guard(t, c, func() {
		plan = New(re).Plan(WithMethod(t.Context(), ByTokens), &c.Parts[0], 1, c.Parts[0].Controls())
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

// wantNoLineMissed fails unless the plans give a place in each line of the corpus's documents that has a match. It
// passes over the lines that cross a seam, which are always decoded.
func wantNoLineMissed(t *testing.T, c *corpus.Corpus, re *regex.Regex, what string, planOf func(*corpus.Part) *Plan) (planned bool) {
	t.Helper()
	corpustest.Guard(t, c, func() {
		found := make([]bool, c.End.Token)
		for i := range c.Parts {
			part := &c.Parts[i]
			plan := planOf(part)
			for pos := part.Start.Token; pos < part.End.Token; pos++ {
				found[pos] = plan.Scan || pos == part.End.Token-1 && part.Continues
			}
			if !plan.Scan {
				planned = true
				for _, pos := range new(Finder).Append(t.Context(), nil, plan, part.Start.Token, part.End.Token) {
					found[pos] = true
				}
			}
		}
		for _, doc := range c.Documents(0, c.Indexes()) {
			text := c.AppendText(corpus.Text{Starts: []int{}}, doc.Start.Token, doc.End.Token, false)
			for start, end := re.Matcher().NextLine(text.Bytes, 0); start < end; start, end = re.Matcher().NextLine(text.Bytes, end) {
				i, has := max(sort.SearchInts(text.Starts, start)-1, 0), false // the separator that ends the line before
				for ; i < len(text.Starts) && text.Starts[i] < end; i++ {
					has = has || found[doc.Start.Token+document.Pos(i)]
				}
				if !has {
					t.Fatalf("%s: the plan %q misses the line %q", what, planOf(c.PartAt(doc.Start.Token)).Describe(), text.Bytes[start:end])
				}
			}
		}
	})
	return planned
}

// eachCase calls try with random patterns for random texts, in every code and both layouts, and in one segment or
// in tiny ones. It fails unless try reports that many of them had a plan.
func eachCase(t *testing.T, rounds, least int, try func(rng *rand.Rand, c *corpus.Corpus, re *regex.Regex, what string) (planned bool)) {
	rng, planned := rand.New(rand.NewPCG(1, 2)), 0
	for round := range rounds {
		pieces := slices.Clone(oracle.Pieces)
		rng.Shuffle(len(pieces), func(i, j int) { pieces[i], pieces[j] = pieces[j], pieces[i] })
		text := oracle.LineText(rng, pieces[:20], 150)
		docs := []string{oracle.LineText(rng, pieces[:20], 5), text, oracle.LineText(rng, pieces[:20], 5)}
		form := corpustest.Form{Flat: round%7 == 0, Coder: coders.All()[round%len(coders.All())], SegmentSize: [...]int{0, 0, 0, 60}[round%4]}
		if round%4 == 1 { // so many other tokens that those of the text share their first bytes
			var filler strings.Builder
			for i := range 900 {
				fmt.Fprintf(&filler, "f%d%c", i%300, " \n"[i%10/9])
			}
			docs = append(docs, filler.String())
		}
		c := corpustest.Build(t, form, docs...)
		for range 150 {
			sources := []string{oracle.LineRegexp(rng, text, []string{`\b`, `\B`, `\<`, `\>`, `\w`, `\s`, `\pL`}, rng.IntN(3))}
			for range rng.IntN(20) / 19 * 2 * maxChoices {
				sources = append(sources, oracle.LineRegexp(rng, text, nil, 0))
			}
			if rng.IntN(5) == 0 {
				sources[0] += ".*" + oracle.LineRegexp(rng, text, nil, 0)
			}
			opts := regex.Options{IgnoreCase: rng.IntN(3) == 0, WholeWords: rng.IntN(5) == 0, CRLF: rng.IntN(5) == 0}
			re, err := regex.Compile(sources, opts)
			if err != nil {
				t.Fatalf("%q: %v", sources, err)
			}
			if try(rng, c, re, fmt.Sprintf("%q with %+v in %+v", sources, opts, form)) {
				planned++
			}
		}
	}
	if planned < least {
		t.Errorf("only %d patterns have a plan", planned)
	}
}

func TestMain(m *testing.M) {
	debug.SetGCPercent(1000) // the property tests make much garbage, and keep little
	m.Run()
}

func tryMethod(t *testing.T, method Method, rounds int) {
	t.Parallel()
	eachCase(t, rounds, 50*rounds, func(_ *rand.Rand, c *corpus.Corpus, re *regex.Regex, what string) bool {
		s := New(re)
		return wantNoLineMissed(t, c, re, what, func(part *corpus.Part) *Plan {
			return s.Plan(WithMethod(t.Context(), method), part, 1, part.Controls())
		})
	})
}

func TestAPlanByTokensNeverRulesOutAMatch(t *testing.T)       { tryMethod(t, ByTokens, 60) }
func TestAPlanByTheRootNeverRulesOutAMatch(t *testing.T)      { tryMethod(t, ByRoot, 20) }
func TestAPlanByTheRootNeverRulesOutAMatch_Long(t *testing.T) { tryMethod(t, ByRoot, 100) }

// Only a large vocabulary has codewords of three bytes, so this test takes some first bytes to lead to such.
func TestTheShapesOfTokensRuleOutNoMatch(t *testing.T) {
	t.Parallel()
	eachCase(t, 20, 2000, func(rng *rand.Rand, c *corpus.Corpus, re *regex.Regex, what string) bool {
		return wantNoLineMissed(t, c, re, what, func(part *corpus.Part) *Plan {
			entries := part.Vocabulary().NewReader()
			r := rootOf(part, entries)
			if r == nil || !re.RunsOnTokens() {
				return &Plan{Scan: true}
			}
			for b := range r.Branches {
				r.Branches[b].Deep = rng.IntN(4) == 0
			}
			return &Plan{root: r, automaton: re.TokenAutomaton(r.classes(entries), mayHold, math.MaxInt)}
		})
	})
}

func TestPlansRuleOutOtherLines(t *testing.T) {
	lines := []string{"host 10.0.0.1 up", "version 1.2", "static int x", "struct point", "static struct point p", "struct static", "free (p)", "free(p)"}
	c := corpustest.Build(t, corpustest.Form{}, strings.Repeat(strings.Join(lines, "\n")+"\n", 20))
	for _, test := range []struct {
		source string
		method Method
		plan   string
	}{
		{`\d+\.\d+\.\d+\.\d+`, ByRoot, "run the pattern on the root's bytes, and decode"},
		{`^\w{6} \w{5}$`, ByRoot, "run the pattern on the root's bytes, and decode"},
		{`static.*struct`, ByTokens, "check: the line also has the word"},
		{`free\(`, ByTokens, "check: run the pattern on the root's bytes of each line"},
	} {
		re, err := regex.Compile([]string{test.source}, regex.Options{})
		if err != nil {
			t.Fatal(err)
		}
		corpustest.Guard(t, c, func() {
			plan := New(re).Plan(WithMethod(t.Context(), test.method), &c.Parts[0], 1, nil)
			if got := strings.Join(plan.Describe(), "\n"); !strings.Contains(got, test.plan) {
				t.Errorf("%s has the plan\n%s", test.source, got)
			}
			if places := new(Finder).Append(t.Context(), nil, plan, 0, c.End.Token); len(places) != 20 {
				t.Errorf("%s has %d places, for 20 lines that match", test.source, len(places))
			}
		})
	}
}
