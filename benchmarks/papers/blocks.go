//go:build unix

package main

import (
	"fmt"
	"slices"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/benchmarks/baseline"
	"github.com/wtc/wtc/benchmarks/report"
	"github.com/wtc/wtc/internal/segment/flat"
)

// blocks compares the tree with a block-addressing index that takes the same space.
// The paper's two trees have directories of about 2.7% and 8.4%.
func (l *lab) blocks() {
	l.Printf("\n## Tree against block index\n")
	text := l.archive(scanned)
	workloads := append(l.bands(), l.phrases(2), l.phrases(4), l.phrases(6), l.phrases(8))
	workloads = slices.DeleteFunc(workloads, func(w workload) bool { return len(w.queries) == 0 })
	c := &report.Chart{Name: "blocks", Title: "Locating, at equal space", X: "occurrences of the word, or length of the phrase", Y: "block index's time / tree's"}
	for _, directory := range []float64{1, 3, 8} {
		tree := l.archive(form{scanned.coder, wtc.Tree, directory})
		index := baseline.NewBlockIndex(l.text, int(tree.ArchiveBytes-text.ArchiveBytes))
		by := func(method flat.Method) locator {
			each := locatorOf(index)
			return func(q query, visit func(int64)) {
				index.Method = method
				each(q, visit)
			}
		}
		ours, vector, sunday := tree.locator(wtc.ScanAuto), by(flat.Vector), by(flat.Sunday)

		l.Table(fmt.Sprintf("With %g%% for directories the tree takes %.2f%% of the text; with blocks of %d tokens the index and its text take %.2f%%. "+
			"Times are in µs of CPU for a query, and the index's are also given in multiples of the tree's.",
			directory, l.percent(tree.ArchiveBytes), index.BlockSize(), l.percent(text.ArchiveBytes+int64(index.Size()))),
			"Query", "Matches", "Locate: tree", "index, Sunday", "index, vector", "Snippets: tree", "index, vector")
		c.Categories = nil
		for i, w := range workloads {
			locate := l.timeEach(w.queries, ours.locate, sunday.locate, vector.locate)
			snippets := l.timeEach(w.queries, ours.snippets(tree), vector.snippets(text))
			against := func(times []float64, i int) string {
				return fmt.Sprintf("%s (%.1f×)", report.Figure(times[i]), times[i]/times[0])
			}
			matches := float64(operation(tree.count).over(w.queries)()) / float64(len(w.queries))
			l.Row(w.name, report.Figure(matches), report.Figure(locate[0]), against(locate, 1), against(locate, 2), report.Figure(snippets[0]), against(snippets, 1))
			c.Categories = append(c.Categories, w.name)
			c.Add(fmt.Sprintf("%g%%, Sunday", directory), float64(i), locate[1]/locate[0])
			c.Add(fmt.Sprintf("%g%%, vector", directory), float64(i), locate[2]/locate[0])
		}
	}
	l.Plot(c)
}
