package main

import (
	"fmt"
	"os"
	"strings"
	"time"

	"golang.org/x/term"

	"github.com/wtc/wtc/internal/units"
)

// A progressBar is one line of a terminal that is drawn over and over.
type progressBar struct {
	started, drawn time.Time
	width          int // the length of the text that is now on the line
}

func (p *progressBar) update(done, total int64) {
	if time.Since(p.drawn) < 50*time.Millisecond && done != total {
		return
	}
	p.drawn = time.Now()
	line := fmt.Sprintf("%s, %s/s", units.Size(done), units.Size(int64(float64(done)/max(time.Since(p.started).Seconds(), 1e-3))))
	if total > 0 {
		const cells = 30
		share := float64(min(done, total)) / float64(total)
		line = fmt.Sprintf("%3.0f%% [%-*s] %s", 100*share, cells, strings.Repeat("=", int(share*cells)), line)
	}
	// A line that wraps could not be drawn over.
	if columns, _, err := term.GetSize(int(os.Stderr.Fd())); err == nil && columns > 0 {
		line = line[:min(len(line), columns-1)]
	}
	fmt.Fprintf(os.Stderr, "\r%-*s", p.width, line)
	p.width = len(line)
}

func (p *progressBar) clear() {
	if p.width > 0 {
		fmt.Fprintf(os.Stderr, "\r%*s\r", p.width, "")
		p.width = 0
	}
}
