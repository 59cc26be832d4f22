package e2e_test

import (
	"testing"

	"github.com/wtc/wtc"
)

// The approximate phrases that Moura, Navarro, Ziviani and Baeza-Yates propose in
// section 5.3 of "Fast and Flexible Word Searching on Compressed Text". Each needs
// all the leeway that they give it.
func TestApproximatePhrasesOfThePaper(t *testing.T) {
	t.Parallel()
	en := wtc.EnglishStopwords()
	for _, example := range []struct {
		text, match string
		query       wtc.Query
	}{
		{"identifying a number of relevant matches", "", wtc.Query{WordErrors: 1, Stopwords: en}},
		{"who identified a number of relevant matches", "identified a number of relevant matches", wtc.Query{WordErrors: 1, Errors: 3, Stopwords: en}},
		{"matches considered potentially relevant were identified", "", wtc.Query{WordErrors: 1, Errors: 3, AnyOrder: true, Stopwords: en}},
		{"identifying and tagging potentially relevant matches", "", wtc.Query{Slop: 2}},
	} {
		a, q := archiveOf(t, wtc.WriteOptions{}, example.text), example.query
		q.Text = "identifying potentially relevant matches"
		if example.match == "" {
			example.match = example.text
		}
		finds := func(q wtc.Query) bool {
			rows := must(collect(a.Concordance(t.Context(), q, wtc.ConcordanceOptions{})))(t)
			return len(rows) > 0 && rows[0].Match == example.match
		}
		if !finds(q) {
			t.Errorf("%+v does not find %q", q, example.match)
		}
		for _, leeway := range []*int{&q.WordErrors, &q.Errors, &q.Slop} {
			if *leeway > 0 {
				*leeway--
				if finds(q) {
					t.Errorf("%+v finds %q", q, example.match)
				}
				*leeway++
			}
		}
	}
}
