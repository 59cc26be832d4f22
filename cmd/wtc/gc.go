package main

import (
	"os"
	"runtime"
	"runtime/debug"
)

// collectLess is for commands that decode text but keep little. By default the
// garbage collector would start within milliseconds, and take longer than they do.
func collectLess() {
	if os.Getenv("GOGC") == "" {
		usual := debug.SetGCPercent(400)
		// Only its first run is put off, so a long line takes no more memory for this.
		runtime.AddCleanup(new([64]byte), func(percent int) { debug.SetGCPercent(percent) }, usual)
	}
}
