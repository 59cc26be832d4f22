package convert

import (
	"bytes"
	"cmp"
	"io"
	"path"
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
	text, textErr := io.ReadAll(io.NewSectionReader(s.Text, 0, int64(s.End.Byte-s.Start.Byte)))
	data, dataErr := io.ReadAll(s.data())
	if err := cmp.Or(textErr, dataErr); err != nil {
		return nil, err
	}
	line := record.Join(make([]byte, 0, len(text)+len(data)), text, data)
	if len(line) != s.Size() {
		return nil, errMismatch
	}
	return &recordRestorer{ReaderAt: bytes.NewReader(line), line: line, data: data, textSize: len(text)}, nil
}

type recordRestorer struct {
	io.ReaderAt
	line, data []byte
	textSize   int
	offsets    *record.Offsets // nil until an offset is asked for
}

func (r *recordRestorer) Offset(inText int) (int, error) {
	if r.offsets == nil {
		r.offsets = record.NewOffsets(r.line, r.data, r.textSize)
	}
	return r.offsets.InLine(inText), nil
}
