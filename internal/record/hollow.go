package record

import (
	"bytes"
	"sort"
)

// A hollow is a line of JSON without the contents of its long string values. Nearly all of a record is such a
// string. The JSON library would read it a byte at a time, and three times over, so it is given the hollow:
//
//	line      {"id":7,"text":"It was the best of times, it was the worst of times"}
//	hollow    {"id":7,"text":""}
//
// Only valid strings are emptied, so the hollow is valid JSON if and only if the line is.
type hollow struct {
	json []byte
	cuts []cut
}

// A cut is a string that has been emptied.
type cut struct {
	at      int // the offset in the hollow of its closing quote
	removed int // the bytes left out up to there, by this cut and the earlier ones
}

// set makes h the hollow of a line.
func (h *hollow) set(line []byte) {
	const long = 32
	h.json, h.cuts = h.json[:0], h.cuts[:0]
	copied := 0
	for at := 0; ; {
		quote := bytes.IndexByte(line[at:], '"')
		if quote < 0 {
			break
		}
		start := at + quote + 1
		size := stringSize(line[start:])
		if size < 0 {
			break
		}
		at = start + size + 1
		if size >= long && !bytes.HasPrefix(bytes.TrimLeft(line[at:], Space), []byte{':'}) {
			h.json, copied = append(h.json, line[copied:start]...), start+size
			h.cuts = append(h.cuts, cut{len(h.json), copied - len(h.json)})
		}
	}
	h.json = append(h.json, line[copied:]...)
}

// inLine turns an offset in the hollow into one in the line.
func (h *hollow) inLine(offset int) int {
	if n := sort.Search(len(h.cuts), func(i int) bool { return h.cuts[i].at > offset }); n > 0 {
		return offset + h.cuts[n-1].removed
	}
	return offset
}

// stringSize returns the offset of the quote that ends the contents of a JSON string, or -1 if the string is
// not valid.
func stringSize(rest []byte) int {
	for at := 0; ; {
		at += plainPrefix(rest[at:], false)
		switch {
		case at == len(rest) || rest[at] < ' ':
			return -1
		case rest[at] == '"':
			return at
		case at+1 < len(rest) && unescaped[rest[at+1]] != 0:
			at += 2
		case at+6 <= len(rest) && rest[at+1] == 'u' && hexUnit(rest[at+2:]) >= 0:
			at += 6
		default:
			return -1
		}
	}
}
