package rank

import (
	"cmp"
	"slices"

	"github.com/wtc/wtc/internal/document"
	"github.com/wtc/wtc/internal/query"
)

// maxAnchors is how many matches of each term a passage is looked for around.
const maxAnchors = 64

// Scoring returns the probes of the terms that score.
func (s *Search) Scoring() (probes []*query.Probe) {
	for i, t := range s.Terms {
		if t.Times > 0 {
			probes = append(probes, s.reader.probe(i))
		}
	}
	return probes
}

// Passage returns the tokens of a run of about so many words in a result of [Search.Top]: where
// a NEAR holds, or else where the terms weigh most. It must be called inside the corpus's guard.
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

// nearIn returns where the first NEAR that is asked for holds in a document, or -1.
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

// densest returns the middle of the matches that weigh most within about so many tokens. It looks
// around the first matches of the document's two weightiest terms.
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
