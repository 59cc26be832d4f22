package wtc_test

import (
	"os"
	"path"
	"testing"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/oracle"
)

// An archive of each format version must go on opening, with the same answers.
// docs/format.md says how it was made.
func TestVersion1(t *testing.T) {
	a := open(t, "testdata/v1.wtc")
	var texts []string
	for _, doc := range must(collect(a.Documents(t.Context())))(t) {
		texts = append(texts, string(must(os.ReadFile(path.Join("testdata", doc.Name)))(t)))
		if must(cat(a, doc.Name))(t) != texts[len(texts)-1] {
			t.Errorf("%s is not restored", doc.Name)
		}
	}
	check(t, a.Verify(t.Context()))
	want := oracle.New(texts...)
	if got := must(a.Stats())(t); got.Documents != 4 || got.Tokens != int64(len(want.Tokens)) {
		t.Fatalf("got %+v, want 4 documents and %d tokens", got, len(want.Tokens))
	}
	for i, token := range want.Tokens {
		if token.Word && (i < 100 || i > len(want.Tokens)-100 || i%20 == 0) {
			q := wtc.Query{Text: token.Text, IgnoreCase: i%2 == 0}
			var positions []int64
			for _, m := range want.Find(oracle.Query{Words: []oracle.Pattern{{Text: q.Text}}, IgnoreCase: q.IgnoreCase, Insert: 1, Delete: 1, Substitute: 1}) {
				positions = append(positions, m.Pos)
			}
			same(t, "Locate", q, must(collect(a.Locate(t.Context(), q)))(t), positions)
		}
	}
}
