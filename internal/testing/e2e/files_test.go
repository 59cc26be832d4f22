package e2e_test

import (
	"bytes"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"testing/iotest"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/unicode/norm"

	"github.com/wtc/wtc"
)

func encode(t tester, e encoding.Encoding, text string) string {
	return must(e.NewEncoder().String(text))(t)
}

func noise(n int) string {
	data := make([]byte, n)
	_, _ = rand.NewChaCha8([32]byte{}).Read(data) // it cannot fail
	return string(data)
}

var utf16LE = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)

func TestEncodingsGiveTheAnswersOfUTF8(t *testing.T) {
	const french, russian, japan = "Déjà l’été, au café du phare.\nOù est la Straße?\n", "Маяк стоял на краю.\nМоре шумело.\n", "灯台 は岬の先。\n海 the 灯台\n"
	const all = french + russian + japan
	queries := []wtc.Query{{Text: "café du"}, {Text: "STRASSE", IgnoreCase: true}, {Text: "краю море", IgnoreCase: true}, {Text: "灯台"}, {Text: ".", Exact: true}}
	t.Chdir(t.TempDir())
	for i, c := range []struct {
		text  string
		codec encoding.Encoding
		given string
	}{
		{all, unicode.UTF8BOM, ""}, {all, utf16LE, ""}, {all, unicode.UTF16(unicode.BigEndian, unicode.UseBOM), ""},
		{all, unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), ""}, {all, unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), ""},
		{all, utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), ""}, {all, utf32.UTF32(utf32.BigEndian, utf32.UseBOM), ""},
		{french, charmap.Windows1252, ""}, {russian, charmap.KOI8R, "KOI8-R"}, {japan, japanese.ShiftJIS, "Shift_JIS"}, {japan, simplifiedchinese.GBK, "GBK"},
	} {
		long := strings.Repeat(c.text+strings.Repeat("and some more words ", 200)+"\n", 12)
		var notices noticeLog
		opts := wtc.WriteOptions{Encoding: c.given, Notice: notices.add, SegmentSize: []int64{0, 20_000}[i%2]}
		writeFiles(t, "in/a", c.text, "in/b", long, "in/c", "plain")
		twin := open(t, buildFile(t, opts, "in"))
		files := []string{encode(t, c.codec, c.text), encode(t, c.codec, long), "plain"}
		writeFiles(t, "in/a", files[0], "in/b", files[1])
		a := open(t, buildFile(t, opts, "in"))
		sameLines(t, fmt.Sprint(c.codec), answers(t, a, queries...), answers(t, twin, queries...))
		check(t, a.Verify(t.Context()))
		if must(cat(a))(t) != strings.Join(files, "") || must(a.Stats())(t).TextBytes != int64(len(strings.Join(files, ""))) {
			t.Errorf("%v: the files are not restored, or not counted", c.codec)
		}
		check(t, iotest.TestReader(must(a.FS().Open("in/a"))(t), []byte(files[0])))
		if got := strings.Count(notices.String(), "WriteOptions.Encoding"); got != 0 && c.codec != charmap.Windows1252 || c.codec == charmap.Windows1252 && got != 2 {
			t.Errorf("%v: the notices are %q", c.codec, notices.String())
		}

		// Offsets and ranges are those of the original file.
		pos := must(a.Stats())(t).Tokens - 5
		want := len(encode(t, c.codec, long[:must(twin.Offset(pos))(t)]))
		var lines bytes.Buffer
		check(t, a.CatRange(t.Context(), &lines, wtc.Range{Start: 4, End: 7, Lines: true}, "in/b"))
		from, to := len(encode(t, c.codec, long[:len(long)/12])), len(encode(t, c.codec, long[:len(long)/6]))
		if got := must(a.Offset(pos))(t); got != int64(want) || c.text != all && lines.String() != files[1][from:to] {
			t.Errorf("%v: the offset is %d, want %d; the lines are %.40q", c.codec, got, want, lines.String())
		}
	}
}

