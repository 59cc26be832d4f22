package record

import (
	"bytes"
	"sort"
)

// Offsets turn the offsets of characters in a record's text into those in its line. They hold both offsets for the
// start of each string, and for a character every few hundred bytes, so that an answer decodes little of the line.
type Offsets struct {
	line  []byte
	marks []mark // ascending
}

// A mark is where one character stands in the text and in the line.
type mark struct{ inText, inLine int }

// markInterval is the most bytes of text between two marks, but for the rest of an escaped character.
const markInterval = 256

// NewOffsets returns the offsets of a line, given its data and the size of its text.
func NewOffsets(line, data []byte, textSize int) *Offsets {
	o := &Offsets{line: line}
	var p piece
	for m := (mark{}); !p.last; m.inText++ { // a line break follows each string but the last
		p, data = readPiece(data)
		m.inLine += len(p.before)
		end := textSize
		if !p.last {
			end = m.inText + p.textSize
		}
		o.marks = append(o.marks, m)
		for m.inText < end {
			m = o.advance(m, min(end, m.inText+markInterval))
			o.marks = append(o.marks, m)
		}
	}
	return o
}

// InLine returns the offset in the line of the character at an offset in the text. The line break after a field is
// put at the field's closing quote.
func (o *Offsets) InLine(inText int) int { return o.advance(o.markBefore(inText), inText).inLine }

// markBefore returns the last mark at or before an offset in the text.
func (o *Offsets) markBefore(inText int) mark {
	return o.marks[sort.Search(len(o.marks), func(i int) bool { return o.marks[i].inText > inText })-1]
}

// advance moves a mark along its string to an offset in the text, or to the end of the escape that holds that offset.
func (o *Offsets) advance(m mark, inText int) mark {
	var buf [4]byte
	for m.inText < inText {
		plain := bytes.IndexByte(o.line[m.inLine:][:inText-m.inText], '\\')
		if plain < 0 {
			return mark{inText, m.inLine + inText - m.inText}
		}
		decoded, size, _ := appendUnescaped(buf[:0], o.line[m.inLine+plain:])
		m = mark{m.inText + plain + len(decoded), m.inLine + plain + size}
	}
	return m
}
