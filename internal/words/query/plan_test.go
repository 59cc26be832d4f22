package query

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/testing/corpustest"
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/text/token"
	"github.com/wtc/wtc/internal/words/pattern"
)

// planText has about 11,000 tokens. "the" is 4,000 of them, and "sea", "and" and "sky" 2,000 each.
// Three hundred other words occur three times each, and use up the codewords of one byte. So the
// words of the last sentence, which are rarer still, have codewords of two bytes.
func planText() string {
	var b strings.Builder
	b.WriteString(strings.Repeat("the sea and the sky ", 2000))
	for i := range 3 * 300 {
		fmt.Fprintf(&b, "w%d ", i%300)
	}
	return b.String() + "old lighthouse keeper, old lighthouses <b>storm</b>"
}

func firstPlan(t *testing.T, c *corpus.Corpus, text string, opts Options) *plan {
	t.Helper()
	q, err := Parse(nil, text, opts)
	if err != nil {
		t.Fatal(err)
	}
	p, err := q.guardedPlan(t.Context(), c, &c.Parts[0])
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// summary returns a plan's method, its anchors, and which of spoiled, verified and counted it is.
func summary(p *plan) string {
	switch p.method {
	case nowhere:
		return "nowhere"
	case byDecoding:
		return "decode"
	}
	var s string
	// An index shows its own method only in its description.
	for clue, method := range map[string]string{
		"count in the leaves": "set", "compare the root's bytes": "anchor", "sweep the root": "sweep",
		"first bytes nearby": "windows", "vector search": "scan",
	} {
		if strings.Contains(p.search.Describe(""), clue) {
			s += method
		}
	}
	var anchors []string
	for _, word := range p.search.Words {
		anchors = append(anchors, p.name(word))
	}
	s += "(" + strings.Join(anchors, " ") + ")"
	if p.spoiled() {
		s += " spoiled"
	}
	if p.phrase.Verified {
		s += " verified"
	}
	if p.counted() {
		s += " counted"
	}
	return s
}

func TestPlan(t *testing.T) {
	oneError := Options{Options: pattern.Options{Errors: 1}}
	tests := []struct {
		query      string
		opts       Options
		tree, flat string
	}{
		// One word is one set of symbols, however it is spelt. Only a tree has counts.
		{"sea", Options{}, "set(sea) counted", "scan(sea)"},
		{"light*", Options{}, "set(light*) counted", "scan(light*)"},
		{"SEA", Options{Options: pattern.Options{Fold: token.Case}}, "set(SEA) counted", "scan(SEA)"},
		{"keepr", oneError, "set(keepr) counted", "scan(keepr)"},
		{"sea", Options{Slop: 2, Within: "line"}, "set(sea) counted", "scan(sea)"},
		{",", Options{Exact: true}, `set(",") counted`, `scan(",")`},
		{"the keeper", Options{Stopwords: []string{"the"}}, "set(keeper) counted", "scan(keeper)"},

		// What lies around a word must be checked in the text.
		{"keeper,", Options{Exact: true}, "set(keeper) verified", "scan(keeper) verified"},
		{", old", Options{Exact: true}, "set(old) verified", "scan(old) verified"},
		{"storm", Options{Within: "tag:b"}, "set(storm) verified", "scan(storm) verified"},

		// The vocabulary alone can rule a query out.
		{"whale", Options{}, "nowhere", "nowhere"},
		{"SEA", Options{}, "nowhere", "nowhere"},
		{"the whale", Options{}, "nowhere", "nowhere"},
		{"!", Options{Exact: true}, "nowhere", "nowhere"},
		{"lighthose keepr", oneError, "nowhere", "nowhere"}, // it would take two errors
		{"white whale keeper", Options{WordErrors: 1}, "nowhere", "nowhere"},

		// A phrase starts from its rarest word. Flat text can tell only that a longer codeword is
		// rarer, and among equals takes the first word.
		{"the keeper", Options{}, "anchor(keeper)", "scan(keeper)"},
		{"old lighthouse", Options{}, "anchor(lighthouse)", "scan(old)"},
		{"the sea", Options{}, "sweep(sea)", "scan(the)"},
		{"the keeper", Options{Exact: true}, "anchor(keeper) verified", "scan(keeper) verified"},
		{"the keeper", Options{Within: "line"}, "anchor(keeper) verified", "scan(keeper) verified"},

		// A loose phrase is always verified, and has one more anchor than the words that it may lack.
		{"the keeper", Options{Slop: 1}, "windows(keeper) verified", "scan(keeper) verified"},
		{"the keeper", Options{AnyOrder: true}, "windows(keeper) verified", "scan(keeper) verified"},
		{"sea and keeper", Options{Stopwords: []string{"and"}}, "windows(keeper) verified", "scan(keeper) verified"},
		{"the keeper storm", Options{WordErrors: 1}, "windows(keeper storm) verified", "scan(keeper storm) verified"},
		{"keeper whale", Options{WordErrors: 1}, "windows(whale keeper) verified", "scan(whale keeper) verified"},
		{"the sea", Options{Slop: 1}, "decode", "scan(the) verified"},

		// One error leaves one of two words spelt right, so a tree need not walk the vocabulary.
		// Flat text does, and finds "lighthouses" too, which makes "keeper" the rarer.
		{"lighthouse keeper", oneError, "windows(lighthouse keeper) spoiled verified", "scan(keeper) verified"},
		// Here the words that are spelt right are too common to start from. The walk shows that
		// "keepr" needs the one error, so there are no errors left to add up.
		{"the keepr", oneError, "anchor(keepr)", "scan(keepr)"},
	}
	tree := corpustest.Build(t, corpustest.Form{}, planText())
	flat := corpustest.Build(t, corpustest.Form{Flat: true}, planText())
	for _, test := range tests {
		if got := summary(firstPlan(t, tree, test.query, test.opts)); got != test.tree {
			t.Errorf("%q with %+v in a tree: got %s, want %s", test.query, test.opts, got, test.tree)
		}
		if got := summary(firstPlan(t, flat, test.query, test.opts)); got != test.flat {
			t.Errorf("%q with %+v in flat text: got %s, want %s", test.query, test.opts, got, test.flat)
		}
	}
}

func TestTail(t *testing.T) {
	// The seam between the segments lies before position 7:
	//
	//	0  1  2  3  4   5  6    7  8
	//	a  b  ,  c  of  d  the  e  f
	const head, rest = "a b, c of d the", " e f"
	stops := []string{"of", "the"}
	tests := []struct {
		query  string
		opts   Options
		tail   document.Pos
		starts []document.Pos
	}{
		{"the", Options{}, 7, []document.Pos{6}},
		{"the", Options{Slop: 3}, 7, []document.Pos{6}},
		{"d the", Options{}, 6, []document.Pos{5}},
		{"the e", Options{}, 6, []document.Pos{6}},
		{"d the e", Options{}, 5, []document.Pos{5}},
		{"c e", Options{Slop: 3}, 3, []document.Pos{3}},
		{"b e", Options{Slop: 3}, 3, nil},
		{"b e", Options{Slop: 4}, 1, []document.Pos{1}},  // a separator is no word
		{"a f", Options{Slop: 50}, 0, []document.Pos{0}}, // the tail stops at the segment's start
		{"d e", Options{Stopwords: stops}, 5, []document.Pos{5}},
		{"c d e", Options{Stopwords: stops}, 3, []document.Pos{3}},
		{"b c d e", Options{Stopwords: stops}, 1, []document.Pos{1}},
		{"a b c d e f", Options{Stopwords: stops}, 0, []document.Pos{0}},
	}
	for _, flat := range []bool{false, true} {
		form := corpustest.Form{Flat: flat, SegmentSize: len(head)}
		joined, apart := corpustest.Build(t, form, head+rest), corpustest.Build(t, form, head, rest)
		for _, test := range tests {
			p := firstPlan(t, joined, test.query, test.opts)
			var starts []document.Pos
			err := p.Cursor(t.Context(), joined).Each(func(m Match) bool {
				starts = append(starts, m.Start)
				return true
			})
			if err != nil || p.tail != test.tail || !slices.Equal(starts, test.starts) {
				t.Errorf("flat %v, %q with %+v: tail %d and matches %v (%v), want %d and %v",
					flat, test.query, test.opts, p.tail, starts, err, test.tail, test.starts)
			}
			if p := firstPlan(t, apart, test.query, test.opts); p.tail != 7 {
				t.Errorf("flat %v, %q: tail %d, though no document crosses the seam", flat, test.query, p.tail)
			}
		}
	}
}

// Every option is set in turn, so that this test also covers options that are added later.
func TestPlain(t *testing.T) {
	if !(Options{}).Plain() || !(Options{Stopwords: []string{}}).Plain() {
		t.Error("a query with no options is not plain")
	}
	harmless := map[string]bool{"Syntax": true, "Fold": true, "Selection": true}
	var opts Options
	var try func(name string, field reflect.Value)
	try = func(name string, field reflect.Value) {
		switch field.Kind() {
		case reflect.Struct:
			for i := range field.NumField() {
				try(field.Type().Field(i).Name, field.Field(i))
			}
			return
		case reflect.Bool:
			field.SetBool(true)
		case reflect.String:
			field.SetString("line")
		case reflect.Slice:
			field.Set(reflect.MakeSlice(field.Type(), 1, 1))
		case reflect.Pointer:
			field.Set(reflect.New(field.Type().Elem()))
		default:
			field.Set(reflect.ValueOf(1).Convert(field.Type()))
		}
		if got := opts.Plain(); got != harmless[name] {
			t.Errorf("with %s set, Plain is %v", name, got)
		}
		field.SetZero()
	}
	try("Options", reflect.ValueOf(&opts).Elem())
}
