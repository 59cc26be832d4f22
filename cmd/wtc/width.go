package main

import (
	"unicode"
	"unicode/utf8"

	"github.com/rivo/uniseg"
)

// squeeze turns each run of white space, line ends included, into one space.
func squeeze(text string) string {
	out := make([]byte, len(text))
	n, afterSpace := 0, 0 // a number, since a branch at every space would be mispredicted
	for i := 0; i < len(text); i++ {
		b, space := text[i], 0
		if b < ' ' || b >= utf8.RuneSelf {
			if r, size := utf8.DecodeRuneInString(text[i:]); unicode.IsSpace(r) {
				b, i = ' ', i+size-1
			}
		}
		if out[n] = b; b == ' ' {
			space = 1
		}
		n, afterSpace = n+1-space&afterSpace, space
	}
	return string(out[:n])
}

// oneLine returns text as printable characters that stay on one line.
func oneLine(text string) string { return escape(squeeze(text), false) }

// nextCharacter returns the size of the first character of printable text as a
// reader sees it, with its marks, and the columns that a terminal gives it.
func nextCharacter(text string) (size, width int) {
	if text[0] < utf8.RuneSelf && (len(text) == 1 || text[1] < utf8.RuneSelf) {
		return 1, 1
	}
	cluster, _, width, _ := uniseg.FirstGraphemeClusterInString(text, -1)
	return len(cluster), width
}

func columns(text string) (n int) {
	for text != "" {
		size, width := nextCharacter(text)
		text, n = text[size:], n+width
	}
	return n
}

// firstColumns returns as much of the start of text as fits in limit, and its width.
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
