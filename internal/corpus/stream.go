package corpus

import (
	"context"
	"io"
	"sync"

	"github.com/wtc/wtc/internal/document"
	"github.com/wtc/wtc/internal/mem"
	"github.com/wtc/wtc/internal/parallel"
	"github.com/wtc/wtc/internal/segment"
	"github.com/wtc/wtc/internal/store"
)

// streamStep is about how many bytes a thread decodes between two writes.
const streamStep = 512 << 10

// around returns the nearest places on either side of the byte at offset from
// which text can be decoded, within the text from lo to hi.
func (c *Corpus) around(offset int, lo, hi document.Mark) (before, after document.Mark) {
	p := c.first(func(p *Part) bool { return p.End.Byte > offset })
	before, after = p.Segment().Around(offset - p.Start.Byte)
	if before = p.Start.Mark.Add(before); before.Token < lo.Token {
		before = lo
	}
	if after = p.Start.Mark.Add(after); after.Token > hi.Token {
		after = hi
	}
	return before, after
}

// appendRange appends the text between two marks.
func (c *Corpus) appendRange(dst []byte, lo, hi document.Mark) []byte {
	want := len(dst) + hi.Byte - lo.Byte
	if dst = c.AppendText(segment.Text{Bytes: dst}, lo.Token, hi.Token, true).Bytes; len(dst) != want {
		panic(store.Damaged("the text is not of its stored length"))
	}
	return dst
}

// buffers holds the *[]byte that steps decode into.
var buffers = sync.Pool{New: func() any { return new([]byte) }}

// writeText writes the text from offset from up to offset to, which lie between the
// marks. It decodes on several threads.
func (c *Corpus) writeText(ctx context.Context, w io.Writer, lo, hi document.Mark, from, to, threads int) error {
	steps := (to - from + streamStep - 1) / streamStep
	// Step i runs between the marks before two evenly spaced bytes.
	edge := func(i int) document.Mark {
		before, after := c.around(min(from+i*streamStep, to-1), lo, hi)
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
			*text = c.appendRange(*text, start, end)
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
