package overlap

import (
	"math/bits"

	"github.com/wtc/wtc/internal/base/mem"
)

// An automaton is the suffix automaton of some texts, whose letters are the numbers of words. It accepts
// every run of words that any of the texts has. A state stands for the runs that end at the same places: the
// longest of them, and its suffixes down to those of the state that it links to.
type automaton struct {
	states []state
	// arcs is a hash table with linear probing. Each state's arcs are also chained, so that they can be copied.
	arcs  []arc
	shift int
}

type state struct{ length, link, firstArc int32 }

// root is the state of the empty run. No arc leads to it, so it also stands for "no arc".
const root = 0

type arc struct {
	from     int32
	word     uint32
	to, next int32 // next is the index of the state's next arc, plus 1
}

// newAutomaton returns an automaton with room for texts of so many words in all.
func newAutomaton(words int) *automaton {
	size := bits.Len(uint(4 * words)) // it has at most three arcs and two states for each word
	a := &automaton{states: mem.Make[state](2*words + 1)[:1], arcs: mem.Make[arc](1 << size), shift: 64 - size}
	a.states[root].link = -1
	return a
}

// slot returns the index of an arc, or of the empty slot that it would take.
func (a *automaton) slot(from int32, word uint32) int {
	for i := int((uint64(from)<<32 | uint64(word)) * 0x9e3779b97f4a7c15 >> a.shift); ; i = (i + 1) & (len(a.arcs) - 1) {
		if arc := &a.arcs[i]; arc.to == root || arc.from == from && arc.word == word {
			return i
		}
	}
}

func (a *automaton) follow(from int32, word uint32) int32 { return a.arcs[a.slot(from, word)].to }

func (a *automaton) addArc(from int32, word uint32, to int32) {
	i := a.slot(from, word)
	a.arcs[i], a.states[from].firstArc = arc{from, word, to, a.states[from].firstArc}, int32(i+1)
}

func (a *automaton) addState(length, link int32) int32 {
	a.states = append(a.states, state{length: length, link: link})
	return int32(len(a.states) - 1)
}

// extend takes the state of a text so far, and returns that of the text with one more word.
func (a *automaton) extend(last int32, word uint32) int32 {
	if a.follow(last, word) != root { // an earlier text has this run too
		return a.exactly(last, word)
	}
	added := a.addState(a.states[last].length+1, root)
	for ; last >= 0 && a.follow(last, word) == root; last = a.states[last].link {
		a.addArc(last, word, added)
	}
	if last >= 0 {
		link := a.exactly(last, word)
		a.states[added].link = link
	}
	return added
}

// exactly returns the state whose longest run is that of from and then a word. It splits the state that the
// word leads to, if that has longer runs.
func (a *automaton) exactly(from int32, word uint32) int32 {
	old, length := a.follow(from, word), a.states[from].length+1
	if a.states[old].length == length {
		return old
	}
	split := a.addState(length, a.states[old].link)
	a.states[old].link = split
	for i := a.states[old].firstArc; i > 0; i = a.arcs[i-1].next {
		a.addArc(split, a.arcs[i-1].word, a.arcs[i-1].to)
	}
	for ; from >= 0 && a.follow(from, word) == old; from = a.states[from].link {
		a.arcs[a.slot(from, word)].to = split
	}
	return split
}

// step takes the longest run that ends at a word of some other text, as its state and its length. It returns
// those of the longest that ends at the next word.
func (a *automaton) step(s, length int32, word uint32) (_, _ int32) {
	for {
		if to := a.follow(s, word); to != root {
			return to, length + 1
		} else if s == root {
			return root, 0
		}
		s = a.states[s].link
		length = a.states[s].length
	}
}
