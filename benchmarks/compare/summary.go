//go:build linux

package main

import (
	"fmt"
	"strings"

	"github.com/wtc/wtc/benchmarks/report"
)

// A headline is a row of the table that opens the page: one job, done by wtc and by one peer.
type headline struct {
	job, peer    string
	ours, theirs float64 // less is better
	format       func(float64) string
	differs      bool // the peer's answers are not within 2% of the right ones
}

func percent(share float64) string { return report.Share(share) + "%" }

func duration(ms float64) string {
	if ms >= 1000 {
		return report.Figure(ms/1000) + " s"
	}
	return report.Figure(ms) + " ms"
}

// headline adds a row to the opening table. Only the first text has that table.
func (b *bench) headline(h headline) {
	if b.first {
		b.headlines = append(b.headlines, h)
	}
}

// summary returns the opening table with its caption, or nothing if no job with a headline has run.
func (b *bench) summary() string {
	if len(b.headlines) == 0 {
		return ""
	}
	var table strings.Builder
	fmt.Fprintf(&table, "\nThe main results on %s (%d MB). Times are for the whole process, with a warm cache. "+
		"Less is better, and a peer's figure is bold where it beats wtc's.\n\n", b.name, b.size/1e6)
	table.WriteString("| Job | wtc | Peer | The peer's figure |\n| --- | --- | --- | --- |\n")
	for _, h := range b.headlines {
		theirs := h.format(h.theirs)
		if h.theirs < h.ours {
			theirs = "**" + theirs + "**"
		}
		if h.differs {
			theirs += " †"
		}
		fmt.Fprintf(&table, "| %s | %s | %s | %s |\n", h.job, h.format(h.ours), h.peer, theirs)
	}
	return table.String()
}
