package vocab

import (
	"bytes"
	"unicode/utf8"

	"github.com/wtc/wtc/internal/base/paged"
	"github.com/wtc/wtc/internal/text/token"
)

// A search for a string inside entries must walk them, and in a packed segment unpack them first. A table of trigrams
// lets it pass over most. The entries are taken in runs, and each run has a Bloom filter with one hash, of every three
// bytes in a row of its entries. The table has a row for each bit of the filters, with that bit of every run, so a search
// reads one short row for each trigram of its string.
const (
	runEntries  = 1024
	trigramBits = 12
	// beyondASCIIRow follows the rows of the trigrams. It marks the runs that have a byte beyond ASCII.
	beyondASCIIRow = 1 << trigramBits
	entryEnd       = 0 // stands for the byte after an entry's last
)

// trigramRow returns the row of the last three bytes that have been shifted into recent.
func trigramRow(recent uint32) int { return int((recent << 8) * 0x9e3779b1 >> (32 - trigramBits)) }

func (v *Vocabulary) trigramRowSize() int { return (v.Len() + 8*runEntries - 1) / (8 * runEntries) }

// EncodeTrigrams returns the stored table of trigrams. ASCII capitals count as lower case.
func (v *Vocabulary) EncodeTrigrams() []byte {
	size, r := v.trigramRowSize(), v.NewReader()
	table := make([]byte, (beyondASCIIRow+1)*size)
	for first := 0; first < v.Len(); first += runEntries {
		var has [beyondASCIIRow + 1]byte
		for symbol := first; symbol < min(first+runEntries, v.Len()); symbol++ {
			text := r.Entry(symbol).Text
			var recent uint32
			for i, b := range text {
				if recent = recent<<8 | uint32(token.Lower(b)); i >= 2 {
					has[trigramRow(recent)] = 1
				}
				has[beyondASCIIRow] |= b / utf8.RuneSelf
			}
			has[trigramRow(recent<<8|entryEnd)] = 1
		}
		for row, bit := range has {
			table[row*size+first/runEntries/8] |= bit << (first / runEntries % 8)
		}
	}
	return table
}

// SetTrigrams gives the vocabulary the table that [Vocabulary.EncodeTrigrams] stored.
func (v *Vocabulary) SetTrigrams(stored paged.Bytes) error {
	if stored.Len() != (beyondASCIIRow+1)*v.trigramRowSize() {
		return errLayout
	}
	v.trigrams = stored
	return nil
}

// TrigramsHold reports whether any stored table of trigrams is that of the entries.
func (v *Vocabulary) TrigramsHold() bool {
	return v.trigrams.Len() == 0 || bytes.Equal(v.trigrams.Slice(0, v.trigrams.Len()), v.EncodeTrigrams())
}

// runsThatMayFit returns a bit for each run of entries, which is set unless none of them fits any of the hints.
func (v *Vocabulary) runsThatMayFit(hints []Hint) []byte {
	size := v.trigramRowSize()
	row := func(i int) []byte { return v.trigrams.Slice(i*size, (i+1)*size) }
	if v.trigrams.Len() == 0 {
		return bytes.Repeat([]byte{0xff}, size)
	}
	runs := make([]byte, size)
	for _, hint := range hints {
		own, beyondASCII := bytes.Repeat([]byte{0xff}, size), false
		recent, known := uint32(0), 0
		take := func(b byte, sure bool) {
			if recent, known = recent<<8|uint32(b), known+1; !sure {
				known = 0
			} else if known >= 3 {
				for i, bits := range row(trigramRow(recent)) {
					own[i] &= bits
				}
			}
		}
		for _, c := range hint.Characters {
			take(c.onlyASCII())
			beyondASCII = beyondASCII || c.BeyondASCII
		}
		take(entryEnd, hint.Last)
		for i := range runs {
			runs[i] |= own[i]
		}
		for i := 0; beyondASCII && i < size; i++ {
			runs[i] |= row(beyondASCIIRow)[i]
		}
	}
	return runs
}

// onlyASCII returns the lower case of the set's characters in ASCII, and whether there is exactly one such.
func (c Characters) onlyASCII() (lower byte, ok bool) {
	for b := range byte(utf8.RuneSelf) {
		if !c.Has(rune(b)) {
			continue
		} else if ok && token.Lower(b) != lower {
			return 0, false
		}
		lower, ok = token.Lower(b), true
	}
	return lower, ok
}
