package e2e_test

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/base/glob"
	"github.com/wtc/wtc/internal/text/convert"
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/write/edit"
	"github.com/wtc/wtc/internal/write/ingest"
)

// A memo is a made-up format from which text can be derived, but not the other way round: a magic, a length, that many
// random bytes, and the text with a | for each line break.
const memoMagic = "%PDF-memo"

func memoOf(text string, padding int) string {
	random := make([]byte, padding)
	_, _ = rand.NewChaCha8([32]byte{}).Read(random) // it cannot fail
	return string(binary.BigEndian.AppendUint32([]byte(memoMagic), uint32(padding))) + string(random) + strings.ReplaceAll(text, "\n", "|")
}

var memoConverter = convert.Deriving(
	func(f *convert.File) bool { return bytes.HasPrefix(f.Head(), []byte(memoMagic)) },
	func(f *convert.File) (io.Reader, error) {
		file, err := io.ReadAll(f.Bytes)
		if file = file[len(memoMagic):]; len(file) < 4 {
			return nil, cmp.Or(err, errors.New("the memo has no length"))
		}
		return bytes.NewReader(bytes.ReplaceAll(file[4+binary.BigEndian.Uint32(file):], []byte("|"), []byte("\n"))), err
	})

// addInputs adds documents to an archive, through the editor.
func addInputs(t *testing.T, archive string, inputs func(func(document.Input, error) bool)) error {
	e := must(edit.Open(t.Context(), archive, edit.Options{Threads: 2, Notice: func(string) {}, Progress: func(int) {}}))(t)
	_, err := e.Add(t.Context(), inputs, edit.AddOptions{})
	if err == nil {
		_, err = e.Commit(t.Context())
	}
	return errors.Join(err, e.Close())
}

// addMemos adds files, which are names and contents in turn, with memoConverter among the converters.
func addMemos(t *testing.T, archive string, files ...string) error {
	r := ingest.Reader{
		Converters: []*convert.Converter{memoConverter},
		Notices:    &ingest.Notices{Idle: new(glob.Idle), Tell: func(message string) { t.Errorf("a notice: %s", message) }},
	}
	return addInputs(t, archive, r.NamedInputs(t.Context(), func(yield func(ingest.Named, error) bool) {
		for file := range slices.Chunk(files, 2) {
			if !yield(ingest.Named{Name: file[0], Body: strings.NewReader(file[1])}, nil) {
				return
			}
		}
	}))
}

func newEmptyArchive(t *testing.T, opts wtc.WriteOptions) string {
	archive := filepath.Join(t.TempDir(), "a.wtc")
	must(wtc.BuildFrom(t.Context(), archive, func(func(wtc.Input, error) bool) {}, opts))(t)
	return archive
}

func numberedLines(n int) string {
	var text strings.Builder
	for i := range n {
		fmt.Fprintf(&text, "café number w%d\n", i+1)
	}
	return text.String()
}

func TestDerivedTextIsSearchedAndItsOriginalComesBack(t *testing.T) {
	const lines = 20_000 // more than one chunk of text
	text := numberedLines(lines)
	files := []string{"before", "plain\n", "long", memoOf(text, 2<<20+5000), "no text", memoOf("", 10), "short", memoOf("<b>one</b>\ntwo", 0), "after", "end\n"}
	checkArchive := func(t *testing.T, archive string) {
		a, out, all := open(t, archive), t.TempDir(), ""
		check(t, errors.Join(a.Verify(t.Context()), a.Extract(t.Context(), out, wtc.ExtractOptions{})))
		for file := range slices.Chunk(files, 2) {
			name, want := file[0], file[1]
			if must(cat(a, name))(t) != want || string(must(os.ReadFile(filepath.Join(out, name)))(t)) != want || string(must(fs.ReadFile(a.FS(), name))(t)) != want {
				t.Errorf("%s does not come back", name)
			}
			all += want
		}
		if must(cat(a))(t) != all {
			t.Error("the files do not come back together")
		}
		for r, want := range map[wtc.Range]string{
			{Start: 0, End: 4}:                              "%PDF",
			{Start: 2 << 20, End: math.MaxInt64}:            files[3][2<<20:],
			{Start: 2, End: 4, Lines: true}:                 "café number w2\ncafé number w3\n",
			{Start: lines, End: math.MaxInt64, Lines: true}: "café number w20000\n",
		} {
			var got strings.Builder
			if err := a.CatRange(t.Context(), &got, r, "long"); err != nil || got.String() != want {
				t.Errorf("%+v gives %.50q, %v", r, got.String(), err)
			}
		}
		pos := must(a.Nth(t.Context(), wtc.Query{Text: "w19000"}, 1))(t)
		if place, offset := must(a.Place(pos))(t), must(a.Offset(pos))(t); place.Name != "long" || place.Line != 19000 || int(offset) != strings.Index(text, "w19000") {
			t.Errorf("a word is at %+v, and at the offset %d", place, offset)
		}
		for want, q := range []wtc.Query{{Text: "memo"}, {Text: "one", Within: "tag:b"}} {
			if got := must(a.Count(t.Context(), q))(t); got != int64(want) {
				t.Errorf("%q is found %d times, want %d", q.Text, got, want)
			}
		}
	}
	for name, opts := range map[string]wtc.WriteOptions{"tree": {}, "flat, in several segments": {Layout: wtc.Flat, SegmentSize: 100_000}} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			whole, first, second := newEmptyArchive(t, opts), newEmptyArchive(t, opts), newEmptyArchive(t, opts)
			check(t, errors.Join(addMemos(t, whole, files...), addMemos(t, first, files[:4]...), addMemos(t, second, files[4:]...)))
			checkArchive(t, whole)
			must(wtc.Compact(t.Context(), whole, wtc.WriteOptions{SegmentSize: 1 << 20}))(t)
			checkArchive(t, whole)
			must(wtc.Merge(t.Context(), whole, []string{first, second}, wtc.WriteOptions{Force: true}))(t)
			checkArchive(t, whole)
		})
	}
}

