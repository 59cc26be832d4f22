package table

import (
	"encoding/binary"
	"sort"
)

// The holders of a word are the documents that have it, ignoring case. A ranked search needs their number, which
// no rank gives. Where documents are short, finding that number takes a visit to every occurrence, or to every page
// of a packed root. So a segment of many documents stores the number for its commoner words, counting only the documents that lie wholly within it.
const holdersRowSize = 8

// AppendHolders appends the stored number of a word's holders. A word is known by the least symbol among its
// spellings, and the rows must be in the order of those symbols.
func AppendHolders(dst []byte, symbol, holders uint32) []byte {
	return binary.LittleEndian.AppendUint32(binary.LittleEndian.AppendUint32(dst, symbol), holders)
}

// Holders returns the number that was stored for a symbol, if one was.
func (shelf *Shelf) Holders(symbol int) (holders int, stored bool) {
	if !shelf.extent.Has(TagHolders) {
		return 0, false
	}
	rows := shelf.extent.Section(TagHolders)
	row := func(i int) (symbol, holders int) {
		both := binary.LittleEndian.Uint64(rows.Slice(i*holdersRowSize, (i+1)*holdersRowSize))
		return int(uint32(both)), int(both >> 32)
	}
	i, stored := sort.Find(rows.Len()/holdersRowSize, func(i int) int {
		other, _ := row(i)
		return symbol - other
	})
	if stored {
		_, holders = row(i)
	}
	return holders, stored
}
