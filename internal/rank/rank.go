// Package rank finds the documents that satisfy a Boolean expression, and the best of
// them by BM25, with no inverted index.
//
// Documents are taken in blocks of 64, and a set of them is a bit mask. A survey of a term
// finds the documents that have it, which its exact weight depends on, and keeps for each
// block only that mask and the term's best score there:
//
//	block         0      1      2
//	sea           0110   1000   1011    best 1.1   0.7   0.9
//	storm         0100   0001   0010    best 2.0   2.4   2.9
//	sea storm     0100   -      0010    bound 3.1        3.8
//
// Blocks are then scored in order of their bounds, until none can beat the results in hand.
// A term's frequency in a document is a difference of ranks. Where documents are so
// short that ranks would cost more, the term's matches are listed and dealt out to them.
package rank

import (
	"context"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/document"
	"github.com/wtc/wtc/internal/query"
)

// MaxTerms is the limit on the different terms of an expression.
const MaxTerms = 256

// The parameters of BM25.
const (
	k1 = 1.2
	b  = 0.75
)

// A Search is an expression that is being answered in a corpus. It is not safe for
// concurrent use.
type Search struct {
	*Expr
	ctx    context.Context
	corpus *corpus.Corpus
	terms  []term // beside Terms
	tree   *operator
	reader *reader
	// The number of text documents, and their mean length in words.
	docs, meanWords float64
}

// A term is what a search knows of one.
type term struct {
	*query.Plans
	surveyed bool
	blocks   []presence // ascending
	docs     int        // in those
	// weight is its inverse document frequency, times how often it scores.
	weight float64
}

// Search plans the expression's terms.
func (e *Expr) Search(ctx context.Context, c *corpus.Corpus) (s *Search, err error) {
	totals := c.Totals()
	s = &Search{Expr: e, ctx: ctx, corpus: c, terms: make([]term, len(e.Terms)), docs: float64(totals.Docs[document.TextFile])}
	s.meanWords, s.reader = float64(totals.Kept.Words)/s.docs, s.newReader()
	for i, t := range e.Terms {
		s.terms[i].Plans, err = t.Plan(ctx, c, 0, c.End.Token)
		if err != nil {
			return nil, err
		}
	}
	s.tree = s.arrange(e.root)
	return s, nil
}

// saturation returns a term's score in a document that has it n times, apart from its weight.
func (s *Search) saturation(n, words int) float64 {
	// The conversion keeps out a fused multiply-add, so that all machines round alike.
	return float64(n) * (k1 + 1) / (float64(n) + float64(k1*(1-b+b*float64(words)/s.meanWords)))
}
