package edit

import (
	"context"
	"errors"
	"slices"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/corpus/manifest"
	"github.com/wtc/wtc/internal/storage/store"
)

// These constants balance the cost of a search against the cost of a change.
const (
	// A segment is merged with the segments after it unless it is at least growth times their total
	// size. So segments stay few, and a document is rewritten a logarithmic number of times.
	growth = 2
	// smallSegment is the size below which merging a segment costs less than a commit does.
	smallSegment = 16 << 10
	// docWeight is the number of bytes that a document counts for, besides its contents.
	docWeight = 64
	// A search takes a step for each gap. Segments may have freeGaps gaps, and one more for every
	// bytesPerGap bytes that they keep, before they are rewritten.
	freeGaps, bytesPerGap = 64, 256 << 10
	// Dead bytes are those that only earlier states used. The file is copied without them once they
	// make up 1/deadShare of it, and are at least leastDead.
	deadShare, leastDead = 5, 128 << 10
)

// Finish commits a change, like [Editor.Commit], and does the upkeep that keeps the archive quick
// and small after any number of changes. Before the commit it merges small segments and closes
// gaps. Afterward it frees the space of old segments, if there is enough to free.
func (e *Editor) Finish(ctx context.Context) (manifest.Totals, error) {
	if !e.dirty || e.DryRun {
		return e.Commit(ctx)
	}
	before := e.State
	if err := e.Read(func(c *corpus.Corpus) error { return e.rewriteFrom(ctx, c, firstToRewrite(c)) }); errors.Is(err, store.ErrDamaged) {
		// Commit without the upkeep, so that a user can still remove or replace the damaged
		// documents.
		e.State = before
		e.Notice(err.Error())
	} else if err != nil {
		return manifest.Totals{}, err
	}
	totals, err := e.Commit(ctx)
	dead := totals.FileSize - int(float64(e.SegmentBytes())*(1+e.Parity))
	if err != nil || dead < max(leastDead, totals.FileSize/deadShare) {
		return totals, err
	}
	reclaimed, err := e.reclaim(ctx)
	if err != nil {
		e.Notice("the change is made, but the space of old segments is not freed: " + err.Error())
	} else {
		totals = reclaimed
	}
	return totals, nil
}

// firstToRewrite returns the index of the first part that should be rewritten, along with all the parts
// after it. It returns len(c.Parts) if no part should be.
func firstToRewrite(c *corpus.Corpus) int {
	from, merging, later := len(c.Parts), true, 0
	for i := len(c.Parts) - 1; i >= 0; i-- {
		if i > 0 && c.Parts[i-1].Continues {
			continue
		}
		p := &c.Parts[i]
		all := c.End.Stored() - p.Start.Stored() + docWeight*int(c.Indexes()-p.FirstDoc)
		removed, gaps := removedFrom(c, p)
		kept := all - removed
		if own := kept - later; later > 0 {
			merging = merging && kept <= c.SegmentSize && own < max(growth*later, smallSegment)
			if merging {
				from = i
			}
		}
		later = kept
		if gaps > 0 && (removed >= kept || gaps > freeGaps+kept/bytesPerGap) {
			from = i
		}
	}
	return from
}

// removedFrom returns the weight and the number of the gaps from the start of p on. Their weight is
// their bytes of text and data, plus docWeight for each document.
func removedFrom(c *corpus.Corpus, p *corpus.Part) (weight, gaps int) {
	for _, g := range slices.Backward(c.Gaps) {
		if g.Hi <= p.FirstDoc {
			break
		} else if g.Lo < p.FirstDoc {
			g.Lo, g.Start = p.FirstDoc, p.Start
		}
		weight, gaps = weight+g.End.Stored()-g.Start.Stored()+docWeight*int(g.Hi-g.Lo), gaps+1
	}
	return weight, gaps
}

// rewriteFrom replaces part i and all later parts with new segments that have no gaps.
func (e *Editor) rewriteFrom(ctx context.Context, c *corpus.Corpus, i int) error {
	if i == len(c.Parts) {
		return nil
	}
	p := &c.Parts[i]
	e.Rows, e.Gaps = e.Rows[:i], nil
	for _, g := range c.Gaps {
		if g.Hi > p.FirstDoc {
			g.Hi, g.End = p.FirstDoc, p.Start
		}
		if g.Lo < g.Hi {
			e.Gaps = append(e.Gaps, g)
		}
	}
	e.Progress = func(int) {}
	err := e.Append(ctx, Inputs(ctx, c, p.FirstDoc))
	e.Census = c.Census // the documents are the same
	return err
}

// reclaim replaces the archive's file with a copy that has only the segments in use.
func (e *Editor) reclaim(ctx context.Context) (_ manifest.Totals, err error) {
	next, err := e.Replacement(e.Form)
	if err != nil {
		return manifest.Totals{}, err
	}
	defer func() { err = errors.Join(err, next.Close()) }()
	next.Census, next.Gaps = e.Census, e.Gaps
	err = e.Read(func(c *corpus.Corpus) error {
		for _, r := range e.Rows {
			loc, err := next.w.Copy(c.Files[0], r.Location)
			if err = errors.Join(err, ctx.Err()); err != nil {
				return err
			}
			next.Rows = append(next.Rows, manifest.Row{Location: loc, Shape: r.Shape})
		}
		return nil
	})
	if err != nil {
		return manifest.Totals{}, err
	}
	return next.Commit(ctx)
}
