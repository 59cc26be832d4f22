package oracle

import (
	"slices"
	"strings"
)

// A Line is a line of a document, as grep gives it.
type Line struct {
	Doc, Number int
	Text        string
	Spans       [][2]int
}

// LineStarts returns the offset of each line of text, and then its length.
func LineStarts(text string) []int {
	starts := []int{0}
	for i := range len(text) {
		if text[i] == '\n' || text[i] == '\r' && !strings.HasPrefix(text[i:], "\r\n") {
			starts = append(starts, i+1)
		}
	}
	return slices.Compact(append(starts, len(text)))
}

// Grep returns the lines that matches touch, with before and after lines of context. If most is not
// 0, only the first most matching lines of each document count.
func (c Corpus) Grep(matches []Match, before, after, most int) (shown []Line) {
	for doc, text := range c.Docs {
		starts := LineStarts(text)
		lines := make([]Line, len(starts)-1)
		for i := range lines {
			lines[i] = Line{Doc: doc, Number: i + 1, Text: strings.TrimRight(text[starts[i]:starts[i+1]], "\r\n")}
		}
		for ; len(matches) > 0 && matches[0].Doc == doc; matches = matches[1:] {
			for _, span := range matches[0].Spans {
				i, _ := slices.BinarySearch(starts, span[0]+1)
				for i--; starts[i] < span[1]; i++ {
					clip := func(offset int) int { return min(max(offset-starts[i], 0), len(lines[i].Text)) }
					lines[i].Spans = append(lines[i].Spans, [2]int{clip(span[0]), clip(span[1])})
				}
			}
		}
		wanted, matched := make([]bool, len(lines)), 0
		for i := range lines {
			if most > 0 && matched == most {
				lines[i].Spans = nil
			} else if lines[i].Spans != nil {
				matched++
				for j := max(0, i-before); j <= min(len(lines)-1, i+after); j++ {
					wanted[j] = true
				}
			}
		}
		for i, line := range lines {
			if wanted[i] {
				shown = append(shown, line)
			}
		}
	}
	return shown
}
