package coders

import (
	"math"
	"slices"
)

// impossible is the cost of a code that cannot be built.
const impossible = math.MaxUint64

// A ranking lists the indexes of items by ascending frequency. Items of equal frequency keep the
// order in which they were given.
type ranking struct {
	items []uint32
	sums  []uint64 // sums[i] is the total frequency of items[:i]
}

// rank returns the ranking of freqs. It uses a radix sort, which skips the high digits that are 0
// in every frequency.
func rank(freqs []uint32) ranking {
	const digitBits, digitMask = 11, 1<<11 - 1
	items, spare := make([]uint32, len(freqs)), make([]uint32, len(freqs))
	var used uint32
	for i, f := range freqs {
		items[i] = uint32(i)
		used |= f
	}
	for shift := 0; used>>shift != 0; shift += digitBits {
		var next [digitMask + 1]int
		for _, f := range freqs {
			next[f>>shift&digitMask]++
		}
		at := 0
		for digit, n := range &next {
			next[digit], at = at, at+n
		}
		for _, item := range items {
			digit := freqs[item] >> shift & digitMask
			spare[next[digit]] = item
			next[digit]++
		}
		items, spare = spare, items
	}
	sums := make([]uint64, len(items)+1)
	for i, item := range items {
		sums[i+1] = sums[i] + uint64(freqs[item])
	}
	return ranking{items, sums}
}

// cost returns the size of the coded text if lengths[i] of the items take i+1 bytes, and the most
// frequent items take the fewest.
func (r ranking) cost(lengths []int) (bytes uint64) {
	left := len(r.items)
	for _, n := range lengths {
		bytes, left = bytes+r.sums[left], left-n
	}
	return bytes
}

// appendDepths appends the depth in the trie of each item's last byte, in the order that the items
// were given. The most frequent items get the stoppers of the first level.
func (r ranking) appendDepths(dst []uint32, levels []shape) []uint32 {
	start, items := len(dst), r.items
	dst = slices.Grow(dst, len(items))[:start+len(items)]
	for depth, level := range levels {
		deeper := len(items) - level.stoppers
		for _, item := range items[deeper:] {
			dst[start+int(item)] = uint32(depth)
		}
		items = items[:deeper]
	}
	return dst
}

// number replaces each item's depth with its symbol, in the order that [Coder] describes.
func number(depths []uint32) []uint32 {
	var next []uint32 // by depth
	for _, depth := range depths {
		for int(depth) >= len(next) {
			next = append(next, 0)
		}
		next[depth]++
	}
	var total uint32
	for depth, n := range next {
		next[depth], total = total, total+n
	}
	for i, depth := range depths {
		depths[i] = next[depth]
		next[depth]++
	}
	return depths
}
