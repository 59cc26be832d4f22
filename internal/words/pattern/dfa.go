package pattern

import (
	"bytes"
	"encoding/binary"
	"slices"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/wtc/wtc/internal/segment/vocab"
)

// maxCache is roughly how many bytes of states a dfa keeps before it drops them all and starts
// again. Each character that is read adds at most one state, so no pattern takes exponential time.
const maxCache = 4 << 20

// A dfa is a deterministic automaton that is built from an nfa as words are run through it. It
// caches each state and each move that it has worked out.
type dfa struct {
	*nfa
	first, dead *state
	states      map[string]*state
	cached      int

	// The automaton's alphabet is made of letters. Characters that every step of the nfa treats
	// alike share one letter. Letter 0 means that a character's letter is not yet known.
	letters  []letter
	known    map[letter]int32
	ascii    [utf8.RuneSelf]int32
	caseless [utf8.RuneSelf]int32 // the letters that stand for both cases of a character at once
	others   map[rune]int32

	costs   []uint8 // by step: its least cost in the state that is being made, or NoMatch
	reached []int32
	key     []byte
}

// A state is the set of nfa steps that the characters read so far lead to, each with the least cost
// of the errors that it takes to get there.
type state struct {
	next  []*state // by letter
	steps string   // a little-endian uint32 for each step: its index<<8 | its cost
	cost  int      // the cost of a word that ends in this state
}

type letter struct {
	char    rune   // the character, if some step matches it literally, and otherwise -1
	twin    rune   // likewise the other case, in a letter that stands for both
	classes string // for each class, 1 if it admits the letter
}

// composite stands in for the letter of a character that does not fold to exactly one character, or
// that may combine with the character before it.
const composite = -1

func newDFA(n *nfa) *dfa {
	d := &dfa{
		nfa: n, letters: []letter{{}}, known: map[letter]int32{}, others: map[rune]int32{},
		costs: bytes.Repeat([]byte{NoMatch}, len(n.steps)),
	}
	d.restart()
	return d
}

func (d *dfa) restart() {
	d.states, d.cached = map[string]*state{}, 0
	d.dead = d.settle()
	d.reach(d.start, 0)
	d.first = d.settle()
}

// run returns the cost of word. If the automaton failed before the word's end, ruledOut is the
// length of the prefix that cannot match, which lets [vocab.Vocabulary.Walk] skip the words that
// share it.
func (d *dfa) run(word []byte) (cost, ruledOut int) {
	if d.cached > maxCache {
		d.restart()
	}
	s := d.first
	for i := 0; i < len(word); {
		var l int32
		size := 1
		if b := word[i]; b < utf8.RuneSelf {
			l = d.ascii[b]
		}
		if l == 0 {
			l, size = d.letterAt(word[i:])
			if l == composite {
				return d.runComposed(word), vocab.KeepWalking
			}
		}
		if s == d.dead {
			return NoMatch, i
		}
		i += size
		if int(l) < len(s.next) && s.next[l] != nil {
			s = s.next[l]
		} else {
			s = d.move(s, l)
		}
	}
	return s.cost, vocab.KeepWalking
}

// refuse is a [vocab.Refuser]. It reads each character in both cases at once, so the state that it reaches has
// every step that any spelling of the prefix could reach, and at no higher cost.
func (d *dfa) refuse(prefix []byte) int {
	s := d.first
	for i, b := range prefix {
		if d.caseless[b] == 0 {
			d.caseless[b] = d.caselessLetter(b)
		}
		s = d.move(s, d.caseless[b])
		if s == d.dead {
			return i + 1
		}
	}
	return vocab.KeepWalking
}

// caselessLetter returns a letter that a step takes if it takes either case of an ASCII character.
func (d *dfa) caselessLetter(b byte) int32 {
	small, _ := d.letterAt(bytes.ToLower([]byte{b}))
	capital, _ := d.letterAt(bytes.ToUpper([]byte{b}))
	if small == capital {
		return small
	}
	classes := []byte(d.letters[small].classes)
	for i := range classes {
		classes[i] |= d.letters[capital].classes[i]
	}
	return d.number(letter{char: d.letters[small].char, twin: d.letters[capital].char, classes: string(classes)})
}

// runComposed returns the cost of a word that cannot be folded one character at a time.
func (d *dfa) runComposed(word []byte) int {
	s := d.first
	for _, r := range string(d.Fold.Composed(word)) {
		// The key is complemented, to keep these folded characters apart from the unfolded ones
		// that letterAt caches.
		l, ok := d.others[^r]
		if !ok {
			l = d.letterOf(r)
			d.others[^r] = l
		}
		s = d.move(s, l)
	}
	return s.cost
}

