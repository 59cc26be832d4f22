package coders

import "slices"

// RPBC is the Restricted Prefix Byte Code, in which a codeword's first byte gives its length. Of
// the 256 first bytes, v1 are whole codewords, v2 start codewords of two bytes, v3 of three and v4
// of four. The coder picks the v1 to v4 that make the text shortest.
type RPBC struct{}

// Name implements [Coder].
func (RPBC) Name() string { return "rpbc" }

// Sync implements [Coder].
func (RPBC) Sync() Sync { return NoSync }

// Assign implements [Coder].
func (c RPBC) Assign(classes ...[]uint32) (*Code, []uint32) {
	r := rank(slices.Concat(classes...))
	n := len(r.items)
	// No length needs more first bytes than it takes to code all the items at that length.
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
