// Package wordstream reads the words of a corpus as numbers, on all cores and without decoding their text.
//
// The caller gives each word a number, and each part's symbols are translated once. Separators are dropped:
//
//	text       the  sea  ,  and  the  sky  (end of the document)  the
//	numbers    2    3       4    2    5    Barrier                2
package wordstream

import (
	"context"
	"slices"
	"sync"

	"github.com/wtc/wtc/internal/base/parallel"
	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/text/token"
)

// The numbers that have a meaning of their own.
const (
	Dropped = iota // a token that is passed over, as a separator is
	Barrier        // no run of words crosses it: the end of a document or of a field, or a word of no interest
	First          // the caller numbers words from here on
)

// pieceTokens is the most tokens that are read at a time.
const pieceTokens = 1 << 15

// A Stream is the words of some documents.
type Stream struct {
	*corpus.Selection
	// Number returns the number of a word that was stored under a rule. It may use *buf, and is called on
	// several goroutines.
	Number func(rule token.Rule, word []byte, buf *[]byte) uint32
	// JobTokens is the least size of a job, if that matters. Threads is as for [parallel.Threads].
	JobTokens, Threads int
	// Progress, unless it is nil, is told how many of the corpus's tokens lie before each job.
	Progress func(done, total int64)
}

// A Job is a range of tokens, which is read a piece at a time.
type Job struct {
	Worker int // below the number of threads
	// Words is the current piece, and Places has the position of each of its words. A Barrier that is
	// no word has the position of the token after it.
	Words  []uint32
	Places []document.Pos

	pass     *pass
	at, end  document.Pos
	limit    document.Pos // at which a run of words from the job must end, or 0 if that is not yet known
	part     *corpus.Part
	numbers  []uint32 // of the part's symbols
	overruns document.Pos
}

type pass struct {
	*Stream
	mu      sync.Mutex
	at, end document.Pos // what is left of the current range
	// tables has the translations of the parts that jobs may still need.
	tables map[*corpus.Part]func() []uint32
}

// Each calls do for each job, on several threads and inside the corpus's guard. The jobs start in the order
// of the text, and are the same for any number of threads.
func (s *Stream) Each(ctx context.Context, do func(*Job) error) error {
	p := &pass{Stream: s, tables: map[*corpus.Part]func() []uint32{}}
	threads := parallel.Threads(s.Threads)
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	_ = parallel.For(ctx, threads, threads, func(t parallel.Task) error { // the first error is the context's cause
		j := &Job{Worker: t.Index, pass: p}
		err := s.Corpus.Guard(func() (err error) {
			for err == nil && ctx.Err() == nil && p.next(j) {
				err = do(j)
			}
			return err
		})
		if err != nil {
			cancel(err)
		}
		return nil
	})
	return context.Cause(ctx)
}

// next gives j the next range, if there is one.
func (p *pass) next(j *Job) bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.at == p.end {
		p.at, p.end = p.TokensFrom(p.end)
	}
	if p.Progress != nil {
		p.Progress(int64(p.at), int64(p.Corpus.End.Token))
	}
	for part := range p.tables {
		if part.End.Token <= p.at {
			delete(p.tables, part)
		}
	}
	j.at, j.end, j.limit, j.overruns = p.at, min(p.end, p.at+document.Pos(max(pieceTokens, p.JobTokens))), 0, 16
	p.at = j.end
	return j.at < j.end
}

// table returns the number for each of a part's symbols.
func (p *pass) table(part *corpus.Part) []uint32 {
	p.mu.Lock()
	translate := p.tables[part]
	if translate == nil {
		translate = sync.OnceValue(func() []uint32 {
			v := part.Vocabulary()
			numbers, r := make([]uint32, v.Len()), v.NewReader()
			var buf []byte
			for symbol := range r.OfKind(token.Word) {
				numbers[symbol] = p.Number(part.Rule, r.Entry(symbol).Text, &buf)
			}
			return numbers
		})
		p.tables[part] = translate
	}
	p.mu.Unlock()
	return translate()
}

// Next reads the job's next piece, if there is one.
func (j *Job) Next() bool {
	j.Words, j.Places = j.Words[:0], j.Places[:0]
	return j.read(min(j.end, j.at+pieceTokens))
}

// Extend adds to the current piece some of the words that follow it, which may lie past the job's end. It
// reports false if a barrier has come first, or would come next.
func (j *Job) Extend() bool {
	c := j.pass.Corpus
	if j.limit < j.at {
		_, j.limit = c.DocumentRange(j.at - 1)
		_, selected := j.pass.RunAround(j.at - 1)
		j.limit = c.Fence(j.at, min(j.limit, selected))
	}
	j.overruns = min(2*j.overruns, pieceTokens)
	return j.read(min(j.limit, j.at+j.overruns))
}

// ReadWhole reads the whole job as one piece, so it is for streams that leave JobTokens at 0. It then adds at
// least n more words: those that follow the job, and barriers where the document or field has too few. It
// returns the number of the job's own words.
func (j *Job) ReadWhole(n int) (own int) {
	j.Words, j.Places = j.Words[:0], j.Places[:0]
	for j.at < j.end {
		j.read(j.end)
	}
	own = len(j.Words)
	for more := true; more && len(j.Words) < own+n; {
		more = j.Extend()
	}
	for len(j.Words) < own+n {
		j.Words, j.Places = append(j.Words, Barrier), append(j.Places, j.at)
	}
	return own
}

// read appends the words of the tokens up to end, or up to the end of a part, and reports whether there were
// any tokens.
func (j *Job) read(end document.Pos) bool {
	c := j.pass.Corpus
	if j.at >= end {
		return false
	} else if j.part == nil || !j.part.Holds(j.at) {
		j.part = c.PartAt(j.at)
		j.numbers = j.pass.table(j.part)
	}
	r := j.part.Reader()
	defer r.Release()
	symbols, n := r.Symbols(j.at, min(end, j.part.End.Token)), len(j.Words)
	words, places := slices.Grow(j.Words, 2*len(symbols)+1)[:n+2*len(symbols)+1], slices.Grow(j.Places, 2*len(symbols)+1)[:n+2*len(symbols)+1]
	start, _ := c.DocumentRange(j.at)
	for barred := start == j.at || c.Fence(j.at, j.at+1) == j.at; len(symbols) > 0; barred = true {
		if barred {
			words[n], places[n] = Barrier, j.at
			n++
		}
		run := symbols[:min(int(c.Fence(j.at+1, r.DocumentEnd(j.at))-j.at), len(symbols))]
		for i, symbol := range run {
			words[n], places[n] = j.numbers[symbol], j.at+document.Pos(i)
			n += int(min(words[n], 1)) // a token that is dropped is overwritten
		}
		j.at, symbols = j.at+document.Pos(len(run)), symbols[len(run):]
	}
	j.Words, j.Places = words[:n], places[:n]
	return true
}
