package e2e_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"
	"testing/iotest"
	"time"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/testing/oracle"
)

func TestAnyBytesComeBack(t *testing.T) {
	t.Parallel()
	noise := make([]byte, 600_000)
	must(rand.NewChaCha8([32]byte{}).Read(noise))(t)
	long := 100_000_000
	if testing.Short() {
		long = 1_000_000
	}
	for name, text := range map[string]string{
		"empty":             "",
		"one word":          "word",
		"one distinct word": strings.Repeat("word ", 200_000) + "word",
		"one space":         " ",
		"only spaces":       strings.Repeat(" ", 700_000),
		"CRLF":              strings.Repeat("a line\r\n", 70_000),
		"invalid UTF-8":     "caf\xe9 \xff\xfe a\xc3 \xed\xa0\x80 \xf0\x9f",
		"noise":             string(noise),
		"no spaces":         strings.Repeat("日本語のtext。 字 ", 30_000),
		"one long word":     strings.Repeat("x", long),
		"long tokens":       "a " + strings.Repeat("É", 300_000) + " b" + strings.Repeat("\n", 300_000) + "c",
	} {
		t.Run(name, func(t *testing.T) {
			a := archiveOf(t, wtc.WriteOptions{}, text)
			check(t, a.Verify(t.Context()))
			if got := must(cat(a))(t); got != text {
				t.Errorf("got %d bytes, %.40q; want %d, %.40q", len(got), got, len(text), text)
			}
		})
	}
}

// The second text has too many distinct words for one segment.
func TestThreadsDoNotChangeTheFile(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(1, 2))
	texts := []string{oracle.Prose(rng, 200_000, 1<<20)}
	if !testing.Short() {
		var distinct strings.Builder
		for i := range 1_200_000 {
			fmt.Fprintf(&distinct, "%08x ", uint32(i)*2654435761)
		}
		texts = append(texts, distinct.String())
	}
	for i, text := range texts {
		dir := writeDocs(t, text, "and a second document")
		one := buildFile(t, wtc.WriteOptions{Threads: 1}, dir)
		if !bytes.Equal(must(os.ReadFile(one))(t), must(os.ReadFile(buildFile(t, wtc.WriteOptions{Threads: 5}, dir)))(t)) {
			t.Errorf("text %d: the archives differ", i)
		}
		a := open(t, one)
		if got := must(a.Stats())(t).Segments; got != int64(i)+1 || must(cat(a))(t) != text+"and a second document" {
			t.Errorf("text %d: %d segments, or the wrong text", i, got)
		}
	}
}

func TestSegmentsAreCutBetweenDocuments(t *testing.T) {
	t.Parallel()
	doc := strings.Repeat("five ", 12)
	for size, want := range map[int64]int64{60: 4, 119: 4, 120: 2, 239: 2, 240: 1} {
		a := archiveOf(t, wtc.WriteOptions{SegmentSize: size}, doc, doc, doc, doc)
		if got := must(a.Stats())(t).Segments; got != want {
			t.Errorf("4 documents of 60 bytes make %d segments of %d, want %d", got, size, want)
		}
	}
}

func TestStdinGivesTheSameFileHoweverItArrives(t *testing.T) {
	t.Parallel()
	text := oracle.Prose(rand.New(rand.NewPCG(1, 2)), 3000, 500)
	var files [][]byte
	for _, stdin := range []io.Reader{strings.NewReader(text), iotest.OneByteReader(strings.NewReader(text))} {
		path := buildFile(t, wtc.WriteOptions{Stdin: stdin, SegmentSize: 1000}, "-")
		if must(cat(open(t, path), "stdin"))(t) != text {
			t.Error("the text is not restored")
		}
		files = append(files, must(os.ReadFile(path))(t))
	}
	if !bytes.Equal(files[0], files[1]) {
		t.Error("the archives differ")
	}
}

func TestFailedBuildHarmsNothing(t *testing.T) {
	t.Parallel()
	silent, w := io.Pipe()
	defer w.Close()
	ctx, cancel := context.WithCancel(contextOf(t))
	defer cancel()
	text := strings.Repeat("some text ", 60_000)
	for want, opts := range map[error]wtc.WriteOptions{
		io.ErrUnexpectedEOF: {Stdin: io.MultiReader(strings.NewReader(text), iotest.ErrReader(io.ErrUnexpectedEOF))},
		context.Canceled:    {Stdin: io.MultiReader(strings.NewReader(text), cancelOnRead(cancel), silent)},
	} {
		dir := writeDocs(t, "old")
		opts.Force, opts.SegmentSize = true, 100_000
		buildCtx := contextOf(t)
		if errors.Is(want, context.Canceled) {
			buildCtx = ctx
		}
		_, err := wtc.Build(buildCtx, filepath.Join(dir, docName(0)), []string{"-"}, opts)
		if !errors.Is(err, want) {
			t.Errorf("got %v, want %v", err, want)
		}
		if old := must(os.ReadFile(filepath.Join(dir, docName(0))))(t); string(old) != "old" || len(must(os.ReadDir(dir))(t)) != 1 {
			t.Errorf("after %v, the folder has changed", want)
		}
	}
}

type cancelOnRead context.CancelFunc

func (cancel cancelOnRead) Read([]byte) (int, error) {
	cancel()
	return 0, io.EOF
}

func TestExtractAndFS(t *testing.T) {
	t.Chdir(t.TempDir())
	files := fstest.MapFS{
		"in/a.txt":      {Data: []byte("alpha\n"), Mode: 0o600, ModTime: time.Unix(1_600_000_000, 123_456_700)},
		"in/a/b/run.sh": {Data: []byte("echo hi"), Mode: 0o755, ModTime: time.Unix(-1000, 0)},
		"in/a/empty":    {Mode: 0o444, ModTime: time.Unix(4_000_000_000, 0)},
		"in/a0":         {Data: []byte(strings.Repeat("long text ", 900)), Mode: 0o644, ModTime: time.Unix(5, 0)},
	}
	check(t, os.CopyFS(".", files))
	for name, f := range files {
		check(t, errors.Join(os.Chtimes(name, f.ModTime, f.ModTime), os.Chmod(name, f.Mode)))
	}
	a := open(t, buildFile(t, wtc.WriteOptions{SegmentSize: 2000}, "in"))
	check(t, fstest.TestFS(a.FS(), "in/a.txt", "in/a/b/run.sh", "in/a/empty", "in/a0"))
	check(t, iotest.TestReader(must(a.FS().Open("in/a0"))(t), files["in/a0"].Data))

	check(t, a.Extract(t.Context(), "out", wtc.ExtractOptions{}))
	for name, f := range files {
		want, got := must(os.Stat(name))(t), must(os.Stat("out/"+name))(t)
		if !bytes.Equal(must(os.ReadFile("out/"+name))(t), f.Data) || got.Mode() != want.Mode() || !got.ModTime().Equal(want.ModTime()) {
			t.Errorf("%s is restored as %s", name, fs.FormatFileInfo(got))
		}
	}
}
