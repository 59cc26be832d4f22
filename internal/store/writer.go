package store

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io/fs"
	"os"
)

// A Section is one tagged part of an extent.
type Section struct {
	Tag  Tag
	Data []byte
}

// A draft is a file that has no visible name until it is published. Every
// write goes through it, so that a test can fail any of them.
type draft interface {
	WriteAt(data []byte, offset int64) (int, error)
	Sync() error
	// publish gives the file its name. Unless it may replace, it fails with
	// fs.ErrExist if the name is taken.
	publish(replace bool) error
	// discard closes the file, and removes it unless it was published.
	discard() error
}

// A Writer writes a new archive, which appears whole or not at all.
type Writer struct {
	path    string
	replace bool
	draft   draft
	size    int
}

// Create starts an archive at path. Unless it may replace what is there, it
// fails with [fs.ErrExist] if anything is. The caller must call Close.
func Create(path string, replace bool) (*Writer, error) {
	old, err := os.Lstat(path)
	exists := err == nil
	switch {
	case exists && !old.Mode().IsRegular() && old.Mode().Type() != fs.ModeSymlink:
		return nil, fmt.Errorf("%s is not a regular file; name another output", path)
	case exists && !replace:
		return nil, &fs.PathError{Op: "create", Path: path, Err: fs.ErrExist}
	}
	// An archive that was kept private stays so.
	perm := fs.FileMode(0o666)
	if exists && old.Mode().IsRegular() {
		perm = old.Mode().Perm()
	}
	d, err := newDraft(path, perm)
	if err != nil {
		return nil, &fs.PathError{Op: "create", Path: path, Err: cause(err)}
	}
	return &Writer{path: path, replace: replace, draft: d, size: headerSize}, nil
}

// Append writes an extent.
func (w *Writer) Append(sections []Section) (Span, error) {
	table := binary.LittleEndian.AppendUint32(nil, uint32(len(sections)))
	var body [][]byte
	var zeros [alignment]byte
	length := 4 + len(sections)*sectionRow
	for _, s := range sections {
		body = append(body, zeros[:align(length)-length], s.Data)
		length = align(length)
		table = append(table, s.Tag[:4]...)
		table = binary.LittleEndian.AppendUint64(table, uint64(length))
		table = binary.LittleEndian.AppendUint64(table, uint64(len(s.Data)))
		length += len(s.Data)
	}
	span := Span{Offset: w.size, Length: length}
	parts := append([][]byte{table}, body...)
	sums := pageSums(parts)
	for _, part := range append(parts, sums, zeros[:span.Size()-length-len(sums)]) {
		if err := w.write(part); err != nil {
			return Span{}, err
		}
	}
	return span, nil
}

// pageSums returns the checksums of the pages of the parts, joined.
func pageSums(parts [][]byte) []byte {
	var sums, page []byte
	for _, part := range parts {
		for len(part) > 0 {
			n := min(len(part), pageSize-len(page))
			whole := part[:n]
			if part = part[n:]; n < pageSize {
				if page = append(page, whole...); len(page) < pageSize {
					continue
				}
				whole, page = page, page[:0]
			}
			sums = binary.LittleEndian.AppendUint32(sums, checksum(whole))
		}
	}
	if len(page) > 0 {
		sums = binary.LittleEndian.AppendUint32(sums, checksum(page))
	}
	return sums
}

func (w *Writer) write(data []byte) error {
	_, err := w.draft.WriteAt(data, int64(w.size))
	w.size += len(data)
	return w.failed("write", err)
}

// Commit ends the file with the manifest, syncs it and gives it its name. It
// returns the file's size.
func (w *Writer) Commit(manifest []byte) (int, error) {
	header := appendHeader(nil, w.size, manifest)
	if err := w.write(manifest); err != nil {
		return 0, err
	}
	if _, err := w.draft.WriteAt(header, 0); err != nil {
		return 0, w.failed("write", err)
	}
	if err := w.draft.Sync(); err != nil {
		return 0, w.failed("sync", err)
	}
	return w.size, w.failed("create", w.draft.publish(w.replace))
}

// Close releases the file. Without a successful Commit, nothing is left of it.
func (w *Writer) Close() error { return w.failed("close", w.draft.discard()) }

// failed restates an error about the draft as one about the archive.
func (w *Writer) failed(op string, err error) error {
	if err == nil {
		return nil
	}
	return &fs.PathError{Op: op, Path: w.path, Err: cause(err)}
}

// cause returns an error of the os package without the names in it.
func cause(err error) error {
	if inner := errors.Unwrap(err); inner != nil {
		return inner
	}
	return err
}
