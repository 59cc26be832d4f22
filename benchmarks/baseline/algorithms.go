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

// slide compares the pattern with a window that moves along the text. To move the window, it takes
// the text's byte at offset place in the window, and lines it up with the last equal byte in
// pattern[:place].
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

// ShiftOr is Baeza-Yates and Gonnet's [Algorithm]. Bit i of its state is clear if the last i+1
// bytes of the text read so far are the first i+1 bytes of the pattern.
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

// BNDM is Navarro and Raffinot's [Algorithm]. It reads a window backward for as long as the bytes
// read are a substring of the pattern. It then moves the window to the start of the longest prefix
// of the pattern that it saw.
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
