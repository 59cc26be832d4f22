package ingest

import (
	"bytes"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/wtc/wtc/internal/base/advice"
	"github.com/wtc/wtc/internal/text/compressed"
	"github.com/wtc/wtc/internal/text/document"
)

// A format is a kind of file that holds text which wtc cannot read.
type format struct {
	magic    string
	suffixes string // separated by spaces; if there are any, the file's name must end in one
	what     string
	way      string // how to get at the text
}

const oleMagic = "\xd0\xcf\x11\xe0"

var formats = [...]format{
	{"PAR1\x15", "", "a Parquet file", "convert it to JSONL first, as DuckDB does with COPY (FROM 'in.parquet') TO 'out.jsonl'"},
	{"ARROW1", "", "an Arrow file", "convert it to JSONL first, as pandas does with read_feather and to_json"},
	{"%PDF-", "", "a PDF file", "convert it to text first, as pdftotext does"},
	{compressed.ZipMagic, ".docx", "a Word file", "convert it to text first, as pandoc -t plain does"},
	{oleMagic, ".doc", "a Word file", "convert it to text first, as antiword or LibreOffice does"},
	{compressed.ZipMagic, ".odt .epub", "a document in a zip file", "convert it to text first, as pandoc -t plain does"},
	{compressed.ZipMagic, ".xlsx .pptx .ods .odp", "an office file", "convert it to text or CSV first, as LibreOffice does"},
	{"7z\xbc\xaf\x27\x1c", "", "a 7-Zip file", "unpack it first, with 7z x"},
	{"Rar!\x1a\x07", "", "a RAR file", "unpack it first, with unrar x"},
	{"\x04\x22\x4d\x18", "", "compressed with LZ4", "unpack it first, with lz4 -d"},
	{"LZIP\x01", "", "compressed with lzip", "unpack it first, with lzip -d"},
	{"\x1f\x9d", ".z", "compressed with compress", "unpack it first, with gzip -d"},
	{"\x5d\x00", ".lzma", "compressed with LZMA", "unpack it first, with xz -d"},
	{"\x89WTC\r\n", "", "a wtc archive", "to search its text here, merge the two archives; to change it, name it as the archive"},
	{"\x00\x05\x16\x07", "", "macOS's note on another file", "the glob ._* stands for such files"},
}

// formatOf returns the format of a file that starts with head, or nil.
func formatOf(name string, head []byte) *format {
	for i, f := range &formats {
		if bytes.HasPrefix(head, []byte(f.magic)) && (f.suffixes == "" || slices.Contains(strings.Fields(f.suffixes), strings.ToLower(path.Ext(name)))) {
			return &formats[i]
		}
	}
	return nil
}

// tellIfUnsearched gives the notice for a file whose text cannot be searched. The file starts with head.
func (r *Reader) tellIfUnsearched(s source, head []byte, isText bool) {
	what, way := "binary", fmt.Sprintf("if it is text, give %v", advice.ForceEncoding)
	switch f := formatOf(s.Name, head); {
	case s.kept != "":
		r.Notices.add(unopened, s.where+" is stored as it is, and not searched"+s.kept)
		return
	case f != nil:
		what, way = f.what, f.way
	case isText:
		return
	case compressed.ByHead(head) != nil && r.Unpacking == document.UnpackNone:
		what, way = compressed.ByHead(head).Description(), fmt.Sprintf("it is opened without %v", advice.NoUnpack)
	case compressed.ByHead(head) != nil:
		what, way = compressed.ByHead(head).Description(), "to have it opened, end its name with "+compressed.ByHead(head).Suffix()
	}
	r.Notices.add(unsearched, fmt.Sprintf("%s is %s, so it is stored but not searched; %s", s.where, what, way))
}
