package main

import (
	"encoding/hex"
	"strings"
)

// unescape returns a separator with each of \t, \n, \r, \0, \\ and \xFF replaced by its byte. As in ripgrep, any
// other backslash stands for itself.
func unescape(text string) string {
	var b strings.Builder
	for {
		before, rest, _ := strings.Cut(text, `\`)
		if rest == "" {
			return b.String() + text
		}
		b.WriteString(before)
		code, _ := hex.DecodeString(rest[1:min(3, len(rest))]) // empty unless there are two digits
		switch short := strings.IndexByte(`tnr0\`, rest[0]); {
		case short >= 0:
			b.WriteByte("\t\n\r\x00\\"[short])
			text = rest[1:]
		case rest[0] == 'x' && len(code) == 1:
			b.Write(code)
			text = rest[3:]
		default:
			b.WriteByte('\\')
			text = rest
		}
	}
}
