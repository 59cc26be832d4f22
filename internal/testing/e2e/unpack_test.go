package e2e_test

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"encoding/hex"
	"io"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz"

	"github.com/wtc/wtc"
)

func wrapped(t tester, data string, writer func(io.Writer) (io.WriteCloser, error)) string {
	var b bytes.Buffer
	w := must(writer(&b))(t)
	must(io.WriteString(w, data))(t)
	check(t, w.Close())
	return b.String()
}

func gzipped(t tester, data string) string {
	return wrapped(t, data, func(w io.Writer) (io.WriteCloser, error) { return gzip.NewWriter(w), nil })
}

func zstded(t tester, data string) string {
	return wrapped(t, data, func(w io.Writer) (io.WriteCloser, error) { return zstd.NewWriter(w) })
}

func xzed(t tester, data string) string {
	return wrapped(t, data, func(w io.Writer) (io.WriteCloser, error) { return xz.NewWriter(w) })
}

func unhex(t tester, digits string) string { return string(must(hex.DecodeString(digits))(t)) }

// These hold "hello world\n", in forms that Go cannot write. The second is from xz --x86 --lzma2.
const (
	bzippedHello  = "425a68393141592653594eece83600000251800010400006449080200031064c4101a7a9a580bb9431f8bb9229c28482776741b0"
	filteredHello = "fd377a585a000004e6d6b44602010400210116000d86351f01000b68656c6c6f20776f726c640a00a1f2ffc46a7fbfcf0001240ca618d8d81fb6f37d010000000004595a"
)

// tarred takes names and contents in turn. Contents that start with "->" or "=>" make
// a symbolic or a hard link, and a name that ends with a slash a folder.
func tarred(t tester, members ...string) string {
	var b bytes.Buffer
	w := tar.NewWriter(&b)
	for i := 0; i < len(members); i += 2 {
		h, data := &tar.Header{Name: members[i], Mode: 0o750, ModTime: time.Unix(1e9, 0)}, members[i+1]
		if kind := map[string]byte{"->": tar.TypeSymlink, "=>": tar.TypeLink}[data[:min(2, len(data))]]; kind != 0 {
			h.Typeflag, h.Linkname, data = kind, data[2:], ""
		}
		h.Size = int64(len(data))
		check(t, w.WriteHeader(h))
		must(io.WriteString(w, data))(t)
	}
	check(t, w.Close())
	return b.String()
}

func zipped(t tester, members ...string) string {
	var b bytes.Buffer
	w := zip.NewWriter(&b)
	for i := 0; i < len(members); i += 2 {
		must(io.WriteString(must(w.Create(members[i]))(t), members[i+1]))(t)
	}
	check(t, w.Close())
	return b.String()
}

