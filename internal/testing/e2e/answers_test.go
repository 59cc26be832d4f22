package e2e_test

import (
	"cmp"
	"fmt"
	"maps"
	"math/rand/v2"
	"path"
	"slices"

	"golang.org/x/text/unicode/norm"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/testing/oracle"
	"github.com/wtc/wtc/internal/text/token"
)

// checkQuery holds every way to ask a query to the oracle.
func checkQuery(t tester, rng *rand.Rand, a *wtc.Archive, c oracle.Corpus, q testQuery) {
	t.Helper()
	matches, scans := c.Find(q.want), scansOf(t, a)
	for _, q.Scan = range scans {
		checkPositions(t, rng, a, q.Query, matches)
	}
	q.Scan = oneOf(rng, scans...)
	checkLines(t, a, c, q.Query, matches, wtc.GrepOptions{
		Before: oneOf(rng, 0, 0, 1, 3, 500), After: oneOf(rng, 0, 0, 1, 3, 500), Max: oneOf(rng, 0, 0, 0, 1, 4),
	})
	checkRows(t, rng, a, c, q.Query, matches, rng.IntN(4))
	checkBins(t, a, q.Query, matches, int64(len(c.Tokens)), 1+rng.IntN(40))
	checkPassage(t, rng, a, c, q.Query, matches)
	if rng.IntN(3) == 0 {
		checkWords(t, rng, a, c, q, matches)
	}
}

// same ends the test at the first item in which two lists differ.
func same[T comparable](t tester, what string, q wtc.Query, got, want []T) {
	t.Helper()
	for i := range max(len(got), len(want)) {
		if i >= min(len(got), len(want)) || got[i] != want[i] {
			t.Fatalf("%s of %#v: %d items, want %d; from item %d:\n got %#v\nwant %#v",
				what, q, len(got), len(want), i, got[i:min(len(got), i+3)], want[i:min(len(want), i+3)])
		}
	}
}

func checkPositions(t tester, rng *rand.Rand, a *wtc.Archive, q wtc.Query, matches []oracle.Match) {
	t.Helper()
	var want []int64
	var counts []wtc.DocumentCount
	for i, m := range matches {
		want = append(want, m.Pos)
		if i == 0 || m.Doc != matches[i-1].Doc {
			counts = append(counts, wtc.DocumentCount{Name: docName(m.Doc)})
		}
		counts[len(counts)-1].Count++
	}
	same(t, "Locate", q, must(collect(a.Locate(background, q)))(t), want)
	same(t, "Count", q, []int64{must(a.Count(background, q))(t)}, []int64{int64(len(want))})
	got := must(collect(a.CountByDocument(background, q)))(t)
	for i := range got {
		got[i].Name, got[i].Index = path.Base(got[i].Name), 0
	}
	same(t, "CountByDocument", q, got, counts)
	want = append(want, 0)
	for _, i := range []int{0, rng.IntN(len(want)), len(want) - 1} {
		same(t, fmt.Sprint("Nth ", i+1), q, []int64{must(a.Nth(background, q, int64(i)+1))(t)}, want[i:i+1])
	}
}

func checkLines(t tester, a *wtc.Archive, c oracle.Corpus, q wtc.Query, matches []oracle.Match, opts wtc.GrepOptions) {
	t.Helper()
	var got, want []string
	for line, err := range a.Grep(background, q, opts) {
		check(t, err)
		var spans [][2]int
		for _, m := range line.Matches {
			spans = append(spans, [2]int{m.Start, m.End})
		}
		got = append(got, fmt.Sprint(path.Base(line.Name), ":", line.Line, spans, string(line.Text)))
	}
	var wantCounts []wtc.DocumentCount
	for _, line := range c.Grep(matches, opts.Before, opts.After, opts.Max) {
		want = append(want, fmt.Sprint(docName(line.Doc), ":", line.Number, line.Spans, line.Text))
		if len(line.Spans) == 0 {
			continue
		} else if len(wantCounts) == 0 || wantCounts[len(wantCounts)-1].Name != docName(line.Doc) {
			wantCounts = append(wantCounts, wtc.DocumentCount{Name: docName(line.Doc)})
		}
		wantCounts[len(wantCounts)-1].Count++
	}
	same(t, fmt.Sprintf("Grep %+v", opts), q, got, want)
	counts := must(collect(a.CountLines(background, q, opts)))(t)
	for i := range counts {
		counts[i].Name, counts[i].Index = path.Base(counts[i].Name), 0
	}
	same(t, fmt.Sprintf("CountLines %+v", opts), q, counts, wantCounts)
}

