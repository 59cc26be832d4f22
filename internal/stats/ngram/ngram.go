// Package ngram lists the runs of n words in a corpus with their exact counts, the commonest first, in bounded
// memory.
//
// A first pass adds up the runs in a table of buckets, by their hashes. A run is no commoner than its bucket,
// so a second pass need count exactly only the runs whose buckets reach some count, the bar. That gives the
// first page of the list, and each later page takes one more pass with a lower bar. The pages grow so fast that
// there are only a few. If more runs clear the bar than memory holds, they are sorted in batches, which are merged
// from a temporary file.
package ngram

import (
	"cmp"
	"context"
	"math/bits"
	"slices"
	"sync/atomic"

	"github.com/wtc/wtc/internal/base/mem"
	"github.com/wtc/wtc/internal/base/parallel"
	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/stats/wordstream"
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/text/token"
	"github.com/wtc/wtc/internal/words/query"
)

// MaxWords is the greatest n.
const MaxWords = 100

// bounds limit the memory: the buckets, as a power of two, and the bytes of a [tally]. Two tallies are in use at a
// time.
type bounds struct{ bucketBits, tallyBytes int }

func usualBounds() bounds { return bounds{bucketBits: 25, tallyBytes: 64 << 20} }

// Options say which runs are listed.
type Options struct {
	N         int
	Fold      token.Fold
	Stopwords []string     // no run that is listed has one
	Holding   *query.Query // each run that is listed holds a match, unless this is nil
	Top       int          // the most runs to list
	Progress  func(done, total int64)

	bounds bounds // if zero, the usual ones
}

// A lister is the state of one call of [List].
type lister struct {
	Options
	stream  wordstream.Stream
	lexicon *lexicon
	plans   *query.Plans // of Holding
	buckets []atomic.Uint32
	shift   int
}

// List calls yield with each run's words, joined by spaces, and its count, until yield returns false.
func List(ctx context.Context, s *corpus.Selection, opts Options, yield func(text string, count int) bool) (err error) {
	c := s.Corpus
	opts.bounds = cmp.Or(opts.bounds, usualBounds())
	size := min(bits.Len(uint(c.End.Words)), opts.bounds.bucketBits)
	l := &lister{Options: opts, buckets: mem.Make[atomic.Uint32](1 << size), shift: 64 - size}
	l.lexicon, err = newLexicon(ctx, c, opts.Fold, opts.Stopwords)
	if err == nil && opts.Holding != nil {
		l.plans, err = opts.Holding.Plan(ctx, c, 0, c.End.Token)
	}
	if err != nil {
		return err
	}
	l.stream = wordstream.Stream{Selection: s, Progress: opts.Progress, Number: l.lexicon.number}
	err = l.eachJob(ctx, func(runs []run, _ []uint32) error {
		for _, r := range runs {
			if bucket := &l.buckets[r.hash>>l.shift]; bucket.Load() < 1<<31 { // so that it cannot wrap
				bucket.Add(1)
			}
		}
		return nil
	})
	if err != nil {
		return err
	}
	return l.listPages(ctx, yield)
}

// A run is one occurrence of N words in a row: their hash, and the index of the first among a job's words.
type run struct {
	hash uint64
	at   int
}

// eachJob makes a pass, and calls do on any thread with the runs that may be listed, and their job's words.
func (l *lister) eachJob(ctx context.Context, do func(runs []run, words []uint32) error) error {
	const multiplier = 0x9e3779b97f4a7c15
	type worker struct {
		runs   []run
		starts []int // as matchStarts gives them
		probe  *query.Probe
	}
	workers, leaving := make([]worker, parallel.Threads(0)), uint64(1)
	for range l.N {
		leaving *= multiplier
	}
	return l.stream.Each(ctx, func(j *wordstream.Job) error {
		w, own := &workers[j.Worker], j.ReadWhole(l.N-1)
		words := j.Words[:own+l.N-1]
		if l.plans != nil && own > 0 {
			if w.probe == nil {
				w.probe = l.plans.Probe(ctx)
			}
			w.starts = matchStarts(w.starts, w.probe, j.Places[:len(words)])
		}
		w.runs = w.runs[:0]
		hash, barrier, matchStart := uint64(0), -1, -1 // the last two are the latest so far
		for i, word := range words {
			hash = hash*multiplier + uint64(word)
			if i >= l.N {
				hash -= leaving * uint64(words[i-l.N])
			}
			if word == wordstream.Barrier {
				barrier = i
			} else if l.plans != nil && own > 0 {
				matchStart = max(matchStart, w.starts[i])
			}
			if at := i + 1 - l.N; at > barrier && (l.plans == nil || at <= matchStart) {
				w.runs = append(w.runs, run{(hash ^ hash>>29) * multiplier, at})
			}
		}
		return do(w.runs, words)
	})
}

// matchStarts returns, for each of some words' places, the index of the word at which a match that ends there
// starts, or -1. It reuses the memory of buf.
func matchStarts(buf []int, probe *query.Probe, places []document.Pos) []int {
	starts := slices.Grow(buf[:0], len(places))[:len(places)]
	for i := range starts {
		starts[i] = -1
	}
	// A barrier has the place of the word after it, so the last index of a place is the word's.
	index := func(pos document.Pos) int {
		after, _ := slices.BinarySearch(places, pos+1)
		return after - 1
	}
	probe.Each(places[0], places[len(places)-1]+1, func(matches []query.Match) bool {
		for _, m := range matches {
			if last := index(m.Last); places[last] == m.Last {
				starts[last] = max(starts[last], index(m.First))
			}
		}
		return true
	})
	return starts
}
