// Package overlap finds how much of some texts, the items, a corpus has word for word.
//
// The items' words go into one suffix automaton, and the corpus is run through it once. That gives, for each
// word of each item, the length of the longest run that ends there and that some document has:
//
//	corpus     the old man and the sea
//	item       Question  the  old  man  at  sea
//	lengths    0         1    2    3    0   1
package overlap

import (
	"context"
	"fmt"
	"slices"
	"sync/atomic"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/stats/wordstream"
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/text/token"
	"github.com/wtc/wtc/internal/words/query"
)

// Options say what is compared.
type Options struct {
	Fold      token.Fold
	Stopwords []string // are passed over, in the items and in the corpus
	Progress  func(done, total int64)
}

// An Item is what the corpus has of one text.
type Item struct {
	// Lengths has, for each word, the length of the longest run that ends there.
	Lengths []int32
	// The item's first longest run is Run, of Longest words. The corpus first has it at Start.
	Run     string
	Longest int
	Start   document.Pos
}

// passWords is about the most words of items for one pass, each of which takes some 150 bytes.
const passWords = 2_000_000

// Find returns an item for each text.
func Find(ctx context.Context, s *corpus.Selection, texts []string, opts Options) ([]Item, error) {
	c, rule := s.Corpus, token.Current
	if len(c.WordRules) > 0 { // the newest; an older one cuts only rare words differently
		rule = c.WordRules[0]
	}
	opts.Fold = rule.Fold(opts.Fold)
	stops, items := query.NewStopwords(opts.Stopwords, opts.Fold), make([]Item, 0, len(texts))
	for len(items) < len(texts) {
		p := &pass{Options: opts, stops: stops, numbers: map[string]uint32{}}
		for next := len(items); next < len(texts) && p.words < passWords && ctx.Err() == nil; next++ {
			p.add([]byte(texts[next]))
		}
		if err := p.run(ctx, s); err != nil {
			return nil, err
		}
		err := c.Guard(func() error {
			items = p.appendItems(items, c)
			return nil
		})
		if err != nil {
			return nil, err
		}
	}
	return items, nil
}

// A pass compares some items with the corpus.
type pass struct {
	Options
	*automaton
	stops          query.Stopwords
	numbers        map[string]uint32 // of the items' words, folded
	texts          []text
	words, longest int
	found          []finding // by state
}

// A text is an item's bytes and its words.
type text struct {
	bytes  []byte
	words  [][]byte
	states []int32 // after each word; until the automaton is built, the words' numbers
}

// A finding is what the corpus has of a state's runs.
type finding struct {
	// longest is the length of the longest of those runs that the corpus has, times 2^placeBits, plus the
	// complement of the first position at which that run ends. first is the complement of the first position at
	// which any of the runs ends. Positions are complemented so that the greatest value is the earliest.
	longest, first atomic.Uint64
}

const placeBits, placeMask = 38, 1<<38 - 1

// raise sets v to a value, unless v is already at least as great.
func raise(v *atomic.Uint64, to uint64) {
	for old := v.Load(); old < to; old = v.Load() {
		v.CompareAndSwap(old, to)
	}
}

func (p *pass) add(item []byte) {
	t := text{bytes: item, words: slices.DeleteFunc(p.Fold.Rule().Words(item), p.stops.Has)}
	var folded []byte
	for _, word := range t.words {
		folded = p.Fold.Append(folded[:0], word)
		if p.numbers[string(folded)] == 0 {
			p.numbers[string(folded)] = uint32(wordstream.First + len(p.numbers))
		}
		t.states = append(t.states, int32(p.numbers[string(folded)]))
	}
	p.texts, p.words, p.longest = append(p.texts, t), p.words+len(t.words), max(p.longest, len(t.words))
}

