package query

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/wtc/wtc/coders"
	"github.com/wtc/wtc/internal/segment"
	"github.com/wtc/wtc/internal/segment/flat"
	"github.com/wtc/wtc/internal/token"
)

// A Scan is the method that is asked for in flat text. With 0 it is the vector search,
// which is the fastest for every code and query.
type Scan flat.Method

// ErrScan is the error for a method that an archive cannot be searched by.
var ErrScan = errors.New("this scan cannot serve the archive")

// serves returns an error unless the method can search a segment.
func (s Scan) serves(seg *segment.Segment) error {
	switch {
	case s != 0 && seg.Flat == nil:
		return fmt.Errorf("%w, whose layout is a tree; use --scan auto, or build it with --layout flat", ErrScan)
	case s == Scan(flat.Sunday) && seg.Code.Coder().Sync() == coders.NoSync:
		return fmt.Errorf("%w: sunday needs a self-synchronising code (tagged, etdc or scdc), and this is %s; use --scan filter, shift-or or auto",
			ErrScan, seg.Code.Coder().Name())
	default:
		return nil
	}
}

// Rough costs in nanoseconds, as those of a tree are.
const (
	matchCost  = 16  // looking for codewords among 64 tokens
	streamCost = 1   // decoding a token of flat text, in a long run
	blockCost  = 500 // decoding the block that a find is in
)

// guessHits takes a codeword to be as rare as its length suggests. It also returns
// the shortest length, which for no symbol is more than any.
func (p *plan) guessHits(symbols []int) (hits, shortest int) {
	shortest = math.MaxInt
	var word []byte
	for _, symbol := range symbols {
		word = p.segment.Code.Append(word[:0], symbol)
		hits, shortest = hits+1+p.segment.Len()>>(8*len(word)), min(shortest, len(word))
	}
	return min(hits, p.segment.Len()), shortest
}

// chooseScan prepares the search of flat text.
func (p *plan) chooseScan() {
	if p.method, p.scan = byScan, flat.Method(p.Scan); p.scan == 0 {
		p.scan = flat.Vector
	}
	p.cost = p.segment.Len()/64*matchCost + min(p.hits*blockCost, p.segment.Len()*streamCost)

	phrase := flat.Phrase{
		Skipped:   slices.AppendSeq(slices.Clip(p.stopSymbols), p.segment.Vocab.OfKind(token.Separator|token.Break)),
		Stopwords: len(p.elements) > 1 && len(p.stopSymbols) > 0,
		Errors:    p.WordErrors, Slop: p.Slop, AnyOrder: p.AnyOrder,
		Anchors: p.anchorSymbols(), Reach: p.reach(),
	}
	phrase.Before, _ = p.sides()
	for _, e := range p.elements {
		phrase.Elements = append(phrase.Elements, e.symbols)
	}
	p.search = p.segment.Flat.Compile(phrase, p.scan)
}

// A scanSearch finds where a phrase may start in flat text.
type scanSearch struct {
	*plan
	scanner *flat.Scanner
}

// Find appends those starts from lo up to hi that lie before the tail, ascending.
func (s scanSearch) Find(dst []uint32, lo, hi int) []uint32 {
	kept := len(dst)
	if dst = s.scanner.Find(dst, lo, min(hi, s.tail)); s.verified || len(s.elements) == 1 {
		return dst
	}
	// The scan knows no documents.
	r, more := s.segment.Reader(), len(s.elements)-1
	defer r.Release()
	return dst[:kept+len(slices.DeleteFunc(dst[kept:], func(start uint32) bool {
		_, _, docEnd := r.Docs.Find(int(start))
		if int(start)+2*more < docEnd {
			return false
		}
		_, found := r.Pass(token.Word, more, int(start)+1, docEnd)
		return found < more
	}))]
}
