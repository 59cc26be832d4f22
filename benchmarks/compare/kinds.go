//go:build linux

package main

import (
	"slices"
	"strconv"

	"github.com/wtc/wtc/benchmarks/report"
)

// A patternKind is a kind of regular expression. A text may have fewer patterns of a kind than are asked for.
type patternKind struct {
	name string
	draw func(s *sample, n int) []string
}

func patternKinds() []patternKind {
	return []patternKind{
		{"Punctuation and classes", (*sample).classPatterns},
		{"Two common words on a line", (*sample).commonWordPatterns},
		{"Two words in a row", (*sample).pairPatterns},
		{"Identifiers made of common words", (*sample).identifierPatterns},
		{"A rare identifier or word", (*sample).rarePatterns},
	}
}

// kinds races wtc rg against its peers on drawn patterns of each kind, and sums up each kind.
func (b *bench) kinds() error {
	s, err := b.drawSample()
	if err != nil {
		return err
	}
	var searches []command
	var drawn []int // by kind: its number of patterns
	for _, k := range patternKinds() {
		patterns := k.draw(s, b.patterns)
		drawn = append(drawn, len(patterns))
		for _, pattern := range patterns {
			searches = append(searches, command{pattern})
		}
	}
	peers, index, err := b.peersWithCsearch()
	if err != nil {
		return err
	}
	results, err := b.regexpTable("**Drawn regular expressions**, in ms for the whole process, in the order of the kinds below. "+index, peers, searches)
	if err != nil {
		return err
	}
	b.Table("**Kinds of regular expression**: the median of the ratios above. Over 1, wtc is the faster.", append([]string{"Kind", "Patterns"}, ratioColumns(peers)...)...)
	for i, k := range patternKinds() {
		row := []string{k.name, strconv.Itoa(drawn[i])}
		for peer := 1; peer < len(peers); peer++ {
			var column []result
			for _, r := range results[:drawn[i]] {
				column = append(column, r[peer])
			}
			row = append(row, medianRatio(column))
		}
		b.Row(row...)
		results = results[drawn[i]:]
	}
	return nil
}

// medianRatio returns the cell for the median of a peer's ratios. It has the mark of any of the results.
func medianRatio(results []result) string {
	if len(results) == 0 {
		return "–"
	}
	var ratios []float64
	var marks result
	for _, r := range results {
		ratios, marks.differs, marks.fails = append(ratios, r.ratio), marks.differs || r.differs, marks.fails || r.fails
	}
	slices.Sort(ratios)
	return marks.mark(report.Figure((ratios[(len(ratios)-1)/2] + ratios[len(ratios)/2]) / 2))
}