func checkRows(t tester, rng *rand.Rand, a *wtc.Archive, c oracle.Corpus, q wtc.Query, matches []oracle.Match, words int) {
	t.Helper()
	var want []wtc.Row
	starts := make([][]int, len(c.Docs))
	for _, m := range matches {
		text, span := c.Docs[m.Doc], m.Spans[0]
		if starts[m.Doc] == nil {
			starts[m.Doc] = oracle.LineStarts(text)
		}
		line, _ := slices.BinarySearch(starts[m.Doc], span[0]+1)
		row := wtc.Row{
			Pos: m.Pos, Offset: int64(span[0]),
			Place: wtc.Place{Name: docName(m.Doc), Line: int64(line)}, Match: text[span[0]:span[1]],
		}
		if words > 0 {
			row.Left, row.Right = text[:span[0]], text[span[1]:]
			if first := c.Step(m.First, -words); first != c.Step(m.First, 1-words) {
				row.Left = row.Left[c.Tokens[first].Offset:]
			}
			if last := c.Step(m.Last, words); last != c.Step(m.Last, words-1) {
				row.Right = text[span[1] : c.Tokens[last].Offset+len(c.Tokens[last].Text)]
			}
		}
		want = append(want, row)
	}
	compare := func(opts wtc.ConcordanceOptions, want []wtc.Row) {
		got := must(collect(a.Concordance(background, q, opts)))(t)
		for i := range got {
			got[i].Name, got[i].Index = path.Base(got[i].Name), 0
		}
		same(t, fmt.Sprintf("Concordance %+v", opts), q, got, want)
	}
	opts := wtc.ConcordanceOptions{Words: words, Offsets: true}
	compare(opts, want)

	opts.Order, opts.Skip, opts.Limit = oneOf(rng, wtc.ByPosition, wtc.ByLeft, wtc.ByRight), rng.IntN(len(want)+2), 1+rng.IntN(20)
	keys, key := map[int64][]string{}, token.Key
	if c.Format1 {
		key = token.Format1.Fold(key)
	}
	for _, m := range matches {
		at, way := m.Last, [...]int{wtc.ByLeft: -1, wtc.ByRight: 1}[opts.Order]
		if way < 0 {
			at = m.First
		}
		for ; len(keys[m.Pos]) < words && c.Step(at, way) != at; at = c.Step(at, way) {
			keys[m.Pos] = append(keys[m.Pos], string(key.Append(nil, []byte(c.Tokens[c.Step(at, way)].Text))))
		}
	}
	slices.SortStableFunc(want, func(a, b wtc.Row) int { return slices.Compare(keys[a.Pos], keys[b.Pos]) })
	compare(opts, want[min(opts.Skip, len(want)):min(opts.Skip+opts.Limit, len(want))])
}

func checkBins(t tester, a *wtc.Archive, q wtc.Query, matches []oracle.Match, tokens int64, bins int) {
	t.Helper()
	want := make([]wtc.Bin, min(int64(bins), tokens))
	for i := range want {
		first, end := 1+tokens*int64(i)/int64(len(want)), 1+tokens*int64(i+1)/int64(len(want))
		for want[i] = (wtc.Bin{First: first, Tokens: end - first}); len(matches) > 0 && matches[0].Pos < end; matches = matches[1:] {
			want[i].Count++
		}
	}
	same(t, "Distribution", q, must(a.Distribution(background, q, bins))(t), want)
}

