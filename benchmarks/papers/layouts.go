//go:build unix

package main

import (
	"fmt"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/benchmarks/report"
	"github.com/wtc/wtc/coders"
)

// layouts compares flat text with the tree, with and without its directories.
func (l *lab) layouts() {
	queries := l.mixedWords()
	if len(queries) == 0 {
		return
	}
	l.Printf("\n## Flat against tree\n")
	matches := operation(l.archive(scanned).count).over(queries)()
	l.Table(fmt.Sprintf("Microseconds of CPU for a word, over %d words that occur %d times on average.", len(queries), matches/len(queries)),
		"Code", "Layout", "Count", "First", "Locate", "Snippets")
	c := &report.Chart{Name: "layouts", Title: "Flat against tree, in Plain Huffman", Y: "µs a word", Categories: []string{"count", "first", "locate", "snippets"}}
	for _, coder := range coders.All() {
		forms := layoutsOf(coder)
		var operations [4][]operation
		for _, f := range forms {
			a := l.archive(f)
			for i, op := range [...]operation{a.count, a.first, a.locator(wtc.ScanAuto).locate, a.locator(wtc.ScanAuto).snippets(a)} {
				operations[i] = append(operations[i], op)
			}
		}
		rows := make([][]string, len(forms))
		for column, ops := range operations {
			for i, time := range l.timeEach(queries, ops...) {
				rows[i] = append(rows[i], report.Figure(time))
				if coder == (coders.Plain{}) {
					c.Add(forms[i].layoutName(), float64(column), time)
				}
			}
		}
		for i, f := range forms {
			l.Row(append([]string{coder.Name(), f.layoutName()}, rows[i]...)...)
		}
	}
	l.Plot(c)
}
