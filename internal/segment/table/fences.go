package table

import (
	"encoding/binary"
	"sort"
)

// A fence is a separator that no match crosses. One lies between each two fields of a record. A segment
// stores the positions of its fences, ascending.
const fenceSize = 4

// AppendFence appends the stored form of the fence at a position.
func AppendFence(dst []byte, pos int) []byte {
	return binary.LittleEndian.AppendUint32(dst, uint32(pos))
}

// HasFences reports whether the segment has any fence.
func (shelf *Shelf) HasFences() bool { return shelf.fences.Len() > 0 }

// Fence returns the position of the first fence from pos on, if there is one.
func (shelf *Shelf) Fence(pos int) (_ int, found bool) {
	at := func(i int) int {
		return int(binary.LittleEndian.Uint32(shelf.fences.Slice(i*fenceSize, (i+1)*fenceSize)))
	}
	n := shelf.fences.Len() / fenceSize
	if i := sort.Search(n, func(i int) bool { return at(i) >= pos }); i < n {
		return at(i), true
	}
	return 0, false
}
