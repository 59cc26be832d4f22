// Package wordlist counts the words of a corpus: all of them, those that match a pattern, or those near
// a query's matches. It also gives the measures that rest on those counts: dispersion, association and keyness.
//
// It counts symbols, in one array for each part of the corpus, and turns them into words only when it
// has finished with the part. So each distinct word is looked up once in a part, however often it
// occurs. Long ranges are counted by the part's index, which in a tree decodes no text.
package wordlist

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"iter"
	"slices"
	"sort"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/segment/vocab"
	"github.com/wtc/wtc/internal/storage/store"
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/text/token"
	"github.com/wtc/wtc/internal/words/pattern"
	"github.com/wtc/wtc/internal/words/query"
)

// An Entry is a word, in its plain letters and with its accents composed, and the number of times that it occurs.
type Entry struct {
	Word  string
	Count int
}

// Options say which words are counted, and where.
type Options struct {
	Pattern *query.Query // of one word, or nil for any word
	// From and To, where not empty, are the first and the last word to count. Words are compared with
	// them in byte order, after folding by Fold.
	From, To string
	Fold     token.Fold
	// Without is a stop list. A compound in it, such as "won't", is left out only where its words stand together.
	Without []string

	// Merge is the folding under which spellings count as one entry.
	Merge token.Fold
	// If Near is not nil, only the Left words before its matches and the Right words after them are
	// counted. Otherwise the words of the Selection are.
	Near        *query.Query
	Left, Right int
	Selection   *corpus.Selection

	once bool // a word that lies near several matches counts only once
}

// A tally is the counts of some words.
type tally struct {
	Options
	corpus    *corpus.Corpus
	filters   [token.Rules]filter
	compounds *query.Compounds // of Without
	parts     []partCounts     // the parts whose counts may still grow
	entries   []Entry
	index     map[string]int // where each word is in entries
	// matches is the number of matches of Near, and counted that of the words counted, listed or not.
	matches, counted int
	windows          []window // with once, the counted windows that a later one may overlap, by their starts
}

// A filter is the options that pick words, under one word rule.
type filter struct {
	fold     token.Fold
	matcher  pattern.Matcher
	without  query.Stopwords
	from, to []byte // folded
}

func newFilter(opts Options, rule token.Rule) filter {
	f := filter{fold: rule.Fold(opts.Fold)}
	f.without = query.NewStopwords(opts.Without, f.fold)
	f.from, f.to = f.fold.Append(nil, []byte(opts.From)), f.fold.Append(nil, []byte(opts.To))
	if opts.Pattern != nil {
		f.matcher = opts.Pattern.Under(rule).Words()[0].Matcher()
	}
	return f
}

type partCounts struct {
	*corpus.Part
	counts []uint32      // by symbol
	pieces []query.Piece // of the compounds that are left out
}

// List returns the words with their counts, the most frequent first. Words with equal counts are in byte
// order.
func List(ctx context.Context, opts Options) ([]Entry, error) {
	t, err := tallyWords(ctx, opts)
	if err != nil {
		return nil, err
	}
	slices.SortFunc(t.entries, Entry.compare)
	return t.entries, nil
}

func (e Entry) compare(other Entry) int {
	if e.Count != other.Count {
		return other.Count - e.Count
	}
	return cmp.Compare(e.Word, other.Word)
}

// tallyWords counts the words, and leaves the entries in no order.
func tallyWords(ctx context.Context, opts Options) (*tally, error) {
	c := opts.Selection.Corpus
	t := &tally{Options: opts, corpus: c, index: map[string]int{}}
	var compounds []string
	opts.Without, compounds = query.SplitCompounds(opts.Without)
	var err error
	t.compounds, err = query.NewCompounds(c, compounds, opts.Fold)
	if err != nil {
		return nil, err
	}
	for _, rule := range c.WordRules {
		f := newFilter(opts, rule)
		if len(f.to) > 0 && bytes.Compare(f.from, f.to) > 0 {
			return nil, errors.New("the range of words runs backwards; swap its ends")
		}
		t.filters[rule] = f
	}
	err = c.Guard(func() (err error) {
		if opts.Near != nil {
			err = t.countNear(ctx)
		} else {
			t.countAll(ctx)
		}
		t.finishBefore(ctx, c.End.Token)
		return cmp.Or(err, ctx.Err())
	})
	return t, err
}

