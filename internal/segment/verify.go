package segment

import (
	"context"
	"slices"

	"github.com/wtc/wtc/internal/segment/table"
	"github.com/wtc/wtc/internal/storage/store"
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/text/token"
)

// Verify checks every page's checksum. It then decodes all the text and data, and compares what it
// finds with the stored marks and with shape, which the manifest gives.
func (s *Segment) Verify(ctx context.Context, shape table.Shape) error {
	s.Extent().VerifyAll()
	r := s.Reader()
	defer r.Release()
	var at document.Mark
	for i := range s.marks.Len() {
		if err := ctx.Err(); err != nil {
			return err
		}
		mark := s.marks.At(i)
		at = document.Mark{Token: mark.Token, Byte: at.Byte + len(r.text(int(at.Token), int(mark.Token))), Line: at.Line + r.decoder.LineBreaks(int(at.Token), int(mark.Token))}
		if at != mark {
			return store.Damaged("the text disagrees with its table of bytes and lines")
		}
	}
	if !slices.Equal(s.Controls(), s.Vocab.FindControls()) || !s.Vocab.WideHolds() || !s.Vocab.TrigramsHold() {
		return store.Damaged("the vocabulary disagrees with its list of control characters, of non-ASCII words or of trigrams")
	}
	data := 0
	for ; data < shape.Size.Data; data += len(s.Data(data)) {
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	if at != shape.Size.Mark || s.countWords() != shape.Size.Words || data != shape.Size.Data || s.Shape() != shape {
		return store.Damaged("a segment disagrees with the manifest")
	}
	return nil
}

func (s *Segment) countWords() (n int) {
	counts := make([]uint32, s.Vocab.Len())
	s.AddCounts(counts, 0, s.Len())
	for symbol := range s.Vocab.OfKind(token.Word) {
		n += int(counts[symbol])
	}
	return n
}
