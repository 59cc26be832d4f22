package baseline

import (
	"unicode/utf8"

	"github.com/wtc/wtc/internal/token"
)

func isMark(r rune) bool { return r >= utf8.RuneSelf && token.Current.IsMark(r) }

// wordEnd returns where the word that starts at an offset of plain text ends.
func wordEnd(text []byte, at int) int {
	first, size := utf8.DecodeRune(text[at:])
	for alone := token.Current.StandsAlone(first); ; {
		at += size
		var r rune
		r, size = utf8.DecodeRune(text[at:])
		if !isMark(r) && (alone || !token.Current.InWord(r) || token.Current.StandsAlone(r)) {
			return at
		}
	}
}

// startsWord reports whether the word character at an offset is the first of its word.
func startsWord(text []byte, at int) bool {
	r, _ := utf8.DecodeRune(text[at:])
	before, size := utf8.DecodeLastRune(text[:at])
	if !token.Current.InWord(before) || token.Current.StandsAlone(r) {
		return true
	}
	for isMark(before) {
		at -= size
		before, size = utf8.DecodeLastRune(text[:at])
	}
	return token.Current.StandsAlone(before) && !isMark(r)
}
