package regex

import "slices"

// A Need is what a text must hold for a pattern to match in it. At most one field is set, and the zero value
// needs nothing:
//
//	pattern          need
//	gr(a|e)y         Any of the Strings "gray" and "grey"
//	ERROR.*refused   All of the Strings "ERROR" and "refused"
//	[A-Z]+_RESUME    All of the Strings "[A-Z]" and "[A-Z]_RESUME"
type Need struct {
	String   []Atom // in a row
	All, Any []Need
}

// An Atom is the node for one character of a set that is not empty, or for a look. It has no [Node.Set] if it is a look.
type Atom = *Node

func (n *Node) isAtom() bool { return n.op == opLook || len(n.set) > 0 }

func (n Need) isNothing() bool { return n.String == nil && n.All == nil && n.Any == nil }

// maxCrossed is the most strings that are made by putting the choices of one part after those of another.
const maxCrossed = 16

func needOf(n *Node) Need {
	if n.op == opChoice {
		return needOfAny(n.subs, needOf)
	} else if n.op == opConcat && len(n.subs) > 0 && !slices.ContainsFunc(n.subs, func(sub *Node) bool { return !sub.isAtom() }) {
		return Need{String: n.subs} // with no copy, since there may be thousands of such strings
	}
	g := gatherer{open: [][]Atom{nil}}
	g.add(n)
	g.close()
	if len(g.all) == 1 {
		return g.all[0]
	}
	return Need{All: g.all}
}

// needOfAny returns the need of a choice, which is nothing if any one of the choices needs nothing.
func needOfAny[T any](choices []T, needOf func(T) Need) (need Need) {
	for i, choice := range choices {
		switch sub := needOf(choice); {
		case sub.isNothing() || len(choices) == 1:
			return sub
		case sub.Any != nil:
			need.Any = append(need.Any, sub.Any...)
		default:
			need.Any = append(slices.Grow(need.Any, len(choices)-i), sub)
		}
	}
	return need
}

// A gatherer works out the need of nodes that match one after another. It lengthens the open strings with
// each node that matches only a few strings, and closes them at any other node.
type gatherer struct {
	all  []Need
	open [][]Atom // any match of the nodes so far ends with one of these strings
}

func (g *gatherer) require(need Need) {
	if !need.isNothing() {
		g.all = append(g.all, need)
	}
}

// close requires one of the open strings, and starts again from the empty string.
func (g *gatherer) close() {
	g.require(needOfAny(g.open, func(s []Atom) Need { return Need{String: s} }))
	g.open = [][]Atom{nil}
}

func (g *gatherer) add(n *Node) {
	const maxCopies = 8
	if n.op == opConcat || n.op == opGroup {
		for _, sub := range n.subs {
			g.add(sub)
		}
		return
	}
	switch choices := stringsOf(n, maxCrossed); {
	case choices != nil:
		if len(g.open)*len(choices) > maxCrossed {
			g.close()
		}
		g.open = crossed(g.open, choices)
	case n.op == opRepeat && n.min > 0 && stringsOf(n.subs[0], maxCrossed) != nil:
		// The first copies follow what comes before, and the last copies precede what comes after.
		for range min(n.min, maxCopies) {
			g.add(n.subs[0])
		}
		g.close()
		for range min(n.min, maxCopies) {
			g.add(n.subs[0])
		}
	case n.op == opRepeat && n.min > 0:
		g.close()
		g.require(needOf(n.subs[0]))
	case n.op == opChoice:
		g.close()
		g.require(needOf(n))
	default:
		g.close()
	}
}

// crossed returns each of heads with each of tails after it. It may reuse the memory of heads.
func crossed(heads, tails [][]Atom) (all [][]Atom) {
	if len(tails) == 1 {
		for i := range heads {
			heads[i] = append(heads[i], tails[0]...)
		}
		return heads
	}
	for _, head := range heads {
		for _, tail := range tails {
			all = append(all, slices.Concat(head, tail))
		}
	}
	return all
}

// stringsOf returns all the strings that a node matches, or nil if there are more than most.
func stringsOf(n *Node, most int) (all [][]Atom) {
	const longest = 8 // of a repetition
	subs := n.subs
	switch {
	case n.op == opSet && len(n.set) == 0:
		return nil
	case n.op == opSet || n.op == opLook:
		return [][]Atom{{n}}
	case n.op == opRepeat && n.min == 0 && n.max == 1:
		all = [][]Atom{nil}
	case n.op == opRepeat && n.min == n.max && n.min <= longest:
		subs, all = slices.Repeat(subs, n.min), [][]Atom{nil}
	case n.op == opRepeat:
		return nil
	case n.op != opChoice:
		all = [][]Atom{nil}
	}
	for _, sub := range subs {
		choices := stringsOf(sub, most)
		if n.op == opChoice || n.op == opRepeat && n.min != n.max {
			all = append(all, choices...)
		} else {
			all = crossed(all, choices)
		}
		if choices == nil || len(all) > most {
			return nil
		}
	}
	return all
}
