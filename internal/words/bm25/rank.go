// Package bm25 finds the documents that satisfy a Boolean expression, and the best of them by BM25, with
// no inverted index.
//
// Documents are taken in blocks of 64, so that a set of a block's documents is a bit mask. A term's
// weight depends on how many documents hold it, so each term is first surveyed: counted in every
// document. For each block, the survey keeps only the mask of the documents that hold the term, and the
// term's best score in any of them. The sum of the best scores bounds every score in the block:
//
//	block         0      1      2
//	sea           0110   1000   1011    best 1.1   0.7   0.9
//	storm         0100   0001   0010    best 2.0   2.4   2.9
//	sea storm     0100   -      0010    bound 3.1        3.8
//
// Blocks are then scored from the highest bound down, until no block can beat the results in hand. In a
// tree, a word's frequency in a document is the difference of two ranks. Where counting in each document
// would cost more, as when documents are short, the term's matches are listed once and dealt out to the
// documents.
//
// Terms that must all be present are surveyed together: only the rarest is listed, and the others are counted in
// its documents. Their weights then come from the numbers that a segment stores for its common words.
package bm25

import (
	"context"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/words/query"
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
	terms  []term // indexed as Expr.Terms is
	tree   *operator
	reader *reader
	// docs is the number of text documents, and meanWords their mean length.
	docs, meanWords float64
}

// A term is one word or phrase of an expression, with its plans for this corpus and the results of its
// last survey.
type term struct {
	*query.Plans
	surveyed bool
	blocks   []presence // the blocks that hold the term, ascending; they may lack documents that cannot be results
	docs     int        // how many of the surveyed documents hold the term
	// weight is the term's inverse document frequency, multiplied by [Term.Times].
	weight float64
}

// Search plans each of the expression's terms in a corpus, and returns a search that is ready to run.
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

// saturation returns the factor of BM25 that depends on the document: that for a term which occurs n
// times in a document of so many words. The term's score is this times its weight.
func (s *Search) saturation(n, words int) float64 {
	// The conversion keeps out a fused multiply-add, so that all machines round alike.
	return float64(n) * (k1 + 1) / (float64(n) + float64(k1*(1-b+b*float64(words)/s.meanWords)))
}

// isCut reports whether terms count only in some lines of the documents.
func (s *Search) isCut() bool { return s.Selection != nil && s.Selection.IsCut() }
