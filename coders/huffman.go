package coders

// huffman returns the shortest code with so many branches a node, in which no two
// classes share a first byte.
func huffman(coder Coder, branches int, classes [][]uint32) (*Code, []uint32) {
	ranked := make([]ranking, len(classes))
	for i, freqs := range classes {
		ranked[i] = rank(freqs)
	}
	levels, f := make([][]shape, len(classes)), forest{branches: branches}
	var depths []uint32
	for i, roots := range f.shareFirstBytes(ranked) {
		f.grow(ranked[i].sums, roots)
		levels[i] = f.levels(len(classes[i]))
		depths = ranked[i].appendDepths(depths, levels[i])
	}
	return newCode(coder, layOut(levels, branches, branches)), number(depths)
}

// shareFirstBytes divides the first bytes among the classes so that the text
// is shortest.
func (f *forest) shareFirstBytes(classes []ranking) []int {
	var best [radix + 1]uint64 // by first bytes spent on the classes so far
	shares := make([][radix + 1]int, len(classes))
	for i, class := range classes {
		if len(class.items) == 0 {
			continue
		}
		before := best
		for spent := range best {
			best[spent] = impossible
		}
		for roots := 1; roots <= min(f.branches, len(class.items)); roots++ {
			cost := f.grow(class.sums, roots)
			for spent := roots; spent <= f.branches; spent++ {
				if rest := before[spent-roots]; rest != impossible && rest+cost < best[spent] {
					best[spent], shares[i][spent] = rest+cost, roots
				}
			}
		}
	}
	if best[f.branches] == impossible {
		panic("coders: more classes than first bytes")
	}
	roots := make([]int, len(classes))
	for i, left := len(classes)-1, f.branches; i >= 0; i-- {
		roots[i] = shares[i][left]
		left -= roots[i]
	}
	return roots
}

// A forest records a run of Huffman's algorithm that stops at a given number
// of trees. Leaves and inner nodes are both consumed lightest first, so a
// prefix of each sums up any moment. Entry j is the moment after j merges.
type forest struct {
	branches      int
	leaves, inner []int    // how many are consumed
	sums          []uint64 // the weight of the inner nodes made so far
}

// grow merges the leaves, given as the prefix sums of their ascending weights,
// into at most roots trees. It returns the bytes that their codewords take
// after the first ones. A merge is a binary search, not a walk, since the best
// share of first bytes is found by growing every forest.
func (f *forest) grow(leafSums []uint64, roots int) uint64 {
	f.leaves, f.inner, f.sums = append(f.leaves[:0], 0), append(f.inner[:0], 0), append(f.sums[:0], 0)
	n := len(leafSums) - 1
	leaves, inner := 0, 0
	for excess := n - roots; excess > 0; {
		// Only the first merge, the deepest, may be short of full.
		take := (excess-1)%(f.branches-1) + 2
		excess -= take - 1

		made := len(f.sums) - 1
		lo, hi := max(0, take-(n-leaves)), min(take, made-inner) // inner nodes among those taken
		for lo < hi {
			mid := (lo + hi) / 2
			i, l := inner+mid, leaves+take-mid
			if f.sums[i+1]-f.sums[i] < leafSums[l]-leafSums[l-1] {
				lo = mid + 1
			} else {
				hi = mid
			}
		}
		leaves, inner = leaves+take-lo, inner+lo
		f.leaves, f.inner = append(f.leaves, leaves), append(f.inner, inner)
		f.sums = append(f.sums, leafSums[leaves]+f.sums[inner])
	}
	return f.sums[len(f.sums)-1]
}

// levels returns how many of the n leaves, and how many inner nodes, lie at
// each depth of the forest.
func (f *forest) levels(n int) []shape {
	var levels []shape
	// The trees at each depth are those consumed by the merges of the depth above.
	for leaves, inner := n, len(f.sums)-1; leaves > 0; {
		levels = append(levels, shape{leaves - f.leaves[inner], inner - f.inner[inner]})
		leaves, inner = f.leaves[inner], f.inner[inner]
	}
	return levels
}
