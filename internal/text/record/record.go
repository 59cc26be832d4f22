// Package record splits a line of JSON into text and data, and joins the two again byte for byte.
// The text is one string of the line, decoded so that it can be searched. The data is the rest of
// the line:
//
//	line    {"id":7,"text":"caf\u00e9\nbar"}
//	text    café
//	        bar
//	data    the style "only ASCII", the offset 16, and {"id":7,"text":""}
//
// JSON writers differ in which characters they escape, and the style records that. If no style
// reproduces the string as it was written, the data also keeps the string's original bytes.
//
// The text may also be several strings, with a line break between each and the next. The data is then a
// row of such pieces, one for each string.
//
// The functions that read data panic if it is not what [Split] made.
package record

import (
	"bytes"
	"encoding/binary"
	"slices"
)

// followed is added to the style of a piece that is not the last.
const followed = 1 << 7

// Split appends the text and the data of a valid line of JSON, whose fields become the text. It also
// appends to fences the offset in the line's text of each line break that it puts between two fields. It may
// overwrite fields.
func Split(text, data []byte, fences []int, line []byte, fields []Field) (_, _ []byte, _ []int) {
	fields, at := slices.CompactFunc(fields, func(a, b Field) bool { return a.Start == b.Start }), 0
	start := len(text)
	for i, f := range fields {
		raw, from := line[f.Start:f.End], len(text)
		var s style
		text, s = appendDecoded(text, raw)
		// The end of data serves as scratch space.
		if n := len(data); len(text)-from != len(raw) {
			data = s.appendEncoded(data, text[from:])
			if bytes.Equal(data[n:], raw) {
				raw = nil
			}
			data = data[:n]
		} else {
			raw = nil
		}
		p := piece{style: s, before: line[at:f.Start], raw: raw, last: i+1 == len(fields), textSize: len(text) - from}
		if !p.last {
			text, fences = append(text, '\n'), append(fences, len(text)-start)
		}
		data, at = p.appendStored(data), f.End
	}
	return text, append(data, line[at:]...), fences
}

// AppendWithLead appends the data that [Split] would have made if the line had had lead before it.
func AppendWithLead(dst, lead, data []byte) []byte {
	if len(lead) == 0 {
		return append(dst, data...)
	}
	p, rest := readPiece(data)
	p.before = slices.Concat(lead, p.before)
	return append(p.appendStored(dst), rest...)
}

// A piece is the data for one string.
type piece struct {
	style
	// before is the line from the previous string's contents up to this one's. raw is this one's contents
	// as they were written, or empty if the style reproduces them.
	before, raw []byte
	last        bool
	textSize    int // unless it is the last
}

// appendStored appends the piece in the form that readPiece reads.
func (p *piece) appendStored(dst []byte) []byte {
	numbers := []int{int(p.style) | followed, len(p.before), len(p.raw), p.textSize}
	if p.last {
		numbers = []int{int(p.style), len(p.before), len(p.raw)}
	}
	for _, n := range numbers {
		dst = binary.AppendUvarint(dst, uint64(n))
	}
	return append(append(dst, p.before...), p.raw...)
}

// readPiece returns the piece that starts data, and the data after it. After the last piece, that is the
// rest of the line.
func readPiece(data []byte) (p piece, rest []byte) {
	next := func() int {
		n, size := binary.Uvarint(data)
		data = data[size:]
		return int(n)
	}
	head, before, raw := next(), next(), next()
	p = piece{style: style(head &^ followed), last: head&followed == 0}
	if !p.last {
		p.textSize = next()
	}
	data = slices.Clip(data)
	p.before, p.raw = data[:before], data[before:][:raw]
	return p, data[before+raw:]
}

// appendTo appends the piece's part of the line, and returns the text after the piece's own.
func (p *piece) appendTo(dst, text []byte) (_, rest []byte) {
	if !p.last {
		text, rest = text[:p.textSize], text[p.textSize+1:]
	}
	dst = append(append(dst, p.before...), p.raw...)
	if len(p.raw) == 0 {
		dst = p.appendEncoded(dst, text)
	}
	return dst, rest
}

// Join appends the line that text and data came from.
func Join(dst, text, data []byte) []byte {
	var p piece
	for !p.last {
		p, data = readPiece(data)
		dst, text = p.appendTo(dst, text)
	}
	return append(dst, data...)
}

// Fields returns the line's object without the strings that are its text, as standard JSON in valid UTF-8.
// A number that JSON lacks, such as NaN, becomes null.
func Fields(data []byte) []byte {
	p, data := readPiece(data)
	object := slices.Clone(p.before[bytes.IndexByte(p.before, '{'):])
	for !p.last {
		p, data = readPiece(data)
		object = joinAround(object, p.before)
	}
	object = joinAround(object, data)
	return bytes.ToValidUTF8(replaceNonFinite(object, func(int) string { return "null" }), []byte("\ufffd"))
}

// joinAround joins the JSON before and after a string's contents, and leaves out the string's quotes, its
// name if it has one, and one comma.
func joinAround(before, after []byte) []byte {
	before, named := bytes.CutSuffix(bytes.TrimRight(before[:len(before)-1], Space), []byte{':'})
	if named {
		before = bytes.TrimRight(before, Space)
		for before = before[:len(before)-1]; ; {
			before = before[:bytes.LastIndexByte(before, '"')]
			if !bytes.HasSuffix(before, []byte{'\\'}) {
				break
			}
		}
	}
	before, after = bytes.TrimRight(before, Space), bytes.Trim(after[1:], Space)
	if rest, more := bytes.CutPrefix(after, []byte{','}); more {
		after = rest
	} else {
		before = bytes.TrimSuffix(before, []byte{','})
	}
	return append(before, after...)
}
