package ingest

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/wtc/wtc/internal/base/glob"
	"github.com/wtc/wtc/internal/text/document"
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

func TestHowFarAFileMayExpand(t *testing.T) {
	const mib, size = 1 << 20, 2000
	block := func(piece string) []byte { return []byte(strings.Repeat(piece, mib/len(piece)+1)[:mib]) }
	storm, noise := block("ERROR the disk is full\n"), make([]byte, mib)
	for i := range noise {
		noise[i] = "abcdefghijklmnopqrstuvwxy \n"[rand.IntN(27)]
	}
	records := Reader{settings: settings{Reading: document.Reading{TextFields: "t"}}}
	for name, c := range map[string]struct {
		reader Reader
		block  []byte
		want   int // whole MiB
	}{
		"repeated lines":       {Reader{}, storm, (freeExpansion + size*(defaultExpansion+repeatRatio)) / mib},
		"under a given ratio":  {Reader{MaxExpansion: 1000}, storm, 65},
		"as records":           {records, storm, 64},
		"lines that differ":    {Reader{}, noise, 64},
		"one word":             {Reader{}, block("a"), 64},
		"headers of tar files": {Reader{}, block("a\n" + strings.Repeat("\x00", 510)), 64},
	} {
		b, got := c.reader.newBudget(size), 0
		for err := b.spend(0, make([]byte, size)); err == nil && got <= c.want && b.spend(1, c.block) == nil; {
			got++
		}
		if got != c.want {
			t.Errorf("%s: %d MiB are let through, want %d", name, got, c.want)
		}
	}
	// However large the file is, there is an end to its repeated lines.
	b := new(Reader).newBudget(0)
	b.read = mib
	b.made[1], b.repeats[1].count = maxRepeats+freeExpansion+(defaultExpansion-1)*mib, maxRepeats+100*mib
	if first, second := b.spend(1, storm), b.spend(1, storm); first != nil || second == nil {
		t.Errorf("the last MiB within the limit gives %v, and the next %v", first, second)
	}
}
