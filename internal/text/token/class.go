// Package token cuts text into words and separators, and says when two words
// are the same.
//
// A word is a maximal run of Unicode 15 letters and numbers, with their marks. In scripts
// written without spaces, each character with its marks is a word. Whatever
// lies between words is a separator, bytes that are not UTF-8 included. A single
// space between two words is implied, and is not a token:
//
//	Far, far away.     ->     "Far"  ", "  "far"  "away"  "."
//
// A [Rule] settles the finer points, which differ between the versions of the file format.
//
// When the text is restored, a space goes before each word that follows a word, unless the second
// word is of a script written without spaces (an "unspaced" script). A word for which that rule
// gives the wrong result is called odd, and the vocabulary has separate entries for a word's odd
// and ordinary forms. So 日本 and 日 本 are both two tokens, and in 日 本 the word 本 is odd.
package token

import (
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
	single         // starts a new word too, but one that a space is implied before
)

// classOf returns the class of a character under the rule [Format1].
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

func firstClass(text []byte) class {
	r, _ := utf8.DecodeRune(text)
	return classOf(r)
}

// Spaced reports whether a space is restored before word, when it follows another word. That is the same
// under every rule.
func Spaced(word []byte, odd bool) bool {
	return (word[0] >= utf8.RuneSelf && firstClass(word) == unspaced) == odd
}
