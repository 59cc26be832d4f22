package record

import (
	"bytes"
	"sync/atomic"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/wtc/wtc/internal/text/nextbyte"
)

// A style says which characters a JSON writer escapes besides those that it must, and how it writes
// the escapes.
type style uint8

const (
	onlyASCII      style = 1 << iota // as Python does
	capitalHex                       // as .NET does
	slashes                          // as PHP does
	markup                           // <, > and &, as Go does
	lineSeparators                   // U+2028 and U+2029, as Go does
	longControls                     // \u0008 for \b, and \u000c for \f
	deletes                          // U+007F
)

// The characters that have an escape of one letter, and those letters.
const shortChars, shortLetters = "\"\\\n\r\t\b\f/", `"\nrtbf/`

// unescaped gives the character for each of shortLetters, and escaped the letter for each of
// shortChars. Both are 0 for any other byte.
var unescaped, escaped = func() (chars, letters [256]byte) {
	for i := range len(shortChars) {
		chars[shortLetters[i]], letters[shortChars[i]] = shortChars[i], shortLetters[i]
	}
	return chars, letters
}()

// hexUnit returns the number that the first four bytes spell in hexadecimal, or -1.
func hexUnit(digits []byte) (unit rune) {
	for _, b := range digits[:4] {
		switch {
		case b-'0' < 10:
			unit = unit<<4 | rune(b-'0')
		case b|0x20-'a' < 6:
			unit = unit<<4 | rune(b|0x20-'a'+10)
		default:
			return -1
		}
	}
	return unit
}

// appendDecoded appends the decoded text of raw, which is the contents of a valid JSON string. It
// also returns the style that most likely wrote raw.
func appendDecoded(dst, raw []byte) (_ []byte, all style) {
	for {
		plain := bytes.IndexByte(raw, '\\')
		if plain < 0 {
			return append(dst, raw...), all
		}
		var size int
		var s style
		dst, size, s = appendUnescaped(append(dst, raw[:plain]...), raw[plain:])
		raw, all = raw[plain+size:], all|s
	}
}

// appendUnescaped decodes the escape that raw starts with. Half a surrogate pair becomes U+FFFD.
func appendUnescaped(dst, raw []byte) (_ []byte, size int, s style) {
	if raw[1] != 'u' {
		if raw[1] == '/' {
			s = slashes
		}
		return append(dst, unescaped[raw[1]]), 2, s
	}
	r, size := hexUnit(raw[2:]), 6
	if utf16.IsSurrogate(r) && bytes.HasPrefix(raw[size:], []byte(`\u`)) {
		if pair := utf16.DecodeRune(r, hexUnit(raw[size+2:])); pair != utf8.RuneError {
			r, size = pair, 12
		}
	}
	s = styleOf(r)
	for _, b := range raw[2:size] {
		if b-'A' < 6 {
			s |= capitalHex
		}
	}
	return utf8.AppendRune(dst, r), size, s
}

// styleOf returns the style that makes a writer escape r as \uXXXX, or 0 if no style does.
func styleOf(r rune) style {
	switch {
	case r == '<' || r == '>' || r == '&':
		return markup
	case r == '\b' || r == '\f':
		return longControls
	case r == 0x7f:
		return deletes
	case r == 0x2028 || r == 0x2029:
		return lineSeparators
	case r >= utf8.RuneSelf:
		return onlyASCII | lineSeparators
	default:
		return 0
	}
}

// mayEscape has, for each style, the first bytes of the characters that the style may escape.
var mayEscape [2 * deletes]atomic.Pointer[nextbyte.Set]

// firstBytes returns the style's entry in mayEscape, which it makes when it is first asked for.
func (s style) firstBytes() *nextbyte.Set {
	set := mayEscape[s].Load()
	if set == nil {
		set = nextbyte.SetOf(func(b byte) bool {
			if b >= utf8.RuneSelf {
				return s&onlyASCII != 0 || s&lineSeparators != 0 && b == "\u2028"[0]
			}
			return b < ' ' || b == '"' || b == '\\' || b == '/' && s&slashes != 0 || s&styleOf(rune(b)) != 0
		})
		mayEscape[s].Store(set)
	}
	return set
}

// appendEncoded appends text as the contents of a JSON string, escaped in this style.
func (s style) appendEncoded(dst, text []byte) []byte {
	var special nextbyte.Finder
	special.Reset(s.firstBytes(), text)
	for done := 0; ; {
		at := special.From(done)
		dst = append(dst, text[done:at]...)
		if at == len(text) {
			return dst
		}
		r, size := utf8.DecodeRune(text[at:])
		switch letter, by := escaped[text[at]], styleOf(r); {
		case by != 0 && s&by == by, letter == 0 && r < ' ':
			dst = s.appendNumbers(dst, r)
		case letter != 0:
			dst = append(dst, '\\', letter)
		default:
			dst = append(dst, text[at:at+size]...)
		}
		done = at + size
	}
}

// appendNumbers appends r as one \uXXXX escape, or as two for a surrogate pair.
func (s style) appendNumbers(dst []byte, r rune) []byte {
	digits := "0123456789abcdef"
	if s&capitalHex != 0 {
		digits = "0123456789ABCDEF"
	}
	var units [2]uint16
	for _, u := range utf16.AppendRune(units[:0], r) {
		dst = append(dst, '\\', 'u', digits[u>>12], digits[u>>8&15], digits[u>>4&15], digits[u&15])
	}
	return dst
}
