package coders

// A shape gives the numbers of stoppers and continuers in a node, or in all the
// nodes at one depth.
type shape struct{ stoppers, continuers int }

// layOut returns the nodes of a trie, breadth first. classes[i][depth] is the number of stoppers
// and continuers that class i has at that depth. The classes share the root, and below it each has
// nodes of its own. Each node is filled in turn, with at most branches bytes, of which at most
// stoppers are stoppers.
func layOut(classes [][]shape, branches, stoppers int) []shape {
	nodes := []shape{{}}
	deepest := 0
	for _, levels := range classes {
		deepest = max(deepest, len(levels))
	}
	for depth := range deepest {
		for _, levels := range classes {
			switch {
			case depth >= len(levels):
			case depth == 0:
				nodes[0].stoppers += levels[0].stoppers
				nodes[0].continuers += levels[0].continuers
			default:
				left := levels[depth]
				for range levels[depth-1].continuers {
					n := shape{stoppers: min(stoppers, left.stoppers)}
					n.continuers = min(branches-n.stoppers, left.continuers)
					nodes, left = append(nodes, n), shape{left.stoppers - n.stoppers, left.continuers - n.continuers}
				}
			}
		}
	}
	return nodes
}

// dense returns the code in which lengths[i] of the items take i+1 bytes, and the items' symbols.
// The code has as few nodes as possible, given that a node has at most the given number of
// stoppers.
func (r ranking) dense(coder Coder, lengths []int, stoppers int) (*Code, []uint32) {
	levels, nodes := make([]shape, len(lengths)), 0
	for depth := len(levels) - 1; depth >= 0; depth-- {
		levels[depth] = shape{lengths[depth], nodes}
		nodes = max(divideUp(lengths[depth], stoppers), divideUp(lengths[depth]+nodes, radix))
	}
	return newCode(coder, layOut([][]shape{levels}, radix, stoppers)), number(r.appendDepths(nil, levels))
}

func divideUp(a, b int) int { return (a + b - 1) / b }
