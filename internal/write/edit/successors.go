package edit

import (
	"context"
	"slices"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/restore/original"
	"github.com/wtc/wtc/internal/text/document"
)

// A corpusFile is a file of a corpus, whose digest is computed when it is first needed.
type corpusFile struct {
	*document.File
	corpus *corpus.Corpus
	digest *original.Digest
	// onlyCopy is set along with the digest. It says that a part of the file is a [document.OnlyCopy].
	onlyCopy bool
}

func (f *corpusFile) contents(ctx context.Context) (original.Digest, error) {
	if f.digest == nil {
		digest, err := original.DigestOf(ctx, f.corpus, f.File)
		if err != nil {
			return digest, err
		}
		for _, r := range f.Ranges {
			origin, err := f.corpus.Origin(r.Hi - 1)
			if err != nil {
				return digest, err
			}
			f.onlyCopy = f.onlyCopy || origin.Route == document.OnlyCopy
		}
		f.digest = &digest
	}
	return *f.digest, nil
}

// successors are the files that an archive is getting. An earlier file with the same bytes as one of them has only
// been renamed or stored again, and is not worth keeping as a version. The zero value has no files.
type successors struct {
	// bySize has the files whose contents have not been looked at, and byContents the others.
	bySize     map[int][]*corpusFile
	byContents map[contents][]*corpusFile
}

// contents are what two files must share to be copies.
type contents struct {
	digest original.Digest
	target string
	// name is set for an empty file, which is no copy of any other empty file.
	name string
}

func contentsOf(ctx context.Context, f *corpusFile) (c contents, err error) {
	if c.target = f.Target; f.Size == 0 {
		c.name = f.Name
	}
	c.digest, err = f.contents(ctx)
	return c, err
}

func (s *successors) add(f *corpusFile) {
	if s.bySize == nil {
		s.bySize, s.byContents = map[int][]*corpusFile{}, map[contents][]*corpusFile{}
	}
	s.bySize[f.Size] = append(s.bySize[f.Size], f)
}

// claim returns a successor that is a copy of f, and by preference has its name, or nil if there is none. No
// successor is returned twice, so two earlier files with the same bytes stay two files. An only copy
// is replaced only by another, since a sync may remove any other file.
func (s *successors) claim(ctx context.Context, f *corpusFile) (*corpusFile, error) {
	unread, ok := s.bySize[f.Size]
	if !ok {
		return nil, nil
	}
	s.bySize[f.Size] = nil
	for _, other := range unread {
		key, err := contentsOf(ctx, other)
		if err != nil {
			return nil, err
		}
		s.byContents[key] = append(s.byContents[key], other)
	}
	key, err := contentsOf(ctx, f)
	copies := s.byContents[key]
	mayStandIn := func(other *corpusFile) bool { return other.onlyCopy || !f.onlyCopy }
	i := slices.IndexFunc(copies, func(other *corpusFile) bool { return mayStandIn(other) && other.Name == f.Name })
	if i < 0 {
		i = slices.IndexFunc(copies, mayStandIn)
	}
	if err != nil || i < 0 {
		return nil, err
	}
	found := copies[i]
	s.byContents[key] = slices.Delete(copies, i, i+1)
	return found, nil
}
