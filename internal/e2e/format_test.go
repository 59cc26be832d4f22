package e2e_test

import (
	"fmt"
	"os"
	"path"
	"testing"
	"time"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/oracle"
)

// The archives of each format version must go on opening, with the same answers.
// docs/format.md says how they were made.
func TestVersion1(t *testing.T) {
	for _, coder := range []string{"plain", "tagged", "etdc", "scdc", "rpbc"} {
		for _, layout := range []string{"tree", "flat"} {
			t.Run(coder+"-"+layout, func(t *testing.T) {
				a := open(t, "../../testdata/v1/"+coder+"-"+layout+".wtc")
				if s := must(a.Stats())(t); s.Coder != coder || s.Layout != layout {
					t.Errorf("got %+v", s)
				}
				checkSample(t, a)
			})
		}
	}
}

// This one has every kind of document, and the gap of one that was removed.
func TestVersion1AfterChanges(t *testing.T) {
	a := open(t, "../../testdata/v1/changed.wtc")
	check(t, a.Verify(t.Context()))
	var got []string
	for _, doc := range must(collect(a.Documents(t.Context())))(t) {
		got = append(got, fmt.Sprintf("%s %v %s %v %q", doc.Name, doc.Mode, doc.ModTime.UTC().Format(time.DateOnly), doc.Binary, doc.Target))
	}
	sameLines(t, "the documents", got, []string{
		`kinds/binary.dat -rw-r--r-- 2001-02-03 true ""`, `kinds/latin1.txt -rw-r--r-- 2001-02-03 false ""`,
		`kinds/link Lrwxrwxrwx 2001-02-03 false "latin1.txt"`, `kinds/utf16.txt -rw-r--r-- 2001-02-03 false ""`,
		`first -rw-r--r-- 2001-02-03 false ""`, `2 -rw-r--r-- 2001-02-03 false ""`,
	})
	for _, name := range []string{"kinds/binary.dat", "kinds/latin1.txt", "kinds/utf16.txt", "kinds/records.jsonl"} {
		if must(cat(a, name))(t) != string(must(os.ReadFile(path.Join("../../testdata", name)))(t)) {
			t.Errorf("%s is not restored", name)
		}
	}
	q := wtc.Query{Text: "café au"}
	same(t, "Locate", q, must(collect(a.Locate(t.Context(), q)))(t), []int64{2, 6, 10})
}

func checkSample(t *testing.T, a *wtc.Archive) {
	var texts []string
	for _, doc := range must(collect(a.Documents(t.Context())))(t) {
		texts = append(texts, string(must(os.ReadFile(path.Join("../../testdata", doc.Name)))(t)))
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
