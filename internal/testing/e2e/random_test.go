package e2e_test

import (
	"cmp"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/testing/oracle"
)

// A testQuery is one query, for the engine and for the oracle.
type testQuery struct {
	wtc.Query
	want oracle.Query
}

func oneOf[T any](rng *rand.Rand, choices ...T) T { return choices[rng.IntN(len(choices))] }

// randomQuery takes a run of the text, across documents too, perhaps spoils it
// and makes patterns of it, and sets any of the flags.
func randomQuery(rng *rand.Rand, c oracle.Corpus) testQuery {
	// Some queries have no flag, some a few and some many.
	odds := oneOf(rng, 1000, 8, 8, 3)
	sometimes := func() bool { return rng.IntN(odds) == 0 }
	amount := func() int {
		if sometimes() {
			return oneOf(rng, 1, 1, 2, 3)
		}
		return 0
	}
	words, gaps := randomRun(rng, c, oneOf(rng, 1, 1, 2, 2, 2, 3, 3, 4, 5, 80))
	q := wtc.Query{
		IgnoreCase: rng.IntN(2) == 0, IgnoreAccents: sometimes(), Exact: sometimes(),
		Errors: amount(), Costs: wtc.Costs{Insert: amount(), Delete: amount(), Substitute: amount()},
		WordErrors: amount(), Slop: amount(), AnyOrder: sometimes(),
		Syntax: oneOf(rng, wtc.Wildcards, wtc.Wildcards, wtc.Fixed, wtc.Regexp),
	}
	if len(words) > 5 { // the oracle tries every pairing
		q.WordErrors, q.Slop, q.AnyOrder = 0, 0, false
	}
	if sometimes() || strings.Contains(c.Docs[rng.IntN(len(c.Docs))], "<p") && rng.IntN(2) == 0 {
		q.Within = oneOf(rng, "line", "paragraph", "tag:p", "tag:p", "tag:p-x")
	}
	for range amount() {
		stop, _ := randomRun(rng, c, 1)
		q.Stopwords = append(q.Stopwords, stop...)
	}
	want := oracle.Query{
		IgnoreCase: q.IgnoreCase, IgnoreAccents: q.IgnoreAccents, Exact: q.Exact, AnyOrder: q.AnyOrder,
		Errors: q.Errors, Insert: cmp.Or(q.Costs.Insert, 1), Delete: cmp.Or(q.Costs.Delete, 1), Substitute: cmp.Or(q.Costs.Substitute, 1),
		WordErrors: q.WordErrors, Slop: q.Slop, Stopwords: q.Stopwords, Within: q.Within, Format1: c.Format1,
	}
	for range amount() {
		doc := rng.IntN(len(c.Docs))
		q.Globs, want.Docs = append(q.Globs, docName(doc)), append(want.Docs, doc)
	}

	if q.AnyOrder {
		rng.Shuffle(len(words), func(i, j int) { words[i], words[j] = words[j], words[i] })
	}
	if i := rng.IntN(len(words)); len(words) > 2 && q.Slop+q.WordErrors > 0 {
		words, gaps = slices.Delete(words, i, i+1), slices.Delete(gaps, i, i+1)
	}
	if needle := gaps[0]; q.Exact && needle != "" && rng.IntN(4) == 0 {
		words, gaps = nil, []string{needle}
	}
	for _, word := range words {
		want.Words = append(want.Words, randomPattern(rng, word, q.Syntax, min(odds, 2*len(words))))
	}
	if !slices.ContainsFunc(want.Words, func(p oracle.Pattern) bool { return p.Op != oracle.Literal || !want.IsStopword(p.Text) }) {
		q.Stopwords, want.Stopwords = nil, nil
	}
	q.Text, want.Gaps = spell(want.Words, gaps, q.Syntax)
	return testQuery{q, want}
}

// wordless matches what would become part of a word, or swallow one, if a separator were cut or were put
// beside another word: marks, and the bytes of escape sequences.
var wordless = regexp.MustCompile(`[\x1b\pL\pM\pN\p{Cf}]`)

// randomRun returns up to n words that follow one another in the text, sometimes
// with another among them, and the gaps around them. Short runs are mostly of
// common words.
func randomRun(rng *rand.Rand, c oracle.Corpus, n int) (words, gaps []string) {
	pick := func() (words, gaps []string) {
		gaps = []string{""}
		for _, t := range c.Tokens[rng.IntN(len(c.Tokens)):] {
			switch {
			case !t.Word:
				gaps[len(words)] = wordless.ReplaceAllString(t.Text, "")
			case len(words) == n:
				return words, gaps
			default:
				words, gaps = append(words, t.Text), append(gaps, "")
			}
		}
		return words, gaps
	}
	words, gaps = pick()
	for range rng.IntN(2) * 300 {
		if other, otherGaps := pick(); len(other) == n && len(strings.Join(other, "")) < len(strings.Join(words, "")) {
			words, gaps = other, otherGaps
		}
	}
	if len(words) == 0 || n > 1 && rng.IntN(6) == 0 {
		i := rng.IntN(len(words) + 1)
		words, gaps = slices.Insert(words, i, oneOf(rng, "a", "w1", "absent")), slices.Insert(gaps, i, "")
	}
	// Only a part of the outer separators is typed.
	lead, trail := strings.Split(gaps[0]+oneOf(rng, "", "", " "), ""), strings.Split(oneOf(rng, "", "", " ")+gaps[len(words)], "")
	gaps[0], gaps[len(words)] = strings.Join(lead[rng.IntN(len(lead)+1):], ""), strings.Join(trail[:rng.IntN(len(trail)+1)], "")
	return words, gaps
}

