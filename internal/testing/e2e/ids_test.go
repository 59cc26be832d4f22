package e2e_test

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net/url"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/wtc/wtc"
)

// recordsWithIDs returns an archive with a record for each id, and the records' lines.
func recordsWithIDs(t *testing.T, ids ...string) (_ *wtc.Archive, lines []string) {
	for i, id := range ids {
		lines = append(lines, fmt.Sprintf(`{"id":%q,"text":"record %d"}`+"\n", id, i))
	}
	files, path := fstest.MapFS{"a.jsonl": {Data: []byte(strings.Join(lines, ""))}}, filepath.Join(t.TempDir(), "a.wtc")
	must(wtc.BuildFS(background, path, files, wtc.WriteOptions{TextField: "text", IDField: "id"}))(t)
	return open(t, path), lines
}

func TestAResultsIndexRestoresItsDocument(t *testing.T) {
	t.Parallel()
	a, lines := recordsWithIDs(t, "same", "same", "same")
	hit := must(a.Search(background, wtc.Expression{Text: "1"}, wtc.SearchOptions{}))(t)[0]
	var got strings.Builder
	check(t, a.CatIndex(background, &got, hit.Index))
	if got.String() != lines[1] {
		t.Errorf("got %q, want %q", &got, lines[1])
	}
	if err := a.CatIndex(background, io.Discard, 3); !errors.Is(err, wtc.ErrOutOfRange) {
		t.Errorf("an index past the end gives %v", err)
	}
}

func TestAWalkFindsEveryRecord(t *testing.T) {
	t.Parallel()
	ids := []string{"https://example.org/a", "https://example.org/", "/abs", "..", ".", "b", "b/c", "twice", "twice", "twice#7"}
	a, lines := recordsWithIDs(t, ids...)
	var found []string
	check(t, fs.WalkDir(a.FS(), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			found = append(found, string(must(fs.ReadFile(a.FS(), name))(t)))
		}
		return err
	}))
	sameLines(t, "the records", slices.Sorted(slices.Values(found)), slices.Sorted(slices.Values(lines)))
	for name, i := range map[string]int{url.PathEscape(ids[0]): 0, "b#5": 5, "b/c": 6, "twice": 8, "twice#7": 9} {
		if got := string(must(fs.ReadFile(a.FS(), name))(t)); got != lines[i] {
			t.Errorf("%s has %q, want %q", name, got, lines[i])
		}
	}
	check(t, fstest.TestFS(a.FS(), "b/c"))
}
