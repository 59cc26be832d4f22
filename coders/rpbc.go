package coders

import "slices"

// RPBC is the Restricted Prefix Byte Code, in which a codeword's first byte gives
// its length: v1 values stand alone, v2 start two bytes, v3 three and v4 four. It
// takes the v1..v4 that make the text shortest.
type RPBC struct{}

// Name implements [Coder].
func (RPBC) Name() string { return "rpbc" }

// Sync implements [Coder].
func (RPBC) Sync() Sync { return NoSync }

// Assign implements [Coder].
func (c RPBC) Assign(classes ...[]uint32) (*Code, []uint32) {
	r := rank(slices.Concat(classes...))
	n := len(r.items)
	// No length needs more first bytes than would code all the items.
	most := func(length int) int { return divideUp(n, 1<<(8*(length-1))) }
	var best [4]int
	least := uint64(impossible)
	for v4 := 0; v4 <= min(radix, most(4)); v4++ {
		for v3 := 0; v3 <= min(radix-v4, most(3)); v3++ {
			for v2 := 0; v2 <= min(radix-v4-v3, most(2)); v2++ {
				lengths, left := [...]int{radix - v2 - v3 - v4, v2 << 8, v3 << 16, v4 << 24}, n
				for i := range lengths {
					lengths[i] = min(lengths[i], left)
					left -= lengths[i]
				}
				if cost := r.cost(lengths[:]); left == 0 && cost < least {
					best, least = lengths, cost
				}
			}
		}
	}
	return r.dense(c, best[:], radix)
}
