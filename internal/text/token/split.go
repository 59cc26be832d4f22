package token

import (
	"math/bits"
	"slices"
	"unicode/utf8"

	"github.com/wtc/wtc/internal/base/mem"
	"github.com/wtc/wtc/rankselect"
)

// Bounds is the place of a token in a text.
type Bounds struct{ Start, End uint32 }

// A Splitter finds the tokens of texts under 4 GiB. The zero value is ready. It
// is not safe for concurrent use.
//
// A Splitter works on bit masks that have a bit for each byte of the text. Vector kernels classify
// the ASCII bytes, and a pass over the other characters completes the masks. The tokens' edges are
// then found by shifting and combining the masks, 64 bytes at a time.
type Splitter struct {
	// Rule must not change once the Splitter has been used.
	Rule Rule
	// Tokens are the tokens found since Reset.
	Tokens []Bounds
	// Odd lists the indexes in Tokens of the odd words, ascending.
	Odd []int
	// Words is how many of Tokens are words.
	Words int

	// These masks mark the bytes of words, the spaces, and the bytes beyond ASCII.
	word, space, high []uint64
	split             []uint64        // where a word starts right after another
	classes           *[1 << 16]class // a cache of classOf
}

// The classes of byte that the kernels look for.
var asciiWord, asciiSpace, nonASCII = func() (word, space, high rankselect.ByteSet) {
	for b := range byte(utf8.RuneSelf) {
		if lower := b | 0x20; 'a' <= lower && lower <= 'z' || '0' <= b && b <= '9' {
			word.Add(b)
		}
		high.Add(b + utf8.RuneSelf)
	}
	space.Add(' ')
	return word, space, high
}()

// Reset forgets the tokens found so far.
func (s *Splitter) Reset() { s.Tokens, s.Odd, s.Words = s.Tokens[:0], s.Odd[:0], 0 }

// Split adds the tokens of text[from:] to s.Tokens. afterWord says that text[from:] comes right
// after a word, as it does when a text was cut at [Rule.LastWordEnd].
func (s *Splitter) Split(text []byte, from int, afterWord bool) {
	part := text[from:]
	if len(part) == 0 {
		return
	}
	s.word = append(asciiWord.Mask(s.word, part), 0)
	s.space = asciiSpace.Mask(s.space, part)
	s.high = nonASCII.Mask(s.high, part)
	s.split = slices.Grow(s.split[:0], len(s.word))[:len(s.word)]
	clear(s.split)
	if s.Rule != Format1 {
		eachEscape(part, s.exclude)
	}
	anyAlone := s.classifyHigh(part)

	first := len(s.Tokens)
	s.findEdges(uint32(from), len(part), afterWord)
	if anyAlone {
		s.findOdd(text, first, uint32(from), afterWord)
	}
}

func (s *Splitter) classOf(r rune) class {
	if r >= 1<<16 {
		return s.Rule.classOf(r)
	}
	if s.classes[r] == unknown {
		s.classes[r] = s.Rule.classOf(r)
	}
	return s.classes[r]
}

// exclude keeps the bytes from start up to end out of all words.
func (s *Splitter) exclude(start, end int) {
	for at := start; at < end; at++ {
		s.word[at/64] &^= 1 << (at % 64)
		s.high[at/64] &^= 1 << (at % 64)
	}
}

// classifyHigh adds the characters beyond ASCII to the masks, and reports whether any is a word by itself.
func (s *Splitter) classifyHigh(text []byte) (anyAlone bool) {
	clusterEnd := -1 // the end of the last cluster: such a character and its marks
	for w := range s.high {
		for s.high[w] != 0 {
			at := w*64 + bits.TrailingZeros64(s.high[w])
			r, size := utf8.DecodeRune(text[at:])
			lo, hi := bitRun(at, size)
			s.high[w] &^= lo
			if hi != 0 {
				s.high[w+1] &^= hi
			}
			if s.classes == nil {
				s.classes = new([1 << 16]class)
			}
			c := s.classOf(r)
			if c == outside || c == mark && s.Rule != Format1 && (at == 0 || s.word[(at-1)/64]>>((at-1)%64)&1 == 0) {
				continue
			}
			s.word[w] |= lo
			s.word[w+1] |= hi
			if c >= unspaced || c == mark && at == clusterEnd {
				// A cluster has a word boundary on each side. A mark moves the boundary at the
				// cluster's end to after the mark.
				s.split[w] &^= 1 << (at % 64)
				if c >= unspaced {
					s.split[w] |= 1 << (at % 64)
				}
				clusterEnd, anyAlone = at+size, true
				s.split[clusterEnd/64] |= 1 << (clusterEnd % 64)
			}
		}
	}
	return anyAlone
}

// bitRun returns a run of n set bits that starts at bit at of a mask. lo is the part in the mask's
// word at/64, and hi is the part that spills into the next word.
func bitRun(at, n int) (lo, hi uint64) {
	run, shift := uint64(1)<<n-1, at%64
	return run << shift, run >> (64 - shift)
}

// findEdges turns the masks of n bytes at offset base into tokens.
func (s *Splitter) findEdges(base uint32, n int, afterWord bool) {
	// starts marks where tokens start, and gaps marks the tokens that follow an implied space. They
	// overwrite two masks that are no longer needed.
	starts, gaps := s.high, s.space
	var wordBefore, impliedBefore uint64
	if afterWord {
		wordBefore = 1
	}
	s.split[0] |= 1 // the first byte starts a token, unless it is an implied space
	count, words := 0, 0
	for w, space := range s.space {
		word := s.word[w]
		before := word<<1 | wordBefore
		implied := space & before & (word>>1 | s.word[w+1]<<63)
		starts[w], gaps[w] = (word^before|s.split[w])&^implied, implied<<1|impliedBefore
		if left := n - w*64; left < 64 {
			starts[w] &= 1<<left - 1
		}
		wordBefore, impliedBefore = word>>63, implied>>63
		count, words = count+bits.OnesCount64(starts[w]), words+bits.OnesCount64(starts[w]&word)
	}
	s.Words += words
	first := len(s.Tokens)
	s.Tokens = mem.Grow(s.Tokens, count)[:first+count]
	fillSpans(s.Tokens[first:], starts, gaps, base)
	s.Tokens[first+count-1].End = base + uint32(n)
}

// findOdd adds the odd words among s.Tokens[first:] to s.Odd. end is the offset at which the text
// before those tokens ends.
func (s *Splitter) findOdd(text []byte, first int, end uint32, afterWord bool) {
	for i, t := range s.Tokens[first:] {
		r, _ := utf8.DecodeRune(text[t.Start:t.End])
		c := s.classOf(r)
		isWord := s.Rule.startsWord(c)
		if afterWord && isWord && (t.Start > end) == (c == unspaced) {
			s.Odd = append(s.Odd, first+i)
		}
		afterWord, end = isWord, t.End
	}
}