func TestSpellingsGiveTheSameMatches(t *testing.T) {
	t.Parallel()
	const clean = "the café by\nthe sea\n\nΟΔΟΣ Straße ประภาคาร 灯台守 المنارة प्रकाश स्तंभ end\n"
	for _, doc := range []string{
		clean, strings.ReplaceAll(clean, "\n", "\r\n"), strings.ReplaceAll(clean, "\n", "\r"), strings.TrimSpace(clean),
		norm.NFD.String(clean), strings.ReplaceAll(clean, " ", "\u00a0"), clean + "\xff", "\ufeff" + clean,
	} {
		a := open(t, buildFile(t, wtc.WriteOptions{}, writeDocs(t, doc)))
		for query, line := range map[string]int64{"the café": 1, "by the sea": 1, "sea οδος": 2, "οδοσ strasse": 4, "ภาค": 4, "台守": 4, "المنارة प्रकाश स्तंभ": 4, "end": 4} {
			rows := must(collect(a.Concordance(t.Context(), wtc.Query{Text: query, IgnoreCase: true}, wtc.ConcordanceOptions{})))(t)
			if len(rows) != 1 || rows[0].Line != line || must(cat(a))(t) != doc {
				t.Errorf("%q in %q: got %+v", query, doc, rows)
			}
		}
	}
}

func TestBinaryFilesAreKeptAndNotSearched(t *testing.T) {
	t.Parallel()
	small, large := "\x00\x01\x02 secret \x00\xff", noise(2_500_000)+strings.Repeat(" secret\x00", 100_000)
	dir := writeDocs(t, small, "open words", large, "", small, "more words")
	for _, size := range []int64{0, 700_000} {
		a := open(t, buildFile(t, wtc.WriteOptions{SegmentSize: size}, dir))
		check(t, a.Verify(t.Context()))
		s := must(a.Stats())(t)
		if s.Binaries != 3 || s.Documents != 6 || s.BinaryBytes != int64(len(large)+2*len(small)) || s.TextBytes != 20 || s.VocabularyEntries > 4 || s.DataBytes > 2_550_000 {
			t.Errorf("got %+v", s)
		}
		if must(a.Count(t.Context(), wtc.Query{Text: "secret"}))(t) != 0 || must(cat(a))(t) != small+"open words"+large+small+"more words" {
			t.Error("a binary file is searched, or not restored")
		}
		doc := must(collect(a.Documents(t.Context())))(t)[2]
		f, _ := must(a.FS().Open(doc.Name))(t).(io.ReaderAt)
		part := must(io.ReadAll(io.NewSectionReader(f, 2_000_000, 600_000)))(t)
		if !doc.Binary || doc.Size != int64(len(large)) || string(part) != large[2_000_000:2_600_000] {
			t.Errorf("%+v is not read right", doc)
		}
	}
}

func TestLinksInTheFS(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFiles(t, "in/a/file", "text", "in/a.txt", "more", "in/a0", "")
	check(t, os.Mkdir("in/empty", 0o755))
	if err := os.Symlink("a/file", "in/link"); err != nil {
		t.Skip("no links here:", err)
	}
	check(t, fstest.TestFS(open(t, buildFile(t, wtc.WriteOptions{}, "in")).FS(), "in/a/file", "in/empty", "in/link"))

	links := map[string]string{"up": "../in/a", "loop": "loop", "out": "../../in/a0", "absolute": "/in/a0"}
	for name, target := range links {
		check(t, os.Symlink(target, "in/"+name))
	}
	files := open(t, buildFile(t, wtc.WriteOptions{}, "in")).FS()
	if got := must(fs.ReadFile(files, "in/up/file"))(t); string(got) != "text" {
		t.Errorf("through a link: got %q", got)
	}
	for name, target := range links {
		_, err := fs.Stat(files, "in/"+name)
		if must(fs.ReadLink(files, "in/"+name))(t) != target || slices.Contains([]string{"loop", "out", "absolute"}, name) == (err == nil) {
			t.Errorf("%s leads to %v", name, err)
		}
	}
}
