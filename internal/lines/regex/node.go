package regex

import (
	"slices"
	"sync"
)

// A Node is a part of a pattern. It is never changed once it is made, so patterns may share it.
type Node struct {
	op       op
	look     Look
	lazy     bool // a repetition prefers fewer
	set      Set
	subs     []*Node
	min, max int // of a repetition
	group    int
}

type op uint8

const (
	opConcat op = iota // which is empty if it has no subs
	opSet
	opLook
	opChoice
	opRepeat
	opGroup
)

// unbounded is the max of a repetition that has none.
const unbounded = -1

// OneOf returns the node for one character of a set.
func OneOf(set Set) *Node { return &Node{op: opSet, set: set} }

// Assert returns the node for a place at which look holds.
func Assert(look Look) *Node { return &assertions()[look] }

var assertions = sync.OnceValue(func() []Node {
	nodes := make([]Node, 2*InASCII)
	for look := range nodes {
		nodes[look] = Node{op: opLook, look: Look(look)}
	}
	return nodes
})

// Set returns the set of a node that [OneOf] has made. For any other node it returns nil.
func (n *Node) Set() Set { return n.set }

// Look returns the look of a node that [Assert] has made.
func (n *Node) Look() Look { return n.look }

// Concat returns the node for subs in a row.
func Concat(subs ...*Node) *Node {
	if len(subs) == 1 {
		return subs[0]
	}
	return &Node{op: opConcat, subs: subs}
}

// Choice returns the node for any of subs, of which an earlier is preferred.
func Choice(subs ...*Node) *Node {
	if len(subs) == 1 {
		return subs[0]
	}
	return &Node{op: opChoice, subs: subs}
}

// size returns the number of steps in the node's program, or some number over MaxSize.
func (n *Node) size() int {
	size := 0
	for _, sub := range n.subs {
		size += sub.size()
	}
	if n.op == opRepeat {
		size = (size + 1) * max(n.min, n.max, 1)
	}
	return min(size+1, MaxSize+1)
}

// mayBeEmpty reports whether the node may match no character.
func (n *Node) mayBeEmpty() bool {
	switch n.op {
	case opSet:
		return false
	case opChoice:
		return slices.ContainsFunc(n.subs, (*Node).mayBeEmpty)
	default:
		return n.op == opRepeat && n.min == 0 || !slices.ContainsFunc(n.subs, func(sub *Node) bool { return !sub.mayBeEmpty() })
	}
}

// mapped returns a copy of the node in which each sub has been through change.
func (n *Node) mapped(change func(*Node) *Node) *Node {
	if len(n.subs) == 0 {
		return n
	}
	copied := *n
	copied.subs = make([]*Node, len(n.subs))
	for i, sub := range n.subs {
		copied.subs[i] = change(sub)
	}
	return &copied
}

// factored returns an equal pattern in which the choices that start with the same character share it:
// "sea|ship|sky" becomes "s(ea|hip|ky)". A state of the automaton then has a few threads for thousands of
// strings, and not one for each.
func factored(n *Node) *Node {
	n = n.mapped(factored)
	if n.op != opChoice {
		return n
	}
	rows := make([][]*Node, len(n.subs))
	for i, sub := range n.subs {
		rows[i] = []*Node{sub}
		if sub.op == opConcat {
			rows[i] = sub.subs
		}
	}
	return factorRows(rows)
}

// factorRows returns a choice between rows of nodes. It may reorder the rows whose first characters differ,
// since no two of those match at one place.
func factorRows(rows [][]*Node) *Node {
	if len(rows) == 1 {
		return Concat(rows[0]...)
	}
	var choices []*Node
	var groups []rowGroup
	groupOf := map[rune]int{}
	flush := func() {
		for _, g := range groups {
			choices = append(choices, Concat(g.first, factorRows(g.rests)))
		}
		groups = groups[:0]
		clear(groupOf)
	}
	for ; len(rows) > 0; rows = rows[1:] {
		row := rows[0]
		if len(row) > 0 && row[0].op == opLook { // the rows that follow may start with the same look
			rests := [][]*Node{row[1:]}
			for ; len(rows) > 1 && len(rows[1]) > 0 && rows[1][0].op == opLook && rows[1][0].look == row[0].look; rows = rows[1:] {
				rests = append(rests, rows[1][1:])
			}
			flush()
			choices = append(choices, Concat(row[0], factorRows(rests)))
			continue
		} else if len(row) == 0 || row[0].op != opSet || len(row[0].set) == 0 || row[0].set.Len() > largestOrbit {
			flush()
			choices = append(choices, Concat(row...))
			continue
		}
		set := row[0].set
		for r := range set.Members() {
			if i, taken := groupOf[r]; taken && !slices.Equal(groups[i].first.set, set) {
				flush()
			}
		}
		i, taken := groupOf[set[0].Lo]
		if !taken {
			i, groups = len(groups), append(groups, rowGroup{first: row[0]})
			for r := range set.Members() {
				groupOf[r] = i
			}
		}
		groups[i].rests = append(groups[i].rests, row[1:])
	}
	flush()
	return Choice(choices...)
}

// A rowGroup is the rows that start with one set, without that set.
type rowGroup struct {
	first *Node
	rests [][]*Node
}
