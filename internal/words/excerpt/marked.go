package excerpt

import (
	"cmp"
	"math"
	"slices"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/words/query"
)

// A Mark is the bytes of a text that a match covers.
type Mark struct {
	Token document.Pos // the token at which the match starts
	query.Span
}

// Marked returns the text of the tokens from lo up to hi of one document, with any implied space before
// them, and a mark for each match that the probes find there. The marks ascend and never overlap: where
// two matches do, the earlier mark ends where the later starts, and the later mark covers the rest of
// both. Marked must be called inside the corpus's guard.
func Marked(c *corpus.Corpus, doc *document.Document, probes []*query.Probe, lo, hi document.Pos) (text []byte, marks []Mark) {
	decoded := c.AppendText(corpus.Text{Starts: []int{}}, lo, hi, true)
	for _, p := range probes {
		for _, m := range p.Append(nil, max(doc.Start.Token, lo-p.Margin()), hi, math.MaxInt) {
			if m.Last < lo || m.First >= hi {
				continue
			}
			p.EachSpan(m, decoded, lo, func(span query.Span) bool {
				if m.First < lo {
					span.Start = 0 // with the implied space
				}
				marks = append(marks, Mark{m.Start, span})
				return true
			})
		}
	}
	slices.SortStableFunc(marks, func(a, b Mark) int { return cmp.Compare(a.Start, b.Start) })
	for i := 1; i < len(marks); i++ {
		before, m := &marks[i-1], &marks[i]
		before.End, m.End = min(before.End, m.Start), max(before.End, m.End)
	}
	return decoded.Bytes, slices.DeleteFunc(marks, func(m Mark) bool { return m.Start == m.End })
}
