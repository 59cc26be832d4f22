// Package terminal makes text from documents safe to show on a terminal. For example, the byte that
// starts an escape sequence is shown as the four characters \x1b.
package terminal

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Escape spells out the control characters and invalid bytes of text, so that a terminal shows them
// instead of obeying them. If layout is set, tabs and line ends stay as they are. The control
// characters that JSON allows unescaped, U+007F to U+009F, become \uXXXX, so escaped JSON is still
// valid JSON.
func Escape(text string, layout bool) string {
	plain := 0
	for plain < len(text) && text[plain]-' ' <= '~'-' ' {
		plain++
	}
	if !strings.ContainsFunc(text[plain:], func(r rune) bool { return r < ' ' || r > '~' && (unicode.IsControl(r) || r == utf8.RuneError) }) {
		return text
	}
	var b strings.Builder
	for len(text) > 0 {
		r, size := utf8.DecodeRuneInString(text)
		switch {
		case layout && (r == '\n' || r == '\t' || strings.HasPrefix(text, "\r\n")):
			b.WriteRune(r)
		case r < ' ' || r == utf8.RuneError && size == 1:
			fmt.Fprintf(&b, `\x%02x`, text[0])
		case unicode.IsControl(r):
			fmt.Fprintf(&b, `\u%04x`, r)
		default:
			b.WriteRune(r)
		}
		text = text[size:]
	}
	return b.String()
}
