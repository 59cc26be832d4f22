package wtc

import (
	"context"
	"fmt"
	"iter"
	"math"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/words/bm25"
	"github.com/wtc/wtc/internal/words/pattern"
	"github.com/wtc/wtc/internal/words/query"
)

// An Expression asks for documents. Its text has words, "phrases", prefix*, fuzzy~1, AND
// (which is implied), OR, NOT, NEAR/n and parentheses; docs/search.md has the rules. Text
// that cannot be read is a *[PatternError].
type Expression struct {
	Text          string
	CaseSensitive bool
	IgnoreAccents bool
	// Exact requires the separators in and around each term to be as typed, as for a [Query].
	Exact bool
	// Globs limits the results, as for a [Query]. It changes no score.
	Globs []string
}

// query returns a Query with the expression's settings and no text.
func (e Expression) query() Query {
	return Query{IgnoreCase: !e.CaseSensitive, IgnoreAccents: e.IgnoreAccents, Exact: e.Exact, Globs: e.Globs}
}

// parse reads the expression for a corpus, which may be nil.
func (e Expression) parse(c *corpus.Corpus) (*bm25.Expr, error) {
	parsed, err := bm25.Parse(c, e.Text, query.Options{Options: pattern.Options{Fold: e.query().fold()}, Exact: e.Exact})
	return parsed, publicError(err)
}

// Terms returns the words, patterns and phrases that score: those that are not under a NOT.
func (e Expression) Terms() (terms []Query, err error) {
	q := e.query()
	parsed, err := e.parse(nil)
	if err != nil {
		return nil, err
	}
	for _, t := range parsed.Terms {
		q.Text, q.Errors = t.Text, t.Errors
		if t.Times > 0 {
			terms = append(terms, q)
		}
	}
	return terms, nil
}

func (a *Archive) search(ctx context.Context, e Expression) (*bm25.Search, error) {
	parsed, err := e.parse(a.corpus)
	if err != nil {
		return nil, err
	}
	parsed.Selection, err = a.selected().Narrow(ctx, corpus.Filter{Globs: e.Globs})
	if err != nil {
		return nil, err
	}
	return parsed.Search(ctx, a.corpus)
}

// SearchOptions are the settings of [Archive.Search].
type SearchOptions struct {
	// Top is the most documents to return, and is 10 by default. Skip is how many of the best
	// documents to leave out before those.
	Top, Skip int
	// Words, unless it is 0, asks for a passage of about that many words from each document.
	Words int
}

// A Hit is a document that satisfies an expression.
type Hit struct {
	Name  string
	Index int64 // of the [Document]
	// Score is by BM25, with k1 1.2 and b 0.75, over all the archive's text documents.
	Score float64
	// Passage, if it is asked for, is where the expression's terms weigh most.
	Passage Passage
}

// Search returns the best documents that satisfy e, from the best. Documents with equal scores keep
// their order in the archive.
func (a *Archive) Search(ctx context.Context, e Expression, opts SearchOptions) ([]Hit, error) {
	if min(opts.Top, opts.Skip, opts.Words) < 0 {
		return nil, fmt.Errorf("a search's top, skip or words is %w: %+v", ErrOutOfRange, opts)
	} else if opts.Top == 0 {
		opts.Top = 10
	}
	s, err := a.search(ctx, e)
	if err != nil {
		return nil, err
	}
	best, err := s.Top(opts.Skip + min(opts.Top, math.MaxInt-opts.Skip))
	if err != nil {
		return nil, err
	}
	var hits []Hit
	err = a.corpus.Guard(func() error {
		for i := opts.Skip; i < len(best) && ctx.Err() == nil; i++ {
			doc := &a.corpus.Documents(best[i].Index, best[i].Index+1)[0]
			hit := Hit{Name: doc.Name, Index: a.corpus.Number(doc.Index), Score: best[i].Score}
			if opts.Words > 0 {
				lo, hi := s.Passage(best[i], opts.Words)
				hit.Passage = a.passage(doc, s.Scoring(), lo, hi)
			}
			hits = append(hits, hit)
		}
		return ctx.Err()
	})
	if err != nil {
		return nil, err
	}
	return hits, nil
}

// Matching yields all the documents that satisfy e, in their order. It finds the documents as the
// loop asks for them, starting from the rarest operand.
func (a *Archive) Matching(ctx context.Context, e Expression) iter.Seq2[Document, error] {
	return func(yield func(Document, error) bool) {
		s, err := a.search(ctx, e)
		if err == nil {
			err = s.Each(func(d *document.Document) bool { return yield(a.describe(d), nil) })
		}
		if err != nil {
			yield(Document{}, err)
		}
	}
}
