package regex

import (
	"encoding/binary"
	"slices"
	"sort"
	"unicode/utf8"
)

// An alphabet cuts text into units, and sorts the units into classes whose members a pattern cannot tell
// apart. A unit is a character or a byte that is not UTF-8, or in a bytewise alphabet any byte. An
// automaton's table has a column for each class.
type alphabet struct {
	bytewise bool
	// The units from starts[i] up to starts[i+1] are of the class classes[i].
	starts  []rune
	classes []class
	ofByte  [256]class // wide for a byte that may be part of a longer unit
	ofSmall []class    // of the characters of up to two bytes, unless the alphabet is bytewise
	members []rune     // one of each class
	sides   []side     // of each class
}

type class uint32

// Two classes have no members.
const (
	wide class = iota // stands for a unit that is yet to be decoded
	edge              // stands for the start or the end of the text
)

// invalid is the unit for any byte that is not UTF-8.
const invalid = rawByte

func newAlphabet(root *Node, bytewise bool) *alphabet {
	a := &alphabet{bytewise: bytewise, members: []rune{wide: -1, edge: -1}, sides: []side{wide: sideOther, edge: sideEdge}}
	sets, sideOf := distinctSets(root), func(rune) side { return sideOther }
	if root.any(func(n *Node) bool { return n.op == opLook }) {
		bySide := [...]Set{sideLF: {{'\n', '\n'}}, sideCR: {{'\r', '\r'}}, sideInvalid: {{invalid, invalid}}, sideASCIIWord: asciiClass("word")}
		if root.any(needsCharacters) {
			bySide[sideWord] = wordCharacters().without(bySide[sideASCIIWord])
		}
		sets = append(sets, bySide[:]...)
		sideOf = func(r rune) side {
			return side(max(0, slices.IndexFunc(bySide[:], func(s Set) bool { return s.Has(r) })))
		}
	}
	classOf := map[int]class{}
	for i, group := range a.partition(sets) {
		if classOf[group] == wide {
			classOf[group] = class(len(a.members))
			a.members, a.sides = append(a.members, a.starts[i]), append(a.sides, sideOf(a.starts[i]))
		}
		a.classes = append(a.classes, classOf[group])
	}
	a.ofSmall = make([]class, 0, 0x800)
	for i, c := range a.classes {
		for len(a.ofSmall) < cap(a.ofSmall) && (i+1 == len(a.starts) || rune(len(a.ofSmall)) < a.starts[i+1]) {
			a.ofSmall = append(a.ofSmall, c)
		}
	}
	copy(a.ofByte[:], a.ofSmall)
	if !bytewise {
		clear(a.ofByte[utf8.RuneSelf:])
	}
	return a
}

// distinctSets returns the sets of a tree, each once.
func distinctSets(root *Node) (sets []Set) {
	seen := map[string]bool{}
	var key []byte
	root.any(func(n *Node) bool {
		key = key[:0]
		for _, r := range n.set {
			key = binary.AppendUvarint(binary.AppendUvarint(key, uint64(r.Lo)), uint64(r.Hi))
		}
		if !seen[string(key)] {
			seen[string(key)] = true
			sets = append(sets, n.set)
		}
		return false
	})
	return sets
}

// partition sets a.starts, and returns a number for each start. Two starts have the same number if they are
// members of the same sets.
func (a *alphabet) partition(sets []Set) (groups []int) {
	a.starts = []rune{0}
	for _, r := range slices.Concat(sets...) {
		a.starts = append(a.starts, r.Lo, r.Hi+1)
	}
	slices.Sort(a.starts)
	a.starts = slices.Compact(a.starts)
	groups = make([]int, len(a.starts))
	split, made := map[int]int{}, 0
	for _, set := range sets {
		clear(split)
		for _, r := range set {
			for i, _ := slices.BinarySearch(a.starts, r.Lo); a.starts[i] <= r.Hi; i++ {
				if split[groups[i]] == 0 {
					made++
					split[groups[i]] = made
				}
				groups[i] = split[groups[i]]
			}
		}
	}
	return groups
}

// first returns the class and the size of the first unit of text, and last those of the last.
func (a *alphabet) first(text []byte) (_ class, size int) {
	if len(text) == 0 {
		return edge, 0
	} else if c := a.ofByte[text[0]]; c != wide {
		return c, 1
	}
	return a.ofDecoded(utf8.DecodeRune(text))
}

func (a *alphabet) last(text []byte) (_ class, size int) {
	if len(text) == 0 {
		return edge, 0
	} else if c := a.ofByte[text[len(text)-1]]; c != wide {
		return c, 1
	}
	return a.ofDecoded(utf8.DecodeLastRune(text))
}

func (a *alphabet) ofDecoded(r rune, size int) (class, int) {
	if size == 1 {
		r = invalid
	}
	return a.of(r), size
}

// of returns the class of a unit.
func (a *alphabet) of(r rune) class {
	if int(r) < len(a.ofSmall) {
		return a.ofSmall[r]
	}
	return a.classes[sort.Search(len(a.starts), func(i int) bool { return a.starts[i] > r })-1]
}

// inBytes returns a tree for a bytewise alphabet. Each of its sets has the values of bytes.
func inBytes(n *Node) *Node {
	if !hasNonASCII(n) {
		return n.mapped(inBytes)
	}
	var choices []*Node
	for _, r := range n.set {
		if r.Lo >= rawByte {
			choices = append(choices, OneOf(Set{{r.Lo - rawByte, r.Hi - rawByte}}))
		} else {
			choices = appendEncodings(choices, r)
		}
	}
	return factored(Choice(choices...))
}

// appendEncodings appends rows of byte ranges, which together match the UTF-8 of a range of characters. It
// splits the range until each of its bytes ranges freely.
func appendEncodings(dst []*Node, r Range) []*Node {
	splitAfter := func(last rune) []*Node {
		return appendEncodings(appendEncodings(dst, Range{r.Lo, last}), Range{last + 1, r.Hi})
	}
	for _, last := range [...]rune{0x7f, 0x7ff, 0xffff} { // of a length
		if r.Lo <= last && last < r.Hi {
			return splitAfter(last)
		}
	}
	lo, hi := string(r.Lo), string(r.Hi)
	for i := 1; i < len(lo); i++ {
		switch tail := rune(1)<<(6*i) - 1; {
		case r.Lo|tail == r.Hi|tail:
		case r.Lo&tail != 0:
			return splitAfter(r.Lo | tail)
		case r.Hi&tail != tail:
			return splitAfter(r.Hi&^tail - 1)
		}
	}
	row := make([]*Node, len(lo))
	for i := range row {
		row[i] = OneOf(Set{{rune(lo[i]), rune(hi[i])}})
	}
	return append(dst, Concat(row...))
}
