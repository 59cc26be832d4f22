package corpus

import (
	"context"

	"github.com/wtc/wtc/internal/text/document"
)

// A Binary is a binary file of a corpus.
type Binary struct {
	Name  string
	Index document.Index
}

// Binaries returns the binary files that have not been removed and that keep accepts by name, in order. It reads
// nothing if the census has no binary file, and stops once it has seen them all.
func (c *Corpus) Binaries(ctx context.Context, keep func(name string) bool) (found []Binary, _ error) {
	// What lies between two records of one file is nearly always more of that file's records. If it is not, the
	// first search falls short of the census, and a second one makes no such guess.
	for _, guesses := range [...]bool{true, false} {
		s := binaryFinder{corpus: c, keep: keep, guesses: guesses, left: c.Docs[document.BinaryFile]}
		for i := 0; i < len(c.Parts) && s.left > 0; i++ {
			s.part = &c.Parts[i]
			if err := c.Guard(func() error { s.searchPart(); return ctx.Err() }); err != nil {
				return nil, err
			}
		}
		if found = s.found; s.left == 0 {
			break
		}
	}
	return found, nil
}

// A binaryFinder makes one search for the binary files of a corpus.
type binaryFinder struct {
	corpus  *Corpus
	part    *Part
	keep    func(name string) bool
	guesses bool
	left    int // the binary files that are yet to be seen
	found   []Binary
	buf     []document.Document
}

func (s *binaryFinder) searchPart() {
	if p := s.part; p.FirstDoc < p.EndDoc {
		last := s.at(p.EndDoc - 1)
		s.search(s.at(p.FirstDoc), last)
		s.offer(&last)
	}
}

func (s *binaryFinder) at(index document.Index) document.Document {
	s.buf = s.part.AppendDocuments(s.buf[:0], index, index+1)
	return s.buf[0]
}

// search offers the documents from first up to, but not including, end. It halves that range, and skips any half
// that has no data, which every binary file has.
func (s *binaryFinder) search(first, end document.Document) {
	const few = 512
	switch {
	case s.left == 0 || first.Start.Data == end.Start.Data:
	case s.guesses && first.IsRecord() && first.Source == end.Source:
	case end.Index-first.Index <= few:
		s.buf = s.part.AppendDocuments(s.buf[:0], first.Index, end.Index)
		for i := range s.buf {
			s.offer(&s.buf[i])
		}
	default:
		middle := s.at((first.Index + end.Index) / 2)
		s.search(first, middle)
		s.search(middle, end)
	}
}

func (s *binaryFinder) offer(d *document.Document) {
	if d.Kind == document.BinaryFile && s.corpus.all.Has(d.Index) {
		s.left--
		if s.keep(d.Name) {
			s.found = append(s.found, Binary{d.Name, d.Index})
		}
	}
}
