package bm25

import (
	"math/bits"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/words/query"
)

// A reader counts terms in documents, on one goroutine and inside the corpus's guard.
type reader struct {
	search *Search
	probes []*query.Probe // by term, each made when first used
	docs   corpus.Outliner
	counts [blockSize]int // the result of count, by a document's number in its block
}

func (s *Search) newReader() *reader {
	return &reader{search: s, probes: make([]*query.Probe, len(s.terms)), docs: s.corpus.Outliner()}
}

func (r *reader) probe(term int) *query.Probe {
	if r.probes[term] == nil {
		r.probes[term] = r.search.terms[term].Probe(r.search.ctx)
		if r.search.isCut() {
			r.probes[term].Lines = r.search.Selection
		}
	}
	return r.probes[term]
}

// tally calls add for each document that holds a term, with the number of the term's matches there. The
// tokens from lo up to hi must be whole documents.
func (r *reader) tally(term int, lo, hi document.Pos, add func(doc corpus.Outline, n int)) {
	probe, last := r.probe(term), r.docs.Find(hi-1)
	if probe.Lists(lo, hi, int(last.Index-r.docs.Find(lo).Index)+1, hi-lo) {
		r.deal(term, lo, hi, add)
		return
	}
	for lo < hi && r.search.ctx.Err() == nil {
		doc := r.docs.Find(lo)
		if n := probe.Count(doc.Lo, doc.Hi); n > 0 {
			add(doc, n)
		}
		lo = doc.Hi
	}
}

// deal does what tally does, by listing the term's matches and dealing them out to their documents.
func (r *reader) deal(term int, lo, hi document.Pos, add func(doc corpus.Outline, n int)) {
	var doc corpus.Outline
	n := 0
	r.probe(term).Each(lo, hi, func(matches []query.Match) bool {
		for _, m := range matches {
			if m.Start >= doc.Hi {
				if n > 0 {
					add(doc, n)
				}
				doc, n = r.docs.Find(m.Start), 0
			}
			n++
		}
		return true
	})
	if n > 0 {
		add(doc, n)
	}
}

// count returns the documents of m that hold a term, and sets r.counts to the term's frequency in each
// of them. m must not be empty.
func (r *reader) count(term, block int, m mask) (found mask) {
	var hi, tokens document.Pos
	first, lo := docAt(block, 0), r.docs.At(docAt(block, bits.TrailingZeros64(uint64(m)))).Lo
	for i := range m.each() {
		doc := r.docs.At(docAt(block, i))
		tokens, hi = tokens+doc.Hi-doc.Lo, doc.Hi
	}
	add := func(doc corpus.Outline, n int) {
		r.counts[doc.Index-first], found = n, found|mask(min(n, 1))<<(doc.Index-first)
	}
	if probe := r.probe(term); tokens > 0 && probe.Lists(lo, hi, bits.OnesCount64(uint64(m)), tokens) {
		r.deal(term, lo, hi, add)
	} else {
		for i := range m.each() {
			doc := r.docs.At(docAt(block, i))
			add(doc, probe.Count(doc.Lo, doc.Hi))
		}
	}
	return found & m
}
