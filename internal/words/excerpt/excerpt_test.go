package excerpt

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/testing/corpustest"
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/words/query"
)

// parse reads a query, which is exact if it starts with "=".
func parse(t *testing.T, text string) *query.Query {
	t.Helper()
	text, exact := strings.CutPrefix(text, "=")
	q, err := query.Parse(nil, text, query.Options{Exact: exact})
	if err != nil {
		t.Fatal(err)
	}
	return q
}

// bracket puts brackets around some spans of a text, which must not overlap.
func bracket(text []byte, spans []query.Span) string {
	s := string(text)
	for _, span := range slices.Backward(spans) {
		s = s[:span.Start] + "[" + s[span.Start:span.End] + "]" + s[span.End:]
	}
	return s
}

type linesTest struct {
	query string // or several, with a bar between two
	opts  LineOptions
	want  string // each line as document:number:text, with a bar between two
}

func (test linesTest) run(t *testing.T, c *corpus.Corpus) {
	t.Helper()
	var lines []string
	var queries []*query.Query
	for text := range strings.SplitSeq(test.query, "|") {
		queries = append(queries, parse(t, text))
	}
	var spans []query.Span
	err := Lines(t.Context(), c, queries, test.opts, func(l *Line) bool {
		spans = append(spans, l.Matches...)
		if !l.More {
			lines, spans = append(lines, fmt.Sprintf("%s:%d:%s", l.Doc.Name, l.Number, bracket(l.Text, spans))), nil
		}
		return true
	})
	if got := strings.Join(lines, "|"); err != nil || got != test.want {
		t.Errorf("%q with %+v (%v):\n got %s\nwant %s", test.query, test.opts, err, got, test.want)
	}
}

func TestLines(t *testing.T) {
	texts := []string{"one\nsea, sea\nthree\n\nfive\nthe sea\nseven\n", "sea!!\r\nold\rman"}
	tests := []linesTest{
		{"sea", LineOptions{}, "0:2:[sea], [sea]|0:6:the [sea]|1:1:[sea]!!"},
		{"man", LineOptions{}, "1:3:[man]"}, // CRLF and CR each end one line
		{"whale", LineOptions{Before: 1, After: 1}, ""},
		{"=!", LineOptions{}, "1:1:sea[!][!]"},
		{"=sea,", LineOptions{}, "0:2:[sea,] sea"},

		// A match is cut at the ends of its lines.
		{"sea three", LineOptions{}, "0:2:sea, [sea]|0:3:[three]"},
		{"three five", LineOptions{}, "0:3:[three]|0:4:[]|0:5:[five]"},
		{"sea old", LineOptions{}, "1:1:[sea!!]|1:2:[old]"},

		// Context stays in its document, and no line comes twice.
		{"five", LineOptions{Before: 2, After: 1}, "0:3:three|0:4:|0:5:[five]|0:6:the sea"},
		{"three", LineOptions{After: 1}, "0:3:[three]|0:4:"},
		{"seven", LineOptions{After: 3}, "0:7:[seven]"},
		{"sea", LineOptions{Before: 1}, "0:1:one|0:2:[sea], [sea]|0:5:five|0:6:the [sea]|1:1:[sea]!!"},
		{"sea", LineOptions{Before: 2, After: 2}, "0:1:one|0:2:[sea], [sea]|0:3:three|0:4:|0:5:five|0:6:the [sea]|0:7:seven|1:1:[sea]!!|1:2:old|1:3:man"},

		// Max counts lines in each document. A later match may still be shown, as context.
		{"sea", LineOptions{Max: 1}, "0:2:[sea], [sea]|1:1:[sea]!!"},
		{"sea", LineOptions{Max: 2}, "0:2:[sea], [sea]|0:6:the [sea]|1:1:[sea]!!"},
		{"sea", LineOptions{Max: 1, After: 4}, "0:2:[sea], [sea]|0:3:three|0:4:|0:5:five|0:6:the sea|1:1:[sea]!!|1:2:old|1:3:man"},

		{"man|the|sea|sea", LineOptions{}, "0:2:[sea], [sea]|0:6:[the] [sea]|1:1:[sea]!!|1:3:[man]"},
		{"sea", LineOptions{Invert: true}, "0:1:one|0:3:three|0:4:|0:5:five|0:7:seven|1:2:old|1:3:man"},
		{"sea|three five", LineOptions{Invert: true, Max: 1, After: 1}, "0:1:one|0:2:sea, sea|1:2:old|1:3:man"},
	}
	for name, l := range map[string]limits{"short lines": usualLimits(), "long lines": {longTokens: 2, spansAtOnce: 1}} {
		t.Run(name, func(t *testing.T) {
			corpustest.EachForm(t, texts, func(t *testing.T, c *corpus.Corpus) {
				for _, test := range tests {
					test.opts.limits = l
					test.run(t, c)
				}
			})
		})
	}
}

