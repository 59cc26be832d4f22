package query

import "slices"

// A screen rules out starts before they are aligned. An alignment takes time for each word, each slot and each
// word error, which is slow for a long phrase that allows many. The screen takes a few operations for each
// word and each 64 slots.
//
// A match differs from the query by at most WordErrors+Slop words that are inserted, missing or replaced. So
// the screen works out that edit distance for every start, by the bit-parallel method of Myers, "A Fast
// Bit-Vector Algorithm for Approximate String Matching Based on Dynamic Programming" (1999). That method gives
// the distances of the matches that end at each word, so it is run on the query and the text backwards.
type screen struct {
	// slots has, for each class, a bit for each slot that the class matches, from the query's last slot.
	slots [][]uint64
	// The table of distances has a row for each slot. In its current column, up and down mark the rows whose
	// distance is one more or one less than in the row before.
	up, down []uint64
	passed   []bool // by word of the verifier's text: a match may start there
}

// screens reports whether a screen pays. With few errors, most alignments fail within a few words anyway.
func (q *Query) screens() bool {
	return !q.AnyOrder && q.WordErrors >= 2 && q.WordErrors+q.Slop < len(q.words)
}

// run fills s.passed. The result holds for each word that has all the words within a match's reach after it.
func (s *screen) run(v *verifier) {
	size := len(v.words)
	blocks := (size + 63) / 64
	for _, class := range v.classifier.classes[len(s.slots):] {
		mask := make([]uint64, blocks)
		for _, slot := range class.slots {
			row := size - 1 - slot
			mask[row/64] |= 1 << (row % 64)
		}
		s.slots = append(s.slots, mask)
	}
	s.up, s.down, s.passed = filled(s.up, blocks, ^uint64(0)), filled(s.down, blocks, 0), filled(s.passed, len(v.text), false)
	distance, lastRow := size, uint((size-1)%64)
	for i, w := range slices.Backward(v.text) {
		// rises and falls mark the rows whose distance is one more or one less than in the column before.
		var rises, falls uint64
		for b, up := range s.up {
			var equal uint64
			if w.role >= firstClass {
				equal = s.slots[w.role-firstClass][b]
			}
			roseAbove, fellAbove, down := rises>>63, falls>>63, s.down[b]
			vertical := equal | down
			equal |= fellAbove
			horizontal := (equal&up + up) ^ up | equal
			rises, falls = down|^(horizontal|up), up&horizontal
			s.up[b] = falls<<1 | fellAbove | ^(vertical | rises<<1 | roseAbove)
			s.down[b] = (rises<<1 | roseAbove) & vertical
		}
		distance += int(rises>>lastRow&1) - int(falls>>lastRow&1)
		s.passed[i] = distance <= v.WordErrors+v.Slop
	}
}
