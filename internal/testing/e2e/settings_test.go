package e2e_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"os"
	"sync"
	"testing"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/storage/store"
)

var usualSettings = store.Settings{
	// Only a test that forges checksums may meet an internal error. Salvage passes over what it cannot read, so
	// looking at the errors that are returned would not be enough.
	OnInternalError: func(e *store.InternalError) {
		fmt.Fprintf(os.Stderr, "FAIL: %v\n%s", e, e.Stack)
		os.Exit(1)
	},
	// No test can see whether its bytes have reached the disk, so none waits for that. The file must still be one that
	// could be synced. The tests of faults model what a sync promises, and the command's tests make real ones.
	Seam: func(step store.Step, do func() error) error {
		if step.Op == "sync" {
			return errorOf(step.File.Stat())
		}
		return do()
	},
}

// background is never done, and carries the usual settings.
var background = store.WithSettings(context.Background(), usualSettings)

// ownSettings has the [store.Settings] of each running tester that has changed them.
var ownSettings sync.Map

func settingsOf(t tester) store.Settings {
	own, _ := ownSettings.Load(t)
	if s, ok := own.(store.Settings); ok {
		return s
	}
	return usualSettings
}

// changeSettings changes the settings of what one test writes and opens from now on. No other test is affected,
// not even a subtest.
func changeSettings(t tester, change func(*store.Settings)) {
	s := settingsOf(t)
	change(&s)
	if _, again := ownSettings.Swap(t, s); !again {
		t.Cleanup(func() { ownSettings.Delete(t) })
	}
}

// contextOf returns a context that carries the test's settings, for a call that writes or opens files.
func contextOf(t tester) context.Context { return store.WithSettings(background, settingsOf(t)) }

// tryOpen is [wtc.Open] with the test's settings.
func tryOpen(t tester, paths ...string) (*wtc.Archive, error) {
	opened, err := corpus.OpenArchive(contextOf(t), paths)
	a, _ := opened.(*wtc.Archive)
	return a, err
}

func TestSettingsReachTheWriterAndTheArchive(t *testing.T) {
	t.Parallel()
	text := logLines(rand.New(rand.NewPCG(1, 2)), 20_000)
	usual := archiveOf(t, wtc.WriteOptions{}, text)
	own := archiveOf(t, tinyPages.use(t, wtc.WriteOptions{}), text)
	if before, after := must(usual.Stats())(t).SavedBytes, must(own.Stats())(t).SavedBytes; before <= 0 || after >= 0 {
		t.Errorf("the usual pages save %d bytes, and tiny ones %d", before, after)
	}
	pages := settingsOf(t).Cache
	if must(cat(own))(t) != text || pages.Size() == 0 {
		t.Error("the archive does not read through its own cache")
	}
	check(t, own.Close())
	if must(cat(usual))(t) != text || pages.Size() != 0 {
		t.Errorf("another archive's cache holds %d bytes", pages.Size())
	}
}
