//go:build unix

package main

import (
	"fmt"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/benchmarks/baseline"
	"github.com/wtc/wtc/benchmarks/report"
	"github.com/wtc/wtc/coders"
)

// A contender is a way to hold the text and locate words in it.
type contender struct {
	family, variant string
	size            int64 // in bytes, including the text
	locator         locator
}

func (l *lab) contenders() (all []contender) {
	for _, directory := range []float64{0, 0.25, 0.5, 1, 2, 4, 8} {
		a := l.archive(form{coders.Plain{}, wtc.Tree, directory})
		all = append(all, contender{"tree", fmt.Sprintf("directories of %g%%", directory), a.ArchiveBytes, a.locator(wtc.ScanAuto)})
	}
	for _, scan := range []struct {
		name  string
		coder coders.Coder
		scan  wtc.Scan
	}{{"auto", coders.Plain{}, wtc.ScanAuto}, {"filter", coders.Plain{}, wtc.ScanFilter}, {"shift-or", coders.Plain{}, wtc.ScanShiftOr}, {"sunday", coders.Tagged{}, wtc.ScanSunday}} {
		a := l.archive(form{scan.coder, wtc.Flat, 0})
		all = append(all, contender{"flat", scan.name + " on " + scan.coder.Name(), a.ArchiveBytes, a.locator(scan.scan)})
	}

	plain, coded := int64(len(l.text.Plain)), l.archive(scanned).ArchiveBytes
	add := func(family, variant string, text int64, s baseline.Searcher) {
		all = append(all, contender{family, variant, text + int64(s.Size()), locatorOf(s)})
	}
	for _, percent := range []int{1, 2, 4, 8} {
		index := baseline.NewBlockIndex(l.text, int(plain)*percent/100)
		add("block index", fmt.Sprint("blocks of ", index.BlockSize(), " tokens"), coded, index)
	}
	for _, percent := range []int{5, 10, 20} {
		add("signature file", fmt.Sprintf("signatures of %d%%", percent), coded, baseline.NewSignatureFile(l.text, int(plain)*percent/100))
	}
	add("full inverted index", "", coded, baseline.NewInverted(l.text))
	add("suffix array", "", plain, baseline.NewSuffixArray(l.text))
	for _, algorithm := range []struct {
		name string
		run  baseline.Algorithm
	}{{"KMP", baseline.KMP}, {"Horspool", baseline.Horspool}, {"Sunday", baseline.Sunday}, {"Shift-Or", baseline.ShiftOr}, {"BNDM", baseline.BNDM}} {
		add("plain text", algorithm.name, plain, baseline.Sequential{Text: l.text, Algorithm: algorithm.run})
	}
	return all
}

// space compares every structure's time to locate with the space that it takes.
func (l *lab) space() {
	words, phrases := l.mixedWords(), l.phrases(4).queries
	if len(words) == 0 || len(phrases) == 0 {
		return
	}
	l.Printf("\n## Space against time\n")
	all := l.contenders()
	var operations []operation
	for _, c := range all {
		operations = append(operations, c.locator.locate)
	}
	wordTimes, phraseTimes := l.timeEach(words, operations...), l.timeEach(phrases, operations...)

	l.Table("The space includes the text, in percent of its plain size. Times are in µs of CPU to locate all the matches.",
		"Structure", "Variant", "Space", "A word", "A phrase of 4")
	for i, c := range all {
		l.Row(c.family, c.variant, report.Share(l.percent(c.size)), report.Figure(wordTimes[i]), report.Figure(phraseTimes[i]))
	}
	for _, plotted := range []struct {
		what  string
		times []float64
	}{{"word", wordTimes}, {"phrase", phraseTimes}} {
		c := &report.Chart{Name: "space-" + plotted.what, Title: "Space against the time to locate a " + plotted.what, X: "% of the text, which is included", Y: "µs", LogX: true}
		for i, contender := range all {
			c.Add(contender.family, l.percent(contender.size), plotted.times[i])
		}
		l.Plot(c)
	}
}
