// Package index is what a search may ask of a segment, whichever way its codewords are laid out.
// The packages tree and flat each implement it, and nothing above package segment imports them.
//
// An index knows symbols and not characters. A search first turns each word of its query into the
// set of symbols that the word matches, and hands over the row of sets as a [Phrase]:
//
//	query      the           light*
//	symbols    {0}           {212, 4810, 4811}
//	hits       1,040,000     9,300
//
// The index answers with a [Plan], which says what it will cost and makes the [Finder]s that carry
// it out. Positions count tokens from 0 within the segment.
//
// Every method may read the archive, and so must be called inside the guard of package store.
package index

import (
	"context"
	"errors"

	"github.com/wtc/wtc/internal/segment/vocab"
	"github.com/wtc/wtc/internal/text/token"
)

// An Index is the codewords of one segment. It is safe for concurrent use.
type Index interface {
	// Len returns the number of tokens.
	Len() int
	// HasCounts reports whether the index can count a symbol without visiting its occurrences. If
	// so, the hits of a [WordSet] are exact, and the plan for a single word is Counted.
	HasCounts() bool
	// Allows returns an [ErrScan] if the index cannot be searched by the given scan.
	Allows(Scan) error
	// Measure returns the word set of some ascending symbols.
	Measure(symbols []int) WordSet
	// Plan returns the cheapest way to find a phrase. The plan keeps the pointer to the phrase.
	Plan(*Phrase) Plan

	// NewDecoder returns a decoder, which looks tokens up with the given reader.
	NewDecoder(entries *vocab.Reader) Decoder
	// AddCounts adds to counts, which is indexed by symbol, how often each symbol occurs from
	// position lo up to hi.
	AddCounts(counts []uint32, lo, hi int)
	// FirstBytes returns the first bytes of the codewords, or nil if the index does not keep them apart.
	FirstBytes() *FirstBytes
	// Path returns the nodes that hold the codeword at a position, if the index has nodes.
	Path(pos int) []Node
	// Sizes returns the bytes that the index takes.
	Sizes() Sizes
}

// A Plan is a way to find one phrase in one index. It is safe for concurrent use.
type Plan interface {
	Estimate() Estimate
	// Describe says for people how the plan works, given the names of its anchors.
	Describe(anchors string) string
	NewFinder() Finder
}

// An Estimate is what a plan expects before it has run. Costs are in rough nanoseconds, and only their
// proportions matter.
type Estimate struct {
	Anchors
	// Cost is the cost of searching the whole segment. StartCost is added for each separate range that
	// is searched.
	Cost, StartCost int
	// Counted says that the anchors' Hits is the number of matches, and that the plan's finders
	// are [Counter]s.
	Counted bool
}

// A Finder carries out a plan. It is not safe for concurrent use.
type Finder interface {
	// Find appends to dst the places where the phrase may start. Unless the phrase is Verified, those
	// places are exactly its matches. A match may be reported for the range that holds its anchor, even
	// if it starts before lo. Calls for successive ranges that cover whole documents give each match
	// once, in order. If ctx is cancelled, Find may stop short.
	Find(ctx context.Context, dst *Found, lo, hi int)
}

// A Counter is a [Finder] that can also count and select matches without visiting them.
type Counter interface {
	// Count returns the number of matches from position lo up to hi.
	Count(lo, hi int) int
	// Select returns the position of the match that has n others before it.
	Select(n int) int
}

// Found is the places where a phrase may start.
type Found struct {
	// Starts ascend, unless there are Ends.
	Starts []uint32
	// Ends is empty, or else turns each start into a stretch: the phrase may start anywhere from
	// Starts[i] up to Ends[i]. The ends ascend. Only a Verified phrase gets stretches.
	Ends []uint32
}

// A Decoder reads an index. It is not safe for concurrent use.
type Decoder interface {
	// Read fills dst with the symbols from pos on.
	Read(dst []uint32, pos int)
	// Pass is [Stepper.Pass].
	Pass(kind token.Kind, n, pos, limit int) (last, found int)
	// LineBreaks returns the number of line breaks in the tokens from lo up to hi.
	LineBreaks(lo, hi int) int
}

// Remains reads what damage has left of an index, most cheaply in ascending order. It is not safe for concurrent
// use.
type Remains interface {
	// Symbol returns the symbol at pos, or false if a byte of its codeword is lost.
	Symbol(pos int) (symbol int, ok bool)
	// LineBreaks returns the number of line breaks in the token at pos, if the index can tell without the
	// vocabulary, and otherwise 0.
	LineBreaks(pos int) int
}

// A Node is a node of a tree, as one codeword passes through it.
type Node struct {
	// The node is Length bytes long. The codeword's byte in the node is Byte, which stands at Offset,
	// and occurs Count times in the whole node.
	Length, Offset, Count int
	Byte                  byte
}

// Sizes are the bytes that the parts of an index take.
type Sizes struct{ Codewords, Directories, Tables int }

// A Scan is a sequential method of search that a user asks for.
type Scan uint8

// The scans. Package flat describes them.
const (
	Auto Scan = iota // whatever is fastest, which every index allows
	Sunday
	Filter
	ShiftOr
)

// ErrScan is the error for a scan that an archive cannot be searched by.
var ErrScan = errors.New("this scan does not support the archive")
