package regex

import (
	"bytes"
	"strings"
	"unicode/utf8"
)

// A literal is a string that is searched for by its rarest byte.
type literal struct {
	text []byte
	rare int // the offset of that byte
}

// requiredBy returns the longest string that every match holds, and whether it is all of the pattern.
func requiredBy(root *Node, need Need) (l literal, isAll bool) {
	for _, part := range append([]Need{need}, need.All...) {
		var run []byte
		for _, atom := range part.String {
			if isCharacter(atom.set) {
				run = utf8.AppendRune(run, atom.set[0].Lo)
			} else if atom.set != nil {
				run = nil
			}
			if len(run) > len(l.text) {
				l.text = run
			}
		}
	}
	isAll = l.text != nil && !root.any(func(n *Node) bool { return n.op != opConcat && n.op != opGroup && !isCharacter(n.set) })
	for i, b := range l.text {
		if rarity(b) >= rarity(l.text[l.rare]) {
			l.rare = i
		}
	}
	if !isAll && len(l.text) == 1 && rarity(l.text[0]) < 10 { // nearly every line has it
		return literal{}, false
	}
	return l, isAll
}

func isCharacter(set Set) bool { return len(set) == 1 && set[0].Lo == set[0].Hi && !set.HasRawBytes() }

// rarity is the higher the less often a byte occurs in prose and source code.
func rarity(b byte) int {
	const commonest = " etaoinsr\tlhdc_u0mfp,.gb1w()y;v-EATSRIC2=k/*x"
	if b >= 0xc0 { // the first byte of a character is that of its whole script
		return 0
	} else if rank := strings.IndexByte(commonest, b); rank >= 0 {
		return rank
	}
	return len(commonest)
}

// index returns the offset of the literal's first occurrence from the offset from on, or -1.
func (l literal) index(text []byte, from int) int {
	for misses, start := 0, from; from+len(l.text) <= len(text); misses++ {
		if misses*len(l.text) > 256+from-start { // so that the time stays linear
			if n := bytes.Index(text[from:], l.text); n >= 0 {
				return from + n
			}
			break
		}
		n := bytes.IndexByte(text[from+l.rare:], l.text[l.rare])
		if n < 0 {
			break
		} else if bytes.HasPrefix(text[from+n:], l.text) {
			return from + n
		}
		from += n + 1
	}
	return -1
}
