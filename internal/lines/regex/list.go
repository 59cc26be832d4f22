package regex

import (
	"cmp"
	"math/bits"
	"slices"
)

// A listed is one string of a pattern that is a list of strings.
type listed struct {
	characters    []*Node // sets
	before, after looks   // at its two ends
	rank          int32   // a lower one is preferred
}

// looks is a set of [Look]s, with a bit for each.
type looks uint32

// hold reports whether all the looks hold between two characters.
func (l looks) hold(before, after side) bool {
	for ; l != 0; l &= l - 1 {
		if !Look(bits.TrailingZeros32(uint32(l))).holds(before, after) {
			return false
		}
	}
	return true
}

// listOf returns the strings of a pattern, sorted and each once, if the pattern is a choice between many strings
// that have looks only at their ends. Otherwise it returns nil.
//
// A string's character may be a set, such as a letter in either case, if no other set shares only some members.
func listOf(root *Node, leastListed int) []listed {
	n := 0
	if !eachString(root, listed{}, func(listed) { n++ }) || n < leastListed || root.any(needsBytes) || overlap(distinctSets(root)) {
		return nil
	}
	list := make([]listed, 0, n)
	eachString(root, listed{}, func(s listed) {
		s.rank = int32(len(list))
		list = append(list, s)
	})
	compare := func(a, b listed) int {
		n := sharedStart(a.characters, b.characters)
		if n < min(len(a.characters), len(b.characters)) {
			return cmp.Compare(a.characters[n].set[0].Lo, b.characters[n].set[0].Lo)
		}
		return cmp.Or(len(a.characters)-len(b.characters), cmp.Compare(a.before, b.before), cmp.Compare(a.after, b.after))
	}
	slices.SortFunc(list, func(a, b listed) int { return cmp.Or(compare(a, b), int(a.rank-b.rank)) })
	return slices.CompactFunc(list, func(a, b listed) bool { return compare(a, b) == 0 })
}

// eachString calls visit with the strings of a node, the preferred first, and adds to each the looks of around. It
// reports whether the node is nothing but such strings.
func eachString(n *Node, around listed, visit func(listed)) bool {
	row := n.subs
	if n.op == opChoice {
		return !slices.ContainsFunc(n.subs, func(sub *Node) bool { return !eachString(sub, around, visit) })
	} else if n.op != opConcat {
		row = []*Node{n}
	}
	for ; len(row) > 0 && row[0].op == opLook; row = row[1:] {
		around.before |= 1 << row[0].look
	}
	for ; len(row) > 0 && row[len(row)-1].op == opLook; row = row[:len(row)-1] {
		around.after |= 1 << row[len(row)-1].look
	}
	if len(row) == 1 && (row[0].op == opChoice || row[0].op == opConcat) {
		return eachString(row[0], around, visit)
	} else if slices.ContainsFunc(row, func(sub *Node) bool { return len(sub.set) == 0 }) {
		return false
	}
	around.characters = row
	visit(around)
	return true
}

// overlap reports whether any two of some sets share a member.
func overlap(sets []Set) bool {
	all := slices.Concat(sets...)
	return all.Len() != setOf(slices.Clone(all)...).Len()
}

// sharedStart returns how many characters two strings of a list have in common at their start.
func sharedStart(a, b []*Node) (n int) {
	for n < len(a) && n < len(b) && (a[n] == b[n] || a[n].set[0] == b[n].set[0]) {
		n++
	}
	return n
}
