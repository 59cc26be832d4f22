package baseline

import (
	"unicode"
	"unicode/utf8"

	"github.com/wtc/wtc/internal/token"
)

func isMark(r rune) bool { return r >= utf8.RuneSelf && unicode.IsMark(r) }

// wordEnd returns where the word that starts at an offset of plain text ends.
func wordEnd(text []byte, at int) int {
	first, size := utf8.DecodeRune(text[at:])
	for alone := token.Unspaced(first); ; {
		at += size
		var r rune
		r, size = utf8.DecodeRune(text[at:])
		if !isMark(r) && (alone || !token.InWord(r) || token.Unspaced(r)) {
			return at
		}
	}
}

// startsWord reports whether the word character at an offset is the first of its word.
func startsWord(text []byte, at int) bool {
	r, _ := utf8.DecodeRune(text[at:])
	before, size := utf8.DecodeLastRune(text[:at])
	if !token.InWord(before) || token.Unspaced(r) {
		return true
	}
	for isMark(before) {
		at -= size
		before, size = utf8.DecodeLastRune(text[:at])
	}
	return token.Unspaced(before) && !isMark(r)
}
