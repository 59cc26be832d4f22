package vocab

import (
	"unicode/utf8"

	"github.com/wtc/wtc/internal/text/token"
)

// A Hint is characters in a row that an entry may hold. One with no characters fits every entry.
type Hint struct {
	Characters []Characters
	Last       bool // the characters must end the entry
}

// Characters is the set of characters that may stand at one place of a [Hint].
type Characters struct {
	Has         func(rune) bool
	BeyondASCII bool // some of the characters are not ASCII
}

// Sift calls visit for the entries of a group that fit any of the hints, and for some others. It is quick
// because it works on the stored forms, and so looks only at the bytes that an entry does not share with the
// one before. It passes over the runs of entries that lack the hints' trigrams.
func (r *Reader) Sift(g Group, hints []Hint, visit func(symbol int, text []byte)) {
	f, runs := newFilter(hints), r.runsThatMayFit(hints)
	// states[n] is the state of the filter after the first n bytes of the current entry. An entry that is too
	// long for that counts as found.
	const longest = 1024
	states := make([]filterState, 1, 64)
	for symbol := g.Start &^ (BucketSize - 1); symbol < g.End; {
		if run := symbol / runEntries; runs[run/8]>>(run%8)&1 == 0 {
			symbol = (run + 1) * runEntries
			continue
		}
		rest := r.bucket(symbol / BucketSize)
		for last := min(symbol+BucketSize, g.End); symbol < last; symbol++ {
			var shared int
			var own []byte
			shared, own, rest = readCoded(rest)
			states = states[:min(shared, longest)+1]
			s := states[len(states)-1]
			for _, b := range own[:min(len(own), longest+1-len(states))] {
				s.partial = (s.partial<<1 | f.first) & f.masks[b]
				s.found |= s.partial & f.inner
				states = append(states, s)
			}
			// A word's stored form may end with two marks.
			n := len(states) - 1
			if (s.found != 0 || n == longest || (s.partial|states[max(n-1, 0)].partial|states[max(n-2, 0)].partial)&f.final != 0) && symbol >= g.Start {
				visit(symbol, r.Entry(symbol).Text)
			}
		}
	}
}

// Sifted returns about how many entries of some kinds [Reader.Sift] must look at.
func (v *Vocabulary) Sifted(kinds token.Kind, hints []Hint) (entries int) {
	runs := v.runsThatMayFit(hints)
	for _, g := range v.groups {
		for run := g.Start / runEntries; g.Kind&kinds != 0 && run*runEntries < g.End; run++ {
			entries += int(runs[run/8]>>(run%8)&1) * (min(g.End, (run+1)*runEntries) - max(g.Start, run*runEntries))
		}
	}
	return entries
}

// A filter is a Shift-And automaton, with a bit for each character of each hint. It ignores the case of
// ASCII letters, and if any hint allows a character beyond ASCII, every entry with such a character passes.
type filter struct {
	masks [256]uint64
	// The bits of the hints' first characters, and of their last, for the hints that are Last and for the
	// others.
	first, final, inner uint64
}

// A filterState is a filter's state after some bytes of an entry. partial is the Shift-And state, and found has the
// bits of filter.inner that have been reached so far.
type filterState struct{ partial, found uint64 }

func newFilter(hints []Hint) *filter {
	// The lowest bit is for bytes that make an entry pass by themselves. admit adds all bytes from a value up.
	f, bit := &filter{first: 1, inner: 1}, uint64(1)
	admit := func(from int) {
		for b := from; b < len(f.masks); b++ {
			f.masks[b] |= 1
		}
	}
	for _, hint := range hints {
		characters := hint.Characters[max(0, len(hint.Characters)-63/len(hints)):]
		if len(characters) == 0 {
			admit(0)
			continue
		}
		f.first |= bit << 1
		for _, c := range characters {
			bit <<= 1
			for b := range byte(utf8.RuneSelf) {
				if c.Has(rune(b)) {
					f.masks[b] |= bit
					f.masks[token.Lower(b)] |= bit
				}
			}
			if c.BeyondASCII {
				admit(utf8.RuneSelf)
			}
		}
		if hint.Last {
			f.final |= bit
		} else {
			f.inner |= bit
		}
	}
	return f
}
