package token

import (
	"bytes"
	"unicode/utf8"
)

// A Rule says where words end, and which words are equal. Text keeps the rule under which it was stored.
type Rule uint8

// The rules.
const (
	// Current differs from Format1 in these ways:
	//   - An invisible character, such as a soft hyphen, is like a mark, and does not count in matching.
	//   - A mark that follows no word is part of a separator, and so is a terminal's escape sequence.
	//   - A superscript, a subscript or a fraction is a word of its own.
	//   - U+02BC is an apostrophe, and not a letter.
	//   - A [Fold] makes more spellings equal.
	Current Rule = iota
	// Format1 is the rule of the first version of the file format. A word is any run of letters, marks and
	// numbers.
	Format1

	// Rules is the number of rules.
	Rules
)

func (rule Rule) classOf(r rune) class {
	switch {
	case rule == Format1 || r < utf8.RuneSelf:
		return classOf(r)
	case isInvisible(r) || r == 'ﾞ' || r == 'ﾟ': // the half-width forms of two marks
		return mark
	case isRaised(r):
		return single
	case r == 'ʼ':
		return outside
	default:
		return classOf(r)
	}
}

// SoftHyphen shows where a word may be cut at the end of a line.
const SoftHyphen = '\u00ad'

// isInvisible reports whether r only tells how to shape, order or break the letters around it: a soft
// hyphen, a joiner or non-joiner, a direction mark, or the tatweel, which stretches Arabic words.
func isInvisible(r rune) bool {
	switch {
	case r < 0x200c:
		return r == SoftHyphen || r == 0x061c || r == 0x0640
	case r < 0x2070:
		return r <= 0x200f || 0x202a <= r && r <= 0x202e || r == 0x2060 || 0x2066 <= r && r <= 0x2069
	default:
		return r == 0xfeff
	}
}

// isRaised reports whether r is a superscript, a subscript or a fraction. The raised letters of phonetics,
// and the ordinal indicators ª and º, are parts of words.
func isRaised(r rune) bool {
	if r < 0x2070 {
		return r == '¹' || r == '²' || r == '³' || '¼' <= r && r <= '¾'
	}
	return r <= 'ₜ' && classOf(r) == letter || '⅐' <= r && r <= '⅟' || r == '↉'
}

// startsWord reports whether a character of a class starts a word when it follows a separator.
func (rule Rule) startsWord(c class) bool { return c != outside && (c != mark || rule == Format1) }

// StartsWord reports whether r starts a word when it follows a separator.
func (rule Rule) StartsWord(r rune) bool { return rule.startsWord(rule.classOf(r)) }

// InWord reports whether r is a character that words are made of.
func (rule Rule) InWord(r rune) bool { return rule.classOf(r) != outside }

// IsMark reports whether r continues any word that it follows.
func (rule Rule) IsMark(r rune) bool { return rule.classOf(r) == mark }

// StandsAlone reports whether r is a word by itself, with any marks after it.
func (rule Rule) StandsAlone(r rune) bool { return rule.classOf(r) >= unspaced }

// KindOf returns the kind of a token.
func (rule Rule) KindOf(token []byte) Kind {
	switch first, _ := utf8.DecodeRune(token); {
	case rule.StartsWord(first):
		return Word
	case bytes.ContainsAny(token, "\r\n"):
		return Break
	default:
		return Separator
	}
}

// Words returns the words of a short text, such as a query, as subslices of the text.
func (rule Rule) Words(text []byte) [][]byte {
	var words [][]byte
	start, inCluster := -1, false
	for at := 0; at < len(text); {
		r, size := utf8.DecodeRune(text[at:])
		c := rule.classOf(r)
		if start >= 0 && c != mark && (c != letter || inCluster) {
			words, start = append(words, text[start:at]), -1
		}
		if start < 0 && rule.startsWord(c) {
			start, inCluster = at, c >= unspaced
		} else if r == escape && rule != Format1 {
			size, _ = escapeSize(text[at:])
		}
		at += size
	}
	if start >= 0 {
		words = append(words, text[start:])
	}
	return words
}

// LastWordEnd returns the last offset after from at which a word of text is certain to end, whatever bytes
// come after text. It returns 0 if there is none. A text that is cut at such an offset splits into the
// same tokens as the whole text. text must start a document, or start at such an offset.
func (rule Rule) LastWordEnd(text []byte, from int) int {
	next := unknown
	for end := len(text); end > from; {
		r, size := utf8.DecodeLastRune(text[:end])
		c := rule.classOf(r)
		if c != outside && (next == outside || next >= unspaced) {
			start := rule.skipFalseWord(text[:end], text)
			if start == end {
				return end
			}
			end, next = start, unknown
			continue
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

// skipFalseWord takes a prefix of text that ends with a character of which words are made. It returns the
// prefix's length if that character is certain to be part of a word. Otherwise it returns the start of
// the marks, or of the escape sequence, that the character is part of.
func (rule Rule) skipFalseWord(prefix, text []byte) int {
	if rule == Format1 {
		return len(prefix)
	}
	unmarked := bytes.TrimRightFunc(prefix, rule.IsMark)
	if base, _ := utf8.DecodeLastRune(unmarked); !rule.InWord(base) {
		return len(unmarked)
	}
	from := max(0, len(unmarked)-maxEscape)
	if at := bytes.LastIndexByte(unmarked[from:], escape); at >= 0 {
		if size, certain := escapeSize(text[from+at:]); !certain || from+at+size >= len(unmarked) {
			return from + at
		}
	}
	return len(prefix)
}
