package corpus

import (
	"context"
	"iter"
	"sort"

	"github.com/wtc/wtc/internal/base/parallel"
	"github.com/wtc/wtc/internal/text/document"
)

// A Selection is the part of a corpus that a call covers. It never has a removed document. It is worked out once,
// by [Selection.Narrow], so a search only steps through its ranges and compares no names. Of four documents with
// three tokens each, a selection of all but the third is:
//
//	documents   0 up to 2, and 3 up to 4
//	tokens      0 up to 6, and 9 up to 12
//
// A Selection does not change, and is safe for concurrent use.
type Selection struct {
	Corpus *Corpus
	// Both lists ascend, and no range in them is empty or touches the next.
	docs   []document.Range
	tokens []tokenRange
	// isCut says that the tokens are only those of some lines. See [Lines].
	isCut bool
	lines []Lines
}

type tokenRange struct{ lo, hi document.Pos }

// add appends some documents, whose tokens lie from lo up to hi.
func (s *Selection) add(docs document.Range, lo, hi document.Pos) {
	s.addDocuments(docs)
	s.addTokens(lo, hi)
}

func (s *Selection) addDocuments(docs document.Range) {
	if docs.Lo < docs.Hi {
		s.docs = document.Extend(s.docs, docs)
	}
}

func (s *Selection) addTokens(lo, hi document.Pos) {
	if last := len(s.tokens) - 1; last >= 0 && s.tokens[last].hi == lo {
		s.tokens[last].hi = hi
	} else if lo < hi {
		s.tokens = append(s.tokens, tokenRange{lo, hi})
	}
}

// All returns the selection of every document that has not been removed.
func (c *Corpus) All() *Selection { return &c.all }

// selectAll fills in c.all, with what lies between the gaps.
func (c *Corpus) selectAll() {
	c.all = Selection{Corpus: c}
	doc, pos := document.Index(0), document.Pos(0)
	for _, g := range c.Gaps {
		c.all.add(document.Range{Lo: doc, Hi: g.Lo}, pos, g.Start.Token)
		doc, pos = g.Hi, g.End.Token
	}
	c.all.add(document.Range{Lo: doc, Hi: c.docs}, pos, c.End.Token)
}

// Ranges returns the selected documents. The caller must not change the result.
func (s *Selection) Ranges() []document.Range { return s.docs }

// Batches yields the selected documents, in batches.
func (s *Selection) Batches(ctx context.Context) iter.Seq2[[]document.Document, error] {
	return s.Corpus.InRanges(ctx, s.docs)
}

// DocumentsFrom returns the first run of selected documents from index doc on. The run is empty only if there is
// none, and then lies at the end of the corpus.
func (s *Selection) DocumentsFrom(doc document.Index) (lo, hi document.Index) {
	i := sort.Search(len(s.docs), func(i int) bool { return s.docs[i].Hi > doc })
	if i == len(s.docs) {
		return s.Corpus.docs, s.Corpus.docs
	}
	return max(doc, s.docs[i].Lo), s.docs[i].Hi
}

// Has reports whether the document at an index is selected.
func (s *Selection) Has(doc document.Index) bool {
	lo, hi := s.DocumentsFrom(doc)
	return lo == doc && lo < hi
}

// TokensFrom is like [Selection.DocumentsFrom] for the selected tokens from pos on.
func (s *Selection) TokensFrom(pos document.Pos) (lo, hi document.Pos) {
	i := sort.Search(len(s.tokens), func(i int) bool { return s.tokens[i].hi > pos })
	if i == len(s.tokens) {
		return s.Corpus.End.Token, s.Corpus.End.Token
	}
	return max(pos, s.tokens[i].lo), s.tokens[i].hi
}

// HasAllTokens reports whether every token of the corpus is selected. That is never so if any has been removed.
func (s *Selection) HasAllTokens() bool {
	lo, hi := s.TokensFrom(0)
	return lo == 0 && hi == s.Corpus.End.Token
}

// Where returns the selected documents that pass a test. It works on several threads, and calls newTest for each.
func (s *Selection) Where(ctx context.Context, newTest func() func(*document.Document) bool) (*Selection, error) {
	c := s.Corpus
	var batches []document.Range
	for _, r := range s.docs {
		for ; r.Lo < r.Hi; r.Lo = batches[len(batches)-1].Hi {
			batches = append(batches, c.FirstBatch(r))
		}
	}
	type worker struct {
		passes func(*document.Document) bool
		docs   []document.Document
	}
	kept, workers := &Selection{Corpus: c}, make([]worker, min(parallel.Threads(0), 1+len(batches)/4))
	for i := range workers {
		workers[i].passes = newTest()
	}
	found := make([]Selection, len(batches))
	err := parallel.For(ctx, len(workers), len(batches), func(t parallel.Task) error {
		return c.Guard(func() error {
			w, batch := &workers[t.Worker], batches[t.Index]
			w.docs = c.AppendDocuments(w.docs[:0], batch.Lo, batch.Hi)
			for i := range w.docs {
				if d := &w.docs[i]; w.passes(d) {
					found[t.Index].add(document.Range{Lo: d.Index, Hi: d.Index + 1}, d.Start.Token, d.End.Token)
				}
			}
			return nil
		})
	})
	for _, part := range found {
		for _, docs := range part.docs {
			kept.addDocuments(docs)
		}
		for _, r := range part.tokens {
			kept.addTokens(r.lo, r.hi)
		}
	}
	return kept.cutLike(s), err
}

// Without returns the selected documents that another selection of the corpus lacks. If that one is cut, it returns
// the tokens that it lacks, as a selection that serves only for [Selection.TokensFrom].
func (s *Selection) Without(other *Selection) (*Selection, error) {
	if other.isCut {
		rest := &Selection{Corpus: s.Corpus, docs: s.docs}
		for _, r := range s.tokens {
			for at := r.lo; at < r.hi; {
				lo, hi := other.TokensFrom(at)
				rest.addTokens(at, min(lo, r.hi))
				at = hi
			}
		}
		return rest, nil
	}
	rest, next := make([]document.Range, 0, len(other.docs)+1), document.Index(0)
	for _, r := range other.docs {
		rest, next = append(rest, document.Range{Lo: next, Hi: r.Lo}), r.Hi
	}
	return s.Within(append(rest, document.Range{Lo: next, Hi: s.Corpus.docs})...)
}

// Within returns the selected documents that lie in some ranges, which may come in any order.
func (s *Selection) Within(ranges ...document.Range) (*Selection, error) {
	c := s.Corpus
	kept := &Selection{Corpus: c}
	err := c.Guard(func() error {
		for _, r := range document.Distinct(ranges) {
			for lo, hi := s.DocumentsFrom(r.Lo); lo < min(hi, r.Hi); lo, hi = s.DocumentsFrom(hi) {
				end := min(hi, r.Hi)
				kept.add(document.Range{Lo: lo, Hi: end}, c.Documents(lo, lo+1)[0].Start.Token, c.Documents(end-1, end)[0].End.Token)
			}
		}
		return nil
	})
	return kept.cutLike(s), err
}

// A Handle lets the public Archive, which embeds one, pass its selection to this module's commands without
// exporting it.
type Handle struct{ selected *Selection }

// Handle returns a handle on s.
func (s *Selection) Handle() Handle { return Handle{s} }

func (h Handle) selection() *Selection { return h.selected }

// SelectionOf returns the selection of a value that embeds a [Handle].
func SelectionOf(owner interface{ selection() *Selection }) *Selection { return owner.selection() }