// checkPassage compares the text of a passage, and which of its bytes are marked.
func checkPassage(t tester, rng *rand.Rand, a *wtc.Archive, c oracle.Corpus, q wtc.Query, matches []oracle.Match) {
	t.Helper()
	first, n := rng.IntN(len(c.Tokens)), 1+rng.IntN(60)
	if len(matches) > 0 {
		first = max(0, oneOf(rng, matches...).Last-rng.IntN(8))
	}
	p := must(a.Passage(background, int64(first)+1, int64(n), q))(t)
	tokens := slices.DeleteFunc(slices.Clone(c.Tokens[first:min(first+n, len(c.Tokens))]), func(t oracle.Token) bool { return t.Doc != c.Tokens[first].Doc })
	head, tail, from := tokens[0], tokens[len(tokens)-1], 0
	if head.Offset > 0 {
		from = c.Tokens[first-1].Offset + len(c.Tokens[first-1].Text)
	}
	text := c.Docs[head.Doc][from : tail.Offset+len(tail.Text)]
	if p.Text != text || p.Line != int64(head.Line) || p.Tokens != int64(len(tokens)) || path.Base(p.Name) != docName(head.Doc) {
		t.Fatalf("%d tokens from %d are %+v, want %q", n, first+1, p, text)
	}
	got, want := make([]bool, len(text)), make([]bool, len(text))
	for _, m := range p.Marks {
		for i := m.Start; i < m.End; i++ {
			got[i] = !got[i] // so that an overlap shows
		}
	}
	for _, m := range matches {
		if m.Last < first || m.First >= first+len(tokens) {
			continue
		}
		for _, span := range m.Spans {
			for i := max(span[0]-from, 0); i < min(span[1]-from, len(text)); i++ {
				want[i] = true
			}
		}
	}
	if q.Stopwords == nil { // with them, a match may start at any distance before the passage
		same(t, fmt.Sprintf("Marks in %+v", p), q, got, want)
	}
}

// checkWords lists the words that the query's first matches, or all those near
// its matches.
func checkWords(t tester, rng *rand.Rand, a *wtc.Archive, c oracle.Corpus, q testQuery, matches []oracle.Match) {
	t.Helper()
	var tokens []oracle.Token
	listed, opts, wanted := q.Query, wtc.WordsOptions{}, func(string) bool { return true }
	listed.Text = ""
	if rng.IntN(2) == 0 {
		opts.Near, opts.Window = &q.Query, 1+rng.IntN(6)
		for _, m := range matches {
			tokens = append(append(tokens, c.Tokens[c.Step(m.First, -opts.Window):m.First]...), c.Tokens[m.Last+1:c.Step(m.Last, opts.Window)+1]...)
		}
	} else {
		tokens = slices.DeleteFunc(slices.Clone(c.Tokens), func(t oracle.Token) bool { return q.want.Docs != nil && !slices.Contains(q.want.Docs, t.Doc) })
		if len(q.want.Words) > 0 {
			listed.Text, _ = spell(q.want.Words[:1], []string{"", ""}, q.Syntax)
			wanted = func(word string) bool { return q.want.Cost(q.want.Words[0], word) <= q.Errors }
		}
	}
	counts := map[string]int64{}
	for _, token := range tokens {
		if token.Word && c.Format1 {
			counts[norm.NFC.String(token.Text)]++
		} else if token.Word {
			counts[norm.NFC.String(oracle.Plain(token.Text))]++
		}
	}
	var want []wtc.WordCount
	for _, word := range slices.Sorted(maps.Keys(counts)) {
		if wanted(word) && !q.want.IsStopword(word) {
			want = append(want, wtc.WordCount{Word: word, Count: counts[word]})
		}
	}
	slices.SortStableFunc(want, func(a, b wtc.WordCount) int { return cmp.Compare(b.Count, a.Count) })
	same(t, fmt.Sprintf("Words %q %+v", listed.Text, opts), q.Query, must(a.Words(background, listed, opts))(t), want)
}
