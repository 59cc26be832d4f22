// Package token cuts text into words and separators, and says when two words
// are the same.
//
// A word is a maximal run of Unicode 15 letters, marks and numbers. In scripts
// written without spaces, each character with its marks is a word. Whatever
// lies between words is a separator, bytes that are not UTF-8 included. A single
// space between two words is implied, and is not a token:
//
//	Far, far away.     ->     "Far"  ", "  "far"  "away"  "."
//
// When the text is restored, a space goes before each word that follows a word, unless the second
// word is of a script written without spaces (an "unspaced" script). A word for which that rule
// gives the wrong result is called odd, and the vocabulary has separate entries for a word's odd
// and ordinary forms. So 日本 and 日 本 are both two tokens, and in 日 本 the word 本 is odd.
package token

import (
	"bytes"
	"slices"
	"unicode/utf8"
)

// A Kind says whether a token is a word or a separator. Each kind is a bit, so a Kind can also be a
// set of kinds.
type Kind uint8

// The kinds of token.
const (
	Word      Kind = 1 << iota
	Separator      // a separator without a line break
	Break          // a separator with a line break
)

// A class says what a character does to the word before it.
type class uint8

const (
	unknown  class = iota
	outside        // ends the word
	letter         // continues the word, unless that word is of an unspaced script
	mark           // continues the word
	unspaced       // starts a new word
)

func classOf(r rune) class {
	if r < utf8.RuneSelf {
		if r|0x20 >= 'a' && r|0x20 <= 'z' || r >= '0' && r <= '9' {
			return letter
		}
		return outside
	}
	after, _ := slices.BinarySearch(runs[:], uint32(r)<<4|0xf)
	return class(runs[after-1] & 0xf)
}

// InWord reports whether r is a character that words are made of.
func InWord(r rune) bool { return classOf(r) != outside }

// Unspaced reports whether r is of a script in which each character is a word.
func Unspaced(r rune) bool { return classOf(r) == unspaced }

func firstClass(text []byte) class {
	r, _ := utf8.DecodeRune(text)
	return classOf(r)
}

// KindOf returns the kind of a token.
func KindOf(token []byte) Kind {
	switch {
	case firstClass(token) != outside:
		return Word
	case bytes.ContainsAny(token, "\r\n"):
		return Break
	default:
		return Separator
	}
}

// Spaced reports whether a space is restored before word, when it follows another word.
func Spaced(word []byte, odd bool) bool {
	return (word[0] >= utf8.RuneSelf && firstClass(word) == unspaced) == odd
}

// LastWordEnd returns the last offset in text at which a word is certain to end, whatever bytes
// come after text. It returns 0 if there is none. A text that is cut at such an offset splits into
// the same tokens as the whole text.
func LastWordEnd(text []byte) int {
	next := unknown
	for end := len(text); end > 0; {
		r, size := utf8.DecodeLastRune(text[:end])
		c := classOf(r)
		if c != outside && (next == outside || next == unspaced) {
			return end
		}
		end -= size
		if utf8.FullRune(text[end:]) {
			next = c
		} else {
			next = unknown
		}
	}
	return 0
}