// Matches that are far apart are decoded as separate passages, and a long passage is cut.
func TestLinesOfSeveralPassages(t *testing.T) {
	const many = passageTokens // lines of two tokens each
	c := corpustest.Build(t, corpustest.Form{}, "sea\n"+strings.Repeat("x\n", many)+"sea\nend")
	linesTest{"sea", LineOptions{Before: 1, After: 1}, fmt.Sprintf("0:1:[sea]|0:2:x|0:%d:x|0:%d:[sea]|0:%d:end", many+1, many+2, many+3)}.run(t, c)

	next := 2
	err := Lines(t.Context(), c, []*query.Query{parse(t, "x")}, LineOptions{}, func(l *Line) bool {
		if l.Number != next || bracket(l.Text, l.Matches) != "[x]" {
			return false
		}
		next++
		return true
	})
	if err != nil || next != many+2 {
		t.Errorf("line %d is wrong or missing (%v)", next, err)
	}
}

// rows returns each row as document:line:text. A Limit of 0 stands for all rows.
func rows(t *testing.T, c *corpus.Corpus, text string, opts RowOptions) (all []string) {
	t.Helper()
	opts.Limit = cmp.Or(opts.Limit, 100)
	err := Rows(t.Context(), c, parse(t, text), opts, func(r Row) bool {
		all = append(all, fmt.Sprintf("%s:%d:%s[%s]%s", r.Doc.Name, r.Line, r.Left, r.Match, r.Right))
		return true
	})
	if err != nil {
		t.Fatal(err)
	}
	return all
}

func TestRows(t *testing.T) {
	texts := []string{"(We saw the sea,\nthe open sea.)", "sea air"}
	tests := []struct {
		query string
		words int
		want  []string
	}{
		{"sea", 0, []string{"0:1:[sea]", "0:2:[sea]", "1:1:[sea]"}},
		{"sea", 2, []string{"0:1:saw the [sea],\nthe open", "0:2:the open [sea].)", "1:1:[sea] air"}},
		{"sea the", 1, []string{"0:1:the [sea,\nthe] open"}},
		{"saw", 1, []string{"0:1:We [saw] the"}},
		{"saw", 2, []string{"0:1:(We [saw] the sea"}}, // too few words, so the context runs to the edge
		{"=sea.", 1, []string{"0:2:open [sea.])"}},
		{"=)", 1, []string{"0:2:sea.[)]"}},
	}
	corpustest.EachForm(t, texts, func(t *testing.T, c *corpus.Corpus) {
		for _, test := range tests {
			if got := rows(t, c, test.query, RowOptions{Words: test.words}); !slices.Equal(got, test.want) {
				t.Errorf("%q with %d words: got %q, want %q", test.query, test.words, got, test.want)
			}
		}
	})
}

