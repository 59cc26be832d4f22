package original

import (
	"context"
	"io"
	"sync"

	"github.com/wtc/wtc/internal/base/mem"
	"github.com/wtc/wtc/internal/base/parallel"
	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/text/document"
)

// streamStep is about how many bytes a thread decodes between two writes.
const streamStep = 512 << 10

// buffers holds the *[]byte that steps decode into.
var buffers = sync.Pool{New: func() any { return new([]byte) }}

// writeText writes the corpus's text from the byte offset from up to the offset to. Both must lie
// between the marks lo and hi. It decodes on several threads.
func writeText(ctx context.Context, c *corpus.Corpus, w io.Writer, lo, hi document.Mark, from, to, threads int) error {
	steps := (to - from + streamStep - 1) / streamStep
	// Step i runs between the marks before two evenly spaced bytes.
	edge := func(i int) document.Mark {
		before, after := c.Around(min(from+i*streamStep, to-1), lo, hi)
		if i == steps {
			return after
		}
		return before
	}
	return parallel.For(ctx, threads, steps, func(t parallel.Task) error {
		text, _ := buffers.Get().(*[]byte)
		defer buffers.Put(text)
		*text = mem.Grow((*text)[:0], min(to-from, streamStep)*3/2)
		var wanted []byte
		err := c.Guard(func() error {
			start, end := edge(t.Index), edge(t.Index+1)
			*text = c.AppendRange(*text, start, end)
			wanted = (*text)[min(max(from, start.Byte), end.Byte)-start.Byte : min(to, end.Byte)-start.Byte]
			return nil
		})
		if err != nil {
			return err
		}
		return t.InOrder(func() error {
			_, err := w.Write(wanted)
			return err
		})
	})
}
