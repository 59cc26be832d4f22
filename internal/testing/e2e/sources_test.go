package e2e_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"iter"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"
	"testing/iotest"
	"time"

	"github.com/wtc/wtc"
)

// described returns a line for each document of an archive, with its contents.
func described(t *testing.T, path string) (lines []string) {
	a := open(t, path)
	for _, doc := range must(collect(a.Documents(t.Context())))(t) {
		contents := doc.Target
		if doc.Target == "" {
			contents = must(cat(a, doc.Name))(t)
		}
		lines = append(lines, fmt.Sprintf("%s %v %d %q", doc.Name, doc.Mode, doc.ModTime.UTC().Year(), contents))
	}
	return lines
}

func TestAFileSystemGivesTheSameArchiveAsItsFolder(t *testing.T) {
	first, second, third := filepath.Join(t.TempDir(), "a.wtc"), filepath.Join(t.TempDir(), "a.wtc"), filepath.Join(t.TempDir(), "a.wtc")
	t.Chdir(t.TempDir())
	writeFiles(t, "b/c.txt", "caf\xe9", "b.txt", "one two", "-", "a dash", "old/d.txt", "left out", "e.zip", zipped(t, "f.txt", "three"), "g.bin", "\x00\x01\x02")
	opts := wtc.WriteOptions{Exclude: []string{"old/"}, Unpack: wtc.UnpackAll}
	must(wtc.Build(contextOf(t), first, []string{"."}, opts))(t)
	must(wtc.BuildFS(contextOf(t), second, os.DirFS("."), opts))(t)
	if !bytes.Equal(must(os.ReadFile(first))(t), must(os.ReadFile(second))(t)) {
		t.Errorf("the folder gives %q, and its file system %q", described(t, first), described(t, second))
	}
	must(wtc.BuildFS(contextOf(t), third, open(t, first).FS(), wtc.WriteOptions{}))(t)
	sameLines(t, "an archive of an archive's file system", described(t, third), described(t, first))
}

// A sequentialFS has files that cannot be read at an offset.
type sequentialFS struct{ fstest.MapFS }

func (s sequentialFS) Open(name string) (fs.File, error) {
	f, err := s.MapFS.Open(name)
	return struct{ fs.File }{f}, err
}

func TestAFileSystemInMemory(t *testing.T) {
	t.Parallel()
	path, notices := filepath.Join(t.TempDir(), "a.wtc"), ""
	must(wtc.BuildFS(contextOf(t), path, sequentialFS{fstest.MapFS{
		"a.txt":   {Data: []byte("one")},
		"b/c.sh":  {Data: []byte("two"), Mode: 0o700, ModTime: time.Date(2001, 6, 1, 0, 0, 0, 0, time.UTC)},
		"link":    {Data: []byte("a.txt"), Mode: fs.ModeSymlink | 0o777},
		"pipe":    {Mode: fs.ModeNamedPipe},
		"pack.gz": {Data: []byte(gzipped(t, "three"))},
		"z.zip":   {Data: []byte(zipped(t, "d.txt", "four"))},
	}}, wtc.WriteOptions{Unpack: wtc.UnpackAll, Notice: func(message string) { notices += message }}))(t)
	change := must(wtc.AddFS(contextOf(t), path, fstest.MapFS{"z.zip/d.txt": {Data: []byte("five")}}, wtc.WriteOptions{}))(t)
	sameLines(t, "documents", described(t, path), []string{
		`a.txt -rw-r--r-- 1 "one"`, `b/c.sh -rwx------ 2001 "two"`, `link Lrwxrwxrwx 1 "a.txt"`, `pack -rw-r--r-- 1 "three"`, `z.zip/d.txt -rw-r--r-- 1 "five"`,
	})
	if change.Added != 1 || change.Removed != 1 || !strings.Contains(notices, "skipped pipe") {
		t.Errorf("the change is %+v, and the notices are %q", change, notices)
	}
}

func inputsOf(inputs ...wtc.Input) iter.Seq2[wtc.Input, error] {
	return func(yield func(wtc.Input, error) bool) {
		for i := 0; i < len(inputs) && yield(inputs[i], nil); {
			i++
		}
	}
}

func inputOf(name, text string) wtc.Input {
	return wtc.Input{Name: name, Body: strings.NewReader(text)}
}

func TestNamedReaders(t *testing.T) {
	t.Parallel()
	path := filepath.Join(t.TempDir(), "a.wtc")
	must(wtc.BuildFrom(contextOf(t), path, inputsOf(
		inputOf("z", "one"), inputOf("../up//./b.txt", "caf\xe9"), inputOf("-", ""), inputOf("c.txt.gz", gzipped(t, "two")),
		wtc.Input{Name: "d", Body: iotest.OneByteReader(strings.NewReader("three")), Mode: 0o600, ModTime: time.Date(2001, 6, 1, 0, 0, 0, 0, time.UTC)},
	), wtc.WriteOptions{}))(t)
	must(wtc.AddFrom(contextOf(t), path, inputsOf(inputOf("z", "four")), wtc.WriteOptions{}))(t)
	must(wtc.AddFrom(contextOf(t), path, inputsOf(inputOf("r", `{"t":"five"}`)), wtc.WriteOptions{TextField: "t"}))(t)
	sameLines(t, "documents", described(t, path), []string{
		`up/b.txt -rw-r--r-- 1 "caf\xe9"`, `- -rw-r--r-- 1 ""`, `c.txt -rw-r--r-- 1 "two"`, `d -rw------- 2001 "three"`,
		`z -rw-r--r-- 1 "four"`, `r#1 -rw-r--r-- 1 "{\"t\":\"five\"}"`,
	})
	if n := must(open(t, path).Count(t.Context(), wtc.Query{Text: "café"}))(t); n != 1 {
		t.Errorf("café is found %d times", n)
	}
}

