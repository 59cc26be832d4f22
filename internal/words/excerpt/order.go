package excerpt

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"

	"github.com/wtc/wtc/internal/base/parallel"
	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/text/token"
	"github.com/wtc/wtc/internal/words/query"
	"github.com/wtc/wtc/rankselect"
)

// A sorter orders matches by the words on one side of them, ignoring case and accents.
//
// It sorts all the matches by their nearest word, then each run of equal matches by the next word, and
// so on. Only the runs that overlap the wanted page go on to another word. It reads one symbol for each
// match and word, and builds no rows.
type sorter struct {
	corpus *corpus.Corpus
	way    int // -1 for the words on the left, and 1 for those on the right
	// order is the matches as they are sorted so far. The low 32 bits of an entry are a match's index,
	// and the high 32 bits are the rank of the word that it was last sorted by.
	order []uint64
	// edges and words are indexed by match. They hold the position of the word that has been reached,
	// and that word's rank. The rank is 0 if the document has no more words on that side.
	edges []document.Pos
	words []uint32
	spare []uint64 // room for sorting
}

// A run is a range of sorter.order whose matches are equal so far. They are in the order of the text.
type run struct{ lo, hi int }

// sorted sorts matches by up to depth words on one side, and returns the indexes of those from place lo up to
// hi of the sorted order.
func sorted(ctx context.Context, c *corpus.Corpus, matches []query.Match, way, depth, lo, hi int) ([]uint32, error) {
	n := len(matches)
	if n > math.MaxUint32 {
		return nil, errors.New("there are too many matches to sort; sort a sample")
	}
	s := &sorter{corpus: c, way: way, order: make([]uint64, n), edges: make([]document.Pos, n), words: make([]uint32, n), spare: make([]uint64, n)}
	for i, m := range matches {
		s.order[i], s.edges[i] = uint64(i), m.First
		if way > 0 {
			s.edges[i] = m.Last
		}
	}
	for runs := []run{{0, n}}; depth > 0 && len(runs) > 0 && lo < hi; depth-- {
		if err := s.advance(ctx, s.members(runs)); err != nil {
			return nil, err
		}
		var next []run
		for _, r := range runs {
			next = s.split(next, r, run{lo, hi})
		}
		runs = next
	}
	page := make([]uint32, hi-lo)
	for i := range page {
		page[i] = uint32(s.order[lo+i])
	}
	return page, nil
}

// members returns the indexes of the matches in some runs, in the order of the text.
func (s *sorter) members(runs []run) []uint32 {
	mask, n := make([]uint64, (len(s.order)+63)/64), 0
	for _, r := range runs {
		for _, entry := range s.order[r.lo:r.hi] {
			mask[uint32(entry)/64] |= 1 << (entry % 64)
		}
		n += r.hi - r.lo
	}
	return rankselect.AppendBits(make([]uint32, 0, n), mask, 0)
}

// sortByHighHalf sorts numbers whose low 32 bits ascend already, so that a stable sort by the high 32 bits is
// enough. For many numbers it is a radix sort. spare must have the capacity for all the numbers.
func sortByHighHalf(numbers, spare []uint64) {
	const digitBits, few = 11, 512
	if len(numbers) < few {
		slices.Sort(numbers)
		return
	}
	from, to, largest := numbers, spare[:len(numbers)], slices.Max(numbers)
	for shift := 32; largest>>shift != 0; shift += digitBits {
		var next [1 << digitBits]uint32 // by digit: how many have it, and then where the next of those goes
		for _, n := range from {
			next[n>>shift%(1<<digitBits)]++
		}
		start := uint32(0)
		for digit, count := range next {
			next[digit], start = start, start+count
		}
		for _, n := range from {
			place := &next[n>>shift%(1<<digitBits)]
			to[*place] = n
			*place++
		}
		from, to = to, from
	}
	copy(numbers, from)
}

// split sorts a run by the words that its matches have reached. It appends to dst the smaller runs that
// need another word: those that have several equal matches and overlap the page.
func (s *sorter) split(dst []run, r, page run) []run {
	order := s.order[r.lo:r.hi]
	for i, entry := range order {
		order[i] = uint64(s.words[uint32(entry)])<<32 | entry&math.MaxUint32
	}
	sortByHighHalf(order, s.spare)
	for lo, hi := r.lo, r.lo; lo < r.hi; lo = hi {
		word := s.order[lo] >> 32
		for hi < r.hi && s.order[hi]>>32 == word {
			hi++
		}
		if word != 0 && hi-lo > 1 && lo < page.hi && hi > page.lo {
			dst = append(dst, run{lo, hi})
		}
	}
	return dst
}

// advance moves some matches on by one word, and sets s.words to the ranks of the words that they reach.
func (s *sorter) advance(ctx context.Context, members []uint32) error {
	const least = 1024 // matches that are worth a thread
	jobs := min(parallel.Threads(0), 1+len(members)/least)
	share := func(job int) []uint32 { return members[len(members)*job/jobs : len(members)*(job+1)/jobs] }
	keys := make([][]string, jobs)
	err := parallel.For(ctx, jobs, jobs, func(t parallel.Task) error {
		return s.corpus.Guard(func() error {
			keys[t.Index] = s.step(ctx, share(t.Index))
			return ctx.Err()
		})
	})
	if err != nil {
		return err
	}
	for job, ranks := range ranksOf(keys) {
		for _, i := range share(job) {
			s.words[i] = ranks[s.words[i]]
		}
	}
	return nil
}

// step is one thread's share of advance. It numbers the words from 1 in the order that it meets them,
// puts those numbers in s.words, and returns the sort key of each number.
func (s *sorter) step(ctx context.Context, members []uint32) (keys []string) {
	w := s.corpus.Walker()
	defer w.Release()
	var docStart, docEnd document.Pos
	var numbered *corpus.Part
	numbers := map[uint32]uint32{} // by the symbols of that part
	for j, i := range members {
		if j%1024 == 0 && ctx.Err() != nil {
			break
		} else if s.edges[i] < docStart || s.edges[i] >= docEnd {
			docStart, docEnd = s.corpus.DocumentRange(s.edges[i])
		}
		pos := w.Step(s.edges[i], s.way, docStart, docEnd)
		s.words[i] = 0
		if pos == s.edges[i] {
			continue
		}
		part, r := w.At(pos)
		if part != numbered {
			numbered = part
			clear(numbers)
		}
		symbol := r.Symbols(pos, pos+1)[0]
		s.edges[i], s.words[i] = pos, numbers[symbol]
		if s.words[i] == 0 {
			keys = append(keys, string(part.Rule.Fold(token.Key).Append(nil, r.Entries().Entry(int(symbol)).Text)))
			s.words[i], numbers[symbol] = uint32(len(keys)), uint32(len(keys))
		}
	}
	return keys
}

// ranksOf ranks the keys of all the lists together, from 1, and gives equal keys the same rank. The rank
// of keys[i][j] is at [i][j+1] of the result, and [i][0] is 0.
func ranksOf(keys [][]string) [][]uint32 {
	type place struct {
		key  string
		rank *uint32
	}
	var all []place
	ranks := make([][]uint32, len(keys))
	for i, list := range keys {
		ranks[i] = make([]uint32, 1+len(list))
		for j, key := range list {
			all = append(all, place{key, &ranks[i][1+j]})
		}
	}
	slices.SortFunc(all, func(a, b place) int { return strings.Compare(a.key, b.key) })
	rank := uint32(0)
	for i, p := range all {
		if i == 0 || p.key != all[i-1].key {
			rank++
		}
		*p.rank = rank
	}
	return ranks
}
