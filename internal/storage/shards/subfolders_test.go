package shards

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
)

func TestTheLookIntoSubfoldersGivesUpAloud(t *testing.T) {
	dir := t.TempDir()
	for i := range 500 {
		if err := os.Mkdir(filepath.Join(dir, strconv.Itoa(i)), 0o755); err != nil {
			t.Fatal(err)
		}
		if i == 10 && Notice(dir) != "" {
			t.Errorf("a few empty subfolders get the notice %q", Notice(dir))
		}
	}
	if got := Notice(dir); !strings.Contains(got, "too many files") || !strings.Contains(got, "wtc.Recursive") {
		t.Errorf("many subfolders get the notice %q", got)
	}
}
