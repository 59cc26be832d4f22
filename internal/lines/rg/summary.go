package rg

import (
	"bytes"
	"fmt"
	"time"

	"github.com/wtc/wtc/internal/lines/linesearch"
)

// A summaryPrinter writes at most one line for each file: its name or its count.
type summaryPrinter struct{ *run }

func (p summaryPrinter) block(b *linesearch.Block) (more bool) {
	if b.Context {
		return true
	}
	counts := !p.Quiet && (p.Mode == Count || p.Mode == CountMatches)
	if p.Stats || counts && (p.Mode == CountMatches || p.search.Matcher.SpansLines()) {
		p.tally.addBlock(b, max(1, p.countMatches(b)))
	}
	return counts || p.Stats || p.Mode == FilesWithoutMatch && p.path.Binary == linesearch.StopAtNUL
}

func (p summaryPrinter) end() (found bool) {
	n := p.blocks
	if p.Mode == CountMatches || p.search.Matcher.SpansLines() {
		n = max(p.tally.matches, n)
	}
	switch {
	case p.stoppedAtNUL(p.file):
		n = 0
	case p.Quiet:
	case p.Mode == FilesWithMatches && n > 0, p.Mode == FilesWithoutMatch && n == 0:
		p.out.Name(p.name)
	case (p.Mode == Count || p.Mode == CountMatches) && (n > 0 || p.IncludeZero):
		p.out.Count(p.name, int64(n))
	}
	return (n > 0) != (p.Mode == FilesWithoutMatch)
}

// A tally is the statistics of some files.
type tally struct {
	searches, searchesWithMatch, bytesSearched, bytesPrinted, matchedLines, matches int
}

func (t *tally) add(u tally) {
	*t = tally{
		t.searches + u.searches, t.searchesWithMatch + u.searchesWithMatch, t.bytesSearched + u.bytesSearched,
		t.bytesPrinted + u.bytesPrinted, t.matchedLines + u.matchedLines, t.matches + u.matches,
	}
}

func (t *tally) addBlock(b *linesearch.Block, matches int) {
	t.matches += matches
	t.matchedLines += 1 + bytes.Count(b.Text[b.Start:b.End-1], []byte{'\n'})
}

// printTotals prints the statistics of the whole search. The files are searched side by side, so only the
// whole search has a time.
func (r *run) printTotals(elapsed time.Duration) {
	t := r.sum
	if r.Mode == JSON {
		took := fmt.Sprintf(`{"human":"%.6fs","nanos":%d,"secs":%d}`, elapsed.Seconds(), elapsed%time.Second, elapsed/time.Second)
		r.out.Raw(fmt.Sprintf(`{"data":{"elapsed_total":%s,"stats":{"bytes_printed":%d,"bytes_searched":%d,"elapsed":%[1]s,`+
			`"matched_lines":%[4]d,"matches":%d,"searches":%d,"searches_with_match":%d}},"type":"summary"}`+"\n",
			took, t.bytesPrinted, t.bytesSearched, t.matchedLines, t.matches, t.searches, t.searchesWithMatch))
		return
	}
	r.out.Raw(fmt.Sprintf("\n%d matches\n%d matched lines\n%d files contained matches\n%d files searched\n%d bytes printed\n%d bytes searched\n"+
		"%.6[7]f seconds spent searching\n%.6[7]f seconds total\n",
		t.matches, t.matchedLines, t.searchesWithMatch, t.searches, t.bytesPrinted, t.bytesSearched, elapsed.Seconds()))
}
