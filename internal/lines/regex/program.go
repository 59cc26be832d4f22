package regex

import "slices"

// A program is a nondeterministic automaton. A thread is a place in it: the index of a step.
type program struct {
	steps    []step
	start    thread
	reversed bool // it reads text from right to left
}

type thread int32

// matched is the step that ends a match.
const matched thread = 0

// A step takes one unit of its node's set, tests its node's look, notes the place in a slot, or forks.
type step struct {
	op    op // opSet, opLook, opGroup or opChoice
	next  thread
	slot  int32
	node  *Node
	forks []thread // the preferred first
}

func compile(root *Node, reversed bool) *program {
	p := &program{steps: []step{matched: {op: opChoice}}, reversed: reversed}
	p.start = p.compile(root, matched)
	return p
}

func (p *program) add(s step) thread {
	p.steps = append(p.steps, s)
	return thread(len(p.steps) - 1)
}

// compile adds the steps of a node, which lead on to next, and returns the first.
func (p *program) compile(n *Node, next thread) thread {
	switch n.op {
	case opConcat:
		subs := slices.Backward(n.subs)
		if p.reversed {
			subs = slices.All(n.subs)
		}
		for _, sub := range subs {
			next = p.compile(sub, next)
		}
		return next
	case opChoice:
		forks := make([]thread, len(n.subs))
		for i, sub := range n.subs {
			forks[i] = p.compile(sub, next)
		}
		return p.add(step{op: opChoice, forks: forks})
	case opGroup:
		next = p.compile(n.subs[0], p.add(step{op: opGroup, next: next, slot: int32(2*n.group + 1)}))
		return p.add(step{op: opGroup, next: next, slot: int32(2 * n.group)})
	case opRepeat:
		return p.compileRepeat(n, next)
	default:
		return p.add(step{op: n.op, next: next, node: n})
	}
}

func (p *program) compileRepeat(n *Node, after thread) thread {
	sub, copies, first := n.subs[0], n.min, after
	either := func(more thread) step {
		if n.lazy {
			return step{op: opChoice, forks: []thread{after, more}}
		}
		return step{op: opChoice, forks: []thread{more, after}}
	}
	if n.max == unbounded {
		loop := p.add(step{})
		first = p.compile(sub, loop)
		p.steps[loop] = either(first)
		switch {
		case copies > 0:
			copies--
		case sub.mayBeEmpty(): // x* must be (x+)? for an empty x to keep its preference
			first = p.add(either(first))
		default:
			first = loop
		}
	}
	for range n.max - n.min {
		first = p.add(either(p.compile(sub, first)))
	}
	for range copies {
		first = p.compile(sub, first)
	}
	return first
}

// A visits is a set of threads that is cleared in constant time.
type visits struct {
	rounds []uint32 // for each thread, the last round in which it was added
	round  uint32
}

func (v *visits) clear(steps int) {
	v.round++
	if v.rounds == nil || v.round == 0 {
		v.rounds, v.round = make([]uint32, steps), 1
	}
}

// add reports whether t is new.
func (v *visits) add(t thread) bool {
	isNew := v.rounds[t] != v.round
	v.rounds[t] = v.round
	return isNew
}
