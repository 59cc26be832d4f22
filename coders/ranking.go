package coders

// A ranking is one class's items by ascending frequency, ties in the order given.
type ranking struct {
	items []uint32
	sums  []uint64 // sums[i] is the frequency of items[:i] together
}

// rank sorts by radix, skipping the high digits where no frequency has any.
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

// number gives the items their symbols, as [Coder] describes, when class c has
// levels[c][d].stoppers codewords of length d+1.
func number(classes []ranking, levels [][]shape) []uint32 {
	next := make([][]uint32, len(classes)) // by class and depth
	total := 0
	for depth := range deepest(levels) {
		for c := range classes {
			if depth < len(levels[c]) {
				next[c] = append(next[c], uint32(total))
				total += levels[c][depth].stoppers
			}
		}
	}
	symbols := make([]uint32, total)
	rest := symbols
	for c, class := range classes {
		own, items := rest[:len(class.items)], class.items
		rest = rest[len(own):]
		// Note each item's depth, then replace it with the next symbol there.
		for depth, level := range levels[c] {
			deeper := len(items) - level.stoppers
			for _, item := range items[deeper:] {
				own[item] = uint32(depth)
			}
			items = items[:deeper]
		}
		for i, depth := range own {
			own[i] = next[c][depth]
			next[c][depth]++
		}
	}
	return symbols
}

// deepest returns the length of the longest codeword.
func deepest(levels [][]shape) int {
	n := 0
	for _, class := range levels {
		n = max(n, len(class))
	}
	return n
}