// run builds the automaton of the items, runs the corpus through it, and fills in p.found.
func (p *pass) run(ctx context.Context, selection *corpus.Selection) error {
	if p.longest >= 1<<(64-placeBits) || selection.Corpus.End.Token > placeMask {
		return fmt.Errorf("an overlap takes items of up to %d words, and archives of up to %d tokens in all; split them", 1<<(64-placeBits)-1, placeMask)
	}
	p.automaton = newAutomaton(p.words + 1)
	for _, t := range p.texts {
		if err := ctx.Err(); err != nil {
			return err
		}
		last := int32(root)
		for i, word := range t.states {
			last = p.extend(last, uint32(word))
			t.states[i] = last
		}
	}
	p.found = make([]finding, len(p.states))
	// A run may go on past a job's end, for as long as an item is. Longer jobs keep that from adding up.
	stream := wordstream.Stream{Selection: selection, JobTokens: 4 * p.longest, Progress: p.Progress, Number: p.number}
	return stream.Each(ctx, func(j *wordstream.Job) error {
		var s, length, beyond int32
		for ctx.Err() == nil && j.Next() {
			s, length = p.match(j, s, length)
		}
		for length > beyond && ctx.Err() == nil {
			j.Words, j.Places = j.Words[:0], j.Places[:0]
			if !j.Extend() {
				break
			}
			s, length = p.match(j, s, length)
			beyond += int32(len(j.Words))
		}
		return nil
	})
}

func (p *pass) number(_ token.Rule, word []byte, buf *[]byte) uint32 {
	if p.stops.Has(word) {
		return wordstream.Dropped
	}
	*buf = p.Fold.Append((*buf)[:0], word)
	return max(p.numbers[string(*buf)], wordstream.Barrier)
}

// match runs a job's piece through the automaton.
func (p *pass) match(j *wordstream.Job, s, length int32) (_, _ int32) {
	for i, word := range j.Words {
		if word == wordstream.Barrier {
			s, length = root, 0
			continue
		}
		s, length = p.step(s, length, word)
		place := placeMask &^ uint64(j.Places[i])
		raise(&p.found[s].longest, uint64(length)<<placeBits|place)
		raise(&p.found[s].first, place)
	}
	return s, length
}

// appendItems appends an Item for each of the pass's texts. It must be called after run, inside the corpus's guard.
func (p *pass) appendItems(items []Item, c *corpus.Corpus) []Item {
	byLength := make([]int32, len(p.states))
	for i := range byLength {
		byLength[i] = int32(i)
	}
	slices.SortFunc(byLength, func(a, b int32) int { return int(p.states[a].length - p.states[b].length) })
	// Where a run is found, so are all its suffixes.
	for _, s := range slices.Backward(byLength[1:]) {
		if link, first := p.states[s].link, p.found[s].first.Load(); first > 0 && link != root {
			raise(&p.found[link].longest, uint64(p.states[link].length)<<placeBits|first)
			raise(&p.found[link].first, first)
		}
	}
	// A state none of whose own runs is found takes the longest suffix that is.
	for _, s := range byLength[1:] {
		raise(&p.found[s].longest, p.found[p.states[s].link].longest.Load())
	}
	for _, t := range p.texts {
		item, longest, run, end := Item{Lengths: t.states}, int32(0), []byte(nil), document.Pos(0)
		for i, s := range t.states {
			found := p.found[s].longest.Load()
			item.Lengths[i] = int32(found >> placeBits)
			if item.Lengths[i] > longest {
				longest = item.Lengths[i]
				first, last := t.words[i+1-int(longest)], t.words[i]
				// Each word is a slice of the item, so its capacity tells where it starts.
				run, end = t.bytes[cap(t.bytes)-cap(first):cap(t.bytes)-cap(last)+len(last)], document.Pos(placeMask&^found)
			}
		}
		item.Run, item.Longest, item.Start = string(run), int(longest), p.startOf(c, end, int(longest))
		items = append(items, item)
	}
	return items
}

// startOf returns the position of the first word of a run, given that of its last word and its length.
func (p *pass) startOf(c *corpus.Corpus, pos document.Pos, length int) document.Pos {
	if len(p.Stopwords) == 0 && length > 1 {
		return c.Step(pos, 1-length)
	}
	for length > 1 {
		pos = c.Step(pos, -1)
		if !p.stops.Has(c.Token(pos).Text) {
			length--
		}
	}
	return pos
}
