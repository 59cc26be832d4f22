//go:build unix

package main

import (
	"fmt"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/coders"
)

// layouts compares flat text with the tree, with and without its directories.
func (l *lab) layouts() {
	queries := l.mixedWords()
	if len(queries) == 0 {
		return
	}
	l.printf("\n## Flat against tree\n")
	matches := operation(l.archive(scanned).count).over(queries)()
	l.table(fmt.Sprintf("Microseconds of CPU for a word, over %d words that occur %d times on average.", len(queries), matches/len(queries)),
		"Code", "Layout", "Count", "First", "Locate", "Snippets")
	c := &chart{name: "layouts", title: "Flat against tree, in Plain Huffman", y: "µs a word", categories: []string{"count", "first", "locate", "snippets"}}
	for _, coder := range coders.All() {
		forms := layoutsOf(coder)
		var operations [4][]operation
		for _, f := range forms {
			a := l.archive(f)
			for i, op := range [...]operation{a.count, a.first, a.locator(wtc.Auto).locate, a.locator(wtc.Auto).snippets(a)} {
				operations[i] = append(operations[i], op)
			}
		}
		rows := make([][]string, len(forms))
		for column, ops := range operations {
			for i, time := range l.timeEach(queries, ops...) {
				if rows[i] = append(rows[i], figure(time)); coder == (coders.Plain{}) {
					c.add(forms[i].layoutName(), float64(column), time)
				}
			}
		}
		for i, f := range forms {
			l.row(append([]string{coder.Name(), f.layoutName()}, rows[i]...)...)
		}
	}
	l.plot(c)
}
