//go:build linux

package main

import (
	"strings"
	"testing"
)

func TestSummary(t *testing.T) {
	b := &bench{name: "books", size: 2e6}
	b.headline(headline{job: "Of a later text", format: percent})
	if got := b.summary(); got != "" {
		t.Errorf("a text after the first has the summary %q", got)
	}

	b.first = true
	b.headline(headline{job: "Size", peer: "gzip", ours: 30, theirs: 40, format: percent})
	b.headline(headline{job: "Count", peer: "agrep", ours: 1500, theirs: 20, format: duration, differs: true})
	const rows = "| Size | 30.00% | gzip | 40.00% |\n| Count | 1.50 s | agrep | **20.0 ms** † |\n"
	if got := b.summary(); !strings.Contains(got, "books (2 MB)") || !strings.HasSuffix(got, rows) {
		t.Errorf("got\n%s\nwant the text's name and size, and the rows\n%s", got, rows)
	}
}
