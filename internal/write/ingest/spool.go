package ingest

import (
	"bytes"
	"context"
	"io"
	"math"

	"github.com/klauspost/compress/zstd"

	"github.com/wtc/wtc/internal/base/tempfile"
)

// spoolMemory is the most bytes that a spool keeps in memory.
const spoolMemory = 4 << 20

// A spool is written a file, and then gives it back once. It keeps the file's start in memory, and any rest
// compressed in the temporary folder. It must be closed.
type spool struct {
	ctx   context.Context
	start bytes.Buffer
	// These are nil unless there is a rest.
	file    *tempfile.File
	encoder *zstd.Encoder
	decoder *zstd.Decoder
}

func (s *spool) Write(p []byte) (_ int, err error) {
	switch {
	case s.ctx.Err() != nil:
		return 0, s.ctx.Err()
	case s.file == nil && s.start.Len()+len(p) <= spoolMemory:
		return s.start.Write(p)
	case s.file == nil:
		if s.file, err = tempfile.Create("wtc-*.zst"); err != nil {
			return 0, err
		}
		s.encoder = quickEncoder()
		s.encoder.Reset(s.file)
	}
	return s.encoder.Write(p)
}

// reader ends the writing, and returns a reader of all that was written.
func (s *spool) reader() (_ io.Reader, err error) {
	if s.file == nil {
		return &s.start, nil
	} else if err := s.encoder.Close(); err != nil {
		return nil, err
	}
	s.decoder, err = zstd.NewReader(io.NewSectionReader(s.file, 0, math.MaxInt64), zstd.WithDecoderConcurrency(1))
	return io.MultiReader(&s.start, s.decoder), err
}

func (s *spool) close() {
	if s.decoder != nil {
		s.decoder.Close()
	}
	if s.file != nil {
		_ = s.file.Close() // nothing more is read from it
	}
}
