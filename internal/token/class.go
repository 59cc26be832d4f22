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
// To restore the text, a space goes before a word that follows a word, unless
// it is of an unspaced script. A word for which that is wrong is odd, and the
// vocabulary keeps it apart from its ordinary twin. So 日本 and 日 本 are both two
// tokens, and the second 本 is odd.
package token

import (
	"bytes"
	"slices"
	"unicode/utf8"
)

// A Kind is what sort of token one is. Kinds are bits, so they combine to say
// what a token may be.
type Kind uint8

// The kinds of token.
const (
	Word      Kind = 1 << iota
	Separator      // one without a line break
	Break          // a separator with a line break
)

// A class is what a character does to a word.
type class uint8

const (
	unknown  class = iota
	outside        // ends it
	letter         // continues it, unless it is of an unspaced script
	mark           // continues it
	unspaced       // starts a new one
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

// Spaced reports whether a space goes between word and a word before it.
func Spaced(word []byte, odd bool) bool {
	return (word[0] >= utf8.RuneSelf && firstClass(word) == unspaced) == odd
}

// LastWordEnd returns the last place in text where a word ends whatever may
// follow text, or 0 if it finds none. Text that is cut there splits into the
// same tokens.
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
