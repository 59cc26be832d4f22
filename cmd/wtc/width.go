package main

import (
	"encoding/binary"
	"unicode/utf8"

	"github.com/rivo/uniseg"

	"github.com/wtc/wtc/internal/base/terminal"
	"github.com/wtc/wtc/internal/ui/present"
)

// oneLine returns text as printable characters that stay on one line.
func oneLine(text string) string { return terminal.Escape(present.Squeeze(text), false) }

// nextCharacter measures the first grapheme cluster of printable text, which is a
// character with any combining marks. It returns the cluster's size in bytes, and its
// width in a terminal's columns.
func nextCharacter(text string) (size, width int) {
	if text[0] < utf8.RuneSelf && (len(text) == 1 || text[1] < utf8.RuneSelf) {
		return 1, 1
	}
	cluster, _, width, _ := uniseg.FirstGraphemeClusterInString(text, -1)
	return len(cluster), width
}

// columns returns the width of printable text on a terminal.
func columns(text string) (n int) {
	for text != "" {
		size, width := nextCharacter(text)
		text, n = text[size:], n+width
	}
	return n
}

// firstColumns returns as much of the start of text as fits in limit columns, and its width.
func firstColumns(text string, limit int) (string, int) {
	at, n := 0, 0
	for at < len(text) {
		size, width := nextCharacter(text[at:])
		if n+width > limit {
			break
		}
		at, n = at+size, n+width
	}
	return text[:at], n
}

// lastColumns is like firstColumns for the end of text.
func lastColumns(text string, limit int) (string, int) {
	n := columns(text)
	for n > limit {
		size, width := nextCharacter(text)
		text, n = text[size:], n-width
	}
	return text, n
}

// isNarrow reports whether r is one of the common characters that take one column, and that never combine with the
// character before them. The quick paths below handle only these characters, spaces and line ends.
func isNarrow(r rune) bool {
	return ' ' <= r && r <= '~' || 'À' <= r && r <= 'ɏ' || '‐' <= r && r <= '‧' || r == '«' || r == '»'
}

// isPlain reports whether the eight bytes that text starts with are printable ASCII, with no two spaces in a row.
func isPlain(text string) bool {
	const ones, tops = 0x0101010101010101, 0x8080808080808080
	x := binary.LittleEndian.Uint64([]byte(text[:8]))
	spaces := ^(x + ones*(0x80-'!')) & tops // in ASCII, this carries into the top bit of every byte above a space
	return (x|(x+ones)|(x-ones*' '))&tops|spaces&(spaces>>8) == 0
}

// appendFirst appends to dst the text that firstColumns(oneLine(text), limit) returns, and also returns that
// text's width. It reads only as far into text as it needs to, unless it meets a character that is not [isNarrow].
func appendFirst(dst []byte, text string, limit int) (_ []byte, width int) {
	start, afterSpace := len(dst), false
	for at := 0; at < len(text); {
		if at+8 <= len(text) && width+8 <= limit && (!afterSpace || text[at] != ' ') && isPlain(text[at:]) {
			dst, width, afterSpace, at = append(dst, text[at:at+8]...), width+8, text[at+7] == ' ', at+8
			continue
		}
		r, size := utf8.DecodeRuneInString(text[at:])
		space := r == ' ' || r == '\n' || r == '\r'
		switch {
		case !space && !isNarrow(r):
			fitting, width := firstColumns(oneLine(text), limit)
			return append(dst[:start], fitting...), width
		case space && afterSpace:
		case width == limit:
			return dst, width
		case space:
			dst, width = append(dst, ' '), width+1
		default:
			dst, width = utf8.AppendRune(dst, r), width+1
		}
		at, afterSpace = at+size, space
	}
	return dst, width
}

// narrowTail returns as much of the end of text as fits in limit columns, where a run of spaces and line ends
// takes one column. ok is false if it meets any other character that is not [isNarrow].
func narrowTail(text string, limit int) (tail string, ok bool) {
	width, beforeSpace := 0, false
	for at := len(text); at > 0; {
		if at >= 8 && width+8 <= limit && (!beforeSpace || text[at-1] != ' ') && isPlain(text[at-8:]) {
			width, beforeSpace, at = width+8, text[at-8] == ' ', at-8
			continue
		}
		r, size := utf8.DecodeLastRuneInString(text[:at])
		space := r == ' ' || r == '\n' || r == '\r'
		switch {
		case !space && !isNarrow(r):
			return "", false
		case space && beforeSpace:
		case width == limit:
			return text[at:], true
		default:
			width++
		}
		at, beforeSpace = at-size, space
	}
	return text, true
}

// appendLast is like appendFirst for the end of text.
func appendLast(dst []byte, text string, limit int) (_ []byte, width int) {
	if tail, ok := narrowTail(text, limit); ok {
		return appendFirst(dst, tail, limit)
	}
	fitting, width := lastColumns(oneLine(text), limit)
	return append(dst, fitting...), width
}
