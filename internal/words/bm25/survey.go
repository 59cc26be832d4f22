package bm25

import (
	"slices"
	"sort"

	"github.com/wtc/wtc/internal/base/parallel"
	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/text/document"
)

// A presence is what a survey keeps of one term in one block: the documents that hold the term, and the
// term's highest saturation in any of them.
type presence struct {
	block int
	docs  mask
	best  float64
}

// in returns the term's presence in a block that has been surveyed.
func (t *term) in(block int) presence {
	i := sort.Search(len(t.blocks), func(i int) bool { return t.blocks[i].block >= block })
	if i < len(t.blocks) && t.blocks[i].block == block {
		return t.blocks[i]
	}
	return presence{}
}

// extend adds p to an ascending list. If p is for the list's last block, the two are merged.
func extend(blocks []presence, p presence) []presence {
	if n := len(blocks); n > 0 && blocks[n-1].block == p.block {
		last := &blocks[n-1]
		last.docs, last.best = last.docs|p.docs, max(last.best, p.best)
		return blocks
	}
	return append(blocks, p)
}

// jobCost is the least work, in nanoseconds, that is worth a job of its own. documentCost is that of looking up a
// document, or of counting a term in it.
const jobCost, documentCost = 100_000, 100

// A surveyJob surveys some terms in the documents that start from lo up to hi and hold all of them. It lists the
// first term, and looks for the others only in the documents that hold that one.
type surveyJob struct {
	terms  []int
	lo, hi document.Pos
	// The results: blocks has the presences of each of the terms, and docs is how many documents hold the first.
	blocks [][]presence
	docs   int
}

// survey finds the presences of some terms in the blocks from lo up to hi, on several threads. They
// replace the results of any earlier survey of those terms.
func (s *Search) survey(terms []int, lo, hi int) error {
	return s.surveyGroups(slices.Collect(slices.Chunk(terms, 1)), lo, hi)
}

// surveyGroups is like survey, but a term's presences have only the documents that hold all the terms of its group.
// Only the first term of a group learns how many documents hold it.
func (s *Search) surveyGroups(groups [][]int, lo, hi int) error {
	var from, to document.Pos
	err := s.corpus.Guard(func() error {
		from, to = s.reader.docs.At(docAt(lo, 0)).Lo, s.reader.docs.At(min(docAt(hi, 0), s.corpus.Indexes())-1).Hi
		return nil
	})
	if err != nil {
		return err
	}
	var jobs []surveyJob
	threads, share, cost := parallel.Threads(0), float64(to-from)/float64(s.corpus.End.Token+1), 0
	for _, terms := range groups {
		for _, i := range terms {
			s.terms[i].surveyed, s.terms[i].blocks, s.terms[i].docs = true, s.terms[i].blocks[:0], 0
		}
		listed := &s.terms[terms[0]]
		own := int(share * float64(listed.Cost+len(terms)*min(listed.Hits, int(s.docs))*documentCost))
		cost += own
		n := document.Pos(min(1+own/jobCost, 4*threads))
		for j := range n {
			jobs = append(jobs, surveyJob{terms: terms, blocks: make([][]presence, len(terms)), lo: from + (to-from)*j/n, hi: from + (to-from)*(j+1)/n})
		}
	}
	readers := []*reader{s.reader}
	for len(readers) < min(threads, 1+cost/jobCost) {
		readers = append(readers, s.newReader())
	}
	err = parallel.For(s.ctx, len(readers), len(jobs), func(t parallel.Task) error {
		return s.corpus.Guard(func() error {
			readers[t.Worker].survey(&jobs[t.Index])
			return s.ctx.Err()
		})
	})
	for _, j := range jobs {
		for i, term := range j.terms {
			t := &s.terms[term]
			t.blocks = slices.Grow(t.blocks, len(j.blocks[i]))
			for _, p := range j.blocks[i] {
				t.blocks = extend(t.blocks, p)
			}
		}
		s.terms[j.terms[0]].docs += j.docs
	}
	return err
}

func (r *reader) survey(j *surveyJob) {
	s, end, counts := r.search, r.nextStart(j.hi), make([]int, len(j.terms))
	add := func(doc corpus.Outline, n int) {
		j.docs, counts[0] = j.docs+1, n
		for i := 1; i < len(counts); i++ {
			counts[i] = r.probe(j.terms[i]).Count(doc.Lo, doc.Hi)
			if counts[i] == 0 {
				return
			}
		}
		block, place := blockOf(doc.Index)
		for i, n := range counts {
			j.blocks[i] = extend(j.blocks[i], presence{block, 1 << place, s.saturation(n, doc.Words)})
		}
	}
	for lo, hi := s.corpus.All().TokensFrom(r.nextStart(j.lo)); lo < end; lo, hi = s.corpus.All().TokensFrom(hi) {
		r.tally(j.terms[0], lo, min(hi, end), add)
	}
}

// nextStart returns the first position from pos on at which a document starts, or else the end of the
// corpus.
func (r *reader) nextStart(pos document.Pos) document.Pos {
	if pos == 0 {
		return 0
	}
	return r.docs.Find(pos - 1).Hi
}
