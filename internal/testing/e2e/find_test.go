package e2e_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/testing/oracle"
)

func TestLongWordsAndPhrases(t *testing.T) {
	t.Parallel()
	word := strings.Repeat("abcdefghié", 30)
	var words []string
	for i := range 200 {
		words = append(words, fmt.Sprint("word", i*i))
	}
	phrase := strings.Join(words, " ")
	tree, flat := archiveOf(t, wtc.WriteOptions{}, "one "+word+" two", phrase), archiveOf(t, wtc.WriteOptions{Layout: wtc.Flat}, "one "+word+" two", phrase)
	spoiled := strings.NewReplacer("word4 ", "ward4 ", "word39601", "word3961").Replace(phrase)
	backwards := slices.Clone(words)
	slices.Reverse(backwards)
	for i, c := range []struct {
		q    wtc.Query
		want int64
	}{
		{wtc.Query{Text: "x" + word[:200] + word[201:], Errors: 2}, 1},
		{wtc.Query{Text: "x" + word[:200] + word[201:], Errors: 1}, 0},
		{wtc.Query{Text: "(abcdefghie){30}", Syntax: wtc.Regexp, Errors: 30}, 1},
		{wtc.Query{Text: "(abcdefghie){30}", Syntax: wtc.Regexp, Errors: 29}, 0},
		{wtc.Query{Text: spoiled, Errors: 2}, 1},
		{wtc.Query{Text: spoiled, Errors: 1}, 0},
		{wtc.Query{Text: strings.Join(slices.Delete(slices.Clone(words), 100, 103), " "), Slop: 3}, 1},
		{wtc.Query{Text: strings.Join(slices.Delete(slices.Clone(words), 100, 103), " "), Slop: 2}, 0},
		{wtc.Query{Text: words[0] + " " + words[199], Slop: 198}, 1},
		{wtc.Query{Text: words[0] + " " + words[199], Slop: 197}, 0},
		{wtc.Query{Text: spoiled, WordErrors: 2}, 1},
		{wtc.Query{Text: spoiled, WordErrors: 1}, 0},
		{wtc.Query{Text: strings.Join(backwards, " "), AnyOrder: true}, 1},
		{wtc.Query{Text: strings.Join(backwards, " ") + "x", AnyOrder: true, Errors: 1}, 1},
		{wtc.Query{Text: strings.Join(backwards, " ") + "x", AnyOrder: true}, 0},
	} {
		for _, a := range []*wtc.Archive{tree, flat} {
			for _, c.q.Scan = range scansOf(t, a) {
				if got := must(a.Count(t.Context(), c.q))(t); got != c.want {
					t.Errorf("case %d is counted %d times by scan %d, want %d", i, got, c.q.Scan, c.want)
				}
			}
		}
	}
}

// Giving each word of the text its cheapest element in turn would fail here.
func TestAnyOrderFindsTheCheapestPairing(t *testing.T) {
	t.Parallel()
	a := archiveOf(t, wtc.WriteOptions{}, "cat bat")
	for errors, want := range []int64{0, 1} {
		q := wtc.Query{Text: "[bc]at cot", Syntax: wtc.Regexp, AnyOrder: true, Errors: errors}
		if got := must(a.Count(t.Context(), q))(t); got != want {
			t.Errorf("%+v is counted %d times, want %d", q, got, want)
		}
	}
}

