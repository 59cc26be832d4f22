package main

import (
	"unicode/utf8"

	"github.com/rivo/uniseg"

	"github.com/wtc/wtc/internal/present"
	"github.com/wtc/wtc/internal/terminal"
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
