package flat

import (
	"context"
	"fmt"
	"slices"

	"github.com/wtc/wtc/coders"
	"github.com/wtc/wtc/internal/segment/index"
	"github.com/wtc/wtc/internal/segment/table"
	"github.com/wtc/wtc/internal/text/token"
)

// Rough costs in nanoseconds, on the same scale as a tree's.
const (
	matchCost  = 16  // looking for codewords among 64 tokens
	streamCost = 1   // decoding a token, in a long run
	blockCost  = 500 // decoding the block that a find is in
)

// methods has the method for each scan that may be asked for. The vector search is the fastest for
// every code and query.
var methods = [...]Method{index.Auto: Vector, index.Sunday: Sunday, index.Filter: Filter, index.ShiftOr: ShiftOr}

// A plan implements [index.Plan].
type plan struct {
	*index.Phrase
	flat    *Index
	anchors index.Anchors
	method  Method
	search  *Search
}

// Plan implements [index.Index].
func (x *Index) Plan(phrase *index.Phrase) index.Plan {
	p := &plan{Phrase: phrase, flat: x, anchors: phrase.PickAnchors(), method: methods[phrase.Scan]}
	scanned := Phrase{
		Skipped:   slices.AppendSeq(slices.Clip(p.Stopwords), x.vocab.OfKind(token.Separator|token.Break)),
		Stopwords: len(p.Words) > 1 && len(p.Stopwords) > 0,
		Errors:    p.WordErrors, Slop: p.Slop, AnyOrder: p.AnyOrder,
		Anchors: p.SymbolsOf(p.anchors), Reach: p.Reach(),
	}
	scanned.Before, _ = p.Sides(p.anchors)
	for _, word := range p.Words {
		scanned.Elements = append(scanned.Elements, word.Symbols)
	}
	p.search = x.Compile(scanned, p.method)
	return p
}

func (p *plan) Estimate() index.Estimate {
	tokens := p.flat.Len()
	return index.Estimate{Anchors: p.anchors, Cost: tokens/64*matchCost + min(p.anchors.Hits*blockCost, tokens*streamCost), StartCost: blockCost}
}

func (p *plan) Describe(anchors string) string {
	if p.method == ShiftOr {
		return "shift-or: take every byte down the code's trie, for the word automaton"
	}
	name := map[Method]string{Sunday: "sunday", Filter: "filter", Vector: "vector search"}[p.method]
	text := fmt.Sprintf("%s: look for the codewords of %s", name, anchors)
	if p.method == Filter || p.flat.code.Coder().Sync() == coders.NoSync {
		text += ", and verify each from the start of its block"
	}
	if len(p.Words) > 1 {
		text += "; run the word automaton around them"
	}
	return text
}

// A finder implements [index.Finder].
type finder struct {
	*plan
	scanner *Scanner
	docs    table.DocCursor
	decoder indexDecoder
}

func (p *plan) NewFinder() index.Finder {
	scanner := p.search.NewScanner()
	return &finder{p, scanner, p.flat.shelf.DocCursor(), indexDecoder{Reader: scanner.reader, flat: p.flat}}
}

func (f *finder) Find(_ context.Context, dst *index.Found, lo, hi int) {
	kept := len(dst.Starts)
	dst.Starts = f.scanner.Find(dst.Starts, lo, min(hi, f.Tail))
	if !f.Verified && len(f.Words) > 1 { // the scan knows no documents
		dst.Starts = dst.Starts[:kept+len(slices.DeleteFunc(dst.Starts[kept:], f.leavesDocument))]
	}
}

// leavesDocument reports whether the phrase, from a start, runs on into the next document.
func (f *finder) leavesDocument(start uint32) bool {
	more := len(f.Words) - 1
	_, _, docEnd := f.docs.Find(int(start))
	if int(start)+2*more < docEnd { // one separator at most lies between two words
		return false
	}
	_, found := f.decoder.Pass(token.Word, more, int(start)+1, docEnd)
	return found < more
}