func TestOneBufferMayServeEveryReader(t *testing.T) {
	t.Parallel()
	var want strings.Builder
	path := filepath.Join(t.TempDir(), "a.wtc")
	must(wtc.BuildFrom(contextOf(t), path, func(yield func(wtc.Input, error) bool) {
		var buf bytes.Buffer
		for i := range 300 {
			buf.Reset()
			buf.WriteString(strings.Repeat(fmt.Sprint("w", i, " "), i*i%5000))
			want.Write(buf.Bytes())
			if !yield(wtc.Input{Name: docName(i), Body: &buf}, nil) {
				return
			}
		}
	}, wtc.WriteOptions{SegmentSize: 400_000, Threads: 3}))(t)
	if must(cat(open(t, path)))(t) != want.String() {
		t.Error("the documents are not restored")
	}
}

func TestBadReadersLeaveNoArchive(t *testing.T) {
	t.Parallel()
	broken := errors.New("the line is down")
	failing := func(err error) iter.Seq2[wtc.Input, error] {
		return inputsOf(wtc.Input{Name: "a", Body: io.MultiReader(strings.NewReader("some text"), iotest.ErrReader(err))})
	}
	for want, inputs := range map[string]iter.Seq2[wtc.Input, error]{
		"a and ./a would both take the name a":    inputsOf(inputOf("a", "one"), inputOf("./a", "two")),
		"a.gz and a would both take the name a":   inputsOf(inputOf("a.gz", gzipped(t, "one")), inputOf("a", "two")),
		"a would be both a file and the folder":   inputsOf(inputOf("a/b", "one"), inputOf("a", "two")),
		`no file can have the name ""`:            inputsOf(inputOf("", "one")),
		`no file can have the name ".."`:          inputsOf(inputOf("..", "one")),
		`no file can have the name "a\x00"`:       inputsOf(inputOf("a\x00", "one")),
		"a has no Body":                           inputsOf(wtc.Input{Name: "a"}),
		"a reader can only be a regular file":     inputsOf(wtc.Input{Name: "a", Body: strings.NewReader(""), Mode: fs.ModeDir}),
		"reading a: the line is down":             failing(broken),
		"reading a: unexpected EOF":               failing(io.ErrUnexpectedEOF),
		"reading a: the connection has gone: EOF": failing(fmt.Errorf("the connection has gone: %w", io.EOF)),
		"the line is down":                        func(yield func(wtc.Input, error) bool) { yield(wtc.Input{}, broken) },
	} {
		dir := t.TempDir()
		_, err := wtc.BuildFrom(contextOf(t), filepath.Join(dir, "a.wtc"), inputs, wtc.WriteOptions{})
		if err == nil || !strings.Contains(err.Error(), want) || strings.Contains(want, "down") != errors.Is(err, broken) || len(must(os.ReadDir(dir))(t)) > 0 {
			t.Errorf("got %v, want %q and no file", err, want)
		}
	}
}

// A failOnce is a reader that gives an error, and from then on seems to have ended.
type failOnce struct{ err error }

func (f *failOnce) Read([]byte) (int, error) {
	err := f.err
	f.err = io.EOF
	return 0, err
}

func TestAFailedReadNeverPassesForTheEnd(t *testing.T) {
	t.Parallel()
	for _, cause := range []error{errors.New("gone"), fmt.Errorf("gone: %w", io.EOF), &fs.PathError{Op: "gone", Path: "a", Err: io.EOF}} {
		for _, opts := range []wtc.WriteOptions{{}, {TextField: "t"}, {Unpack: wtc.UnpackNone}} {
			body := func() io.Reader { return io.MultiReader(strings.NewReader("{\"t\":\"one\"}\n"), &failOnce{cause}) }
			path := filepath.Join(t.TempDir(), "a.wtc")
			_, readerErr := wtc.BuildFrom(contextOf(t), path, inputsOf(wtc.Input{Name: "a", Body: body()}), opts)
			opts.Stdin = body()
			_, stdinErr := wtc.Build(contextOf(t), path, []string{"-"}, opts)
			if !strings.Contains(fmt.Sprint(readerErr), "gone") || !strings.Contains(fmt.Sprint(stdinErr), "gone") {
				t.Errorf("after %q, a reader gives %v and standard input %v", cause, readerErr, stdinErr)
			}
		}
	}
}
