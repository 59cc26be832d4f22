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
// The functions that read data panic if it is not what [Split] made.
package record

import (
	"bytes"
	"encoding/binary"
	"slices"
)

// Split appends the text and the data of a valid line of JSON. line[start:end] is the contents of
// the string that becomes the text.
func Split(text, data, line []byte, start, end int) (_, _ []byte) {
	raw, from := line[start:end], len(text)
	text, s := appendDecoded(text, raw)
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
	for _, n := range [...]int{int(s), start, len(raw)} {
		data = binary.AppendUvarint(data, uint64(n))
	}
	return text, append(append(append(data, line[:start]...), raw...), line[end:]...)
}

// parse splits data into the style and the parts of the line before and after the string's
// contents. raw is the contents as they were written, or empty if the style reproduces them.
func parse(data []byte) (s style, before, raw, after []byte) {
	var numbers [3]uint64
	for i := range numbers {
		n, size := binary.Uvarint(data)
		numbers[i], data = n, data[size:]
	}
	data = slices.Clip(data)
	return style(numbers[0]), data[:numbers[1]], data[numbers[1]:][:numbers[2]], data[numbers[1]+numbers[2]:]
}

// Join appends the line that text and data came from.
func Join(dst, text, data []byte) []byte {
	s, before, raw, after := parse(data)
	dst = append(append(dst, before...), raw...)
	if len(raw) == 0 {
		dst = s.appendEncoded(dst, text)
	}
	return append(dst, after...)
}

// Offset turns the offset of a character in the text into the offset of that character in the line.
func Offset(line, data []byte, inText int) int {
	_, before, _, _ := parse(data)
	var buf [4]byte
	for at := len(before); ; {
		plain := bytes.IndexByte(line[at:at+inText], '\\')
		if plain < 0 {
			return at + inText
		}
		decoded, size, _ := appendUnescaped(buf[:0], line[at+plain:])
		at, inText = at+plain+size, max(0, inText-plain-len(decoded))
	}
}

// Fields returns the line's object without the member that held the text, in valid UTF-8.
func Fields(data []byte) []byte {
	const space = " \t\r\n"
	_, before, _, after := parse(data)
	// Go back over the quote, the colon and the key.
	before = bytes.TrimRight(before[bytes.IndexByte(before, '{'):len(before)-1], space+":")
	for before = before[:len(before)-1]; ; {
		before = before[:bytes.LastIndexByte(before, '"')]
		if !bytes.HasSuffix(before, []byte{'\\'}) {
			break
		}
	}
	before, after = bytes.TrimRight(before, space), bytes.Trim(after[1:], space)
	if rest, more := bytes.CutPrefix(after, []byte{','}); more {
		after = rest
	} else {
		before = bytes.TrimSuffix(before, []byte{','})
	}
	return bytes.ToValidUTF8(slices.Concat(before, after), []byte("\ufffd"))
}
