// Package baseline holds the classical ways to search text, which the experiments
// set beside wtc. Each is built in memory, and tuned enough to be a fair opponent.
// They are described in chapter 8 of Baeza-Yates and Ribeiro-Neto, "Modern
// Information Retrieval" (1999).
package baseline

import (
	"bytes"
	"errors"
	"maps"
	"slices"

	"github.com/wtc/wtc/benchmarks/harness"
	"github.com/wtc/wtc/internal/segment"
	"github.com/wtc/wtc/internal/segment/flat"
	"github.com/wtc/wtc/internal/text/token"
)

// A Searcher finds words that follow one another, whatever separators lie between.
type Searcher interface {
	// Locate appends where each match starts, ascending and from 0. The unit is the
	// searcher's own: tokens, words or bytes.
	Locate(dst []uint32, words []string) []uint32
	// Size returns the bytes that it takes beside the text and its vocabulary.
	Size() int
}

// A Text is one document, in each form that a baseline is built on. Its distinct words are terms,
// which are numbered in the order of their folded forms. Spellings that differ only in how their
// accents are composed are one term.
type Text struct {
	Plain   []byte
	Symbols []uint32 // of its tokens
	Words   []uint32 // the terms of its words
	Terms   []Term

	segment    *harness.Segment
	flat       *flat.Index
	offsets    []uint32 // of each word in Plain
	byFolded   map[string]uint32
	termOf     []uint32 // by symbol
	separators []int
}

// A Term is a distinct word.
type Term struct {
	Spellings []string
	Count     int
	symbols   []int
}

// noTerm stands for the term of a separator, which has none.
const noTerm = ^uint32(0)

// Open loads a flat archive of one document in one segment. It must be closed.
func Open(path string) (*Text, error) {
	s, err := harness.OpenSegment(path)
	if err != nil {
		return nil, err
	}
	t := &Text{segment: s}
	t.flat, _ = s.Index.(*flat.Index)
	err = s.Set.Guard(func() error {
		if len(s.Archive.Rows) != 1 || s.Archive.Documents() != 1 || t.flat == nil {
			return errors.New("the baselines need a flat archive of one document in one segment")
		}
		t.readVocabulary()
		t.readText()
		if r := s.Vocab.NewReader(); slices.ContainsFunc(t.separators, func(symbol int) bool { return bytes.ContainsFunc(r.Entry(symbol).Text, isBase) }) {
			return errors.New("the baselines would take the text's escape sequences for words; give a text that has none")
		}
		return nil
	})
	if err != nil {
		return nil, errors.Join(err, s.Set.Close())
	}
	return t, nil
}

// Close releases the archive, after which no searcher may be used.
func (t *Text) Close() error { return t.segment.Set.Close() }

func (t *Text) readVocabulary() {
	v, terms := t.segment.Vocab, map[string]Term{}
	r := v.NewReader()
	for symbol := range v.OfKind(token.Word) {
		word := r.Entry(symbol).Text
		key := fold(word)
		term := terms[key]
		term.symbols = append(term.symbols, symbol)
		if !slices.Contains(term.Spellings, string(word)) {
			term.Spellings = append(term.Spellings, string(word))
		}
		terms[key] = term
	}
	t.byFolded, t.termOf = make(map[string]uint32, len(terms)), slices.Repeat([]uint32{noTerm}, v.Len())
	for i, key := range slices.Sorted(maps.Keys(terms)) {
		t.Terms, t.byFolded[key] = append(t.Terms, terms[key]), uint32(i)
		for _, symbol := range terms[key].symbols {
			t.termOf[symbol] = uint32(i)
		}
	}
	t.separators = slices.Collect(v.OfKind(token.Separator | token.Break))
}

func (t *Text) readText() {
	r := t.segment.Reader()
	defer r.Release()
	text := r.AppendText(segment.Text{Starts: []int{}}, 0, r.Len(), false)
	t.Plain, t.Symbols = text.Bytes, make([]uint32, r.Len())
	t.flat.NewReader().Read(t.Symbols, 0)
	for pos, symbol := range t.Symbols {
		if term := t.termOf[symbol]; term != noTerm {
			t.Words, t.offsets = append(t.Words, term), append(t.offsets, uint32(text.Starts[pos]))
			t.Terms[term].Count++
		}
	}
}

func fold(word []byte) string { return string(token.Fold(0).Append(nil, word)) }

// lookUp returns the term of each word, or nil if the text lacks any of the words.
func (t *Text) lookUp(words []string) (terms []uint32) {
	for _, word := range words {
		term, ok := t.byFolded[fold([]byte(word))]
		if !ok {
			return nil
		}
		terms = append(terms, term)
	}
	return terms
}

// rarest returns the index of the term that occurs least.
func (t *Text) rarest(terms []uint32) int {
	return slices.Index(terms, slices.MinFunc(terms, func(a, b uint32) int { return t.Terms[a].Count - t.Terms[b].Count }))
}
