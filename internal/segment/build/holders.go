package build

import (
	"context"
	"slices"

	"github.com/wtc/wtc/internal/base/parallel"
	"github.com/wtc/wtc/internal/segment/table"
	"github.com/wtc/wtc/internal/segment/vocab"
	"github.com/wtc/wtc/internal/text/token"
)

// The holders of a word are the documents that have it. A segment stores the numbers of holders if it has at least
// manyDocs documents, of at most shortDoc tokens on average. It does so for each common word, which is a word with a
// spelling that occurs at least commonWord times.
const manyDocs, shortDoc, commonWord = 64, 1024, 64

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
	heads, tails, buffers := make([][]uint32, len(b.parts)), make([][]uint32, len(b.parts)), make([][]uint32, len(tallies))
	err := parallel.For(ctx, len(tallies), len(b.parts), func(t parallel.Task) error {
		p := b.parts[t.Index]
		text := p.translate(buffers[t.Worker], wordsByID[p.worker])
		buffers[t.Worker] = text
		if len(p.docStarts) == 0 {
			heads[t.Index] = distinct(text)
			return nil
		}
		heads[t.Index], tails[t.Index] = distinct(text[:p.docStarts[0]]), distinct(text[p.docStarts[len(p.docStarts)-1]:])
		for i, end := range p.docStarts[1:] {
			tallies[t.Worker].add(text[p.docStarts[i]:end])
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

// distinct returns each of some numbers once, in new memory.
func distinct(numbers []uint32) []uint32 {
	slices.Sort(numbers)
	return slices.Clone(slices.Compact(numbers))
}
