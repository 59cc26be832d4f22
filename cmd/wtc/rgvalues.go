package main

import (
	"encoding/hex"
	"errors"
	"math"
	"strconv"
	"strings"
)

// parseFileSize reads a size by ripgrep's rules, which differ from those of the other commands: it may be 0, has
// no fraction, and has no unit but K, M or G.
func parseFileSize(text string) (int, error) {
	digits := strings.TrimRight(text, "KMG")
	shift, isUnit := map[string]int{"": 0, "K": 10, "M": 20, "G": 30}[text[len(digits):]]
	n, err := strconv.ParseUint(digits, 10, 64-shift)
	if err != nil || !isUnit {
		return 0, errors.New("give a whole number of bytes, or of K, M or G, that fits in 64 bits")
	}
	return int(min(n<<shift, math.MaxInt)), nil
}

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
