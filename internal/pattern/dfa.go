package pattern

import (
	"bytes"
	"encoding/binary"
	"slices"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/wtc/wtc/internal/vocab"
)

// maxCache is about how many bytes of states a dfa keeps before it starts anew.
// A character adds one state at most, so no pattern takes exponential time.
const maxCache = 4 << 20

// A dfa runs an nfa, and remembers each move that it has worked out.
type dfa struct {
	*nfa
	first, dead *state
	states      map[string]*state
	cached      int

	// Characters that no step tells apart are one letter. Letter 0 is none.
	letters []letter
	known   map[letter]int32
	ascii   [utf8.RuneSelf]int32
	others  map[rune]int32

	costs   []uint8 // by step, of the state that is being made
	reached []int32
	key     []byte
}

// A state is the steps that the characters so far lead to, each with its least cost.
type state struct {
	next  []*state // by letter
	steps string   // a little-endian uint32 each: the step, and the cost in the low byte
	cost  int      // of a word that ends here
}

type letter struct {
	char    rune   // if some step names it, else -1
	classes string // for each class, 1 if it admits the letter
}

// composite stands for a character that does not fold to exactly one, or that
// may combine with the one before it.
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

// run returns the cost of word, and what it rules out for [vocab.Vocabulary.Walk].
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

// runComposed is run for a word that cannot be folded a character at a time.
func (d *dfa) runComposed(word []byte) int {
	s := d.first
	for _, r := range string(d.Fold.Composed(word)) {
		l, ok := d.others[^r] // the complement keeps folded characters apart from raw ones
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
	if utf8.RuneCount(folded) == 1 && norm.NFC.Properties(text).BoundaryBefore() {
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
	l := letter{char: -1}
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
		if step.kind == stepChar && step.char == letter.char || step.kind == stepClass && letter.classes[step.char] != 0 {
			d.reach(step.next, cost)
		} else if step.takes() && !step.exact {
			d.reach(step.next, cost+d.Costs.Substitute)
		}
		if !step.exact {
			d.reach(at, cost+d.Costs.Insert)
		}
	}
	next := d.settle()
	if d.cached <= 2*maxCache { // one long word may not fill the memory either
		s.next[l] = next
	}
	return next
}

func (s *step) takes() bool { return s.kind == stepChar || s.kind == stepClass }

// reach adds a step to the state that is being made, with those that follow
// from it without a character of the word.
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

// settle returns the state of the steps that were reached, and forgets them.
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
