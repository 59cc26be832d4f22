package regex

import "encoding/binary"

// A dfa is a deterministic automaton that is built while it runs. It is not safe for concurrent use.
//
// A [Look] needs the next unit of text (see [alphabet]), so the automaton learns that a match has ended only one
// unit later.
type dfa struct {
	*program
	units   *alphabet
	table   []state // a row for each state, and in it the next state for each class
	keys    []string
	states  map[string]state
	starts  [sideASCIIWord + 1]state // by the side before the start
	size    int                      // in bytes
	maxSize int                      // see [limits]

	seen  visits
	stack []thread
	key   []byte
}

// A state is the index of its row in the table, times the rows' length. It is negated if a match ended
// before the unit that led to it, or if it is dead.
type state int32

const unknown state = 0

// A state's key is the side of its last unit, these flags, and then its threads, the preferred first.
const (
	seeking    = 1 << iota // a match may yet start
	afterMatch             // a match ended before the last unit
	keyHead    = 2
)

func newDFA(p *program, units *alphabet, maxSize int) *dfa {
	d := &dfa{program: p, units: units, maxSize: maxSize}
	d.forget()
	return d
}

// forget leaves only two rows: one that stands for unknown, and that of the dead state.
func (d *dfa) forget() {
	d.table, d.keys, d.states, d.size = d.table[:0], d.keys[:0], map[string]state{}, 0
	clear(d.starts[:])
	d.intern([]byte{0xff, 0})
	d.intern([]byte{0, 0})
}

// dead returns the state from which no match can be reached.
func (d *dfa) dead() state { return -state(len(d.units.members)) }

// intern returns the state that has a key, and adds a row for the state if it is new.
func (d *dfa) intern(key []byte) state {
	if len(key) == keyHead && key[1] == 0 && len(d.keys) > 1 {
		return d.dead()
	}
	s, known := d.states[string(key)]
	if !known {
		const overhead = 80
		s = state(len(d.table))
		if key[1]&afterMatch != 0 {
			s = -s
		}
		d.table, d.keys = append(d.table, make([]state, len(d.units.members))...), append(d.keys, string(key))
		d.states[d.keys[len(d.keys)-1]] = s
		d.size += 4*len(d.units.members) + len(key) + overhead
	}
	return s
}

// begin returns the state at the start of a search, after a unit of a class. A forward search may start its
// match anywhere, and a reversed one only at once.
func (d *dfa) begin(before class) state {
	s := d.units.sides[before]
	if d.starts[s] == unknown && d.reversed {
		d.starts[s] = d.intern(binary.LittleEndian.AppendUint32([]byte{byte(s), 0}, uint32(d.start)))
	} else if d.starts[s] == unknown {
		d.starts[s] = d.intern([]byte{byte(s), seeking})
	}
	return d.starts[s]
}

// next returns the state after a unit. It may forget all states, so any other state that the caller holds is
// then void.
func (d *dfa) next(s state, c class) state {
	row := int(max(s, -s))
	if to := d.table[row+int(c)]; to != unknown {
		return to
	}
	key := d.keyAfter(d.keys[row/len(d.units.members)], c)
	if d.size > d.maxSize {
		d.forget()
		return d.intern(key)
	}
	to := d.intern(key)
	d.table[row+int(c)] = to
	return to
}

// keyAfter takes each thread of a state as far as it goes without a unit, and then past a unit of a class.
// It returns the key of the state that results, which is valid until the next call.
func (d *dfa) keyAfter(from string, c class) []byte {
	before, after, unit := side(from[0]), d.units.sides[c], d.units.members[c]
	d.key, d.stack = append(d.key[:0], byte(after), from[1]&seeking), d.stack[:0]
	if d.reversed {
		before, after = after, before
	}
	if from[1]&seeking != 0 {
		d.stack = append(d.stack, d.start)
	}
	for end := len(from); end > keyHead; end -= 4 {
		d.stack = append(d.stack, thread(binary.LittleEndian.Uint32([]byte(from[end-4:end]))))
	}
	d.seen.clear(len(d.steps))
	for len(d.stack) > 0 {
		t := d.stack[len(d.stack)-1]
		d.stack = d.stack[:len(d.stack)-1]
		switch s := &d.steps[t]; {
		case !d.seen.add(t):
		case t == matched:
			d.key[1] = afterMatch
			if !d.reversed { // the threads that are left could only give matches that are not preferred
				return d.key
			}
		case s.op == opSet:
			if s.node.set.Has(unit) {
				d.key = binary.LittleEndian.AppendUint32(d.key, uint32(s.next))
			}
		case s.op == opChoice:
			for i := len(s.forks) - 1; i >= 0; i-- {
				d.stack = append(d.stack, s.forks[i])
			}
		case s.op == opGroup || s.node.look.holds(before, after):
			d.stack = append(d.stack, s.next)
		}
	}
	return d.key
}

// run follows the table from the offset at for as long as the table gives states that are known and not
// negated. It returns the last such state, and the offset of the unit that it stopped at.
func (d *dfa) run(s state, text []byte, at int) (state, int) {
	table, ofByte := d.table, &d.units.ofByte
	for ; at < len(text); at++ {
		to := table[uint32(s)+uint32(ofByte[text[at]])]
		if to <= unknown {
			break
		}
		s = to
	}
	return s, at
}

// end returns the end of the leftmost match that starts from the offset at on, or -1. If any end will do,
// it returns the earliest.
func (d *dfa) end(text []byte, at int, anyEnd bool) int {
	before, _ := d.units.last(text[:at])
	for s, end := d.begin(before), -1; ; {
		s, at = d.run(max(s, -s), text, at)
		c, size := d.units.first(text[at:])
		s = d.next(s, c)
		if s == d.dead() {
			return end
		} else if s < 0 {
			end = at
		}
		if size == 0 || anyEnd && end >= 0 {
			return end
		}
		at += size
	}
}

// startOf returns the earliest start, from the offset from on, of a match that ends at the offset at. The
// program must be reversed.
func (d *dfa) startOf(text []byte, from, at int) int {
	after, _ := d.units.first(text[at:])
	for s, start := d.begin(after), at; ; {
		c, size := d.units.last(text[from:at])
		if size == 0 {
			c, _ = d.units.last(text[:at])
		}
		s = d.next(s, c)
		if s == d.dead() {
			return start
		} else if s < 0 {
			start = at
		}
		if size == 0 {
			return start
		}
		at -= size
	}
}
