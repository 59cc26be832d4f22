package excerpt

import (
	"context"
	"slices"

	"github.com/wtc/wtc/internal/base/mem"
	"github.com/wtc/wtc/internal/base/parallel"
	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/words/query"
)

// wordsAtOnce bounds the memory of [rowSource.eachOf]: the batches of all the threads have about so many words on
// each side.
const wordsAtOnce = 4 << 20

// A rowBatch is one job of [rowSource.eachOf]: some matches, in the order in which they are wanted, and their rows.
type rowBatch struct {
	indexes []uint32 // of the matches
	// An element of places has the index of a match in its high 32 bits, and the index of that match's row in
	// its low 32 bits. spare is room for sorting places.
	places, spare []uint64
	rows          []Row
	text          corpus.Text
}

// eachOf yields the row of matches[i] for each i in indexes. The matches ascend, but the indexes may be in any order.
// A thread makes a large batch of rows at a time, in the order of the text. Jumping about would take a rank for
// nearly every word, and in a packed archive would unpack the same pages again and again.
func (s *rowSource) eachOf(ctx context.Context, matches []query.Match, indexes []uint32, yield func(Row) bool) error {
	threads := parallel.Threads(0)
	size := max(1, min(wordsAtOnce/threads/(s.words+1), max(len(indexes)/threads+1, s.sizes.Full())))
	prepare := func(b *rowBatch) (parallel.Step, error) {
		n := min(size, len(indexes))
		b.indexes, indexes = indexes[:n], indexes[n:]
		if n == 0 {
			return parallel.End, nil
		}
		return parallel.Heavy, nil
	}
	pipeline := parallel.NewPipeline(ctx, prepare, func(ctx context.Context, b *rowBatch) error {
		n := len(b.indexes)
		b.places, b.spare, b.rows = slices.Grow(b.places[:0], n), slices.Grow(b.spare[:0], n), mem.Grow(b.rows[:0], n)[:n]
		for i, index := range b.indexes {
			b.places = append(b.places, uint64(index)<<32|uint64(i))
		}
		sortByHighHalf(b.places, b.spare)
		return s.makeRows(ctx, &b.text, n, func(i int) (query.Match, *Row) { return matches[b.places[i]>>32], &b.rows[uint32(b.places[i])] })
	})
	defer pipeline.Close()
	for {
		b, err := pipeline.Next()
		if b == nil || !yieldAll(b.rows, yield) {
			return err
		}
	}
}
