package convert

import (
	"bytes"
	"cmp"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/wtc/wtc/internal/text/charset"
	"github.com/wtc/wtc/internal/text/record"
)

// NamedJSONL reports whether a file's name says that it is JSONL.
func NamedJSONL(name string) bool {
	suffix := path.Ext(name)
	return strings.EqualFold(suffix, ".jsonl") || strings.EqualFold(suffix, ".ndjson")
}

func holdsRecords(f *File) bool {
	if f.TextFields == "" || f.Unopened || UnsupportedFormat(f.Name, f.Head()) != nil {
		return false
	}
	start := bytes.TrimLeft(bytes.TrimPrefix(f.Head(), []byte(charset.Mark)), record.Space)
	return f.Named || NamedJSONL(f.Name) || bytes.HasPrefix(start, []byte{'{'})
}

func jsonLines(f *File) (io.Reader, error) { return f.undecoded(), nil }

// restoreRecord puts a record's line together in memory.
func restoreRecord(s Stored) (Restorer, error) {
	text, textErr := readAll(s.Text, s.End.Byte-s.Start.Byte)
	data, dataErr := readAll(s.NewData(), s.End.Data-s.Start.Data)
	if err := cmp.Or(textErr, dataErr); err != nil {
		return nil, err
	}
	line := record.Join(make([]byte, 0, (len(text)+len(data))*9/8), text, data)
	if len(line) != s.Size() {
		return nil, errMismatch
	}
	return &recordRestorer{line: line, data: data, textSize: len(text)}, nil
}

// readAll reads size bytes. Its buffer grows only as they come, since a malformed archive may claim any size.
func readAll(r io.ReaderAt, size int) (all []byte, err error) {
	for len(all) < size && err == nil {
		have, more := len(all), min(size-len(all), 1<<20)
		all = slices.Grow(all, more)[:have+more]
		_, err = r.ReadAt(all[have:], int64(have))
	}
	return all, err
}

type recordRestorer struct {
	line, data []byte
	textSize   int
	offsets    *record.Offsets // nil until an offset is asked for
}

func (r *recordRestorer) ReadAt(p []byte, offset int64) (int, error) {
	return bytes.NewReader(r.line).ReadAt(p, offset)
}

func (r *recordRestorer) Offset(inText int) (int, error) {
	if r.offsets == nil {
		r.offsets = record.NewOffsets(r.line, r.data, r.textSize)
	}
	return r.offsets.InLine(inText), nil
}
