package flat

import (
	"slices"

	"github.com/wtc/wtc/internal/segment/index"
	"github.com/wtc/wtc/internal/token"
)

// A Method is a way to scan.
type Method uint8

// The methods. All but ShiftOr search for the codewords of a phrase's anchors, and
// run the automaton around those.
const (
	// Sunday is Sunday's algorithm. It needs a self-synchronising code.
	Sunday Method = iota + 1
	// Filter is Sunday's algorithm, with each find verified from its block's start.
	Filter
	// ShiftOr takes every byte down the code's trie, for the automaton.
	ShiftOr
	// Vector compares 64 bytes at a time, and verifies as the code allows.
	Vector
)

// A Phrase is a row of sets of symbols.
type Phrase struct {
	Elements [][]int
	// Skipped are the symbols that are passed over, and so are no words. Unless
	// there are Stopwords, no two of them follow one another in a match.
	Skipped   []int
	Stopwords bool

	Errors   int // words that may be inserted, missing or replaced
	Slop     int // words that may be inserted besides
	AnyOrder bool

	// Anchors are symbols of which every match has one, at most Before words from
	// its start; in a plain phrase they are the element that has so many before it. A
	// match has at most Reach words after its first.
	Anchors       []int
	Before, Reach int
}

// A Search is a phrase, prepared for one text. It is safe for concurrent use.
type Search struct {
	text      *Text
	phrase    Phrase
	target    *target
	automaton *automaton // nil if the target is all there is
	// kinds is by symbol, with stop words as separators. It is nil unless the phrase has any.
	kinds []token.Kind
}

// Compile prepares a search. Its finds are the matches if the phrase has no errors,
// slop or free order, and otherwise include them.
func (t *Text) Compile(p Phrase, method Method) *Search {
	s := &Search{text: t, phrase: p}
	if len(p.Elements) > 1 {
		s.automaton = newAutomaton(&p, t.code.Symbols())
	}
	if p.Stopwords {
		s.kinds = slices.Repeat([]token.Kind{token.Word}, t.code.Symbols())
		for _, symbol := range p.Skipped {
			s.kinds[symbol] = token.Separator
		}
	}
	if method == ShiftOr {
		// Only these take the automaton out of its initial state, for a match.
		last := p.Elements[max(0, len(p.Elements)-1-p.Errors):]
		if p.AnyOrder {
			last = p.Elements
		}
		s.phrase.Anchors, s.phrase.Before = slices.Concat(last...), p.Reach
	}
	s.target = newTarget(t.code, s.phrase.Anchors, method)
	if plain := p.Errors+p.Slop == 0 && !p.AnyOrder && !p.Stopwords; plain && s.automaton != nil {
		s.target.neighbours = newNeighbours(t, s.automaton, p.Before)
	}
	return s
}

// chunkSize is how many codewords are scanned at a time, to stay in cache.
const chunkSize = 64 * batchSize

// A Scanner carries out a search. It is not safe for concurrent use.
type Scanner struct {
	*Search
	reader  *Reader
	locator locator
	run     run
	stepper index.Stepper[uint32]

	anchors []uint32
}

// NewScanner returns a scanner for s.
func (s *Search) NewScanner() *Scanner {
	r := s.text.NewReader()
	return &Scanner{Search: s, reader: r, locator: locator{target: s.target, Reader: r}, run: run{automaton: s.automaton}, stepper: r.newStepper(s.kinds)}
}

// Find appends the positions from lo up to hi at which the phrase may start, ascending.
func (s *Scanner) Find(dst []uint32, lo, hi int) []uint32 {
	for end := 0; lo < hi; lo = end {
		end = min(hi, lo&^(chunkSize-1)+chunkSize)
		switch {
		case s.automaton == nil:
			var ok bool
			dst, ok = s.locator.locate(dst, lo, end)
			if !ok {
				dst = s.locator.decodeAll(dst, lo, end)
			}
		case s.phrase.Stopwords && s.step(1, lo-1, end) == end:
			// It has no word. The next one could be far to seek, for each chunk anew.
		default:
			dst = s.filter(dst, lo, end)
		}
	}
	return dst
}

// filter runs the automaton where the anchors are. It joins stretches that are near.
func (s *Scanner) filter(dst []uint32, lo, hi int) []uint32 {
	var ok bool
	s.anchors, ok = s.locator.locate(s.anchors[:0], lo, s.step(s.phrase.Before, hi-1, s.text.length-1)+1)
	if len(s.anchors) > blocks(hi-lo) {
		ok, s.locator.dense = false, denseRun
	}
	if !ok {
		return s.verify(dst, lo, hi)
	}
	from, to, near := lo, lo, 2*s.phrase.Reach
	for _, anchor := range s.anchors {
		if start := s.step(s.phrase.Before, int(anchor), lo); start > to+near || from == to {
			dst, from = s.verify(dst, from, to), max(start, to)
		}
		to = min(int(anchor)+1, hi)
	}
	return s.verify(dst, from, to)
}

// verify appends the positions from lo up to hi at which the automaton accepts.
func (s *Scanner) verify(dst []uint32, lo, hi int) []uint32 {
	if lo >= hi {
		return dst
	}
	kept := len(dst)
	s.run.reset()
	for end := s.step(s.phrase.Reach, hi-1, s.text.length-1) + 1; end > lo; {
		start := max(lo, (end-1)&^(batchSize-1))
		dst, end = s.run.read(dst, s.reader.run(start, end), start), start
	}
	slices.Reverse(dst[kept:])
	n, _ := slices.BinarySearch(dst[kept:], uint32(hi))
	return dst[:kept+n]
}

// step returns a position that is at least n words from pos on the way to limit, or else limit.
func (s *Scanner) step(n, pos, limit int) int {
	if s.phrase.Stopwords {
		return s.stepper.Step(n, pos, limit)
	}
	// One separator at most lies between two words, so nothing need be decoded.
	return max(pos-2*n, min(pos+2*n, limit))
}
