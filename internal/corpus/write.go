package corpus

import (
	"context"
	"errors"

	"github.com/wtc/wtc/internal/segment"
	"github.com/wtc/wtc/internal/store"
)

// Options are the settings of [Write].
type Options struct {
	segment.Options
	SegmentSize int
	// Progress, if not nil, is told the bytes read so far.
	Progress func(bytes int)
}

// Totals gives the size of an archive.
type Totals struct {
	Text                     segment.Mark
	Docs, Segments, FileSize int
}

// Write stores the documents of inputs in w, and commits it.
func Write(ctx context.Context, w *store.Writer, inputs Inputs, opts Options) (_ Totals, err error) {
	c := &chunker{inputs: inputs, segmentSize: opts.SegmentSize, progress: opts.Progress}
	defer func() { err = errors.Join(err, c.close()) }()

	var total Totals
	var manifest []byte
	for !c.done {
		c.used = 0
		built, err := segment.Build(ctx, c.fill, opts.Options)
		if err != nil {
			return Totals{}, err
		}
		if built.Docs == 0 && built.Size.Token == 0 {
			continue
		}
		span, err := w.Append(built.Sections)
		if err != nil {
			return Totals{}, err
		}
		manifest = appendManifestRow(manifest, span, built)
		total.Text, total.Docs = total.Text.Add(built.Size), total.Docs+built.Docs
		total.Segments++
	}
	if err := ctx.Err(); err != nil {
		return Totals{}, err
	}
	total.FileSize, err = w.Commit(manifest)
	return total, err
}
