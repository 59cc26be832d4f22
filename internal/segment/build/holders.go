package build

import (
	"context"
	"slices"

	"github.com/wtc/wtc/internal/base/parallel"
	"github.com/wtc/wtc/internal/segment/table"
	"github.com/wtc/wtc/internal/segment/vocab"
	"github.com/wtc/wtc/internal/text/token"
	"github.com/wtc/wtc/rankselect"
)

// The holders of a word are the documents that have it. A segment stores the numbers of holders if it has at least
// manyDocs documents, of at most shortDoc tokens on average. With longer ones, a rank at the end of each is cheap enough,
// even if it must unpack a page. It stores a number for each common word, which is a word with a spelling that occurs
// at least commonWord times.
const manyDocs, shortDoc, commonWord = 64, 32 << 10, 64

// commonWords numbers the common words from 1, whatever their case, in the order of their least symbols. It
// returns the number of each symbol's word, or 0, and the least symbol of each word.
func commonWords(rule token.Rule, entries []vocab.Entry, counts, symbolOf []uint32) (words, least []uint32) {
	numbers, fold, entryOf := map[string]*uint32{}, rule.Fold(token.Case), make([]uint32, len(entries))
	for i, e := range entries {
		entryOf[symbolOf[i]] = uint32(i)
		if e.Kind == token.Word && counts[i] >= commonWord {
			numbers[string(fold.Append(nil, e.Text))] = new(uint32)
		}
	}
	words, least = make([]uint32, len(entries)), []uint32{0}
	var folded []byte
	for symbol, i := range entryOf {
		if entries[i].Kind != token.Word {
			continue
		}
		folded = fold.Append(folded[:0], entries[i].Text)
		if number := numbers[string(folded)]; number != nil {
			if *number == 0 {
				*number, least = uint32(len(least)), append(least, uint32(symbol))
			}
			words[symbol] = *number
		}
	}
	return words, least
}

// A tally counts the documents that hold each word, as it is shown one document after another.
type tally struct {
	words []wordTally // by the word's number
	doc   uint32      // the number of the last document
}

type wordTally struct{ lastDoc, holders uint32 }

// A wordLister lists the words of a part's documents. Most tokens of a long document repeat an earlier one, and it
// drops those by their ids alone.
type wordLister struct {
	present [wideID + 1]byte // by id: 1 if the document has it
	mask    []uint64
	words   []uint32
}

// list returns what byID has for some of a document's ids, in no order and perhaps with repeats. It takes their wide ids
// from the start of *wide. The result is valid until the next call.
func (l *wordLister) list(ids []uint16, wide *[]uint32, byID []uint32) []uint32 {
	const long = 1024
	l.words = l.words[:0]
	if len(ids) < long {
		for _, id := range ids {
			if id != wideID {
				l.words = append(l.words, uint32(id))
			} else {
				l.words, *wide = append(l.words, (*wide)[0]), (*wide)[1:]
			}
		}
	} else {
		wides := 0
		for _, id := range ids {
			l.present[id], wides = 1, wides+(int(id)+1)>>16
		}
		var one rankselect.ByteSet
		one.Add(1)
		l.mask = one.Mask(l.mask, l.present[:min(len(byID), wideID)])
		l.words = rankselect.AppendBits(l.words, l.mask, 0)
		for _, id := range l.words {
			l.present[id] = 0
		}
		l.words, *wide = append(l.words, (*wide)[:wides]...), (*wide)[wides:]
	}
	for i, id := range l.words {
		l.words[i] = byID[id]
	}
	return l.words
}

func (t *tally) add(words []uint32) {
	t.doc++
	all, doc := t.words, t.doc
	for _, word := range words {
		w := &all[word]
		*w = wordTally{doc, w.holders + min(doc-w.lastDoc, 1)}
	}
}

// holders returns the segment's table of holders, which is empty if it needs none. The workers' ids must stand for
// symbols by now.
func (b *builder) holders(ctx context.Context, entries []vocab.Entry, counts, symbolOf []uint32) (stored []byte, _ error) {
	if docs := b.docs.Count(); docs < manyDocs || int(b.size.Token) > shortDoc*docs {
		return nil, nil
	}
	words, least := commonWords(b.Rule, entries, counts, symbolOf)
	if len(least) == 1 { // no word is common
		return nil, nil
	}
	wordsByID, tallies := map[*worker][]uint32{}, make([]tally, len(b.workers))
	for i, w := range b.workers {
		tallies[i].words, wordsByID[w] = make([]wordTally, len(least)), make([]uint32, len(w.shared))
		for id, symbol := range w.shared[1:] {
			wordsByID[w][1+id] = words[symbol]
		}
	}
	// The threads count the documents that lie within one part. The words before a part's first document, and
	// those of its last, are put together afterwards.
	heads, tails, listers := make([][]uint32, len(b.parts)), make([][]uint32, len(b.parts)), make([]wordLister, len(tallies))
	err := parallel.For(ctx, len(tallies), len(b.parts), func(t parallel.Task) error {
		p, start := b.parts[t.Index], uint32(0)
		wide := p.wide
		for i, end := range append(slices.Clip(p.docStarts), uint32(len(p.ids))) {
			switch words := listers[t.Worker].list(p.ids[start:end], &wide, wordsByID[p.worker]); i {
			case 0:
				heads[t.Index] = slices.Clone(words)
			case len(p.docStarts):
				tails[t.Index] = slices.Clone(words)
			default:
				tallies[t.Worker].add(words)
			}
			start = end
		}
		return nil
	})
	var open []uint32 // the words of the document that is under way
	started := false  // that document has started in this segment
	for i, p := range b.parts {
		open = append(open, heads[i]...)
		if len(p.docStarts) == 0 {
			continue
		} else if started {
			tallies[0].add(open)
		}
		open, started = tails[i], true
	}
	if !b.continues {
		tallies[0].add(open)
	}
	for word := 1; word < len(least); word++ {
		var holders uint32
		for _, t := range tallies {
			holders += t.words[word].holders
		}
		stored = table.AppendHolders(stored, least[word], holders)
	}
	return stored, err
}