func TestWrappedFilesAreOpened(t *testing.T) {
	const text = "hello world\n"
	members := []string{"d/", "", "d/b.txt", "one ", "./a.txt", encode(t, utf16LE, "two")}
	all, bundle := members[3]+members[5], tarred(t, members...)
	t.Chdir(t.TempDir())
	for name, c := range map[string]struct{ file, names, text string }{
		"x.txt.gz":   {gzipped(t, text[:5]) + gzipped(t, text[5:]), "x.txt", text},
		"x.txt.bz2":  {unhex(t, bzippedHello), "x.txt", text},
		"x.txt.xz":   {xzed(t, text), "x.txt", text},
		"x.TXT.ZST":  {zstded(t, text), "x.TXT", text},
		"x.gz.xz":    {xzed(t, gzipped(t, text)), "x", text},
		"zeros.gz":   {gzipped(t, text) + strings.Repeat("\x00", 70_000), "zeros", text},
		"zero.gzip":  {gzipped(t, text) + "\x00", "zero", text},
		"zeros.bz2":  {unhex(t, bzippedHello) + strings.Repeat("\x00", 9000), "zeros", text},
		"bcj.xz":     {unhex(t, filteredHello), "bcj", text},
		"two.xz":     {xzed(t, text[:5]) + xzed(t, text[5:]), "two", text},
		"x.bgz":      {gzipped(t, text) + gzipped(t, ""), "x", text},
		"skip.zstd":  {"\x5e\x2a\x4d\x18\x04\x00\x00\x00abcd" + zstded(t, text), "skip", text},
		"split.zip":  {"PK\x07\x08" + zipped(t, members...), "d/b.txt a.txt", all},
		"plain.gz":   {text, "plain.gz", text},
		"x.tar":      {bundle, "d/b.txt a.txt", all},
		"x.tar.gz":   {gzipped(t, bundle), "d/b.txt a.txt", all},
		"x.tzst":     {zstded(t, bundle), "d/b.txt a.txt", all},
		"x.zip":      {zipped(t, members...), "d/b.txt a.txt", all},
		"joined.tar": {bundle + tarred(t, "c", "!"), "d/b.txt a.txt c", all + "!"},
		"links.tar":  {tarred(t, "a", "old", "b", "=>a", "s", "->a", "c", "=>b", "a", "new", "c", "own"), "s a c b", "newownold"},
		"paths.tar":  {tarred(t, "../../up", "1", "/root", "2", "./", ""), "up root", "12"},
	} {
		writeFiles(t, name, c.file)
		for _, path := range []string{name, "-"} {
			a := open(t, buildFile(t, wtc.WriteOptions{Stdin: strings.NewReader(c.file)}, path))
			check(t, a.Verify(t.Context()))
			want := c.names
			if path == "-" && c.text == text {
				want = "stdin"
			}
			if got := namesIn(t, a); got != want || must(cat(a))(t) != c.text {
				t.Errorf("%s as %s has %q: %q", name, path, got, must(cat(a))(t))
			}
		}
		if got := must(cat(open(t, buildFile(t, wtc.WriteOptions{Unpack: wtc.UnpackNone}, name))))(t); got != c.file {
			t.Errorf("%s is not stored as it is", name)
		}
	}
	doc := must(collect(open(t, buildFile(t, wtc.WriteOptions{}, "x.tar")).Documents(t.Context())))(t)[0]
	if doc.Mode != 0o750 || doc.ModTime.Unix() != 1e9 {
		t.Errorf("a member is kept as %+v", doc)
	}
}

func TestWrappedFilesInFolders(t *testing.T) {
	t.Chdir(t.TempDir())
	inner := tarred(t, "m.txt", "member", "n.md.gz", gzipped(t, "nested"), "z.zip", zipped(t, "deep.txt", "deep"))
	writeFiles(t, "in/a.txt.gz", gzipped(t, "alpha"), "in/b.tar", inner, "in/c.docx", zipped(t, "c.xml", "c"), "in/d", "d", "in/d.gz", gzipped(t, "other"))
	for _, c := range []struct {
		opts    wtc.WriteOptions
		path    string
		names   string
		notices int
	}{
		{wtc.WriteOptions{}, "in", "in/a.txt.gz in/b.tar in/c.docx in/d in/d.gz", 3},
		{wtc.WriteOptions{}, "in/b.tar", "m.txt n.md.gz z.zip", 2},
		{wtc.WriteOptions{}, "in/c.docx", "in/c.docx", 0},
		{wtc.WriteOptions{Exclude: []string{"*.zip"}, Include: []string{"?.*t", "z*"}}, "in/b.tar", "m.txt", 0},
		{wtc.WriteOptions{Unpack: wtc.UnpackAll}, "in", "in/a.txt in/b.tar/m.txt in/b.tar/n.md in/b.tar/z.zip/deep.txt in/c.docx in/d in/d.gz", 1},
		{wtc.WriteOptions{Unpack: wtc.UnpackAll, Include: []string{"*.txt"}}, "in", "in/a.txt in/b.tar/m.txt in/b.tar/z.zip/deep.txt", 0},
		{wtc.WriteOptions{Unpack: wtc.UnpackAll, Include: []string{"*.txt.gz", "*.zip"}}, "in", "in/a.txt in/b.tar/z.zip/deep.txt", 0},
	} {
		var notices noticeLog
		c.opts.Notice = notices.add
		a := open(t, buildFile(t, c.opts, c.path))
		if got := namesIn(t, a); got != c.names || strings.Count(notices.String(), "stored as it is") != c.notices {
			t.Errorf("%s with %+v has %q, and the notices %q", c.path, c.opts, got, notices.String())
		}
		if c.path == "in" && c.opts.Unpack == wtc.UnpackNamed && must(cat(a, "in/b.tar"))(t) != inner {
			t.Error("a compressed file is changed")
		}
	}
}

