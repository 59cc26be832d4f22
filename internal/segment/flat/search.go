package flat

import (
	"slices"

	"github.com/wtc/wtc/internal/segment/index"
	"github.com/wtc/wtc/internal/text/token"
)

// A Method is a way to scan.
type Method uint8

// The methods. All but ShiftOr search for the codewords of a phrase's anchors, and run the word
// automaton around each find.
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

// A Phrase is what a scan looks for: a row of elements, each a set of symbols that can stand for
// one word.
type Phrase struct {
	Elements [][]int
	// Skipped are the symbols that a match passes over, and that do not count as words: the
	// separators, and any stop words. Stopwords says that Skipped includes stop words. If it does
	// not, no two skipped symbols follow one another in a match.
	Skipped   []int
	Stopwords bool

	Errors   int // words that may be inserted, missing or replaced
	Slop     int // words that may be inserted besides
	AnyOrder bool

	// Anchors are the symbols that the scan looks for first. Every match has one of them, at most
	// Before words from the match's start. In a plain phrase, they are the symbols of
	// Elements[Before]. A match has at most Reach words after its first word.
	Anchors       []int
	Before, Reach int
}

// A Search is a phrase, prepared for one text. It is safe for concurrent use.
type Search struct {
	text      *Text
	phrase    Phrase
	target    *target
	automaton *automaton // nil for a phrase of one element, whose matches are the target's finds
	// kinds gives each symbol's kind, with stop words counted as separators. It is nil unless the
	// phrase has stop words.
	kinds []token.Kind
}

// Compile prepares a search. If the phrase has no errors, slop or free order, the search finds
// exactly the matches. Otherwise it finds them all, and may find other positions too.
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
		// The automaton reads backward, so only the symbols that can end a match take it out of its
		// initial state.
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
			// The chunk has no word, so no match starts in it. Filtering would seek the next word,
			// which could be far away, once for each such chunk.
		default:
			dst = s.filter(dst, lo, end)
		}
	}
	return dst
}

// filter appends the positions from lo up to hi at which the phrase may start. It locates the
// anchors, and runs the automaton on the stretch before each, joining stretches that lie near one
// another.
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

// step returns a position that is at least n words from pos on the way to limit, or limit if that
// comes first.
func (s *Scanner) step(n, pos, limit int) int {
	if s.phrase.Stopwords {
		return s.stepper.Step(n, pos, limit)
	}
	// One separator at most lies between two words, so nothing need be decoded.
	return max(pos-2*n, min(pos+2*n, limit))
}
