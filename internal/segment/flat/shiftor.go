package flat

import (
	"encoding/binary"
	"slices"
)

// The classes of symbol. Those from firstMatch on match some of a phrase's elements.
const (
	other = iota
	skipped
	firstMatch
)

// maxRows bounds the automaton's work for a word. A phrase that is looser than
// that is taken to start at any word that matches.
const maxRows = 65

// An automaton is Shift-Or over words, with a row of states for each number of errors, as in Wu and
// Manber. It reads from right to left, so that it accepts where a match starts. Bit i of a row is
// clear if the phrase's last i+1 elements match. Symbols that match the same elements share a
// class, and so a mask.
type automaton struct {
	classes []uint32 // by symbol
	masks   []uint64 // for each class, width machine words, with the bits of its elements clear
	size    int      // the bits in a row
	width   int      // the machine words in a row
	rows    int
	edits   bool // an error may also drop or replace an element, not only insert a word
}

func newAutomaton(p *Phrase, symbols int) *automaton {
	a := &automaton{classes: make([]uint32, symbols), size: len(p.Elements), rows: 1 + p.Errors + p.Slop, edits: p.Errors > 0}
	anyElement := p.AnyOrder
	if a.rows > maxRows || a.edits && a.rows >= a.size {
		a.size, a.rows, a.edits, anyElement = 1, 1, false, true
	}
	a.width = (a.size + 63) / 64
	for _, symbol := range p.Skipped {
		a.classes[symbol] = skipped
	}
	a.masks = slices.Repeat([]uint64{^uint64(0)}, firstMatch*a.width)
	known, mask := map[string]uint32{}, make([]uint64, a.width)
	for i, element := range p.Elements {
		next := map[uint32]uint32{} // for each class, the class that its symbols move to if they are in this element
		for _, symbol := range element {
			class, ok := next[a.classes[symbol]]
			if !ok {
				if anyElement {
					clear(mask)
				} else {
					bit := a.size - 1 - i
					copy(mask, a.mask(a.classes[symbol]))
					mask[bit/64] &^= 1 << (bit % 64)
				}
				class = a.classOf(mask, known)
				next[a.classes[symbol]] = class
			}
			a.classes[symbol] = class
		}
	}
	return a
}

// classOf returns the class that has a mask, adding it if it is not known.
func (a *automaton) classOf(mask []uint64, known map[string]uint32) uint32 {
	var key []byte
	for _, word := range mask {
		key = binary.LittleEndian.AppendUint64(key, word)
	}
	class, ok := known[string(key)]
	if !ok {
		class, a.masks = uint32(len(a.masks)/a.width), append(a.masks, mask...)
		known[string(key)] = class
	}
	return class
}

func (a *automaton) mask(class uint32) []uint64 { return a.masks[int(class)*a.width:][:a.width] }

// matches reports whether a symbol, which may be noSymbol, is in an element.
func (a *automaton) matches(symbol uint32, element int) bool {
	bit := uint(a.size - 1 - element)
	return symbol != noSymbol && a.masks[uint(a.classes[symbol])*uint(a.width)+bit/64]>>(bit%64)&1 == 0
}

// skips reports whether a symbol, which may be noSymbol, is passed over.
func (a *automaton) skips(symbol uint32) bool {
	return symbol != noSymbol && a.classes[symbol] == skipped
}

// A run is the state of an automaton that is reading a text.
type run struct {
	*automaton
	states, spare []uint64 // row after row
	// busy is how many more words that match no element would bring the run back to its initial
	// state.
	busy int
}

// reset forgets the words read so far.
func (r *run) reset() {
	r.states, r.busy = r.states[:0], 0
	for row := range r.rows {
		for i := range r.width {
			dropped := 0
			if r.edits {
				dropped = max(0, row-64*i)
			}
			r.states = append(r.states, ^uint64(0)<<dropped)
		}
	}
	r.spare = append(r.spare[:0], r.states...)
}

// read feeds symbols to the automaton, from the last to the first. symbols[0] is at position base.
// It appends the positions at which the automaton accepts, descending.
func (r *run) read(dst, symbols []uint32, base int) []uint32 {
	if len(r.states) == 1 {
		return r.readPlain(dst, symbols, base)
	}
	classes := r.classes
	for i := len(symbols) - 1; i >= 0; i-- {
		if r.busy == 0 {
			i = lastMatch(classes, symbols[:i+1])
			if i < 0 {
				break
			}
		}
		class := classes[symbols[i]]
		if class == skipped {
			continue
		}
		accepts := r.step(class)
		r.busy--
		if class >= firstMatch {
			r.busy = r.rows
			if accepts {
				dst = append(dst, uint32(base+i))
			}
		}
	}
	return dst
}

// readPlain is read, for a state of one machine word. It is written so that it
// compiles without a branch on the class, which common words would mispredict.
func (r *run) readPlain(dst, symbols []uint32, base int) []uint32 {
	classes, masks, state, last := r.classes, r.masks, r.states[0], uint64(1)<<(r.size-1)
	for i := len(symbols) - 1; i >= 0; i-- {
		class := classes[symbols[i]]
		next := state<<1 | masks[class]
		if class != skipped {
			state = next
		}
		if next&last == 0 {
			dst = append(dst, uint32(base+i))
		}
	}
	r.states[0] = state
	return dst
}

// lastMatch returns the index of the last symbol that matches an element, or -1.
//
//go:noinline
func lastMatch(classes, symbols []uint32) int {
	i := len(symbols) - 1
	for i >= 0 && classes[symbols[i]] < firstMatch {
		i--
	}
	return i
}

// step takes a word of a class, and reports whether the whole phrase then matches.
func (r *run) step(class uint32) bool {
	old, next, width := r.states, r.spare[:len(r.states)], r.width
	for row := 0; row < len(old); row += width {
		var carry, editCarry uint64 // the bits that shift in from the machine word below
		for i, mask := range r.mask(class) {
			at := row + i
			states := old[at]<<1 | carry | mask
			carry = old[at] >> 63
			if row > 0 {
				states &= old[at-width] // the word is inserted
			}
			if row > 0 && r.edits {
				before := old[at-width] & next[at-width] // an element is replaced, or dropped
				states, editCarry = states&(before<<1|editCarry), before>>63
			}
			next[at] = states
		}
	}
	r.states, r.spare = next, old
	return next[len(next)-1]>>((r.size-1)&63)&1 == 0
}
