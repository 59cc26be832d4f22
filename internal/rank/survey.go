package rank

import (
	"sort"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/document"
	"github.com/wtc/wtc/internal/parallel"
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

// jobCost is the least work, in nanoseconds, that is worth a job of its own.
const jobCost = 100_000

// A surveyJob surveys one term in the documents that start from lo up to hi. Its results are blocks and
// docs, as in a term.
type surveyJob struct {
	term   int
	lo, hi document.Pos
	blocks []presence
	docs   int
}

// survey finds the presences of some terms in the blocks from lo up to hi, on several threads. They
// replace the results of any earlier survey of those terms.
func (s *Search) survey(terms []int, lo, hi int) error {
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
	for _, i := range terms {
		t := &s.terms[i]
		own := int(share * float64(t.Cost))
		t.surveyed, t.blocks, t.docs, cost = true, t.blocks[:0], 0, cost+own
		n := document.Pos(min(1+own/jobCost, 4*threads))
		for j := range n {
			jobs = append(jobs, surveyJob{term: i, lo: from + (to-from)*j/n, hi: from + (to-from)*(j+1)/n})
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
		t := &s.terms[j.term]
		for _, p := range j.blocks {
			t.blocks = extend(t.blocks, p)
		}
		t.docs += j.docs
	}
	return err
}

func (r *reader) survey(j *surveyJob) {
	s, end := r.search, r.nextStart(j.hi)
	for lo, hi := s.corpus.Kept(r.nextStart(j.lo)); lo < end; lo, hi = s.corpus.Kept(hi) {
		r.tally(j.term, lo, min(hi, end), func(doc corpus.Outline, n int) {
			block, i := blockOf(doc.Index)
			j.blocks = extend(j.blocks, presence{block, 1 << i, s.saturation(n, doc.Words)})
			j.docs++
		})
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
