package main

import (
	"fmt"
	"os"
	"strings"
	"time"

	"golang.org/x/term"

	"github.com/wtc/wtc/internal/base/units"
)

// A progressBar is one line of a terminal that is drawn over and over.
type progressBar struct {
	started, drawn time.Time
	width          int  // the length of the text that is now on the line
	hidden         bool // results are being printed on the same terminal
}

const redrawPause = 50 * time.Millisecond

// update shows how many bytes have been stored.
func (p *progressBar) update(done, total int64) {
	if time.Since(p.drawn) < redrawPause && done != total {
		return
	}
	line := fmt.Sprintf("%s, %s/s", units.Size(done), units.Size(int64(float64(done)/max(time.Since(p.started).Seconds(), 1e-3))))
	if total > 0 {
		line = bar(done, total) + " " + line
	}
	p.draw(line)
}

func bar(done, total int64) string {
	const cells = 30
	share := float64(min(done, total)) / float64(max(total, 1))
	return fmt.Sprintf("%3.0f%% [%-*s]", 100*share, cells, strings.Repeat("=", int(share*cells)))
}

func (p *progressBar) draw(line string) {
	// A line that wraps could not be drawn over.
	if columns, _, err := term.GetSize(int(os.Stderr.Fd())); err == nil && columns > 0 {
		line = line[:min(len(line), columns-1)]
	}
	fmt.Fprintf(os.Stderr, "\r%-*s", p.width, line)
	p.drawn, p.width = time.Now(), len(line)
}

func (p *progressBar) clear() {
	if p.width > 0 {
		fmt.Fprintf(os.Stderr, "\r%*s\r", p.width, "")
		p.width = 0
	}
}

// passes returns a Progress function for work that may read the archive several times. The function draws a bar
// with the number of the current pass, but draws nothing for the first second. passes returns nil unless standard
// error is a terminal.
func (p *progressBar) passes() func(done, total int64) {
	if !isTerminal(os.Stderr) {
		return nil
	}
	started, pass, last := time.Now(), 1, int64(0)
	return func(done, total int64) {
		if done < last {
			pass++
		}
		last = done
		if !p.hidden && time.Since(started) > time.Second && time.Since(p.drawn) > redrawPause {
			p.draw(fmt.Sprintf("%s pass %d", bar(done, total), pass))
		}
	}
}