// Each method of the planner is reached, and gives the oracle's answers.
func TestPlans(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(1, 2))
	doc := oracle.Prose(rng, 50_000, 1<<16)
	a, c := archiveOf(t, wtc.WriteOptions{}, doc), oracle.New(doc)
	anyWord := oracle.Pattern{Op: oracle.Sequence, Subs: []oracle.Pattern{{Text: "w"}, {Op: oracle.AnyRun}}}
	w1, w2, rare := oracle.Pattern{Text: "w1"}, oracle.Pattern{Text: "w2"}, oracle.Pattern{Text: "w3e1"}
	for plan, want := range map[string]oracle.Query{
		"count in the leaves":              {Words: []oracle.Pattern{anyWord}},
		"locate w3e1, the rarest, and com": {Words: []oracle.Pattern{w1, rare}},
		"sweep":                            {Words: []oracle.Pattern{w1, w2}},
		"locate w3e1, the rarest, and loo": {Words: []oracle.Pattern{w1, rare}, Slop: 2},
		"without errors":                   {Words: []oracle.Pattern{{Text: "w2f"}, w1, rare}, Errors: 1},
		"decode every symbol":              {Words: []oracle.Pattern{anyWord, anyWord}, Slop: 1},
		"none":                             {Words: []oracle.Pattern{w1, {Text: "absent"}}},
	} {
		q := testQuery{wtc.Query{Errors: want.Errors, Slop: want.Slop}, want}
		q.Text, q.want.Gaps = spell(want.Words, make([]string, len(want.Words)+1), q.Syntax)
		q.want.Insert, q.want.Delete, q.want.Substitute = 1, 1, 1
		if _, got, _ := strings.Cut(must(a.Explain(t.Context(), q.Query))(t), "plan:"); !strings.Contains(got, plan) {
			t.Errorf("the plan of %q is%s, want %q", q.Text, got, plan)
		}
		checkQuery(t, rng, a, c, q)
	}
}

// The threads of a search share the tags of a document this long.
func TestTagsOfALongDocument(t *testing.T) {
	t.Parallel()
	const n = 20_000
	a := archiveOf(t, wtc.WriteOptions{SegmentSize: 100_000}, strings.Repeat("x <b>x x</b> ", n), "x <b>x")
	if got := must(a.Count(t.Context(), wtc.Query{Text: "x", Within: "tag:b"}))(t); got != 2*n+1 {
		t.Errorf("got %d, want %d", got, 2*n+1)
	}
}

// until cancels a search at its first result, and returns how many came in all.
func until[T any](search func(context.Context) func(func(T, error) bool)) (n int, err error) {
	ctx, cancel := context.WithCancel(background)
	defer cancel()
	for _, err := range search(ctx) {
		cancel()
		if err != nil {
			return n, err
		}
		n++
	}
	return n, nil
}

func TestCancelling(t *testing.T) {
	t.Parallel()
	const lines = 200_000
	a := archiveOf(t, wtc.WriteOptions{}, strings.Repeat("<p>one two</p>\n", lines))
	for _, q := range []wtc.Query{{Text: "one"}, {Text: "two onx", Errors: 1, AnyOrder: true}, {Text: "one", Within: "tag:p"}} {
		early := func(n int, err error) {
			t.Helper()
			if n == 0 || n > lines/10 || !errors.Is(err, context.Canceled) {
				t.Errorf("%+v: %d results, and then %v", q, n, err)
			}
		}
		early(until(func(ctx context.Context) func(func(int64, error) bool) { return a.Locate(ctx, q) }))
		early(until(func(ctx context.Context) func(func(wtc.Line, error) bool) { return a.Grep(ctx, q, wtc.GrepOptions{}) }))
		early(until(func(ctx context.Context) func(func(wtc.Row, error) bool) {
			return a.Concordance(ctx, q, wtc.ConcordanceOptions{})
		}))

		ctx, cancel := context.WithCancel(background)
		cancel()
		_, countErr := a.Count(ctx, q)
		_, wordsErr := a.Words(ctx, wtc.Query{}, wtc.WordsOptions{Near: &q})
		if !errors.Is(countErr, context.Canceled) || !errors.Is(wordsErr, context.Canceled) {
			t.Errorf("%+v: Count gives %v and Words %v", q, countErr, wordsErr)
		}
	}
}

