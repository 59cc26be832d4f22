package elements

import (
	"slices"
	"testing"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/testing/corpustest"
	"github.com/wtc/wtc/internal/text/document"
)

// contents offers a pairer each word "b" of a document, and returns the text of the elements.
func contents(c *corpus.Corpus, doc document.Document) (texts []string) {
	p := Pairer{Corpus: c, Start: doc.Start.Token, End: doc.End.Token}
	for pos := p.Start; pos < p.End; pos++ {
		if string(c.Token(pos).Text) == "b" {
			p.Offer(pos, pos)
		}
	}
	for _, e := range p.Outermost() {
		var text []byte
		for pos := e.Open; pos <= e.Close && pos < p.End; pos++ {
			text = append(text, e.Content(pos, c.AppendText(corpus.Text{}, pos, pos+1, true).Bytes)...)
		}
		texts = append(texts, string(text))
	}
	return texts
}

func TestPairer(t *testing.T) {
	tests := []struct {
		text string
		want []string
	}{
		{`<b>"sea"</b>`, []string{`"sea"`}},
		{"x <b>one two</b>, <b>three</b> y", []string{"one two", "three"}},
		{"<b>!</b>", []string{"!"}}, // both tags end in one separator
		{"<b></b>", []string{""}},
		{"<b>x<b>y</b>z</b>", []string{"x<b>y</b>z"}},
		{"<b>one<b>two", []string{"one", "two"}}, // never closed
		{"</b>x<b>y</b>", []string{"y"}},
		{"<b/>x<b />y", nil},
		{"b <b-c>x</b-c> a<b, b>c", nil},
		{"<b x <i>y", nil},
		{`<b title="x > y">z</b>`, []string{"z"}},
		{`<b title='<b>'>z</b>`, []string{"z"}},
		{"<b href=x/>y</b>", []string{"y"}}, // the slash is part of the value
		{"<b href=x y/>z</b>", nil},
		{"<b\n>x</b\n>", []string{"x"}},
		{"x <", nil}, // a tag does not go on into the next document
		{"b>x", nil},
	}
	var texts []string
	for _, test := range tests {
		texts = append(texts, test.text)
	}
	corpustest.EachForm(t, texts, func(t *testing.T, c *corpus.Corpus) {
		corpustest.Guard(t, c, func() {
			for i, doc := range c.Documents(0, c.Indexes()) {
				if got := contents(c, doc); !slices.Equal(got, tests[i].want) {
					t.Errorf("%q: got %q, want %q", tests[i].text, got, tests[i].want)
				}
			}
		})
	})
}
