package bm25

import (
	"cmp"
	"math"
	"slices"

	"github.com/wtc/wtc/internal/corpus"
)

// A Result is a document and its score.
type Result struct {
	corpus.Outline
	Score float64
}

// compare orders results by falling score, and results with equal scores by the order of their
// documents.
func (r Result) compare(other Result) int {
	return cmp.Or(cmp.Compare(other.Score, r.Score), cmp.Compare(r.Index, other.Index))
}

// A prospect is a block that may hold results. Its Result is the best that the block could hold: the
// block's first document, with the bound on the block's scores.
type prospect struct {
	Result
	docs mask // the documents that the surveys do not rule out
}

// Top returns the n best documents that satisfy the expression, from the best.
func (s *Search) Top(n int) ([]Result, error) {
	if s.blocks() == 0 {
		return nil, s.ctx.Err()
	}
	counted, possible, err := s.narrow()
	if !possible || err != nil {
		return nil, err
	}
	scored, err := s.weigh(counted)
	if err != nil {
		return nil, err
	}
	var best []Result
	last := Result{Score: -1} // the nth best result so far, as of the last sort
	err = s.corpus.Guard(func() error {
		for _, p := range s.prospects(scored) {
			if p.compare(last) > 0 || s.ctx.Err() != nil {
				break
			}
			best = s.score(best, p, scored, last.Score)
			if len(best)-n > n/8 {
				slices.SortFunc(best, Result.compare)
				best, last = best[:n], best[n-1]
			}
		}
		return s.ctx.Err()
	})
	if err != nil {
		return nil, err
	}
	slices.SortFunc(best, Result.compare)
	return best[:min(n, len(best))], nil
}

// narrow surveys together the terms that every result must hold, starting from the rarest, if there are several.
// possible is false if no document holds them all. counted has the terms whose numbers of documents are then known:
// the rarest, and any other whose number [Search.holders] could give.
func (s *Search) narrow() (counted []int, possible bool, err error) {
	required := s.tree.required(nil)
	if len(required) < 2 || !slices.Equal(s.tree.drivers, required[:1]) {
		return nil, true, nil
	}
	err = s.surveyGroups([][]int{required}, 0, s.blocks())
	if err != nil || len(s.terms[required[0]].blocks) == 0 {
		return nil, false, err
	}
	counted = []int{required[0]}
	for _, i := range required[1:] {
		docs, ok, err := s.holders(i)
		if err != nil {
			return nil, false, err
		} else if ok {
			s.terms[i].docs, counted = docs, append(counted, i)
		}
	}
	return counted, true, nil
}

// weigh surveys the terms that score, except those that have been counted. It sets the weights of all, and returns
// their indexes from the weightiest. Scores are summed in that order, so their rounding does not depend on how the
// corpus is stored.
func (s *Search) weigh(counted []int) (scored []int, err error) {
	for i, t := range s.Terms {
		if t.Times > 0 {
			scored = append(scored, i)
		}
	}
	uncounted := slices.DeleteFunc(slices.Clone(scored), func(i int) bool { return slices.Contains(counted, i) })
	if err := s.survey(uncounted, 0, s.blocks()); err != nil {
		return nil, err
	}
	for _, i := range scored {
		t := &s.terms[i]
		t.weight = float64(s.Terms[i].Times) * math.Log(1+(s.docs-float64(t.docs)+0.5)/(float64(t.docs)+0.5))
	}
	slices.SortStableFunc(scored, func(i, j int) int { return cmp.Compare(s.terms[j].weight, s.terms[i].weight) })
	return scored, nil
}

// prospects returns the blocks that may hold results, from the most promising.
func (s *Search) prospects(scored []int) (all []prospect) {
	for _, block := range s.candidates(0, s.blocks()) {
		if p := (prospect{docs: s.possible(s.tree, block)}); p.docs != 0 && s.ctx.Err() == nil {
			for _, i := range scored {
				p.Score += s.terms[i].bound(block, p.docs)
			}
			p.Index = docAt(block, 0)
			all = append(all, p)
		}
	}
	slices.SortFunc(all, func(p, q prospect) int { return p.compare(q.Result) })
	return all
}

// bound returns a score that the term cannot exceed in any of the documents m of a block.
func (t *term) bound(block int, m mask) float64 {
	if p := t.in(block); p.docs&m != 0 {
		return float64(t.weight * p.best)
	}
	return 0
}

// score appends the results in a prospect's block. It adds one term's scores at a time, and drops a
// document as soon as the remaining terms cannot bring its score up to least.
func (s *Search) score(dst []Result, p prospect, scored []int, least float64) []Result {
	var scores [blockSize]float64
	block, _ := blockOf(p.Index)
	r, rest := s.reader, p.Score
	slack := p.Score * 1e-9 // far more than what rounding can take from rest
	m := s.eligible(block, p.docs)
	for _, i := range scored {
		t := &s.terms[i]
		if has := m & t.in(block).docs; has != 0 {
			for j := range r.count(i, block, has).each() {
				scores[j] += float64(t.weight * s.saturation(r.counts[j], r.docs.At(docAt(block, j)).Words))
			}
		}
		rest -= t.bound(block, p.docs)
		for j := range m.each() {
			if scores[j]+rest+slack < least {
				m &^= 1 << j
			}
		}
	}
	for j := range s.filter(s.tree, block, m).each() {
		dst = append(dst, Result{r.docs.At(docAt(block, j)), scores[j]})
	}
	return dst
}