func (t *tally) countAll(ctx context.Context) {
	for lo, hi := t.Selection.TokensFrom(0); lo < hi && ctx.Err() == nil; lo, hi = t.Selection.TokensFrom(hi) {
		for lo < hi && ctx.Err() == nil {
			end := min(hi, t.corpus.PartAt(lo).End.Token)
			t.finishBefore(ctx, lo)
			t.count(ctx, lo, end)
			lo = end
		}
	}
}

// countOf returns the count of a word, as an entry has it.
func (t *tally) countOf(word string) int {
	if i, ok := t.index[word]; ok {
		return t.entries[i].Count
	}
	return 0
}

// count adds the tokens from lo up to hi to the counts of their parts.
func (t *tally) count(ctx context.Context, lo, hi document.Pos) {
	const short = 4096 // up to this many tokens, decoding is cheaper than asking the index
	for lo < hi {
		part := t.corpus.PartAt(lo)
		end := min(hi, part.End.Token)
		i := slices.IndexFunc(t.parts, func(p partCounts) bool { return p.Part == part })
		if i < 0 {
			i, t.parts = len(t.parts), append(t.parts, partCounts{part, make([]uint32, part.Vocabulary().Len()), t.piecesIn(ctx, part)})
		}
		if counts := t.parts[i].counts; end-lo > short {
			part.AddCounts(counts, lo, end)
		} else {
			r := part.Reader()
			for _, symbol := range r.Symbols(lo, end) {
				counts[symbol]++
			}
			r.Release()
		}
		for _, piece := range between(t.parts[i].pieces, lo, end) {
			t.parts[i].counts[piece.Symbol]--
			t.counted++ // like any stop word, it is still a word of the text
		}
		lo = end
	}
}

// piecesIn returns the words of a part that are left out as pieces of compounds.
func (t *tally) piecesIn(ctx context.Context, part *corpus.Part) []query.Piece {
	pieces, err := t.compounds.In(ctx, part)
	if err != nil && ctx.Err() == nil {
		store.Abort(err)
	}
	return pieces
}

// between returns the pieces from lo up to hi.
func between(pieces []query.Piece, lo, hi document.Pos) []query.Piece {
	from := func(pos document.Pos) int {
		return sort.Search(len(pieces), func(i int) bool { return pieces[i].Pos >= pos })
	}
	return pieces[from(lo):from(hi)]
}

// finishBefore finishes the parts that end at or before pos, and forgets their counts.
func (t *tally) finishBefore(ctx context.Context, pos document.Pos) {
	t.parts = slices.DeleteFunc(t.parts, func(p partCounts) bool {
		if p.End.Token <= pos {
			t.finish(ctx, p)
		}
		return p.End.Token <= pos
	})
}

// finish adds a part's counts, which are by symbol, to the entries, which are by word.
func (t *tally) finish(ctx context.Context, p partCounts) {
	r := p.Vocabulary().NewReader()
	for symbol := range r.OfKind(token.Word) {
		t.counted += int(p.counts[symbol])
	}
	for symbol := range t.symbolsOf(ctx, p.Part) {
		if p.counts[symbol] == 0 {
			continue
		} else if word, ok := t.wordOf(&t.filters[p.Rule], r, symbol); ok {
			t.add(word, int(p.counts[symbol]))
		}
	}
}

// symbolsOf yields the symbols of a part's words that match the pattern.
func (t *tally) symbolsOf(ctx context.Context, p *corpus.Part) iter.Seq[int] {
	r := p.Vocabulary().NewReader()
	if t.Pattern == nil {
		return r.OfKind(token.Word)
	}
	return slices.Values(t.filters[p.Rule].matcher.Find(ctx, r, pattern.MaxErrors).Symbols(pattern.MaxErrors))
}

// wordOf returns a symbol's word as an entry has it, unless the filter leaves the word out.
func (t *tally) wordOf(f *filter, r *vocab.Reader, symbol int) (word []byte, ok bool) {
	word = r.Entry(symbol).Text
	if !f.inRange(word) || f.without.Has(word) {
		return nil, false
	}
	return (f.fold&^token.Key | t.Merge).Composed(word), true
}

func (t *tally) add(word []byte, count int) {
	i, ok := t.index[string(word)]
	if !ok {
		i, t.entries = len(t.entries), append(t.entries, Entry{Word: string(word)})
		t.index[t.entries[i].Word] = i
	}
	t.entries[i].Count += count
}

func (f *filter) inRange(word []byte) bool {
	if len(f.from)+len(f.to) == 0 {
		return true
	}
	var buf [64]byte
	folded := f.fold.Append(buf[:0], word)
	return bytes.Compare(f.from, folded) <= 0 && (len(f.to) == 0 || bytes.Compare(folded, f.to) <= 0)
}
