package baseline

import (
	"bytes"
	"slices"
)

// An Algorithm calls found with each offset of text at which pattern occurs,
// ascending. The pattern has 1 to 64 bytes.
type Algorithm func(text, pattern []byte, found func(at int))

// Sequential searches the plain text, with no index. Its positions count bytes.
type Sequential struct {
	Text      *Text
	Algorithm Algorithm
}

// Size implements [Searcher].
func (Sequential) Size() int { return 0 }

// Locate implements [Searcher]. It searches for the longest word of a phrase, and checks the other
// words around each occurrence.
func (s Sequential) Locate(dst []uint32, words []string) []uint32 {
	terms, text, kept := s.Text.lookUp(words), s.Text.Plain, len(dst)
	if terms == nil {
		return dst
	}
	longest := slices.Index(words, slices.MaxFunc(words, func(a, b string) int { return len(a) - len(b) }))
	for _, spelling := range s.Text.Terms[terms[longest]].Spellings {
		word := []byte(spelling)
		s.Algorithm(text, word[:min(len(word), 64)], func(at int) {
			if !bytes.HasPrefix(text[at:], word) || !startsWord(text, at) || wordEnd(text, at) != at+len(word) {
				return
			}
			if start, ok := s.around(at, at+len(word), terms[:longest], terms[longest+1:]); ok {
				dst = append(dst, uint32(start))
			}
		})
	}
	slices.Sort(dst[kept:])
	return dst
}

// around checks that the word at text[start:end] has the terms before and after on its two sides.
// It returns the offset at which the phrase's first word starts.
func (s Sequential) around(start, end int, before, after []uint32) (_ int, ok bool) {
	text := s.Text.Plain
	is := func(term uint32, start, end int) bool {
		return slices.Contains(s.Text.Terms[term].Spellings, string(text[start:end]))
	}
	for _, term := range after {
		gap := bytes.IndexFunc(text[end:], isBase)
		if gap < 0 {
			return 0, false
		}
		at := end + gap
		end = wordEnd(text, at)
		if !is(term, at, end) {
			return 0, false
		}
	}
	for _, term := range slices.Backward(before) {
		for first := true; first || !startsWord(text, start); first = false {
			start = bytes.LastIndexFunc(text[:start], isBase)
			if start < 0 {
				return 0, false
			}
		}
		if !is(term, start, wordEnd(text, start)) {
			return 0, false
		}
	}
	return start, true
}
