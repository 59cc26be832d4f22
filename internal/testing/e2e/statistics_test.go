package e2e_test

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/unicode/norm"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/testing/oracle"
)

// eachSmallCorpus calls test with archives of few distinct words, the words of each document that q picks,
// and a query that has no text.
func eachSmallCorpus(t *testing.T, test func(rng *rand.Rand, a *wtc.Archive, docs [][]string, q wtc.Query)) {
	rng := rand.New(rand.NewPCG(1, 2))
	for round := range 40 {
		texts, q := make([]string, 4), wtc.Query{IgnoreCase: round%2 == 1}
		if round%3 == 0 {
			q.Globs = []string{"!" + docName(1)}
		}
		var docs [][]string
		for i := range texts {
			size := []int{0, 1, 30, 200}[rng.IntN(4)]
			if round < 2 && i == 2 {
				size = 50_000 // several jobs
			}
			texts[i] = fewWords(rng, size)
			if i != 1 || q.Globs == nil {
				docs = append(docs, foldedWords(texts[i], q))
			}
		}
		opts := everyForm(wtc.WriteOptions{SegmentSize: int64(round % 4 / 2 * 150)})
		test(rng, archiveOf(t, opts[rng.IntN(len(opts))], texts...), docs, q)
	}
}

func fewWords(rng *rand.Rand, n int) string {
	var text strings.Builder
	for range n {
		text.WriteString([]string{"a", "A", "ab", "b", "é", "e\u0301", "日"}[rng.IntN(7)] + []string{" ", " ", ", ", "\n"}[rng.IntN(4)])
	}
	return text.String()
}

func foldedWords(text string, q wtc.Query) (words []string) {
	for _, t := range oracle.Split(text) {
		if t.Word {
			words = append(words, norm.NFC.String(oracle.Fold(t.Text, q.IgnoreCase)))
		}
	}
	return words
}

func TestNGramsAgainstANaiveCount(t *testing.T) {
	t.Parallel()
	eachSmallCorpus(t, func(rng *rand.Rand, a *wtc.Archive, docs [][]string, q wtc.Query) {
		opts, counts := wtc.NGramOptions{N: 1 + rng.IntN(6), Top: rng.IntN(2) * 7}, map[string]int64{}
		q.Text, q.Stopwords = []string{"", "", "b"}[rng.IntN(3)], [][]string{nil, {"ab"}}[rng.IntN(2)]
		for _, words := range docs {
			for i := 0; i+opts.N <= len(words); i++ {
				if run := words[i : i+opts.N]; (q.Text == "" || slices.Contains(run, "b")) && (q.Stopwords == nil || !slices.Contains(run, "ab")) {
					counts[strings.Join(run, " ")]++
				}
			}
		}
		var want []wtc.NGram
		for words, count := range counts {
			want = append(want, wtc.NGram{Count: count, Words: words})
		}
		slices.SortFunc(want, func(a, b wtc.NGram) int { return cmp.Or(cmp.Compare(b.Count, a.Count), cmp.Compare(a.Words, b.Words)) })
		want = want[:min(len(want), cmp.Or(opts.Top, len(want)))]
		if got := must(collect(a.NGrams(background, q, opts)))(t); !slices.Equal(got, want) {
			t.Fatalf("%+v %+v:\n got %.500s\nwant %.500s", q, opts, fmt.Sprint(got), fmt.Sprint(want))
		}
	})
}

