package pattern

import "slices"

// An nfa is a pattern as a graph of steps, by Thompson's construction.
type nfa struct {
	Options
	steps   []step // step 0 is the accepting step
	start   int32
	classes []*class // each class that a step uses, once
	chars   map[rune]bool
}

// A step is a node of an nfa. It either consumes a character, or leads to one or two other steps
// without consuming any.
type step struct {
	kind stepKind
	// exact forbids errors at this step: its character cannot be substituted or deleted, and
	// nothing can be inserted before it.
	exact       bool
	char        rune // or, for stepClass, an index in nfa.classes
	next, other int32
}

type stepKind uint8

const (
	stepAccept stepKind = iota
	stepChar
	stepClass
	stepFork
	stepWait // comes before an exact part, and lets characters be inserted there
)

func compile(e *expr, opts Options) *nfa {
	n := &nfa{Options: opts, steps: make([]step, 1, e.size()+1), chars: map[rune]bool{}}
	n.start = n.before(0, e, false)
	return n
}

func (n *nfa) add(s step) int32 {
	n.steps = append(n.steps, s)
	return int32(len(n.steps) - 1)
}

// before adds the steps that match e and then go on to step next. It returns the first of those
// steps.
func (n *nfa) before(next int32, e *expr, exact bool) int32 {
	switch e.op {
	case opText:
		for _, r := range slices.Backward([]rune(string(n.Fold.Composed(e.text)))) {
			next, n.chars[r] = n.add(step{kind: stepChar, exact: exact, char: r, next: next}), true
		}
	case opClass:
		i := slices.Index(n.classes, e.class)
		if i < 0 {
			i, n.classes = len(n.classes), append(n.classes, e.class)
		}
		next = n.add(step{kind: stepClass, exact: exact, char: rune(i), next: next})
	case opSequence:
		for _, sub := range slices.Backward(e.subs) {
			next = n.before(next, sub, exact)
		}
	case opUnion:
		first := n.before(next, e.subs[0], exact)
		for _, sub := range e.subs[1:] {
			first = n.add(step{kind: stepFork, next: n.before(next, sub, exact), other: first})
		}
		next = first
	case opRepeat:
		next = n.repeat(next, e, exact)
	case opExact:
		next = n.before(next, e.subs[0], true)
		if !exact {
			next = n.add(step{kind: stepWait, next: next})
		}
	}
	return next
}

func (n *nfa) repeat(after int32, e *expr, exact bool) int32 {
	next := after
	if e.max == unbounded {
		next = n.add(step{kind: stepFork, other: after})
		body := n.before(next, e.subs[0], exact)
		n.steps[next].next = body
	}
	for range e.max - e.min {
		next = n.add(step{kind: stepFork, next: n.before(next, e.subs[0], exact), other: after})
	}
	for range e.min {
		next = n.before(next, e.subs[0], exact)
	}
	return next
}
