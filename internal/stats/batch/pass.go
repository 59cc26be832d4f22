package batch

import (
	"context"
	"math/bits"
	"slices"

	"github.com/wtc/wtc/internal/base/parallel"
	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/stats/wordstream"
)

// Pays reports whether a pass costs less than a search for each of n phrases.
func Pays(c *corpus.Corpus, n int) bool {
	// A pass takes perToken nanoseconds for each token. A search takes perSegment for each segment, and
	// one more for every countedTokens tokens, to visit the occurrences of its rarest word. An index
	// without counts must also scan, which takes a nanosecond for every scannedTokens tokens.
	const perToken, perSegment, countedTokens, scannedTokens = 10, 15_000, 100, 4
	tokens := int(c.End.Token)
	search := perSegment*len(c.Parts) + tokens/countedTokens
	if !c.HasCounts() {
		search += tokens / scannedTokens
	}
	return n*search > perToken*tokens
}

// Count returns the number of matches of each phrase, in the selected documents.
func (s *Set) Count(ctx context.Context, selection *corpus.Selection) ([]int, error) {
	const bitsPerHead = 32
	size := bits.Len(uint(max(bitsPerHead*len(s.heads), 1<<16) - 1))
	filter, shift := make([]uint64, 1<<size/64), uint(64-size)
	for hash := range s.heads {
		filter[hash>>shift/64] |= 1 << (hash >> shift % 64)
	}
	workers := make([]worker, parallel.Threads(0))
	for i := range workers {
		workers[i] = worker{Set: s, filter: filter, shift: shift, counts: make([]int, len(s.phrases))}
	}
	stream := wordstream.Stream{Selection: selection, Number: s.number, Threads: len(workers)}
	err := stream.Each(ctx, func(j *wordstream.Job) error {
		w, own := &workers[j.Worker], j.ReadWhole(max(s.longest, maxHead+1)) // scan hashes that far past the last word
		w.words = j.Words
		w.scan(own)
		return nil
	})
	total := make([]int, len(s.phrases))
	for _, w := range workers {
		for i, n := range w.counts {
			total[i] += n
		}
	}
	return total, err
}

// A worker scans jobs on one thread, and keeps its own count of each phrase.
type worker struct {
	*Set
	filter []uint64 // a bit set, which holds hash>>shift for the hash of each head
	shift  uint
	counts []int
	words  []uint32 // of the job, and then as many more as a phrase that starts in the job may need
	hashes []uint64 // hashes[i] is the hash of words[:i]
	key    []byte
}

// scan counts the phrases that start at the first n words.
func (w *worker) scan(n int) {
	hashes := slices.Grow(w.hashes[:0], n+maxHead+1)[:n+maxHead+1]
	hash := uint64(0)
	for i, word := range w.words[:len(hashes)] {
		hashes[i], hash = hash, roll(hash, word)
	}
	w.hashes = hashes
	filter, shift := w.filter, w.shift%64
	for head, power := 1, uint64(multiplier); head <= maxHead; head, power = 2*head, power*power {
		if w.headLengths&head == 0 {
			continue
		}
		for i, later := range hashes[head:][:n] {
			if hash := later - hashes[i]*power; filter[hash>>shift/64]>>(hash>>shift%64)&1 != 0 {
				w.settle(i, head, hash)
			}
		}
	}
}

// settle counts the phrases that start at word i, given the hash of the head words from there on.
func (w *worker) settle(i, head int, hash uint64) {
	for _, length := range w.heads[hash] {
		if length < head || head < maxHead && length >= 2*head {
			continue // a head of another length has the same hash
		}
		w.key = appendKey(w.key[:0], w.words[i:i+length])
		if index, ok := w.phrases[string(w.key)]; ok {
			w.counts[index]++
		}
	}
}
