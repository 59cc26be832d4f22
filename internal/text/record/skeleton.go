package record

import (
	"bytes"
	"sort"

	"github.com/wtc/wtc/internal/text/nextbyte"
)

// A skeleton is a line of JSON without the contents of its long string values. Nearly all of a record is such a
// string. The JSON library would read it a byte at a time, and three times over, so it is given the skeleton:
//
//	line      {"id":7,"text":"It was the best of times, it was the worst of times"}
//	skeleton    {"id":7,"text":""}
//
// Only valid strings are emptied, so the skeleton is valid JSON if and only if the line is.
type skeleton struct {
	json []byte
	cuts []cut
}

// A cut is a string that has been emptied.
type cut struct {
	at      int // the offset in the skeleton of its closing quote
	removed int // the bytes left out up to there, by this cut and the earlier ones
}

// set makes h the skeleton of a line.
func (h *skeleton) set(line []byte) {
	const long = 32
	h.json, h.cuts = h.json[:0], h.cuts[:0]
	var special nextbyte.Finder // of quotes, backslashes and control characters
	special.Reset(style(0).firstBytes(), line)
	copied := 0
	for at := 0; ; {
		quote := bytes.IndexByte(line[at:], '"')
		if quote < 0 {
			break
		}
		start := at + quote + 1
		end := stringEnd(line, &special, start)
		if end < 0 {
			break
		}
		at = end + 1
		if end-start >= long && !bytes.HasPrefix(bytes.TrimLeft(line[at:], Space), []byte{':'}) {
			h.json, copied = append(h.json, line[copied:start]...), end
			h.cuts = append(h.cuts, cut{len(h.json), copied - len(h.json)})
		}
	}
	h.json = append(h.json, line[copied:]...)
}

// inLine turns an offset in the skeleton into one in the line.
func (h *skeleton) inLine(offset int) int {
	if n := sort.Search(len(h.cuts), func(i int) bool { return h.cuts[i].at > offset }); n > 0 {
		return offset + h.cuts[n-1].removed
	}
	return offset
}

// stringEnd returns the offset of the quote that ends the JSON string whose contents start at an offset of the
// line, or -1 if the string is not valid. special finds the line's quotes, backslashes and control characters.
func stringEnd(line []byte, special *nextbyte.Finder, at int) int {
	for {
		at = special.From(at)
		switch {
		case at == len(line) || line[at] < ' ':
			return -1
		case line[at] == '"':
			return at
		case at+1 < len(line) && unescaped[line[at+1]] != 0:
			at += 2
		case at+6 <= len(line) && line[at+1] == 'u' && hexUnit(line[at+2:]) >= 0:
			at += 6
		default:
			return -1
		}
	}
}
