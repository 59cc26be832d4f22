package edit

import (
	"context"
	"errors"
	"slices"

	"github.com/wtc/wtc/internal/text/document"
)

// RepeatSegment has an archive go through a segment n more times, and returns what that adds.
func RepeatSegment(ctx context.Context, path string, i, n int) (extra document.Edge, _ error) {
	e, err := Open(ctx, path, Options{})
	if err != nil {
		return extra, err
	}
	for range n {
		e.Rows, e.dirty, extra = slices.Insert(e.Rows, i, e.Rows[i]), true, extra.Add(e.Rows[i].Shape.Size)
	}
	_, err = e.Commit(ctx)
	return extra, errors.Join(err, e.Close())
}
