package coders

import "slices"

// SCDC is the (s,c)-Dense Code, with the s that makes the text shortest. The same
// s byte values are stoppers in every node, and the other c are continuers.
type SCDC struct{}

// Name implements [Coder].
func (SCDC) Name() string { return "scdc" }

// Sync implements [Coder].
func (SCDC) Sync() Sync { return StopperEnd }

// Assign implements [Coder].
func (c SCDC) Assign(classes ...[]uint32) (*Code, []uint32) {
	r := rank(slices.Concat(classes...))
	n, best := len(r.items), radix
	if n > radix { // so some continuer is needed
		var lengths []int
		least := uint64(impossible)
		for s := 1; s < radix; s++ {
			lengths = denseLengths(lengths[:0], n, s)
			if cost := r.cost(lengths); cost < least {
				best, least = s, cost
			}
		}
	}
	return r.dense(c, denseLengths(nil, n, best), best)
}

// denseLengths appends how many of n items get codewords of 1, 2, 3... bytes in a dense code with s
// stoppers and c continuers: s items, then s·c, then s·c², until no item is left.
func denseLengths(dst []int, n, s int) []int {
	for room := s; n > 0; n, room = n-room, room*(radix-s) {
		dst = append(dst, min(n, room))
	}
	return dst
}
