package batch

import (
	"context"
	"math/bits"
	"slices"
	"sync"

	"github.com/wtc/wtc/internal/base/parallel"
	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/text/token"
)

// jobTokens is the most tokens in one job.
const jobTokens = 1 << 15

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

// A pass is one call of [Set.Count]. It hands the text out to the workers, a job at a time.
type pass struct {
	*Set
	filter []uint64 // a bit set, which holds hash>>shift for the hash of each head
	shift  uint

	mu        sync.Mutex
	selection *corpus.Selection
	at, end   document.Pos // what is left of the current range
	job       job          // the last job that was handed out
}

// A job is to count the phrases that start from lo up to hi, in one part.
type job struct {
	part    *corpus.Part
	lo, hi  document.Pos
	numbers func() []uint32 // the part's translation, made once and shared by its jobs
}

// Count returns the number of matches of each phrase, in the selected documents.
func (s *Set) Count(ctx context.Context, selection *corpus.Selection) ([]int, error) {
	c := selection.Corpus
	const bitsPerHead = 32
	size := bits.Len(uint(max(bitsPerHead*len(s.heads), 1<<16) - 1))
	p := &pass{Set: s, filter: make([]uint64, 1<<size/64), shift: uint(64 - size), selection: selection}
	for hash := range s.heads {
		p.filter[hash>>p.shift/64] |= 1 << (hash >> p.shift % 64)
	}
	workers := make([]worker, parallel.Threads(0))
	err := parallel.For(ctx, len(workers), len(workers), func(t parallel.Task) error {
		w := &workers[t.Index]
		w.pass, w.counts = p, make([]int, len(s.phrases))
		return c.Guard(func() error {
			for j := p.next(); j.lo < j.hi && ctx.Err() == nil; j = p.next() {
				w.scan(w.read(c, j))
			}
			return ctx.Err()
		})
	})
	total := make([]int, len(s.phrases))
	for _, w := range workers {
		for i, n := range w.counts {
			total[i] += n
		}
	}
	return total, err
}

// next returns the next job, or an empty job at the end.
func (p *pass) next() job {
	p.mu.Lock()
	defer p.mu.Unlock()
	for p.at == p.end || p.selection.Corpus.PartAt(p.at).Rule != p.fold.Rule() {
		if p.at < p.end {
			p.at = min(p.end, p.selection.Corpus.PartAt(p.at).End.Token)
			continue
		}
		p.at, p.end = p.selection.TokensFrom(p.end)
		if p.at == p.end {
			return job{}
		}
	}
	if part := p.selection.Corpus.PartAt(p.at); part != p.job.part {
		p.job = job{part: part, numbers: sync.OnceValue(func() []uint32 { return p.translate(part) })}
	}
	p.job.lo, p.job.hi = p.at, min(p.end, p.job.part.End.Token, p.at+jobTokens)
	p.at = p.job.hi
	return p.job
}

// translate returns the number for each of a part's symbols.
func (p *pass) translate(part *corpus.Part) []uint32 {
	v := part.Vocabulary()
	numbers, r := make([]uint32, v.Len()), v.NewReader()
	var buf []byte
	for symbol := range v.OfKind(token.Word) {
		numbers[symbol] = p.number(r.Entry(symbol).Text, &buf)
	}
	return numbers
}

// A worker does jobs on one thread, and keeps its own count of each phrase.
type worker struct {
	*pass
	counts []int
	words  []uint32
	hashes []uint64 // hashes[i] is the hash of words[:i]
	key    []byte
}

// read sets w.words to the numbers of a job's words, followed by as many more as a phrase that starts in
// the job may need. It returns how many of the numbers are the job's own.
func (w *worker) read(c *corpus.Corpus, j job) (own int) {
	numbers, r := j.numbers(), j.part.Reader()
	defer r.Release()
	symbols := r.Symbols(j.lo, j.hi)
	words := slices.Grow(w.words[:0], 2*len(symbols))[:2*len(symbols)]
	for pos := j.lo; len(symbols) > 0; {
		end := c.Fence(pos+1, r.DocumentEnd(pos))
		n := min(int(end-pos), len(symbols))
		for _, symbol := range symbols[:n] {
			words[own] = numbers[symbol]
			own += int(min(words[own], 1)) // a separator is overwritten
		}
		pos, symbols = end, symbols[n:]
		if len(symbols) > 0 {
			words[own] = barrier
			own++
		}
	}
	words = words[:own]
	_, end := c.DocumentRange(j.hi - 1)
	end = c.Fence(j.hi, end)
	for pos := j.hi; pos < end && len(words) < own+w.longest; pos++ {
		if e := c.Token(pos); e.Kind == token.Word {
			words = append(words, w.number(e.Text, &w.key))
		}
	}
	for range max(w.longest, maxHead+1) { // scan hashes that far past the last word
		words = append(words, barrier)
	}
	w.words = words
	return own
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
