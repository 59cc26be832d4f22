package bm25

import (
	"cmp"
	"slices"

	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/words/query"
)

// maxAnchors is how many of a term's matches are tried as the centre of a passage.
const maxAnchors = 64

// Scoring returns a probe for each term that adds to the scores, which is each term that is not negated.
func (s *Search) Scoring() (probes []*query.Probe) {
	for i, t := range s.Terms {
		if t.Times > 0 {
			probes = append(probes, s.reader.probe(i))
		}
	}
	return probes
}

// Passage picks a run of about so many words from a result of [Search.Top], and returns it as the tokens
// from lo up to hi. The run is where a NEAR holds, or else where the terms weigh most. Passage must be
// called inside the corpus's guard.
func (s *Search) Passage(r Result, words int) (lo, hi document.Pos) {
	if r.Words <= words {
		return r.Lo, r.Hi
	}
	middle := s.nearIn(s.tree, r)
	if middle < 0 {
		middle = s.densest(r, words)
	}
	// At the document's edges, the words that one side lacks go to the other.
	c := s.corpus
	last := c.Step(c.Step(middle, -words/2), words-1)
	return c.Step(last, 1-words), last + 1
}

// nearIn returns a position in a document at which one of the NEARs under o holds, or -1. It ignores any
// NEAR under a NOT.
func (s *Search) nearIn(o *operator, r Result) document.Pos {
	if o.op == opNear {
		return s.firstNear(o, r.Outline)
	}
	for _, operand := range o.operands {
		if o.op != opNot {
			if pos := s.nearIn(operand, r); pos >= 0 {
				return pos
			}
		}
	}
	return -1
}

// densest finds the window of about so many tokens in which the terms' matches weigh most, and returns
// the middle of those matches. It tries only the windows around the first matches of the document's two
// weightiest terms.
func (s *Search) densest(r Result, tokens int) document.Pos {
	var present []int
	block, place := blockOf(r.Index)
	for i := range s.terms {
		if s.terms[i].weight > 0 && s.terms[i].in(block).docs>>place&1 != 0 {
			present = append(present, i)
		}
	}
	slices.SortStableFunc(present, func(i, j int) int { return cmp.Compare(s.terms[j].weight, s.terms[i].weight) })
	var anchors, found []query.Match
	for _, i := range present[:min(2, len(present))] {
		anchors = s.reader.probe(i).Append(anchors, r.Lo, r.Hi, maxAnchors)
	}
	middle, most, half := r.Lo, 0.0, document.Pos(tokens/2)
	for _, anchor := range anchors {
		first, last, sum := anchor.First, anchor.Last, 0.0
		for _, i := range present {
			found = s.reader.probe(i).Append(found[:0], max(r.Lo, anchor.First-half), min(r.Hi, anchor.First+half+1), tokens+1)
			if n := len(found); n > 0 {
				// A repeated term adds less than another would.
				first, last, sum = min(first, found[0].First), max(last, found[n-1].Last), sum+s.terms[i].weight*(1.5-0.5/float64(n))
			}
		}
		if sum > most {
			middle, most = (first+last)/2, sum
		}
	}
	return middle
}
