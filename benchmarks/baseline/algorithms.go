package baseline

import "bytes"

// KMP is Knuth, Morris and Pratt's [Algorithm]. It never goes back in the text.
func KMP(text, pattern []byte, found func(at int)) {
	// borders[n] is the longest proper prefix of pattern[:n] that is also its suffix.
	var borders [65]int
	for n, border := 2, 0; n <= len(pattern); n++ {
		for border > 0 && pattern[border] != pattern[n-1] {
			border = borders[border]
		}
		if pattern[border] == pattern[n-1] {
			border++
		}
		borders[n] = border
	}
	matched := 0
	for i, b := range text {
		for matched > 0 && pattern[matched] != b {
			matched = borders[matched]
		}
		if pattern[matched] != b {
			continue
		}
		matched++
		if matched == len(pattern) {
			found(i + 1 - matched)
			matched = borders[matched]
		}
	}
}

// Horspool is the [Algorithm] that moves its window by the window's last byte.
func Horspool(text, pattern []byte, found func(at int)) { slide(text, pattern, len(pattern)-1, found) }

// Sunday is the [Algorithm] that moves its window by the byte after it.
func Sunday(text, pattern []byte, found func(at int)) { slide(text, pattern, len(pattern), found) }

// slide moves a window so that the text's byte at its given place meets the last
// equal one before that place in the pattern.
func slide(text, pattern []byte, place int, found func(at int)) {
	var shifts [256]int
	for b := range shifts {
		shifts[b] = place + 1
	}
	for i, b := range pattern[:place] {
		shifts[b] = place - i
	}
	first, last := pattern[0], pattern[len(pattern)-1]
	for at := 0; at+len(pattern) <= len(text); at += shifts[text[at+place]] {
		if (text[at]^first)|(text[at+len(pattern)-1]^last) == 0 && bytes.HasPrefix(text[at:], pattern) {
			found(at)
		}
		if at+place == len(text) {
			return
		}
	}
}

// ShiftOr is Baeza-Yates and Gonnet's [Algorithm]. Bit i of its state is clear if
// the last i+1 bytes are the pattern's first.
func ShiftOr(text, pattern []byte, found func(at int)) {
	var masks [256]uint64
	for b := range masks {
		masks[b] = ^uint64(0)
	}
	for i, b := range pattern {
		masks[b] &^= 1 << i
	}
	state, last := ^uint64(0), uint64(1)<<(len(pattern)-1)
	for i, b := range text {
		state = state<<1 | masks[b]
		if state&last == 0 {
			found(i + 1 - len(pattern))
		}
	}
}

// BNDM is Navarro and Raffinot's [Algorithm]. It reads a window backward for as long
// as that is a part of the pattern, and then moves to the last prefix that it saw.
func BNDM(text, pattern []byte, found func(at int)) {
	var masks [256]uint64
	for i, b := range pattern {
		masks[b] |= 1 << (63 - i)
	}
	for at, shift := 0, 0; at+len(pattern) <= len(text); at += shift {
		shift = len(pattern)
		for i, state := len(pattern)-1, masks[text[at+len(pattern)-1]]; state != 0; state = state << 1 & masks[text[at+i]] {
			if i == 0 {
				found(at)
				break
			}
			if state>>63 != 0 {
				shift = i
			}
			i--
		}
	}
}
