package vocab

import (
	"bytes"
	"encoding/binary"

	"github.com/wtc/wtc/internal/base/paged"
	"github.com/wtc/wtc/internal/text/token"
)

// Remains returns the entry of each of a damaged vocabulary's symbols. An entry that cannot be read has no
// text. A bucket starts where the one before it ends, so the table of offsets is needed only after a gap in the
// entries.
func Remains(stored paged.Remains, symbols int) []Entry {
	entries, head := make([]Entry, symbols), stored.From(0)
	if len(head) < countSize || len(head) < groupsEnd(head) {
		return entries
	}
	v := &Vocabulary{groups: parseGroups(head[countSize:groupsEnd(head)])}
	if v.Len() != symbols {
		return entries
	}
	dataAt := groupsEnd(head) + 4*(buckets(symbols)+1)
	rest := stored.From(dataAt)
	var form []byte
	for symbol := range entries {
		if symbol%BucketSize == 0 {
			if offset := stored.From(groupsEnd(head) + 4*(symbol/BucketSize)); len(offset) >= 4 {
				rest = stored.From(dataAt + int(binary.LittleEndian.Uint32(offset)))
			}
		}
		if !startsWithEntry(rest) {
			rest = nil
			continue
		}
		var shared int
		var own []byte
		shared, own, rest = readCoded(rest)
		form = append(form[:shared], own...)
		e := Entry{Kind: v.Kind(symbol), Text: bytes.Clone(form)}
		if e.Kind == token.Word {
			var caseMark byte
			e.Text, caseMark, e.Odd = splitMarks(e.Text)
			if caseMark != 0 {
				restoreCase(e.Text, caseMark)
			}
		}
		entries[symbol] = e
	}
	return entries
}

// startsWithEntry reports whether data is long enough to hold the coded entry that it starts with.
func startsWithEntry(data []byte) bool {
	if len(data) == 0 {
		return false
	}
	lengths, rest := [...]uint64{uint64(data[0] >> 4), uint64(data[0] & nibbleMax)}, data[1:]
	for i := range lengths {
		if lengths[i] == nibbleMax {
			more, size := binary.Uvarint(rest)
			if size <= 0 {
				return false
			}
			lengths[i], rest = nibbleMax+more, rest[size:]
		}
	}
	return lengths[1] <= uint64(len(rest))
}
