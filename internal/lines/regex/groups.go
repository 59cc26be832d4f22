package regex

import (
	"slices"
	"strconv"
	"strings"
)

// AppendExpansion appends a template in which $1, $name and ${name} stand for the groups of a match in
// text, and $$ for a $. A group that does not exist, or that took no part in the match, is empty.
func (m *Matcher) AppendExpansion(dst []byte, template string, text []byte, match Span) []byte {
	var slots []int
	for {
		plain, rest, found := strings.Cut(template, "$")
		dst = append(dst, plain...)
		if !found {
			return dst
		}
		var name string
		name, template = cutReference(rest)
		group, err := strconv.Atoi(name)
		if err != nil {
			group = m.groups[name]
		}
		switch {
		case name == "":
			dst = append(dst, '$')
		case err == nil && group == 0:
			dst = append(dst, text[match.Start:match.End]...)
		case group > 0 && group < m.slots/2:
			if slots == nil {
				slots = m.groupFinder.find(m.Regex, text, match)
			}
			if slots[2*group+1] >= 0 {
				dst = append(dst, text[slots[2*group]:slots[2*group+1]]...)
			}
		}
	}
}

// cutReference splits what follows a $ into a group's name and the rest. The name is empty if the $ stands
// for itself.
func cutReference(text string) (name, rest string) {
	inside, braced := strings.CutPrefix(text, "{")
	rest = strings.TrimLeftFunc(inside, asciiClass("word").Has)
	name = inside[:len(inside)-len(rest)]
	switch {
	case name == "" || braced && !strings.HasPrefix(rest, "}"):
		return "", strings.TrimPrefix(text, "$")
	case braced:
		return name, rest[1:]
	default:
		return name, rest
	}
}

// A groupFinder runs all the threads of a program side by side, each with the places of its own groups.
type groupFinder struct {
	steps         []step
	seen          visits
	waiting, next []placedThread
	// The place that the threads are at, and its two sides.
	at            int
	before, after side
}

type placedThread struct {
	thread
	slots []int // shared between threads, and so copied before a change
}

// find returns the start and the end of group n of a match at the indexes 2n and 2n+1. Both are -1 for a
// group that took no part, and for group 0.
func (f *groupFinder) find(re *Regex, text []byte, match Span) []int {
	p, units := re.forward(), re.units
	f.steps, f.at = p.steps, match.Start
	f.next = append(f.next[:0], placedThread{p.start, slices.Repeat([]int{-1}, re.slots)})
	for last, _ := units.last(text[:f.at]); ; {
		c, size := units.first(text[f.at:])
		f.before, f.after, f.waiting = units.sides[last], units.sides[c], f.waiting[:0]
		f.seen.clear(len(f.steps))
		for _, t := range f.next {
			f.follow(t)
		}
		f.next = f.next[:0]
		for _, t := range f.waiting {
			if s := &f.steps[t.thread]; t.thread == matched && f.at == match.End {
				return t.slots
			} else if t.thread != matched && s.node.set.Has(units.members[c]) {
				f.next = append(f.next, placedThread{s.next, t.slots})
			}
		}
		if f.at >= match.End {
			panic("regex: the automaton has found a match that its program lacks")
		}
		last, f.at = c, f.at+size
	}
}

// follow takes a thread as far as it goes without a unit.
func (f *groupFinder) follow(t placedThread) {
	switch s := &f.steps[t.thread]; {
	case !f.seen.add(t.thread):
	case t.thread == matched || s.op == opSet:
		f.waiting = append(f.waiting, t)
	case s.op == opChoice:
		for _, fork := range s.forks {
			f.follow(placedThread{fork, t.slots})
		}
	case s.op == opGroup:
		slots := slices.Clone(t.slots)
		slots[s.slot] = f.at
		f.follow(placedThread{s.next, slots})
	case s.node.look.holds(f.before, f.after):
		f.follow(placedThread{s.next, t.slots})
	}
}

// HasGroup reports whether the pattern has a group of some name.
func (re *Regex) HasGroup(name string) bool { return re.groups[name] > 0 }

// Group returns the text of a named group in the first match in a text. found is false if the group took no part.
func (m *Matcher) Group(name string, text []byte) (_ []byte, found bool) {
	match, found := m.Find(text, 0)
	if !found {
		return nil, false
	}
	slots := m.groupFinder.find(m.Regex, text, match)[2*m.groups[name]:]
	if slots[1] < 0 {
		return nil, false
	}
	return text[slots[0]:slots[1]], true
}
