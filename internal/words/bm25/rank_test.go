package bm25

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/testing/corpustest"
	"github.com/wtc/wtc/internal/text/document"
)

func search(t *testing.T, c *corpus.Corpus, text string) *Search {
	t.Helper()
	e, err := Parse(nil, text, ignoringCase)
	if err != nil {
		t.Fatal(err)
	}
	s, err := e.Search(t.Context(), c)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

type scored struct {
	doc   int
	score float64
}

func checkTop(t *testing.T, c *corpus.Corpus, text string, n int, want []scored) {
	t.Helper()
	got, err := search(t, c, text).Top(n)
	same := func(r Result, w scored) bool { return int(r.Index) == w.doc && math.Abs(r.Score-w.score) < 1e-9 }
	if err != nil || !slices.EqualFunc(got, want, same) {
		t.Errorf("top %d of %s: got %v (%v), want %v", n, text, got, err, want)
	}
}

func TestScores(t *testing.T) {
	// The documents have 3, 7, 5 and 1 words, so the mean is 4. For each document,
	// 1.2 × (0.25 + 0.75 × length / 4) is:
	const k0, k1, k2, k3 = 0.975, 1.875, 1.425, 0.525
	texts := []string{"storm at sea", "The sea, the sea, the open sea", "a storm in a teacup", "calm"}
	// The weights of a term that is in one of the four documents, and in two.
	inOne, inTwo := math.Log(1+(4-1+0.5)/(1+0.5)), math.Log(1+(4-2+0.5)/(2+0.5))
	sea0, sea1 := inTwo*2.2/(1+k0), inTwo*3*2.2/(3+k1)
	storm0, storm2 := inTwo*2.2/(1+k0), inTwo*2.2/(1+k2)
	tests := []struct {
		text string
		want []scored
	}{
		{"sea", []scored{{1, sea1}, {0, sea0}}},
		{"calm", []scored{{3, inOne * 2.2 / (1 + k3)}}},
		{"sea storm", []scored{{0, sea0 + storm0}}},
		{"sea OR storm", []scored{{0, sea0 + storm0}, {1, sea1}, {2, storm2}}},
		{"sea sea", []scored{{1, 2 * sea1}, {0, 2 * sea0}}},
		{`"the sea"`, []scored{{1, inOne * 2 * 2.2 / (2 + k1)}}}, // a phrase is one term
		{"storm NOT sea", []scored{{2, storm2}}},
		{"storm NOT (sea teacup)", []scored{{0, storm0}, {2, storm2}}}, // a term under NOT adds nothing
		{"NOT sea", []scored{{2, 0}, {3, 0}}},
		{"whale", nil},
	}
	corpustest.EachForm(t, texts, func(t *testing.T, c *corpus.Corpus) {
		for _, test := range tests {
			checkTop(t, c, test.text, 10, test.want)
			checkTop(t, c, test.text, 1, test.want[:min(1, len(test.want))])
		}
	})
}

// With many blocks, Top skips those whose bounds are too low. Here every document is scored instead.
func TestTopOfManyBlocks(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	texts := make([]string, 10*blockSize+7)
	holders, words := map[string]float64{}, 0.0
	for i := range texts {
		for range 1 + rng.IntN(30) {
			texts[i] += string("abbbxxxxxxxxxxxx"[rng.IntN(16)]) + " "
			words++
		}
		for _, term := range []string{"a", "b"} {
			holders[term] += float64(min(1, strings.Count(texts[i], term)))
		}
	}
	docs := float64(len(texts))
	var want []scored
	for i, text := range texts {
		score, length := 0.0, float64(len(text)/2)
		for term, n := range holders {
			f := float64(strings.Count(text, term))
			score += math.Log(1+(docs-n+0.5)/(n+0.5)) * f * 2.2 / (f + 1.2*(0.25+0.75*length/(words/docs)))
		}
		if score > 0 {
			want = append(want, scored{i, score})
		}
	}
	slices.SortStableFunc(want, func(x, y scored) int { return cmp.Compare(y.score, x.score) })
	for _, flat := range []bool{false, true} {
		c := corpustest.Build(t, corpustest.Form{Flat: flat}, texts...)
		for _, n := range []int{1, 3, 10, 100, len(want)} {
			checkTop(t, c, "a OR b", n, want[:n])
		}
	}
}

func TestNear(t *testing.T) {
	texts := []string{"storm sea", "sea, and storm", "storm one two sea", "storm", "sea ship x x x ship night"}
	tests := []struct{ text, want string }{ // want is the documents' names
		{"storm NEAR/0 sea", "0"}, // not from document 3 into 4
		{"storm NEAR/1 sea", "01"},
		{"storm NEAR/2 sea", "012"},
		{`"storm one" NEAR/1 sea`, "2"}, // a phrase is measured from its nearer end
		{`sea NEAR/0 "storm one"`, ""},
		{"(storm OR ship) NEAR/0 sea", "04"},
		{"storm NEAR storm", ""}, // a match is not near itself
		{"ship NEAR/3 ship", "4"},
		{"sea NEAR/0 ship NEAR/0 night", ""}, // the same ship must be near both
		{"sea NEAR/0 ship NEAR/4 night", "4"},
		{"sea NEAR/4 ship NEAR/0 night", "4"},
		{"storm NOT storm NEAR/1 sea", "23"},
	}
	corpustest.EachForm(t, texts, func(t *testing.T, c *corpus.Corpus) {
		for _, test := range tests {
			got := ""
			err := search(t, c, test.text).Each(func(d *document.Document) bool {
				got += d.Name
				return true
			})
			if err != nil || got != test.want {
				t.Errorf("%s: got %q (%v), want %q", test.text, got, err, test.want)
			}
		}
	})
}

func TestPassage(t *testing.T) {
	const text = "a b c d e f storm g h i j k l sea m storm n o p q r s."
	tests := []struct {
		expr  string
		words int
		want  string
	}{
		{"storm", 3, "f storm g"},
		{"storm sea", 5, "l sea m storm n"}, // two terms outweigh one
		{"c sea NEAR/1 storm", 3, "l sea m"},
		{"a", 3, "a b c"}, // at an edge, the other side makes up the words
		{"s", 3, "q r s"},
		{"NOT whale", 3, "a b c"},
		{"sea", 22, text},
	}
	corpustest.EachForm(t, []string{text, "whale"}, func(t *testing.T, c *corpus.Corpus) {
		for _, test := range tests {
			s := search(t, c, test.expr)
			results, err := s.Top(1)
			if err != nil || len(results) != 1 {
				t.Fatalf("%s: got %v (%v)", test.expr, results, err)
			}
			corpustest.Guard(t, c, func() {
				lo, hi := s.Passage(results[0], test.words)
				if got := string(c.AppendText(corpus.Text{}, lo, hi, false).Bytes); got != test.want {
					t.Errorf("%d words for %s: got %q, want %q", test.words, test.expr, got, test.want)
				}
			})
		}
	})
}
