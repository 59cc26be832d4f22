package baseline

import (
	"unicode/utf8"

	"github.com/wtc/wtc/internal/text/token"
)

func isMark(r rune) bool { return r >= utf8.RuneSelf && token.Current.IsMark(r) }

// isBase reports whether a character can start a word. A mark that follows no word is part of a separator.
func isBase(r rune) bool { return token.Current.InWord(r) && !isMark(r) }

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

// startsWord reports whether the character at an offset, which must be a base, is the first of its word.
func startsWord(text []byte, at int) bool {
	r, _ := utf8.DecodeRune(text[at:])
	before, size := utf8.DecodeLastRune(text[:at])
	for isMark(before) {
		at -= size
		before, size = utf8.DecodeLastRune(text[:at])
	}
	return !token.Current.InWord(before) || token.Current.StandsAlone(before) || token.Current.StandsAlone(r)
}
