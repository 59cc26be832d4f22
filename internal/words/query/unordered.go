package query

import (
	"context"
	"math"
	"slices"
)

// An assigner matches the query's words in any order. It takes a window of the text, and gives each word
// there a slot of its own: one of the query's words. A word may match several slots at different costs,
// so this is the assignment problem, which is solved by shortest augmenting paths.
type assigner struct {
	words   []*class // the words of the window that match any slot
	covered []bool   // by slot: whether one of the words matches it without errors
	used    []bool   // by word: whether it holds a slot
	holder  []int    // by slot: the word that holds it, or -1
	// paths has, for each slot, the cheapest known way to give the slot a new holder.
	paths []path
	queue []int // the slots whose paths have become cheaper, and are yet to be extended
}

// A path is a chain of moves, stored as its total cost and its last move. That move gives a slot to
// word, which leaves the slot before. If the word held no slot, before is -1.
type path struct {
	cost, word, before int
	queued             bool
}

// align is [orderedAligner.align] for words in any order.
func (a *assigner) align(ctx context.Context, v *verifier, first int) (last int) {
	size := len(v.words)
	a.words, a.covered = a.words[:0], filled(a.covered, size, false)
	// Two cheap bounds spare most calls of assign. A match can use only the words that are spelt right
	// (perfect), each for a slot that such a word matches (covered), and besides those as many misspelt
	// words as the errors can pay for (spoiled).
	last, most, covered, perfect, spoiled := -1, 0, 0, 0, v.Errors/v.Costs.Cheapest()
	for i := first; most < size && i-first <= v.reach() && (i == first || v.follows(i)); i++ {
		class := v.classAt(i)
		if class != nil && len(class.perfect) > 0 {
			perfect++
		} else if i-first-perfect >= spoiled+v.Slop+v.WordErrors {
			break
		}
		if class == nil {
			continue
		}
		a.words = append(a.words, class)
		for _, slot := range class.perfect {
			if !a.covered[slot] {
				a.covered[slot], covered = true, covered+1
			}
		}
		// Each word that the window has beyond the query's takes slop or an error.
		enough := func(n int) bool { return n > most && v.allows(size-n, i+1-first-size) }
		if !enough(min(min(covered, perfect)+spoiled, len(a.words), size)) || !v.endsWell(i) {
			continue
		}
		if ctx.Err() != nil {
			return -1
		}
		if n := a.assign(size, v.Errors); enough(n) {
			last, most = i, n
		}
	}
	return last
}

// filled returns n copies of value, in the space of buf.
func filled[T any](buf []T, n int, value T) []T {
	buf = slices.Grow(buf[:0], n)[:n]
	for i := range buf {
		buf[i] = value
	}
	return buf
}

// assign returns how many of the window's words can each have a slot of their own, at a total cost of at
// most budget. It returns 0 unless the first and the last word can both be among them.
func (a *assigner) assign(slots, budget int) (n int) {
	a.used, a.holder = filled(a.used, len(a.words), false), filled(a.holder, slots, -1)
	ends := []int{0, len(a.words) - 1}[:min(2, len(a.words))]
	for _, word := range ends {
		budget -= a.augment(word, word+1)
		if budget < 0 {
			return 0
		}
	}
	n = len(ends)
	// A word that matches a free slot without errors can take it with no search, since no path is
	// cheaper.
	for word, class := range a.words {
		for _, slot := range class.perfect {
			if !a.used[word] && a.holder[slot] < 0 {
				a.used[word], a.holder[slot], n = true, word, n+1
			}
		}
	}
	for ; n < min(slots, len(a.words)); n++ {
		budget -= a.augment(0, len(a.words))
		if budget < 0 {
			break
		}
	}
	return n
}

// augment gives a slot to one more of the words from lo up to hi, and moves other words to other slots
// if need be. It returns the least that this adds to the total cost. If no such word can have a slot,
// the result is larger than any budget.
func (a *assigner) augment(lo, hi int) int {
	const never = math.MaxInt32
	a.paths, a.queue = filled(a.paths, len(a.holder), path{cost: never}), a.queue[:0]
	for word := lo; word < hi; word++ {
		if !a.used[word] {
			a.offer(word, -1, 0)
		}
	}
	for i := 0; i < len(a.queue); i++ {
		slot := a.queue[i]
		word := a.holder[slot]
		a.paths[slot].queued = false
		a.offer(word, slot, a.paths[slot].cost-int(a.words[word].costs[slot]))
	}
	end, cost := -1, never
	for slot, p := range a.paths {
		if a.holder[slot] < 0 && p.cost < cost {
			end, cost = slot, p.cost
		}
	}
	for ; end >= 0; end = a.paths[end].before {
		word := a.paths[end].word
		a.holder[end], a.used[word] = word, true
	}
	return cost
}

// offer extends a path to each slot that word matches. So far the path has the given cost, and has taken
// word out of the slot before.
func (a *assigner) offer(word, before, cost int) {
	class := a.words[word]
	for _, slot := range class.slots {
		p := &a.paths[slot]
		if total := cost + int(class.costs[slot]); total < p.cost {
			p.cost, p.word, p.before = total, word, before
			if a.holder[slot] >= 0 && !p.queued {
				p.queued, a.queue = true, append(a.queue, slot)
			}
		}
	}
}
