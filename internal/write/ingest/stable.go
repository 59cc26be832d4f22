package ingest

import (
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"io/fs"
	"time"
)

// A diskFile is an open file that another program may be changing.
type diskFile interface {
	io.Reader
	io.ReaderAt
	Stat() (fs.FileInfo, error)
}

// A stableReader reads a file that another program may be writing, as a log is. It gives the bytes that the file had
// when it was opened, and ends there if the file has only grown since. If the file was cut or rewritten
// meanwhile, it ends with errRewritten in place of [io.EOF].
type stableReader struct {
	file      diskFile
	opened    fs.FileInfo
	start, at int64
	checksum  uint32 // of the bytes from start up to at
	grew      bool
	// recent says that the file was written just before it was opened. File systems keep coarse times, so
	// another write might then leave the time as it is.
	recent bool
}

var errRewritten = errors.New("it was cut or rewritten while it was being read, as by a log's rotation; nothing is stored, so run the command again")

// newStableReader returns a reader of a regular file, from its current offset on. It returns nil for any other reader.
func newStableReader(r io.Reader) *stableReader {
	const coarsestTick = 2 * time.Second
	file, ok := r.(diskFile)
	if !ok {
		return nil
	}
	info, err := file.Stat()
	if err != nil || !info.Mode().IsRegular() {
		return nil
	}
	s := &stableReader{file: file, opened: info, recent: time.Since(info.ModTime()).Abs() < coarsestTick}
	if seeker, ok := r.(io.Seeker); ok {
		s.start, _ = seeker.Seek(0, io.SeekCurrent) // a file that cannot tell is at its start
	}
	s.at = s.start
	return s
}

func castagnoli() *crc32.Table { return crc32.MakeTable(crc32.Castagnoli) }

func (s *stableReader) Read(p []byte) (int, error) {
	if left := s.opened.Size() - s.at; left > 0 {
		p = p[:min(int64(len(p)), left)]
	}
	n, err := s.file.Read(p)
	if n > 0 && s.at == s.opened.Size() {
		// The file has more bytes than it had. That is growth, unless it is a file such as those of /proc, whose
		// size says nothing.
		if now, err := s.file.Stat(); err != nil || now.Size() != s.opened.Size() {
			return 0, s.end()
		}
	}
	s.at, s.checksum = s.at+int64(n), crc32.Update(s.checksum, castagnoli(), p[:n])
	if err == io.EOF { //nolint:errorlint // only io.EOF itself is the end of a reader
		err = s.end()
	}
	return n, err
}

// end returns [io.EOF] if the file still starts with all that has been read.
func (s *stableReader) end() error {
	now, err := s.file.Stat()
	if err != nil {
		return err
	}
	size := s.opened.Size()
	switch changed := now.Size() != size || !now.ModTime().Equal(s.opened.ModTime()); {
	case !changed && (!s.recent || s.at != size):
		return io.EOF
	case s.at < size:
		return errRewritten
	}
	again := crc32.New(castagnoli())
	if n, err := io.Copy(again, io.NewSectionReader(s.file, s.start, s.at-s.start)); err != nil {
		return err
	} else if n != s.at-s.start || again.Sum32() != s.checksum {
		return errRewritten
	}
	s.grew = now.Size() > s.at
	return io.EOF
}

// hasGrown reports whether a file that has been read to its end has grown meanwhile. s may be nil.
func (s *stableReader) hasGrown() bool { return s != nil && s.grew }

// tellIfGrown gives the notice for a file that has been read, if it grew meanwhile.
func (r *Reader) tellIfGrown(s source) {
	if s.stable.hasGrown() {
		r.Notices.add(grown, fmt.Sprintf("%s grew while it was being read, and only what it had in its first %d bytes is stored", s.where, s.stable.at))
	}
}

// Stable returns a reader that fails if r is a regular file and is cut or rewritten while it is read. If the file only
// grows, the reader ends where the file did at first, and grew then reports true.
func Stable(r io.Reader) (_ io.Reader, grew func() bool) {
	s := newStableReader(r)
	if s != nil {
		r = s
	}
	return r, s.hasGrown
}