// The original needs only the data, and what is left of a lost one is its text.
func TestSalvageOfDerivedText(t *testing.T) {
	t.Parallel()
	text := numberedLines(20_000)
	file, archive := memoOf(text, 100_000), newEmptyArchive(t, wtc.WriteOptions{Pack: wtc.PackNone})
	check(t, addMemos(t, archive, "memo", file))
	sound := must(os.ReadFile(archive))(t)
	for section, c := range map[string]struct {
		lost       []string
		name, want string
	}{"tree": {nil, "memo", file}, "data": {[]string{"memo"}, "memo.partial", text}} {
		check(t, os.WriteFile(archive, zeroed(sound, 50_000, sectionOffset(t, sound, section)+10_000), 0o644))
		if err := open(t, archive).Verify(t.Context()); !errors.Is(err, wtc.ErrDamaged) {
			t.Errorf("damage to the %s: verifying gives %v", section, err)
		}
		out := t.TempDir()
		assessed, salvaged := must(wtc.Assess(t.Context(), archive))(t), must(wtc.Salvage(t.Context(), archive, out, wtc.ExtractOptions{Partial: true}))(t)
		if !slices.Equal(assessed.Lost, c.lost) || !slices.Equal(salvaged.Lost, c.lost) || len(must(os.ReadDir(out))(t)) != 1 {
			t.Errorf("damage to the %s: got %+v and %+v", section, assessed, salvaged)
		} else if string(must(os.ReadFile(filepath.Join(out, c.name)))(t)) != c.want {
			t.Errorf("damage to the %s: %s is wrong", section, c.name)
		}
		archive = filepath.Join(t.TempDir(), "next.wtc") // the last is still open
	}
}

func TestDerivedTextNeedsFormat3(t *testing.T) {
	t.Parallel()
	for _, old := range []string{"v1/changed.wtc", "v2/changed-none.wtc"} {
		archive := filepath.Join(t.TempDir(), "a.wtc")
		check(t, os.WriteFile(archive, must(os.ReadFile(filepath.Join(moduleRoot, "testdata", old)))(t), 0o644))
		if err := addMemos(t, archive, "memo", memoOf("text", 1)); err == nil || !strings.Contains(err.Error(), "upgrade it with wtc.Compact") {
			t.Errorf("%s gives %v", old, err)
		}
		must(wtc.Compact(t.Context(), archive, wtc.WriteOptions{}))(t)
		check(t, addMemos(t, archive, "memo", memoOf("text", 1)))
	}
}

func TestAFailedConversionNamesItsFile(t *testing.T) {
	t.Parallel()
	err := addMemos(t, newEmptyArchive(t, wtc.WriteOptions{}), "cut", memoMagic)
	if err == nil || err.Error() != "cut cannot be converted: the memo has no length" {
		t.Errorf("got %v", err)
	}
}

func TestAnUnknownTagIsNamed(t *testing.T) {
	t.Parallel()
	archive := newEmptyArchive(t, wtc.WriteOptions{})
	check(t, addInputs(t, archive, func(yield func(document.Input, error) bool) {
		body := &document.SplitBody{Text: strings.NewReader("some\ntext"), Data: strings.NewReader("\x0fdata"), FileSize: 4}
		yield(document.Input{Meta: document.Meta{Name: "strange", Mode: 0o644}, Body: body}, nil)
	}))
	check(t, addMemos(t, archive, "usual", "words"))
	a := open(t, archive)
	_, offsetErr := a.Offset(1)
	_, tagErr := a.Count(t.Context(), wtc.Query{Text: "text", Within: "tag:b"})
	for what, err := range map[string]error{
		"Cat": a.Cat(t.Context(), io.Discard), "Extract": a.Extract(t.Context(), t.TempDir(), wtc.ExtractOptions{}), "Verify": a.Verify(t.Context()),
		"CatRange": a.CatRange(t.Context(), io.Discard, wtc.Range{Start: 2, End: 3, Lines: true}), "Offset": offsetErr, "Count within a tag": tagErr,
	} {
		if !errors.Is(err, wtc.ErrDamaged) || !strings.Contains(err.Error(), "strange cannot be restored, since it is stored under the unknown tag 15") {
			t.Errorf("%s gives %v", what, err)
		}
	}
	if damage := must(wtc.Salvage(t.Context(), archive, t.TempDir(), wtc.ExtractOptions{}))(t); damage.Whole != 1 || !slices.Equal(damage.Lost, []string{"strange"}) {
		t.Errorf("salvaging gives %+v", damage)
	}
}