// spell returns the text of a query. It puts a space in each gap that needs one.
func spell(words []oracle.Pattern, gaps []string, syntax wtc.Syntax) (string, []string) {
	var b strings.Builder
	for i := range gaps {
		if gaps[i] == "" && i > 0 && i < len(words) {
			joinable := words[i-1].Op == oracle.Literal && words[i].Op == oracle.Literal
			if joined := words[i-1].Text + words[i].Text; !joinable || len(oracle.Split(joined)) == 1 || len(oracle.SplitFormat1(joined)) == 1 {
				gaps[i] = " "
			}
		}
		for char := range strings.SplitSeq(gaps[i], "") {
			if syntax == wtc.Regexp && strings.ContainsAny(char, `.<>[](\`) {
				b.WriteByte('\\')
			}
			b.WriteString(char)
		}
		if i < len(words) && syntax == wtc.Regexp {
			b.WriteString(words[i].Regexp())
		} else if i < len(words) {
			b.WriteString(words[i].Wildcards())
		}
	}
	return b.String(), gaps
}

// randomPattern returns word, or once in odds a pattern that is like it.
func randomPattern(rng *rand.Rand, word string, syntax wtc.Syntax, odds int) oracle.Pattern {
	literal := func(chars []rune) oracle.Pattern { return oracle.Pattern{Text: string(chars)} }
	sequence := func(subs ...oracle.Pattern) oracle.Pattern {
		subs = slices.DeleteFunc(subs, func(p oracle.Pattern) bool { return p.Op == oracle.Literal && p.Text == "" })
		return oracle.Pattern{Op: oracle.Sequence, Subs: subs}
	}
	chars := []rune(norm.NFC.String(word))
	// Marks, invisible characters and words of one character, which change where words end, stay as they are.
	if rng.IntN(odds) > 0 || strings.ContainsAny(word, "²½ʼ\u00ad\u0640") || slices.ContainsFunc(chars, func(r rune) bool { return r >= 0x300 && r < 0x370 || r >= 0x900 }) {
		return oracle.Pattern{Text: word}
	}
	from := rng.IntN(len(chars))
	to := from + rng.IntN(len(chars)-from+1)
	if syntax == wtc.Fixed || rng.IntN(4) == 0 {
		return literal(slices.Replace(chars, from, min(to, from+1), oneOf(rng, 'a', 'é', '1', 'E')))
	}
	if syntax == wtc.Wildcards {
		if to-from == len(chars) {
			to--
		}
		return sequence(literal(chars[:from]), oracle.Pattern{Op: oracle.AnyRun}, literal(chars[to:]))
	}

	var part func(chars []rune, depth int) oracle.Pattern
	part = func(chars []rune, depth int) oracle.Pattern {
		wrap := func(op oracle.Op, subs ...oracle.Pattern) oracle.Pattern { return oracle.Pattern{Op: op, Subs: subs} }
		switch kind := rng.IntN(8); {
		case len(chars) == 0:
			return oracle.Pattern{Op: oracle.AnyRun}
		case depth == 0 && len(chars) == 1 && kind < 4:
			return oracle.Pattern{Op: oneOf(rng, oracle.Class, oracle.Class, oracle.NotClass), Text: oneOf(rng, "a-z", "A-Fé", "0-9w", "aehtÉ", "α-ρ")}
		case depth == 0 && len(chars) == 1 && kind == 4:
			return oracle.Pattern{Op: oracle.Any}
		case depth == 0:
			return wrap(oracle.Union, literal(chars))
		case kind == 0:
			return wrap(oracle.Union, part([]rune(oneOf(rng, "a", "he", "w1")), depth-1), part(chars, depth-1))
		case kind == 1:
			return wrap(oracle.NoErrors, part(chars, depth-1))
		case kind == 2:
			p := wrap(oracle.Repeat, part(chars[:1+rng.IntN(len(chars))], depth-1))
			p.Min = rng.IntN(3)
			p.Max = oneOf(rng, -1, p.Min, p.Min+1, p.Min+3)
			return p
		default:
			cut := oneOf(rng, 1, len(chars)-1, rng.IntN(len(chars)+1))
			return sequence(part(chars[:cut], depth-1), part(chars[cut:], depth-1))
		}
	}
	return sequence(literal(chars[:from]), part(chars[from:to], rng.IntN(4)), literal(chars[to:]))
}
