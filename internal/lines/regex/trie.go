package regex

// A trie finds the strings of a long list by the method of Aho and Corasick. A [dfa] would make a state for nearly
// every character of the list, each with a row of a table, and again for each thread. A trie takes 16 bytes for such
// a state, and is safe for concurrent use.
//
// A state is the start of some string, and the states are numbered by their lengths. After each unit of text, the
// trie is in the longest state that the text ends with.
type trie struct {
	units  *alphabet // has a class for each of the strings' sets
	sides  *alphabet // tells what the looks need to know
	states []trieState
	// levels has, for each length, the first state of that length.
	levels []int32
	// table has a row for each of the first tabled states, which are those that are visited most. A row has the next
	// state for each class.
	table   []int32
	tabled  int32
	endings []ending // the first stands for none
}

type trieState struct {
	last     class // its last unit
	children int32 // the first of the states that are this one and one more unit; those of the next state follow them
	fallback int32 // the longest other state that this one ends with
	ending   int32 // the first of the strings that this state ends with
}

// An ending is a string of the list that a state ends with.
type ending struct {
	before, after looks
	length, rank  int32
	next          int32 // another that the state ends with, and that is no longer
}

// newTrie returns the trie of a list that [listOf] has made. sides is the alphabet of the whole pattern.
func newTrie(list []listed, sets []Set, sides *alphabet, maxTable int) *trie {
	characters := make([]*Node, len(sets))
	for i, set := range sets {
		characters[i] = OneOf(set)
	}
	states, before := 1, []*Node(nil)
	for _, s := range list {
		states, before = states+len(s.characters)-sharedStart(before, s.characters), s.characters
	}
	t := &trie{
		units: newAlphabet(Choice(characters...), sides.bytewise), sides: sides,
		states: make([]trieState, 0, states+1), endings: make([]ending, 1, len(list)+1),
	}
	width := len(t.units.members)
	t.table = make([]int32, width*min(states, max(1, maxTable/4/width)))

	// Each state of a level has a group: the strings that start with it and are longer.
	level, below := make([][]listed, 1, len(list)), make([][]listed, 0, len(list))
	level[0] = t.add(trieState{}, list, 0)
	for s, length := int32(0), 0; len(level) > 0; level, below, length = below, level[:0], length+1 {
		t.levels = append(t.levels, s)
		for _, group := range level {
			below = t.addChildren(below, s, group, length)
			s++
		}
	}
	t.states = append(t.states, trieState{children: int32(states)})
	return t
}

// add adds a state of some length, given the strings that start with it. It returns those of them that are longer.
func (t *trie) add(s trieState, group []listed, length int) []listed {
	for ; len(group) > 0 && len(group[0].characters) == length; group = group[1:] {
		t.endings = append(t.endings, ending{group[0].before, group[0].after, int32(length), group[0].rank, s.ending})
		s.ending = int32(len(t.endings) - 1)
	}
	t.states = append(t.states, s)
	return group
}

// addChildren adds the children of a state, and appends their groups to dst. It also fills in the state's row, if
// the table has one. All the earlier states must have their children.
func (t *trie) addChildren(dst [][]listed, s int32, group []listed, length int) [][]listed {
	t.states[s].children = int32(len(t.states))
	fallback, width := t.states[s].fallback, len(t.units.members)
	var row []int32
	if int(s)*width < len(t.table) {
		row, t.tabled = t.table[int(s)*width:][:width], s+1
		copy(row, t.table[int(fallback)*width:])
	}
	for len(group) > 0 {
		first, n := group[0].characters[length].set[0], 1
		for n < len(group) && group[n].characters[length].set[0] == first {
			n++
		}
		child := trieState{last: t.units.of(first.Lo)}
		if s > 0 {
			child.fallback = t.next(fallback, child.last)
		}
		if row != nil {
			row[child.last] = int32(len(t.states))
		}
		child.ending = t.states[child.fallback].ending
		dst, group = append(dst, t.add(child, group[:n], length+1)), group[n:]
	}
	return dst
}

// next returns the state after a unit.
func (t *trie) next(s int32, c class) int32 {
	for ; s >= t.tabled; s = t.states[s].fallback {
		for lo, hi := t.states[s].children, t.states[s+1].children; lo < hi; { // the children's classes ascend
			switch mid := (lo + hi) >> 1; {
			case t.states[mid].last == c:
				return mid
			case t.states[mid].last < c:
				lo = mid + 1
			default:
				hi = mid
			}
		}
	}
	return t.table[int(s)*len(t.units.members)+int(c)]
}

// run goes on from the offset at, which must not be the text's end, until the state ends with a string or the text
// ends. It returns that state and offset.
func (t *trie) run(s int32, text []byte, at int) (int32, int) {
	states, table, tabled, width, ofByte := t.states, t.table, t.tabled, len(t.units.members), &t.units.ofByte
	for {
		c, size := ofByte[text[at]], 1
		if c == wide {
			c, size = t.units.first(text[at:])
		}
		if s < tabled {
			s = table[int(s)*width+int(c)]
		} else {
			s = t.next(s, c)
		}
		at += size
		if states[s].ending != 0 || at == len(text) {
			return s, at
		}
	}
}

// holdAt reports whether some looks hold at an offset of a text.
func (t *trie) holdAt(l looks, text []byte, at int) bool {
	if l == 0 {
		return true
	}
	before, _ := t.sides.last(text[:at])
	after, _ := t.sides.first(text[at:])
	return l.hold(t.sides.sides[before], t.sides.sides[after])
}

// matchesEmpty reports whether the empty string is a match between two units that are on one side.
func (t *trie) matchesEmpty(between side) bool {
	for i := t.states[0].ending; i != 0; i = t.endings[i].next {
		if (t.endings[i].before | t.endings[i].after).hold(between, between) {
			return true
		}
	}
	return false
}

// best returns the longest of a state's strings that is a match with its end at an offset, and of those the
// preferred. It also returns the match's start. If there is no match, it returns nil.
func (t *trie) best(s int32, text []byte, end int) (best *ending, start int) {
	for i := t.states[s].ending; i != 0 && (best == nil || t.endings[i].length == best.length); i = t.endings[i].next {
		e := &t.endings[i]
		if best != nil && best.rank < e.rank || !t.holdAt(e.after, text, end) {
			continue
		}
		at := end
		for range e.length {
			_, size := t.units.last(text[:at])
			at -= size
		}
		if t.holdAt(e.before, text, at) {
			best, start = e, at
		}
	}
	return best, start
}

// find is [Matcher.Find]. If any match will do, it returns one that ends first. Its End is -1 if there is none.
func (t *trie) find(text []byte, at int, anyMatch bool) Span {
	var s int32
	found, start := t.best(s, text, at)
	for found == nil {
		if at == len(text) {
			return Span{-1, -1}
		}
		s, at = t.run(s, text, at)
		found, start = t.best(s, text, at)
	}
	match := Span{start, at}
	// A match that ends later may start earlier, or be preferred, while the state reaches back to this one's start.
	for length := int(found.length); !anyMatch && at < len(text); {
		c, size := t.units.first(text[at:])
		s, at, length = t.next(s, c), at+size, length+1
		if length >= len(t.levels) || s < t.levels[length] {
			break
		}
		if e, start := t.best(s, text, at); e != nil && (start < match.Start || start == match.Start && e.rank < found.rank) {
			found, match, length = e, Span{start, at}, int(e.length)
		}
	}
	return match
}
