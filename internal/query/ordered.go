package query

import "slices"

// An orderedAligner matches the query's words in their order. It is the
// word-level automaton of Moura, Navarro, Ziviani and Baeza-Yates, run from one
// start, with the three kinds of leeway counted in its states.
type orderedAligner struct{ states, next []alignment }

// An alignment is a way to match the query's first words to the text read so far.
type alignment struct {
	done    int32 // of the query's words
	missing int32 // of those: left out or replaced
	extra   int32 // the text's words that stand for none
	errors  int32 // in characters
	// adjacent says that the separator which follows must be the one typed.
	adjacent bool
}

// beats reports whether a can do all that b can, which has done as many words.
func (a alignment) beats(b alignment) bool {
	return a.missing <= b.missing && a.extra <= b.extra && a.errors <= b.errors && (b.adjacent || !a.adjacent)
}

// allows reports whether a match may lack and add so many words.
func (q *Query) allows(missing, extra int) bool {
	return missing+max(0, extra-q.Slop) <= q.WordErrors
}

// align returns the last word of the match that starts at word first, or -1. Of
// several, it takes the one with most of the query's words, and then the shortest.
func (o *orderedAligner) align(v *verifier, first int) (last int) {
	size := len(v.words)
	if v.classAt(first).slots[0] > v.WordErrors {
		return -1
	}
	o.states = o.states[:0]
	for skipped := range int32(min(v.WordErrors+1, size)) {
		o.states = append(o.states, alignment{done: skipped, missing: skipped})
	}
	last, fewest := -1, size // missing words
	for i := first; len(o.states) > 0 && fewest > 0 && (i == first || v.follows(i)); i++ {
		class, before := v.classAt(i), o.states
		o.next = o.next[:0]
		// States are in order of done. Those of one value lead to that and the next.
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

// add puts a among the next states from group on, which have done as many words,
// unless it is of no use: it must be able to match another word, and to end with
// fewer missing than the best match so far.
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