func TestSampleIsFairAndRepeatable(t *testing.T) {
	t.Parallel()
	a := archiveOf(t, wtc.WriteOptions{}, strings.Repeat("x ", 10))
	draw := func(seed uint64) []wtc.Row {
		return must(collect(a.Concordance(t.Context(), wtc.Query{Text: "x"}, wtc.ConcordanceOptions{Sample: 3, Seed: seed})))(t)
	}
	var drawn [10]int
	for seed := range uint64(1000) {
		rows := draw(seed)
		if len(rows) != 3 || rows[0].Pos >= rows[1].Pos || rows[1].Pos >= rows[2].Pos || !slices.Equal(rows, draw(seed)) {
			t.Fatalf("seed %d draws %v", seed, rows)
		}
		for _, row := range rows {
			drawn[row.Pos-1]++
		}
	}
	if slices.Min(drawn[:]) < 240 || slices.Max(drawn[:]) > 360 {
		t.Errorf("the positions are drawn %v times, want about 300 each", drawn)
	}
}

func TestSuggest(t *testing.T) {
	t.Parallel()
	a := archiveOf(t, wtc.WriteOptions{}, "the window, the widow, the widow and the Café")
	got := must(a.Suggest(t.Context(), wtc.Query{Text: "the windw cafe zebra wind*"}))(t)
	want := []wtc.Suggestion{{Word: "windw", Instead: []string{"window", "widow"}}, {Word: "cafe", Instead: []string{"Café"}}}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestPathLeadsFromTheRootToAWordsCount(t *testing.T) {
	t.Parallel()
	doc := oracle.Prose(rand.New(rand.NewPCG(1, 2)), 5000, 3000)
	a, c, deepest := archiveOf(t, wtc.WriteOptions{}, doc), oracle.New(doc), 0
	counts := map[string]int64{}
	for _, token := range c.Tokens {
		counts[token.Text]++
	}
	for i, token := range c.Tokens[:300] {
		steps, length := must(a.Path(int64(i+1)))(t), int64(len(c.Tokens))
		for _, step := range steps {
			if step.Length != length || step.Offset >= length {
				t.Fatalf("the path of %q is %+v", token.Text, steps)
			}
			length = step.Count
		}
		deepest = max(deepest, len(steps))
		if steps[0].Offset != int64(i) || length != counts[token.Text] {
			t.Fatalf("the path of %q, which occurs %d times, is %+v", token.Text, counts[token.Text], steps)
		}
	}
	if flat := must(archiveOf(t, wtc.WriteOptions{Layout: wtc.Flat}, doc).Path(1))(t); deepest < 2 || flat != nil {
		t.Errorf("the deepest path has %d steps, and flat text has %v", deepest, flat)
	}
}

func TestLinesMayBeKept(t *testing.T) {
	t.Parallel()
	var doc strings.Builder
	for i := range 30_000 { // enough for the buffers of many jobs to be used again
		fmt.Fprintf(&doc, "%*d sea\n", i%9, i)
	}
	a, want := archiveOf(t, wtc.WriteOptions{}, doc.String()), strings.Split(doc.String(), "\n")
	isRight := func(line wtc.Line) bool {
		text := want[line.Line-1]
		return string(line.Text) == text && slices.Equal(line.Matches, []wtc.Span{{Start: len(text) - 3, End: len(text)}})
	}
	kept := must(collect(a.Grep(t.Context(), wtc.Query{Text: "sea"}, wtc.GrepOptions{})))(t)
	if right := len(slices.DeleteFunc(kept, func(line wtc.Line) bool { return !isRight(line) })); right != 30_000 {
		t.Errorf("%d of the lines that were kept are right, want all 30,000", right)
	}
	right := 0
	for line, err := range a.Grep(t.Context(), wtc.Query{Text: "sea"}, wtc.GrepOptions{ReuseLines: true}) {
		if err == nil && isRight(line) {
			right++
		}
	}
	if right != 30_000 {
		t.Errorf("%d of the lines that are reused are right in their turn, want all 30,000", right)
	}
}
