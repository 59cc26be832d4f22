package e2e_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/testing/oracle"
)

// So many phrases are counted in one pass, which must agree with a search for each.
func TestCountEachAgreesWithCount(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(1, 2))
	var awkward strings.Builder
	for range 3000 {
		awkward.WriteString(oneOf(rng, oracle.Pieces...))
	}
	docs := append(paragraphs(rng, 60), awkward.String(), strings.Repeat("a a b ", 40), oracle.Prose(rng, 40_000, 30))
	var words []string
	for _, token := range oracle.New(docs...).Tokens {
		if token.Word {
			words = append(words, token.Text)
		}
	}
	texts := []string{"", "!", "w1", "w1* w2", "a a", "a, a", "A A b", "absent words", strings.Repeat("a ", 1001)}
	for range 250 {
		// Some run from one document into the next.
		n := oneOf(rng, 2, 3, 4, 7, 8, 9, 20)
		texts = append(texts, strings.Join(words[rng.IntN(oneOf(rng, 2500, len(words)-n)):][:n], " "))
	}
	for _, opts := range []wtc.WriteOptions{{}, {SegmentSize: 4000}, {Layout: wtc.Flat}} {
		opts.Encoding = "utf-8"
		dir := writeDocs(t, docs...)
		path := buildFile(t, opts, dir)
		must(wtc.Remove(background, path, []string{dir + "/" + docName(9)}, wtc.WriteOptions{}))(t)
		a := open(t, path)
		for _, q := range []wtc.Query{{}, {IgnoreCase: true, IgnoreAccents: true}, {Syntax: wtc.Fixed, Globs: []string{"*[01].txt"}}} {
			for i, got := range must(a.CountEach(background, q, texts))(t) {
				q.Text = texts[i]
				if n, err := a.Count(background, q); got.Count != n || fmt.Sprint(got.Err) != fmt.Sprint(err) {
					t.Fatalf("%+v in %+v: got %v, want %d, %v", q, opts, got, n, err)
				}
			}
		}
	}
}
