package query

import (
	"context"
	"math"
	"slices"
)

// An assigner matches the query's words in any order. A word of the text may
// match several of them at different costs, so this is the assignment problem. It
// is solved by shortest augmenting paths.
type assigner struct {
	words   []*class // those of the window that match anything
	covered []bool   // by slot: one of the words matches it without errors
	used    []bool   // by word
	holder  []int    // by slot: the word that has it, or -1
	// By slot: the cheapest way to give it a new holder.
	paths []path
	queue []int
}

// A path gives a slot to a word, which frees the slot before unless that
// is -1.
type path struct {
	cost, word, before int
	queued             bool
}

// align returns the last word of the match that starts at word first, or -1. Of
// several, it takes the one with most of the query's words, and then the shortest.
func (a *assigner) align(ctx context.Context, v *verifier, first int) (last int) {
	size := len(v.words)
	a.words, a.covered = a.words[:0], filled(a.covered, size, false)
	// A match has no more words than are perfect or that the errors can pay for.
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

func filled[T any](buf []T, n int, value T) []T {
	buf = slices.Grow(buf[:0], n)[:n]
	for i := range buf {
		buf[i] = value
	}
	return buf
}

// assign returns how many of the words can each have a slot of their own for
// at most budget in all. That must include the first and the last, or it is 0.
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
	// No path costs less than nothing, so these need no search.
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

// augment gives a slot to one more of the words from lo up to hi, moving
// others as need be. It returns the least that this adds to the cost, which is
// past any budget if it cannot be done.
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

// offer extends a path of the given cost, which ends by freeing word from the
// slot before, to each slot that word matches.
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
