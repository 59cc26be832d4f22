package main

import (
	"os"
	"runtime"
	"runtime/debug"

	"github.com/wtc/wtc"
)

// collectLess puts off the first garbage collection, for commands that decode much text
// but keep little. By default the collector would start within milliseconds, and take
// longer than the command's own work.
func collectLess() {
	if os.Getenv("GOGC") == "" {
		usual := debug.SetGCPercent(400)
		// The first collection frees this array, which restores the usual setting. So a
		// very long line takes no more memory than it otherwise would.
		runtime.AddCleanup(new([64]byte), func(percent int) { debug.SetGCPercent(percent) }, usual)
	}
}

// collectEarly suits the commands that write archives. Their heap is mostly large arrays with no pointers, so
// collecting garbage early costs little. It frees one segment's arrays before the next segment's are made.
func collectEarly() {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(50)
	}
}

// cacheLess shrinks the cache of unpacked pages, for commands that go through the text once and in order.
// They never come back to a page that they have passed, so the cache need only hold the pages that the
// threads are at.
func cacheLess() { wtc.SetCacheSize(24<<20 + int64(runtime.GOMAXPROCS(0))<<20) }
