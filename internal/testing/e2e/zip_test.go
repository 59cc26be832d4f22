package e2e_test

import (
	"archive/zip"
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"io"
	"io/fs"
	"strings"
	"testing"
	"time"

	"github.com/ulikunitz/xz/lzma"

	"github.com/wtc/wtc"
)

const hello = "hello world\n"

// A rawMember is a member of a zip file that holds hello. stored is its compressed form, if it has one.
type rawMember struct {
	zip.FileHeader
	stored string
}

func zipOf(t tester, members ...rawMember) string {
	var b bytes.Buffer
	w := zip.NewWriter(&b)
	for _, m := range members {
		if m.stored == "" {
			m.stored = hello
		}
		m.CRC32, m.UncompressedSize64, m.CompressedSize64 = crc32.ChecksumIEEE([]byte(hello)), uint64(len(hello)), uint64(len(m.stored))
		must(io.WriteString(must(w.CreateRaw(&m.FileHeader))(t), m.stored))(t)
	}
	check(t, w.Close())
	return b.String()
}

func TestZipFilesAsPeopleHaveThem(t *testing.T) {
	t.Chdir(t.TempDir())
	named := func(name string) rawMember { return rawMember{FileHeader: zip.FileHeader{Name: name}} }
	by := func(method uint16, stored string) rawMember {
		return rawMember{zip.FileHeader{Name: "a", Method: method}, stored}
	}
	piped, onUnix, translated, encrypted := named("-"), named(`a\b`), named("\x8f\xe0"), named("secret")
	piped.SetMode(fs.ModeNamedPipe | 0o600)
	onUnix.SetMode(0o644)
	translated.Extra = append(binary.LittleEndian.AppendUint32([]byte("\x75\x70\x09\x00\x01"), crc32.ChecksumIEEE([]byte(translated.Name))), "Пр"...)
	encrypted.Flags = 1
	alone := wrapped(t, hello, func(w io.Writer) (io.WriteCloser, error) { return lzma.NewWriter(w) })

	for what, c := range map[string]struct {
		file  string
		opts  wtc.WriteOptions
		names string
	}{
		"from a pipe":         {file: zipOf(t, piped), names: "-"},
		"backslashes":         {file: zipOf(t, named(`docs\a.txt`)), names: "docs/a.txt"},
		"a backslash on Unix": {file: zipOf(t, onUnix), names: `a\b`},
		"CP437":               {file: zipOf(t, named("B\x81cher")), names: "Bücher"},
		"Shift_JIS":           {zipOf(t, named("\x8e\x91\x97\xbf/\x95\\\x8e\x86")), wtc.WriteOptions{Encoding: "cp932"}, "資料/表紙"},
		"a Unicode path":      {file: zipOf(t, translated), names: "Пр"},
		"a prefix":            {file: "#!/bin/sh\nexit\n" + zipOf(t, named("a")), names: "a"},
		"bzip2":               {file: zipOf(t, by(12, unhex(t, bzippedHello))), names: "a"},
		"LZMA":                {file: zipOf(t, by(14, "\x09\x14\x05\x00"+alone[:5]+alone[13:])), names: "a"},
		"zstd":                {file: zipOf(t, by(93, zstded(t, hello))), names: "a"},
		"xz":                  {file: zipOf(t, by(95, xzed(t, hello))), names: "a"},
		"a member left out":   {zipOf(t, named("b"), encrypted, by(98, "?")), wtc.WriteOptions{Include: []string{"b"}}, "b"},
	} {
		writeFiles(t, "a.zip", c.file)
		a := open(t, buildFile(t, c.opts, "a.zip"))
		if got := namesIn(t, a); got != c.names || must(cat(a))(t) != hello {
			t.Errorf("%s: got %q, with %q", what, got, must(cat(a))(t))
		}
	}

	writeFiles(t, "a.zip", zipOf(t, by(9, "?")))
	if _, err := wtc.Build(background, "a.wtc", []string{"a.zip"}, wtc.WriteOptions{}); err == nil || !strings.Contains(err.Error(), "Deflate64") {
		t.Errorf("a method that is lacking gives %v", err)
	}
}

func TestZipTimesAreLocal(t *testing.T) {
	t.Chdir(t.TempDir())
	defer func(usual *time.Location) { time.Local = usual }(time.Local)
	time.Local = time.FixedZone("west", -7*3600)
	//nolint:staticcheck // only these fields give a time without a zone
	writeFiles(t, "a.zip", zipOf(t, rawMember{FileHeader: zip.FileHeader{Name: "a", ModifiedDate: 40<<9 | 6<<5 | 1, ModifiedTime: 12 << 11}}))
	doc := must(collect(open(t, buildFile(t, wtc.WriteOptions{}, "a.zip")).Documents(background)))(t)[0]
	if want := time.Date(2020, 6, 1, 19, 0, 0, 0, time.UTC); !doc.ModTime.Equal(want) {
		t.Errorf("the time is %v, want %v", doc.ModTime, want)
	}
}
