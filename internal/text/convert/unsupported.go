package convert

import (
	"bytes"
	"path"
	"slices"
	"strings"

	"github.com/wtc/wtc/internal/text/compressed"
)

// A Format is a kind of file that holds text which no converter reads.
type Format struct {
	magic    string
	suffixes string // separated by spaces; if there are any, the file's name must end in one
	// Description completes "the file is", and Remedy tells a user how to get at the text.
	Description, Remedy string
}

const oleMagic = "\xd0\xcf\x11\xe0"

var unsupported = [...]Format{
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

// UnsupportedFormat returns the format of a file that starts with head, or nil if it has none of these formats.
func UnsupportedFormat(name string, head []byte) *Format {
	for i, f := range &unsupported {
		if bytes.HasPrefix(head, []byte(f.magic)) && (f.suffixes == "" || slices.Contains(strings.Fields(f.suffixes), strings.ToLower(path.Ext(name)))) {
			return &unsupported[i]
		}
	}
	return nil
}