func TestBadWrappedFilesAreRefused(t *testing.T) {
	t.Chdir(t.TempDir())
	sound := gzipped(t, tarred(t, "a", noise(3000)))
	deep := "text"
	for range 9 {
		deep = gzipped(t, deep)
	}
	encrypted := []byte(zipped(t, "a", "text"))
	encrypted[bytes.Index(encrypted, []byte("PK\x01\x02"))+8] |= 1
	writeFiles(t, "README", "mine")
	for name, c := range map[string]struct{ file, want string }{
		"cut.tar.gz":                      {sound[:2000], "cut.tar.gz: a cannot be unpacked"},
		"junk.gz":                         {gzipped(t, "text") + "\x00\x00junk", "junk.gz cannot be unpacked"},
		"sum.tar.gz":                      {sound[:len(sound)-6] + "wrong!", "invalid checksum"},
		"cut.zip":                         {zipped(t, "a", "text")[:40], "UnpackNone"},
		"secret.zip":                      {string(encrypted), "encrypted"},
		"bomb.zst":                        {strings.Repeat(zstded(t, strings.Repeat("\x00", 1<<20)), 5000), "WriteOptions.MaxExpansion"},
		"deep" + strings.Repeat(".gz", 9): {deep, "more than 8 deep"},
		"long.tar":                        {tarred(t, strings.Repeat("n/", 2100)+"n", ""), "longer than 4096"},
		"nameless.tar":                    {tarred(t, "..", "text"), "no file can have"},
		"clash.tar":                       {tarred(t, "README", "theirs"), "would both take the name README"},
		"through.tar":                     {tarred(t, "d", "->/tmp", "d/file", "text"), "d would be both a file and the folder of d/file"},
		"orphan.tar":                      {tarred(t, "b", "=>a"), "hard link"},
	} {
		writeFiles(t, name, c.file)
		_, err := wtc.Build(contextOf(t), "a.wtc", []string{name, "README"}, wtc.WriteOptions{})
		if _, missing := os.Stat("a.wtc"); err == nil || !strings.Contains(err.Error(), c.want) || missing == nil {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

// Only where a tar file is cut between two members can nothing show that more was to come.
func TestEveryCutIsRefused(t *testing.T) {
	t.Parallel()
	in := inNewFolder(t)
	bundle := tarred(t, "a", "one", strings.Repeat("long/", 30)+strings.Repeat("b", 101), "two")
	bundle, seams := bundle[:len(bundle)-1024], []int{1024} // without its end, and so cut at a seam itself
	blocks := wrapped(t, noise(300), func(w io.Writer) (io.WriteCloser, error) { return xz.WriterConfig{BlockSize: 100}.NewWriter(w) })
	for name, file := range map[string]string{
		"a.tar": bundle, "a.gz": gzipped(t, "text"), "a.bz2": unhex(t, bzippedHello), "a.xz": blocks, "a.zst": zstded(t, noise(100)),
		"a.zip": zipped(t, "a", "one", "b", "two"), "a.tgz": gzipped(t, tarred(t, "a", "one")),
	} {
		for size := 1; size < len(file); size++ {
			var notices noticeLog
			writeFiles(t, in(name), file[:size])
			_, err := wtc.Build(background, in("a.wtc"), []string{in(name)}, wtc.WriteOptions{Force: true, Notice: notices.add})
			if name == "a.tar" && slices.Contains(seams, size) {
				if err != nil || !strings.Contains(notices.String(), "cut short") {
					t.Errorf("a tar file of %d bytes gives %v, and the notices %q", size, err, notices.String())
				}
			} else if err == nil {
				t.Fatalf("%d of the %d bytes of %s are taken, with the notices %q", size, len(file), name, notices.String())
			}
		}
	}
}

func TestTarMembersOfEveryKind(t *testing.T) {
	t.Chdir(t.TempDir())
	var incremental bytes.Buffer
	w := tar.NewWriter(&incremental)
	check(t, w.WriteHeader(&tar.Header{Name: "d", Typeflag: 'D', Mode: 0o755, Size: 4, Format: tar.FormatGNU}))
	must(io.WriteString(w, "Ya\x00\x00"))(t)
	check(t, w.Flush())
	writeFiles(t, "incremental.tar", incremental.String()+tarred(t, "d/a", "1"),
		"links.tar", tarred(t, "a.gz", gzipped(t, "1"), "b.gz", "=>a.gz", "c.tar", tarred(t, "m", "2", "n", "3"), "d.tar", "=>c.tar"))
	for name, want := range map[string]string{"incremental.tar": "d/a: 1", "links.tar": "a c.tar/m c.tar/n b d.tar/m d.tar/n: 123123"} {
		a := open(t, buildFile(t, wtc.WriteOptions{Unpack: wtc.UnpackAll}, name))
		if got := namesIn(t, a) + ": " + must(cat(a))(t); got != want {
			t.Errorf("%s has %q, want %q", name, got, want)
		}
	}
}

func TestWhatIsNotSearchedIsNamed(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, c := range map[string]struct{ file, notice string }{
		"a.parquet": {"PAR1\x15\x00\x00\x01", "convert it to JSONL"},
		"a.pdf":     {"%PDF-1.4\n1 0 obj", "pdftotext"},
		"a.docx":    {zipped(t, "word/document.xml", "text"), "pandoc"},
		"a.bin":     {"\x00\x01\x02", "a.bin is binary, so it is stored but not searched"},
		"a.data":    {gzipped(t, "text"), "end its name with .gz"},
		"a.gz":      {"plain text", "is not what its name says"},
		"a.log":     {"one\n" + strings.Repeat("\x00", 5000) + "two\n", ""},
	} {
		var notices noticeLog
		writeFiles(t, name, c.file)
		a := open(t, buildFile(t, wtc.WriteOptions{Notice: notices.add}, name))
		if got := notices.String(); !strings.Contains(got, c.notice) || (got == "") != (c.notice == "") || must(cat(a))(t) != c.file {
			t.Errorf("%s has the notices %q", name, got)
		}
	}
}

func TestALogOfOneRepeatedLineIsNoBomb(t *testing.T) {
	t.Parallel()
	const lines = 80 << 10
	in, line := inNewFolder(t), "ERROR "+strings.Repeat("x", 1017)+"\n"
	file := strings.Repeat(zstded(t, strings.Repeat(line, lines/20)), 20)
	writeFiles(t, in("a.log.zst"), file, in("nested.zst.zst"), zstded(t, strings.Repeat(file, 1000)))
	for name, ratio := range map[string]int{"a.log.zst": 250, "nested.zst.zst": 0} {
		_, err := wtc.Build(background, in("a.wtc"), []string{in(name)}, wtc.WriteOptions{MaxExpansion: ratio})
		if err == nil || !strings.Contains(err.Error(), name+": it expands more than 250 times") {
			t.Errorf("%s gives %v", name, err)
		}
	}
	// The file is only removed if it can also be read a second time.
	must(wtc.Build(background, in("a.wtc"), []string{in("a.log.zst")}, wtc.WriteOptions{RemoveSources: true}))(t)
	if n := must(open(t, in("a.wtc")).Count(background, wtc.Query{Text: "ERROR"}))(t); n != lines {
		t.Errorf("%d of %d lines are stored", n, lines)
	}
}
