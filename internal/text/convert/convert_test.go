package convert

import (
	"bytes"
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/wtc/wtc/internal/text/document"
)

type readFunc func([]byte) (int, error)

func (f readFunc) Read(p []byte) (int, error) { return f(p) }

// shouting derives a text from the files whose names end in .up. It reads all of a file before it decides.
var shouting = Deriving(
	func(f *File) bool {
		_, err := f.Whole()
		return err == nil && strings.HasSuffix(f.Name, ".up")
	},
	func(f *File) (io.Reader, error) {
		text, err := io.ReadAll(f.Bytes)
		return bytes.NewReader(bytes.ToUpper(text)), err
	})

func stored(meta document.Meta, text, data string, size int) Stored {
	end := document.Edge{Mark: document.Mark{Byte: len(text)}, Data: len(data), Surplus: size - len(text)}
	return Stored{Document: &document.Document{Meta: meta, End: end}, Text: strings.NewReader(text), NewData: func() io.ReaderAt { return strings.NewReader(data) }}
}

// The data here is as archives have it, so it must never change.
func TestEachKindIsStoredAsItAlwaysWasAndComesBack(t *testing.T) {
	for _, c := range []struct {
		name, file string
		restoredBy *Converter
		text, data string
	}{
		{"a.txt", "café", Text, "café", ""},
		{"a.txt", "\xef\xbb\xbfcafé", Text, "café", "\x02\x03\xef\xbb\xbf"},
		{"a.txt", "\xff\xfe", Text, "", "\x02\x02\xff\xfe\x03\x08utf-16le"},
		{"a.png", "\x07\x00\x00\x01\x02", Binary, "", "\x07\x00\x00\x01\x02"},
		{"a.html", "<b>café", Markup, "café", "\x07\x0d\x00\x01\x03<b>"},
		{"a.up", "café", Derived, "CAFÉ", "\x0bcafé"},
		{"a.up", "", Derived, "", "\x0b"},
	} {
		for _, extra := range [][]*Converter{nil, {shouting}} {
			if extra == nil && c.restoredBy == Derived {
				continue
			}
			var f File
			f.Reset(Source{Name: c.name, Bytes: iotest.OneByteReader(strings.NewReader(c.file)), Reading: document.Reading{Markup: true}})
			chosen, err := Choose(&f, extra)
			if err != nil {
				t.Fatal(err)
			}
			body, err := chosen.Split(&f)
			if err != nil {
				t.Fatal(err)
			}
			text, textErr := io.ReadAll(readFunc(body.ReadText))
			data, dataErr := io.ReadAll(readFunc(body.ReadData))
			f.Close()
			if err := errors.Join(textErr, dataErr); err != nil || string(text) != c.text || string(data) != c.data || body.Size() != len(c.file) {
				t.Fatalf("%q gives the text %q, the data %q and the size %d, %v", c.file, text, data, body.Size(), err)
			}

			s := stored(document.Meta{Kind: chosen.Tag.Kind}, c.text, c.data, len(c.file))
			if got, err := s.Converter(); got != c.restoredBy {
				t.Fatalf("%q is restored by %+v, %v", c.file, got, err)
			}
			r, err := s.Restorer()
			if err != nil {
				t.Fatal(err)
			}
			if back, err := io.ReadAll(io.NewSectionReader(r, 0, int64(len(c.file)))); err != nil || string(back) != c.file {
				t.Errorf("%q comes back as %q, %v", c.file, back, err)
			}
		}
	}
}

func TestWhichFilesHoldRecords(t *testing.T) {
	for _, c := range []struct {
		Source
		file string
		want *Converter
	}{
		{Source{Name: "a"}, "\xef\xbb\xbf\n{}", Records},
		{Source{Name: "a.NDJSON"}, "x", Records},
		{Source{Name: "a", Named: true}, "x", Records},
		{Source{Name: "a"}, "x", Text},
		{Source{Name: "a.jsonl", Unopened: true}, "{}", Text},
		{Source{Name: "a", Named: true}, "PAR1\x15\x00\x00\x01", Binary},
	} {
		var f File
		c.Bytes, c.TextFields = strings.NewReader(c.file), "text"
		f.Reset(c.Source)
		if got, err := Choose(&f, nil); got != c.want || err != nil {
			t.Errorf("%s, with %q, gets %+v, %v", c.Name, c.file, got, err)
		}
	}
}

func TestAFailedReadEndsTheChoice(t *testing.T) {
	failure := errors.New("the disk failed")
	for _, extra := range [][]*Converter{nil, {shouting}} {
		var f File
		f.Reset(Source{Name: "a.up", Bytes: io.MultiReader(strings.NewReader("text"), iotest.ErrReader(failure))})
		if _, err := Choose(&f, extra); !errors.Is(err, failure) {
			t.Errorf("with %d more converters: got %v", len(extra), err)
		}
		f.Close()
	}
}

func TestOnlyTheKnownMarkersAreRestored(t *testing.T) {
	for first := range 256 {
		want, wantErr := Text, error(nil)
		switch {
		case first == 7:
			want = Markup
		case first == 11:
			want = Derived
		case first >= 15 && (first-15)%4 == 0:
			want, wantErr = nil, UnknownTagError(first)
		}
		if got, err := stored(document.Meta{}, "", string([]byte{byte(first)}), 0).Converter(); got != want || !errors.Is(err, wantErr) {
			t.Errorf("data that starts with %d gets %+v, %v", first, got, err)
		}
	}
}

func TestDataOfTheWrongSizeIsMalformed(t *testing.T) {
	for _, s := range []Stored{
		stored(document.Meta{}, "text", "\x0bfile", 3),
		stored(document.Meta{Kind: document.BinaryFile}, "", "file", 5),
		stored(document.Meta{Source: "a.jsonl"}, "text", "\x00\x06\x00"+`{"a":""}`, 11),
	} {
		if _, err := s.Restorer(); !IsMalformed(err) {
			t.Errorf("%+v gives %v", s.Meta, err)
		}
	}
}
