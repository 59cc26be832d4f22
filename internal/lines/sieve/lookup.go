package sieve

import (
	"bytes"
	"context"
	"slices"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/lines/regex"
	"github.com/wtc/wtc/internal/segment/index"
	"github.com/wtc/wtc/internal/segment/vocab"
	"github.com/wtc/wtc/internal/text/token"
)

// A lookup finds the symbols of pieces in one part.
type lookup struct {
	part    *corpus.Part
	entries *vocab.Reader
	// escapes are the separators that may have letters, since they hold a terminal's escape sequence.
	escapes  []int
	symbols  map[*piece][]int // of the pieces that have been looked up
	measured map[*piece]index.WordSet
}

// search looks up the pieces whose words can be found by binary search, and returns the others.
func (l *lookup) search(pieces []*piece) (left []*piece) {
	for _, p := range pieces {
		prefix := p.keyPrefix(l.part.Rule)
		if len(prefix) == 0 {
			left = append(left, p)
			continue
		}
		m, symbols := p.matcher(), []int{}
		for _, g := range l.entries.Groups() {
			if g.Kind != token.Word {
				continue
			}
			for symbol, end := l.entries.WithPrefix(g, l.part.Rule, prefix); symbol < end; symbol++ {
				if m.IsIn(l.entries.Entry(symbol).Text) {
					symbols = append(symbols, symbol)
				}
			}
		}
		l.symbols[p] = symbols
	}
	return left
}

// kindsOf returns the kinds of token that may hold any of the pieces.
func kindsOf(pieces []*piece) (kinds token.Kind) {
	for _, p := range pieces {
		kinds |= p.kinds
	}
	return kinds
}

// walk looks up pieces in one pass over the vocabulary.
func (l *lookup) walk(ctx context.Context, pieces []*piece) {
	for _, p := range pieces {
		l.symbols[p] = []int{}
	}
	for _, g := range l.entries.Groups() {
		ofKind := slices.DeleteFunc(slices.Clone(pieces), func(p *piece) bool { return p.kinds&g.Kind == 0 })
		if len(ofKind) == 0 || ctx.Err() != nil {
			continue
		}
		matchers := make([]*regex.Matcher, len(ofKind))
		for i, p := range ofKind {
			matchers[i] = p.matcher()
		}
		l.entries.Sift(g, hintsOf(ofKind), func(symbol int, text []byte) {
			for i, m := range matchers {
				if m.IsIn(text) {
					l.symbols[ofKind[i]] = append(l.symbols[ofKind[i]], symbol)
				}
			}
		})
	}
}

// hintsOf returns a hint for each piece, for the walk of the vocabulary. Every token that holds a piece fits
// that piece's hint.
func hintsOf(pieces []*piece) (hints []vocab.Hint) {
	for _, p := range pieces {
		hint := vocab.Hint{Last: p.ends}
		for _, character := range p.characters {
			set := character.Set()
			hint.Characters = append(hint.Characters, vocab.Characters{Has: set.Has, BeyondASCII: !set.IsASCII()})
		}
		hints = append(hints, hint)
	}
	return hints
}

// measure returns the word set of a piece that has been looked up.
func (l *lookup) measure(p *piece) index.WordSet {
	set, known := l.measured[p]
	if !known {
		set = l.part.Measure(l.symbols[p])
		l.measured[p] = set
	}
	return set
}

// escapesFor returns the separators that can hold some letters of one of the strings. A plan's pieces take
// those letters to be in words.
func (l *lookup) escapesFor(sources [][]regex.Atom) (symbols []int) {
	const mostPairs = 1 << 20
	if len(l.escapes)*len(sources) > mostPairs {
		return l.escapes
	}
	for _, symbol := range l.escapes {
		separator := bytes.Runes(l.entries.Entry(symbol).Text)
		if slices.ContainsFunc(sources, func(atoms []regex.Atom) bool { return overlaps(separator, atoms) }) {
			symbols = append(symbols, symbol)
		}
	}
	return symbols
}

// overlaps reports whether a string can be laid over a separator so that they agree, and share a letter.
func overlaps(separator []rune, atoms []regex.Atom) bool {
	atoms = slices.DeleteFunc(slices.Clone(atoms), func(a regex.Atom) bool { return a.Set() == nil })
	if slices.ContainsFunc(atoms, func(a regex.Atom) bool { return a.Set().HasRawBytes() }) { // which are not one to a character
		return true
	}
	for shift := 1 - len(atoms); shift < len(separator); shift++ {
		at, end, shares := max(shift, 0), min(shift+len(atoms), len(separator)), false
		for ; at < end && atoms[at-shift].Set().Has(separator[at]); at++ {
			shares = shares || token.Current.InWord(separator[at])
		}
		if at == end && shares {
			return true
		}
	}
	return false
}