func TestOrderOfRows(t *testing.T) {
	texts := []string{"a red x b z", "Red x B, a", "x c", "b éa x", "a blue x b z"}
	tests := []struct {
		opts RowOptions
		want string // the rows' documents
	}{
		{RowOptions{}, "01234"},
		{RowOptions{Skip: 1, Limit: 2}, "12"},
		{RowOptions{Skip: 5}, ""},
		// No word sorts first, case and accents are ignored, and equal rows keep their order.
		{RowOptions{Side: 1, Words: 1}, "30142"},
		{RowOptions{Side: 1, Words: 2}, "31042"},
		{RowOptions{Side: -1, Words: 1}, "24301"},
		{RowOptions{Side: -1, Words: 2}, "24310"},
		// So many words make batches of two rows.
		{RowOptions{Side: 1, Words: wordsAtOnce/2 - 1}, "31042"},
		// A page may cut through rows whose nearest words are equal.
		{RowOptions{Side: 1, Words: 2, Limit: 2}, "31"},
		{RowOptions{Side: 1, Words: 2, Skip: 2, Limit: 2}, "04"},
		{RowOptions{Side: -1, Words: 2, Skip: 4}, "0"},
		{RowOptions{Side: 1, Words: 2, Skip: 9}, ""},
		{RowOptions{Sample: 9, Skip: 3}, "34"},
	}
	corpustest.EachForm(t, texts, func(t *testing.T, c *corpus.Corpus) {
		order := func(opts RowOptions) (docs string) {
			for _, row := range rows(t, c, "x", opts) {
				docs += row[:1]
			}
			return docs
		}
		for _, test := range tests {
			if got := order(test.opts); got != test.want {
				t.Errorf("%+v: got %q, want %q", test.opts, got, test.want)
			}
		}
		pairs := map[string]bool{}
		for seed := range uint64(100) {
			opts := RowOptions{Sample: 2, Seed: seed}
			got := order(opts)
			if len(got) != 2 || got[0] >= got[1] || got != order(opts) {
				t.Fatalf("%+v: got %q, want two rows in order, and the same each time", opts, got)
			}
			pairs[got] = true
		}
		if len(pairs) != 10 {
			t.Errorf("the samples are %v, want all 10 pairs", pairs)
		}
	})
}

func TestMarked(t *testing.T) {
	// The tokens:  0   1   2  3  4   5   6
	const text = "the old man, the old sea"
	tests := []struct {
		queries []string
		lo, hi  document.Pos
		want    string
	}{
		{[]string{"sea", "old"}, 0, 7, "the [old] man, the [old] [sea]"},
		{[]string{"old"}, 2, 6, " man, the [old]"},
		{[]string{"man the"}, 0, 3, "the old [man]"}, // a match is cut at either end
		{[]string{"old man"}, 2, 5, "[ man], the"},
		{[]string{"the old"}, 2, 4, " man, "},
		{[]string{"old man", "man the"}, 0, 5, "the [old ][man, the]"}, // the later mark takes over
		{[]string{"the old man", "old"}, 0, 3, "[the ][old man]"},
		{[]string{"sea", "se*"}, 4, 7, "the old [sea]"},
	}
	corpustest.EachForm(t, []string{text}, func(t *testing.T, c *corpus.Corpus) {
		for _, test := range tests {
			var probes []*query.Probe
			for _, q := range test.queries {
				plans, err := parse(t, q).Plan(t.Context(), c, test.lo, test.hi)
				if err != nil {
					t.Fatal(err)
				}
				probes = append(probes, plans.Probe(t.Context()))
			}
			corpustest.Guard(t, c, func() {
				decoded, marks := Marked(c, new(c.Document(0)), probes, test.lo, test.hi)
				var spans []query.Span
				for _, m := range marks {
					spans = append(spans, m.Span)
				}
				if got := bracket(decoded, spans); got != test.want {
					t.Errorf("%q from %d up to %d: got %q, want %q", test.queries, test.lo, test.hi, got, test.want)
				}
			})
		}
	})
}
