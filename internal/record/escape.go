package record

import (
	"bytes"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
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
		return append(dst, shortChars[strings.IndexByte(shortLetters, raw[1])]), 2, s
	}
	unit := func(at int) rune {
		n, _ := strconv.ParseUint(string(raw[at+2:at+6]), 16, 16)
		return rune(n)
	}
	r, size := unit(0), 6
	if utf16.IsSurrogate(r) && bytes.HasPrefix(raw[size:], []byte(`\u`)) {
		if pair := utf16.DecodeRune(r, unit(size)); pair != utf8.RuneError {
			r, size = pair, 12
		}
	}
	s = styleOf(r)
	if bytes.ContainsAny(raw[:size], "ABCDEF") {
		s |= capitalHex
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

// special has a character for each ASCII byte, which is 1 if JSON or some style escapes that byte.
const special = "11111111111111111111111111111111" + "..1...1........1............1.1." +
	"............................1..." + "...............................1"

// appendEncoded appends text as the contents of a JSON string, escaped in this style.
func (s style) appendEncoded(dst, text []byte) []byte {
	for {
		plain := 0
		for plain < len(text) && text[plain] < utf8.RuneSelf && special[text[plain]] != '1' {
			plain++
		}
		dst = append(dst, text[:plain]...)
		if plain == len(text) {
			return dst
		}
		r, size := utf8.DecodeRune(text[plain:])
		switch short, by := strings.IndexRune(shortChars, r), styleOf(r); {
		case by != 0 && s&by == by, short < 0 && r < ' ':
			dst = s.appendNumbers(dst, r)
		case short >= 0 && (r != '/' || s&slashes != 0):
			dst = append(dst, '\\', shortLetters[short])
		default:
			dst = append(dst, text[plain:plain+size]...)
		}
		text = text[plain+size:]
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
