package corpus

import (
	"context"

	"github.com/wtc/wtc/internal/base/parallel"
)

// VerifySegments checks every byte that the archives' states depend on, and decodes every segment.
func (c *Corpus) VerifySegments(ctx context.Context, threads int) error {
	return parallel.For(ctx, threads, len(c.Files)+len(c.Parts), func(t parallel.Task) error {
		return c.Guard(func() error {
			if t.Index < len(c.Files) {
				c.Files[t.Index].VerifyFrame()
				return nil
			}
			p := &c.Parts[t.Index-len(c.Files)]
			return p.file.Name(p.segment().Verify(ctx, p.Shape))
		})
	})
}

// VerifyBytes checks every checksum, but unlike [Corpus.VerifySegments] decodes nothing.
func (c *Corpus) VerifyBytes(ctx context.Context) error {
	return c.Guard(func() error {
		for _, f := range c.Files {
			f.VerifyFrame()
		}
		for i := 0; i < len(c.Parts) && ctx.Err() == nil; i++ {
			c.Parts[i].file.Extent(c.Parts[i].Location).VerifyAll()
		}
		return ctx.Err()
	})
}
