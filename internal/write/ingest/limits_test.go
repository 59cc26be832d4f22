package ingest

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/wtc/wtc/internal/base/glob"
)

func TestTooManyFilesAreRefused(t *testing.T) {
	dir := t.TempDir()
	for i := range 3 {
		if err := os.WriteFile(filepath.Join(dir, fmt.Sprint(i)), nil, 0o644); err != nil {
			t.Fatal(err)
		}
	}
	for _, maxFiles := range []int{3, 4} { // with the folder
		if _, err := (&Lister{FileSystem: Host{}, maxFiles: maxFiles, Notices: &Notices{Idle: new(glob.Idle)}}).List(t.Context(), []string{dir}); (maxFiles == 3) != (err != nil && strings.Contains(err.Error(), "wtc.Add")) {
			t.Errorf("with a limit of %d: got %v", maxFiles, err)
		}
	}
}

func TestNoticesAreCountedAfterTheFirst(t *testing.T) {
	var told []string
	n := Notices{Idle: new(glob.Idle), Tell: func(message string) { told = append(told, message) }}
	for range 100 {
		n.add(unopened, "one")
	}
	n.add(skipped, "other")
	n.Finish(true)
	if len(told) != noticesPerTopic+2 || !strings.HasPrefix(told[len(told)-1], "100 files in all") {
		t.Errorf("got %q", told)
	}
}
