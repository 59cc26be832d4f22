package harness

import (
	"context"
	"errors"

	"github.com/wtc/wtc/internal/corpus/manifest"
	"github.com/wtc/wtc/internal/segment"
	"github.com/wtc/wtc/internal/segment/table"
	"github.com/wtc/wtc/internal/storage/store"
)

// A Segment is the first segment of an archive, for the experiments that work on one directly.
// It may be read only inside the guard of its Set, which must be closed.
type Segment struct {
	*segment.Segment
	Set *store.Set
	// Archive is the state of the whole archive.
	Archive manifest.State
}

// OpenSegment opens the first segment of the archive at path.
func OpenSegment(path string) (*Segment, error) {
	f, err := store.Open(context.Background(), path)
	if err != nil {
		return nil, err
	}
	s := &Segment{Set: store.NewSet(path, f)}
	err = s.Set.Guard(func() (err error) {
		s.Archive = manifest.Decode(f.Version(), f.Manifest())
		if len(s.Archive.Rows) == 0 {
			return errors.New("the archive has no text")
		}
		s.Segment, err = segment.Load(table.NewShelf(f.Extent(s.Archive.Rows[0].Location)))
		return err
	})
	if err != nil {
		return nil, errors.Join(err, s.Set.Close())
	}
	return s, nil
}
