package token

import "bytes"

const (
	escape = 0x1b
	// maxEscape is the longest escape sequence. Only a link or a window's title comes near it.
	maxEscape = 4096
)

// escapeSize returns the length of the terminal's escape sequence, in the grammar of ECMA-48, that starts
// text. certain is false if more text might make the sequence longer.
//
// No sequence holds a line break or a second escape. So a string, such as a link, is taken to end before
// its terminator ESC \, which is a sequence of its own.
func escapeSize(text []byte) (size int, certain bool) {
	window := text[:min(len(text), maxEscape)]
	within := func(at int, lo, hi byte) bool { return at < len(window) && lo <= window[at] && window[at] <= hi }
	skip := func(at int, lo, hi byte) int {
		for within(at, lo, hi) {
			at++
		}
		return at
	}
	end := 1 // of what has been looked at
	switch {
	case within(1, '[', '['): // parameters, intermediate bytes and a final byte, as for a colour
		end = skip(skip(2, '0', '?'), ' ', '/')
		if within(end, '@', '~') {
			return end + 1, true
		}
	case len(text) > 1 && bytes.IndexByte([]byte("]PX^_"), text[1]) >= 0: // a string
		end = skip(2, ' ', 0xff)
		if within(end, '\a', '\a') {
			return end + 1, true
		} else if within(end, escape, escape) && within(end+1, '\\', '\\') {
			return end, true
		}
		end++
	case within(1, '!', '/'): // intermediate bytes and a final byte, as for a character set
		end = skip(1, ' ', '/')
		if within(end, '0', '~') {
			return end + 1, true
		}
	}
	if within(1, '0', '~') {
		return 2, end < len(text)
	}
	return 1, end < len(text)
}

// eachEscape calls visit with the start and the end of each escape sequence in text.
func eachEscape(text []byte, visit func(start, end int)) {
	for end := 0; ; {
		at := bytes.IndexByte(text[end:], escape)
		if at < 0 {
			return
		}
		size, _ := escapeSize(text[end+at:])
		visit(end+at, end+at+size)
		end += at + size
	}
}

// AppendWithoutEscapes appends text without its escape sequences.
func AppendWithoutEscapes(dst, text []byte) []byte {
	from := 0
	eachEscape(text, func(start, end int) { dst, from = append(dst, text[from:start]...), end })
	return append(dst, text[from:]...)
}
