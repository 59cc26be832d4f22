package ngram

import (
	"context"
	"encoding/binary"
	"math"
	"slices"
	"sync"
	"sync/atomic"
)

// page returns the first n runs that follow a run in the list, among those whose counts reach a bar.
func (l *lister) page(ctx context.Context, bar int, after gram, n int) (best []gram, _ error) {
	// If the page's runs all have one count, they come in byte order, and the first n end the search.
	from, tied := "", bar == after.count
	if tied {
		from = after.key
	}
	for {
		c, err := l.count(ctx, bar, from)
		if err != nil {
			return nil, err
		}
		c.index = nil
		best = append(best, slices.DeleteFunc(c.grams, func(g gram) bool { return g.count < bar || compare(g, after) <= 0 })...)
		slices.SortFunc(best, compare)
		best, from = best[:min(n, len(best))], c.to
		if from == "" || tied && len(best) == n {
			return best, nil
		}
	}
}

// A counter has the exact counts of the runs in a range of keys. It moves the range's end down whenever it
// holds too many.
type counter struct {
	mu       sync.Mutex
	from, to string // to is empty if the range has no end
	grams    []gram
	index    map[string]int32
	// lastWord is the greatest number that a run in the range can start with. It is read without the lock.
	lastWord atomic.Uint32
}

func firstWord(key string) uint32 {
	return binary.BigEndian.Uint32([]byte((key + "\x00\x00\x00\x00")[:4]))
}

// count makes a pass for the runs whose buckets reach a bar, from a key on, for as far as memory allows.
func (l *lister) count(ctx context.Context, bar int, from string) (*counter, error) {
	c, first := &counter{from: from, index: map[string]int32{}}, firstWord(from)
	c.lastWord.Store(math.MaxUint32)
	return c, l.eachJob(ctx, func(runs []run, words []uint32) error {
		last := c.lastWord.Load()
		runs = slices.DeleteFunc(runs, func(r run) bool {
			return words[r.at] < first || words[r.at] > last || bar > 1 && int(l.buckets[r.hash>>l.shift].Load()) < min(bar, 1<<31)
		})
		c.mu.Lock()
		defer c.mu.Unlock()
		var key []byte
		for _, r := range runs {
			key = key[:0]
			for _, word := range words[r.at:][:l.N] {
				key = binary.BigEndian.AppendUint32(key, word)
			}
			c.add(key)
			if len(c.grams) > l.mostHeld() {
				c.narrow()
			}
		}
		return nil
	})
}

func (c *counter) add(key []byte) {
	if string(key) < c.from || c.to != "" && string(key) >= c.to {
		return
	}
	i, known := c.index[string(key)]
	if !known {
		i, c.grams = int32(len(c.grams)), append(c.grams, gram{key: string(key)})
		c.index[c.grams[i].key] = i
	}
	c.grams[i].count++
}

// narrow drops about the upper half of the runs, and at least one.
func (c *counter) narrow() {
	var sample []string
	for i := 0; i < len(c.grams); i += 1 + len(c.grams)/1000 {
		sample = append(sample, c.grams[i].key)
	}
	slices.Sort(sample)
	c.to = sample[len(sample)/2]
	c.lastWord.Store(firstWord(c.to))
	c.grams = slices.DeleteFunc(c.grams, func(g gram) bool { return g.key >= c.to })
	clear(c.index)
	for i, g := range c.grams {
		c.index[g.key] = int32(i)
	}
}
