package store

import (
	"context"
	"errors"
	"io"
	"os"

	"github.com/wtc/wtc/internal/base/tempfile"
)

// A stream is the target of a [Writer] that sends a new archive to an [io.Writer]. The header is written last, so
// the archive is first made in a temporary file, unless the destination is itself an empty file that can be read back.
type stream struct {
	*Writer
	dest      io.Writer
	destFile  *os.File       // dest, if that is a regular file
	temporary *tempfile.File // nil if the archive is made in destFile
	check     func(archive io.ReaderAt, size int) error
	committed bool
}

// CreateStream starts a new archive, which is written to dest when it is committed. Errors call it by the given name.
// check, unless it is nil, is shown the finished archive, and can fail the commit. If dest is a regular file, the
// commit syncs it. The caller must call [Writer.Close].
func CreateStream(ctx context.Context, name string, dest io.Writer, check func(archive io.ReaderAt, size int) error) (_ *Writer, err error) {
	w := &Writer{path: name, size: headerSize, protected: headerSize, version: Newest, settings: SettingsOf(ctx)}
	s := &stream{Writer: w, dest: dest, destFile: regularFile(dest), check: check}
	w.file, w.target = s.destFile, s
	if s.destFile == nil || !isEmptyAndReadable(s.destFile) {
		s.temporary, err = tempfile.Create("wtc-archive-")
		if err != nil {
			return nil, err
		}
		w.file, w.path = s.temporary.File, "the temporary file in "+os.TempDir()+" for "+name
	}
	return w, nil
}

// regularFile returns w as a file, or nil if it is no regular file.
func regularFile(w io.Writer) *os.File {
	if f, ok := w.(*os.File); ok {
		if info, err := f.Stat(); err == nil && info.Mode().IsRegular() {
			return f
		}
	}
	return nil
}

// isEmptyAndReadable reports whether a file has no bytes, is at its start, and can be read and written at any offset.
func isEmptyAndReadable(f *os.File) bool {
	at, seekErr := f.Seek(0, io.SeekCurrent)
	_, readErr := f.ReadAt(make([]byte, 1), 0)
	_, writeErr := f.WriteAt(nil, 0) // which fails for a file that is open for appending
	return at == 0 && seekErr == nil && errors.Is(readErr, io.EOF) && writeErr == nil
}

func (s *stream) commit(st state) error {
	h := newHeader(s.version, st)
	err := s.failed("write", s.settings.Seam.writeAt(s.file, h[:], 0))
	if err == nil && s.temporary == nil {
		err = s.failed("sync", s.settings.Seam.syncFile(s.file))
	}
	if err == nil && s.check != nil {
		err = s.check(s.file, s.size)
	}
	if err != nil {
		return err
	}
	if s.temporary == nil {
		s.committed = true
		_, err = s.file.Seek(0, io.SeekEnd) // whatever is written next must follow the archive
		return err
	}
	if _, err := io.Copy(s.dest, io.NewSectionReader(s.file, 0, int64(s.size))); err != nil || s.destFile == nil {
		return err
	}
	return s.settings.Seam.syncFile(s.destFile)
}

func (s *stream) close() error {
	switch {
	case s.temporary != nil:
		return s.temporary.Close()
	case !s.committed:
		return s.settings.Seam.truncate(s.file, 0)
	default:
		return nil
	}
}
