package coders

// huffman returns the shortest code that has at most the given number of branches per node, and in
// which no two classes share a first byte. It also returns the items' symbols.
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

// shareFirstBytes returns how many first bytes each class should get for the coded text to be
// shortest. It uses dynamic programming over the classes.
func (f *forest) shareFirstBytes(classes []ranking) []int {
	var best [radix + 1]uint64 // best[n] is the least cost of the classes so far, given n first bytes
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

// A forest records a run of Huffman's algorithm that stops at a given number of trees, one for each
// first byte. The algorithm consumes both the leaves and the inner nodes lightest first, so two
// counts describe its state at any moment. Element j of each slice is the state after j merges.
type forest struct {
	branches      int
	leaves, inner []int    // how many leaves, and how many inner nodes, have been consumed
	sums          []uint64 // the total weight of the inner nodes made so far
}

// grow merges the leaves into at most roots trees. leafSums is the prefix sums of the leaves'
// weights, in ascending order of weight. grow returns the size of the coded text without the
// codewords' first bytes. Each merge finds its lightest nodes by binary search instead of one by
// one, because shareFirstBytes grows a forest for every possible number of roots.
func (f *forest) grow(leafSums []uint64, roots int) uint64 {
	f.leaves, f.inner, f.sums = append(f.leaves[:0], 0), append(f.inner[:0], 0), append(f.sums[:0], 0)
	n := len(leafSums) - 1
	leaves, inner := 0, 0
	for excess := n - roots; excess > 0; {
		// Only the first merge, which is the deepest, may take fewer than f.branches nodes.
		take := (excess-1)%(f.branches-1) + 2
		excess -= take - 1

		made := len(f.sums) - 1
		// Find how many of the nodes that this merge takes are inner nodes.
		lo, hi := max(0, take-(n-leaves)), min(take, made-inner)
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
