package ngram

import (
	"cmp"
	"context"
	"encoding/binary"
	"math"
	"math/bits"
	"slices"
	"sync"

	"github.com/wtc/wtc/internal/stats/wordstream"
)

// listPages yields the list a page at a time, once the buckets are filled. A page is the runs whose counts reach a
// bar, and not the bar of the page before.
func (l *lister) listPages(ctx context.Context, yield func(text string, count int) bool) error {
	listed, more, reaching := 0, true, l.bucketsReaching()
	give := func(g gram) bool {
		listed++
		more = yield(l.lexicon.text(g.key), g.count) && listed < l.Top
		return more
	}
	for above, size := math.MaxInt, 1000; more && above > 2; size = min(32*size, len(l.buckets)) {
		bar, enough := min(above/2, len(reaching)-1), 2*min(listed+size, l.Top)
		for bar > 2 && reaching[bar] < enough {
			bar--
		}
		// Where the bar keeps few runs out, the pass costs as much as one that lists all the repeated runs.
		if bar < 2 || reaching[bar] > len(l.buckets)/8 {
			bar = 2
		}
		if err := l.page(ctx, bar, above, l.Top-listed, give); err != nil {
			return err
		}
		above = bar
	}
	if !more {
		return nil
	}
	// Most runs occur once, so those come last and by themselves. Their order is that of their keys. Of the first Top
	// keys, only those that have been listed are not theirs.
	return l.count(ctx, 1, l.Top, func(g gram) bool { return g.count > 1 || give(g) })
}

// bucketsReaching returns, for each count up to some limit, how many buckets have at least that count.
func (l *lister) bucketsReaching() []int {
	reaching := make([]int, 1<<16)
	for i := range l.buckets {
		reaching[min(int(l.buckets[i].Load()), len(reaching)-1)]++
	}
	for count := len(reaching) - 2; count >= 0; count-- {
		reaching[count] += reaching[count+1]
	}
	return reaching
}

// page yields the first n of the runs whose counts reach a bar and are less than above, the commonest first.
func (l *lister) page(ctx context.Context, bar, above, n int, yield func(gram) bool) error {
	page := newTally(commonestFirst, l.N, n, l.bounds.tallyBytes)
	defer page.close()
	var addErr error
	err := l.count(ctx, bar, math.MaxInt, func(g gram) bool {
		if g.count >= bar && g.count < above {
			addErr = page.add(ctx, g)
		}
		return addErr == nil
	})
	if err = cmp.Or(err, addErr); err != nil {
		return err
	}
	return page.each(ctx, yield)
}

// count makes a pass for the runs whose buckets reach a bar. It yields the first n of them in the order of their
// keys, with their exact counts.
func (l *lister) count(ctx context.Context, bar, n int, yield func(gram) bool) error {
	counts := newTally(byKey(bits.Len(uint(wordstream.First+len(l.lexicon.words)))), l.N, n, l.bounds.tallyBytes)
	defer counts.close()
	var mu sync.Mutex
	var failure error // after which the tally is of no use
	key := make([]byte, 4*l.N)
	err := l.eachJob(ctx, func(runs []run, words []uint32) error {
		if bar > 1 {
			runs = slices.DeleteFunc(runs, func(r run) bool { return int(l.buckets[r.hash>>l.shift].Load()) < bar })
		}
		mu.Lock()
		defer mu.Unlock()
		for ; len(runs) > 0 && failure == nil; runs = runs[1:] {
			for i, word := range words[runs[0].at:][:l.N] {
				binary.BigEndian.PutUint32(key[4*i:], word)
			}
			failure = counts.add(ctx, gram{key, 1})
		}
		return failure
	})
	if err != nil {
		return err
	}
	return counts.each(ctx, yield)
}