func TestOverlapAgainstANaiveSearch(t *testing.T) {
	t.Parallel()
	eachSmallCorpus(t, func(rng *rand.Rand, a *wtc.Archive, docs [][]string, q wtc.Query) {
		q.Stopwords = [][]string{nil, {"ab"}}[rng.IntN(2)]
		kept := func(words []string) []string {
			return slices.DeleteFunc(slices.Clone(words), func(word string) bool { return slices.Contains(q.Stopwords, word) })
		}
		all, least := "", 1+rng.IntN(6)
		texts := []string{"", "*", fewWords(rng, 40), fewWords(rng, 5), "Question " + strings.Join(slices.Concat(docs[0], docs[2][:min(300, len(docs[2]))]), " ")}
		for _, words := range docs {
			all += " " + strings.Join(kept(words), " ") + " |"
		}
		for i, got := range must(a.Overlap(background, q, texts, wtc.OverlapOptions{Min: least}))(t) {
			words, longest, covered := kept(foldedWords(texts[i], q)), 0, map[int]bool{}
			for from, to := 0, 0; from < len(words); from++ {
				for to = max(to, from); to < len(words) && strings.Contains(all, " "+strings.Join(words[from:to+1], " ")+" "); {
					to++
				}
				longest = max(longest, to-from)
				for at := from; at < to && to-from >= least; at++ {
					covered[at] = true
				}
			}
			if got.Longest != int64(longest) || got.Covered != int64(len(covered)) || got.Words != int64(len(words)) {
				t.Fatalf("%+v, %q: got %+v, want %d %d %d", q, texts[i], got, longest, len(covered), len(words))
			}
			run := q
			run.Text = got.Run
			if longest > 0 && longest < 30 && must(a.Nth(background, run, 1))(t) != got.Pos {
				t.Fatalf("%+v is not first at %d", run, got.Pos)
			}
		}
	})
}

// The figures of these tables were worked out apart from the code, from the formulas in docs/statistics.md.
func TestMeasuresOnWorkedTables(t *testing.T) {
	t.Parallel()
	a := archiveOf(t, wtc.WriteOptions{}, "sea Sea sea wind ship", "wind ship ship land land land land land land sea", "land land land land wind")
	expect := func(got, want string) {
		t.Helper()
		if got != want {
			t.Errorf(" got %s\nwant %s", got, want)
		}
	}
	s := must(a.WordStats(background, wtc.Query{Text: "SEA"}, wtc.WordsOptions{MergeCase: true}))(t)
	expect(fmt.Sprintf("%d %s %d %.0f %d %.4f", len(s), s[0].Word, s[0].Count, s[0].PerMillion, s[0].Documents, s[0].DP), "1 sea 4 200000 2 0.5000")

	k := must(a.Keywords(background, wtc.Query{Globs: []string{docName(0)}, IgnoreCase: true}, wtc.KeywordOptions{}))(t)
	expect(fmt.Sprintf("%d %s %d %d %.4f %.4f", len(k), k[0].Word, k[0].Count, k[0].Other, k[0].Score, k[0].LogRatio), "3 sea 3 1 4.3944 3.1699")
	k = must(a.Keywords(background, wtc.Query{}, wtc.KeywordOptions{Reference: archiveOf(t, wtc.WriteOptions{}, "sea wind ship Sea")}))(t)
	expect(fmt.Sprintf("%d %s %.4f %.4f", len(k), k[0].Word, k[0].Score, k[0].LogRatio), "1 land 3.6464 2.0000")

	// The windows hold 10 words, which are 7 of the text's 8.
	dense := wtc.CollocateOptions{WordsOptions: wtc.WordsOptions{Near: &wtc.Query{Text: "x"}, Window: 2}}
	d := must(archiveOf(t, wtc.WriteOptions{}, "x a x a x b b c").Collocates(background, wtc.Query{Text: "a"}, dense))(t)
	expect(fmt.Sprintf("%d %.4f", d[0].Count, d[0].LL), "4 0.6216")

	near := wtc.WordsOptions{Near: &wtc.Query{Text: "wind"}, Sides: &wtc.Sides{Right: 2}}
	c := must(a.Collocates(background, wtc.Query{}, wtc.CollocateOptions{WordsOptions: near, Measure: wtc.LogLikelihood}))(t)
	expect(fmt.Sprintf("%d %s %d %d %.4f %.4f %.4f", len(c), c[0].Word, c[0].Count, c[0].Overall, c[0].LogDice, c[0].MI, c[0].LL), "1 ship 3 3 14.0000 2.7370 16.9084")
}
