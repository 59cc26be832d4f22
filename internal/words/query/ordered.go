package query

import "slices"

// An orderedAligner matches the query's words in their order. It is the word-level automaton of Moura,
// Navarro, Ziviani and Baeza-Yates, run from one starting word. Each state counts the missing words,
// extra words and character errors that it has used.
type orderedAligner struct {
	states, next []alignment
	screen       screen
}

// An alignment is a way to match the query's first words to the text read so far.
type alignment struct {
	done    int32 // how many of the query's words have been dealt with
	missing int32 // how many of those were left out or replaced
	extra   int32 // words of the text that stand for no word of the query
	errors  int32 // the cost of the errors in characters
	// adjacent says that the query is exact and the last word matched. If the next word matches too, the
	// separator between them must be the one that was typed.
	adjacent bool
}

// beats reports whether a can lead to every match that b can, so that b may be dropped. Both must have
// the same value of done.
func (a alignment) beats(b alignment) bool {
	return a.missing <= b.missing && a.extra <= b.extra && a.errors <= b.errors && (b.adjacent || !a.adjacent)
}

// allows reports whether a match may lack so many of the query's words, and have so many extra ones.
// Extra words are charged to the slop first, and then to the word errors.
func (q *Query) allows(missing, extra int) bool {
	return missing+max(0, extra-q.Slop) <= q.WordErrors
}

// align returns the last word of the match that starts at word first, or -1 if none does. Both are
// indexes of v.text. If several matches start there, it takes the one with the most of the query's
// words, and then the shortest.
func (o *orderedAligner) align(v *verifier, first int) (last int) {
	size := len(v.words)
	if v.classAt(first).slots[0] > v.WordErrors || v.WordErrors > 1 && !o.screen.passes(v, first) {
		return -1
	}
	o.states = o.states[:0]
	for skipped := range int32(min(v.WordErrors+1, size)) {
		o.states = append(o.states, alignment{done: skipped, missing: skipped})
	}
	last, fewest := -1, size // fewest is how many words the best match so far lacks
	for i := first; len(o.states) > 0 && fewest > 0 && (i == first || v.follows(i)); i++ {
		class, before := v.classAt(i), o.states
		o.next = o.next[:0]
		// The states are sorted by done. A state leads only to states with the same done or one more, so
		// the next states are built in order too. group is where those with this value of done begin.
		for done, group := before[0].done, 0; len(before) > 0 || group < len(o.next); done++ {
			n := 0
			for ; n < len(before) && before[n].done == done; n++ {
				if a := before[n]; i > first {
					o.add(v, group, fewest, alignment{done, a.missing, a.extra + 1, a.errors, false})
				}
			}
			end := len(o.next)
			for _, a := range o.next[group:end] {
				o.add(v, end, fewest, alignment{done + 1, a.missing + 1, a.extra, a.errors, false})
			}
			for _, a := range before[:n] {
				if i > first {
					o.add(v, end, fewest, alignment{done + 1, a.missing + 1, a.extra, a.errors, false})
				}
				if class == nil || int(a.errors)+int(class.costs[done]) > v.Errors || a.adjacent && !v.typedBefore(i, int(done)) {
					continue
				}
				if missing := int(a.missing) + size - int(done) - 1; missing < fewest && v.allows(missing, int(a.extra)) && v.endsWell(i) {
					last, fewest = i, missing
				}
				o.add(v, end, fewest, alignment{done + 1, a.missing, a.extra, a.errors + int32(class.costs[done]), v.Exact})
			}
			before, group = before[n:], end
		}
		o.states, o.next = o.next, o.states
	}
	return last
}

// add appends a to the next states, unless it is of no use. A useful state can still match another word,
// can end with fewer missing words than the best match so far, and is beaten by none of o.next[group:],
// the states with the same done. Any of those that a beats are removed.
func (o *orderedAligner) add(v *verifier, group, fewest int, a alignment) {
	if int(a.done) == len(v.words) || int(a.missing) >= fewest || !v.allows(int(a.missing), int(a.extra)) {
		return
	}
	for _, b := range o.next[group:] {
		if b.beats(a) {
			return
		}
	}
	if len(o.next) > group {
		o.next = o.next[:group+len(slices.DeleteFunc(o.next[group:], a.beats))]
	}
	o.next = append(o.next, a)
}