// letterAt returns the letter and the size of the character that starts text.
func (d *dfa) letterAt(text []byte) (int32, int) {
	r, size := utf8.DecodeRune(text)
	l, ok := d.others[r]
	if ok {
		return l, size
	}
	folded := d.Fold.Composed(text[:size])
	l = composite
	if utf8.RuneCount(folded) == 1 && norm.NFC.Properties(text).BoundaryBefore() && norm.NFC.Properties(folded).BoundaryBefore() {
		char, _ := utf8.DecodeRune(folded)
		l = d.letterOf(char)
	}
	if r < utf8.RuneSelf {
		d.ascii[r] = l
	} else {
		d.others[r] = l
	}
	return l, size
}

// letterOf returns the letter of a folded character.
func (d *dfa) letterOf(r rune) int32 {
	l := letter{char: -1, twin: -1}
	if d.chars[r] {
		l.char = r
	}
	var all []rune
	admitted := make([]byte, len(d.classes))
	for i, c := range d.classes {
		if all == nil && len(c.ranges)+len(c.tables) > 0 {
			all = spellings(r, d.Fold)
		}
		if c.admits(all) {
			admitted[i] = 1
		}
	}
	l.classes = string(admitted)
	return d.number(l)
}

// number returns the index of a letter in d.letters, and adds the letter if it is new.
func (d *dfa) number(l letter) int32 {
	if d.known[l] == 0 {
		d.known[l], d.letters = int32(len(d.letters)), append(d.letters, l)
	}
	return d.known[l]
}

// move returns the state that letter l leads to from s.
func (d *dfa) move(s *state, l int32) *state {
	if int(l) >= len(s.next) {
		more := len(d.letters) - len(s.next)
		s.next, d.cached = append(s.next, make([]*state, more)...), d.cached+8*more
	}
	if s.next[l] != nil {
		return s.next[l]
	}
	letter := d.letters[l]
	for steps := s.steps; steps != ""; steps = steps[4:] {
		item := binary.LittleEndian.Uint32([]byte(steps[:4]))
		at, cost := int32(item>>8), int(uint8(item))
		step := &d.steps[at]
		if step.kind == stepChar && (step.char == letter.char || step.char == letter.twin) || step.kind == stepClass && letter.classes[step.char] != 0 {
			d.reach(step.next, cost)
		} else if step.takes() && !step.exact {
			d.reach(step.next, cost+d.Costs.Substitute)
		}
		if !step.exact {
			d.reach(at, cost+d.Costs.Insert)
		}
	}
	next := d.settle()
	if d.cached <= 2*maxCache { // run checks the cache only between words, and one word may be long
		s.next[l] = next
	}
	return next
}

// takes reports whether the step consumes a character.
func (s *step) takes() bool { return s.kind == stepChar || s.kind == stepClass }

// reach adds a step to the state that is being made. It also adds the steps that can be reached
// from there without reading a character: through forks, or by deleting characters of the pattern.
func (d *dfa) reach(at int32, cost int) {
	for cost <= d.Errors && cost < int(d.costs[at]) {
		if d.costs[at] == NoMatch {
			d.reached = append(d.reached, at)
		}
		d.costs[at] = uint8(cost)
		step := &d.steps[at]
		switch {
		case step.kind == stepFork:
			d.reach(step.other, cost)
		case step.kind == stepAccept || step.exact:
			return
		case step.takes():
			cost += d.Costs.Delete
		}
		at = step.next
	}
}

// settle returns the state made of the steps that reach has added, and clears those steps for the
// next state.
func (d *dfa) settle() *state {
	cost := int(d.costs[0])
	slices.Sort(d.reached)
	d.key = d.key[:0]
	for _, at := range d.reached {
		if d.steps[at].kind != stepFork {
			d.key = binary.LittleEndian.AppendUint32(d.key, uint32(at)<<8|uint32(d.costs[at]))
		}
		d.costs[at] = NoMatch
	}
	d.reached = d.reached[:0]
	s := d.states[string(d.key)]
	if s == nil {
		const overhead = 100
		s = &state{steps: string(d.key), cost: cost}
		if d.cached <= 2*maxCache {
			d.states[s.steps], d.cached = s, d.cached+len(d.key)+overhead
		}
	}
	return s
}
