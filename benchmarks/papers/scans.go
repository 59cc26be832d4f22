//go:build unix

package main

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"time"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/benchmarks/baseline"
	"github.com/wtc/wtc/benchmarks/harness"
	"github.com/wtc/wtc/benchmarks/report"
	"github.com/wtc/wtc/coders"
)

// A searcher is a command that counts a query with some errors.
type searcher struct {
	name    string
	command func(errors, query string) harness.Command
}

// scans compares the sequential methods with agrep, whole process.
func (l *lab) scans() {
	l.Printf("\n## Scans against agrep\n")
	// agrep needs a pattern that is longer than the number of errors, and that fits in a machine
	// word.
	fits := func(text string) bool { return len(text) > 3 && len(text) < 28 }
	words := l.draw(func(t baseline.Term) bool { return fits(t.Spellings[0]) })
	two, three := l.phrases(2).queries, l.phrases(3).queries
	phrases := slices.DeleteFunc(slices.Concat(two[:len(two)/2], three[:(len(three)+1)/2]), func(q query) bool { return !fits(q.String()) })

	c := &report.Chart{Name: "scans", Title: "Counting a word, whole process", X: "errors", Y: "ms", Categories: []string{"0", "1", "2", "3"}}
	l.scanTable("Words, with wtc on all cores", words, 0, c)
	l.scanTable("Words, with wtc on one thread", words, 1, &report.Chart{})
	l.scanTable("Phrases of two and three words, with wtc on all cores", phrases, 0, &report.Chart{})
	l.Plot(c)
}

func (l *lab) scanTable(title string, queries []query, threads int, c *report.Chart) {
	if len(queries) == 0 {
		return
	}
	agrep := func(flags ...string) func(errors, query string) harness.Command {
		return func(errors, query string) harness.Command {
			return slices.Concat(harness.Command{"agrep", "-c", "-" + errors}, flags, harness.Command{query, harness.Joined})
		}
	}
	ours := func(name string, f form, scan string) searcher {
		path := l.archive(f).path
		return searcher{name, func(errors, query string) harness.Command {
			return harness.Command{l.WTC, "count", "-a", path, "-j", strconv.Itoa(threads), "--scan", scan, "-k", errors, query}
		}}
	}
	plain := form{coders.Plain{}, wtc.Flat, 0}
	peers := []searcher{{"agrep -w", agrep("-w")}, {"agrep", agrep()}, {"rg -w", func(errors, query string) harness.Command {
		if errors != "0" {
			return nil
		}
		return harness.Command{"rg", "-c", "-w", "-F", query, harness.Joined}
	}}}
	all := append(slices.Clip(peers), ours("sunday", form{coders.Tagged{}, wtc.Flat, 0}, "sunday"), ours("filter", plain, "filter"),
		ours("shift-or", plain, "shift-or"), ours("auto", plain, "auto"), ours("tree", form{coders.Plain{}, wtc.Tree, 1}, "auto"))

	columns := []string{"Errors"}
	for _, s := range all {
		columns = append(columns, s.name)
	}
	l.Table(fmt.Sprintf("%s: the mean ms of %d queries, and how many times faster than `agrep -w`.", title, len(queries)), columns...)
	for errors := range 4 {
		means, cells := l.meanTimes(all, len(peers), strconv.Itoa(errors), queries), []string{strconv.Itoa(errors)}
		for i, ms := range means {
			switch {
			case ms == 0:
				cells = append(cells, "")
				continue
			case i < len(peers):
				cells = append(cells, report.Figure(ms))
			default:
				cells = append(cells, fmt.Sprintf("%s (%.1f×)", report.Figure(ms), means[0]/ms))
			}
			c.Add(all[i].name, float64(errors), ms)
		}
		l.Row(cells...)
	}
}

// meanTimes runs each query with every searcher in turn, and returns each searcher's mean time in
// ms. The first peers searchers are other tools, which count lines and define a word differently.
// The rest are wtc's methods, and their answers must agree.
func (l *lab) meanTimes(searchers []searcher, peers int, errors string, queries []query) []float64 {
	means := make([]float64, len(searchers))
	for round, q := range slices.Concat(queries[:1], queries) { // the first round only warms the cache
		answers := map[string]bool{}
		for i := range searchers {
			// The method that runs right after a peer finds the CPU's caches cold, so the methods
			// take turns at that place.
			if i >= peers {
				i = peers + (i+round)%(len(searchers)-peers)
			}
			command := searchers[i].command(errors, q.String())
			if command == nil {
				continue
			}
			var out bytes.Buffer
			if took := must(l.Measure(command, &out)); round > 0 {
				means[i] += float64(took) / float64(time.Millisecond) / float64(len(queries))
			}
			if i >= peers {
				answers[out.String()] = true
			}
		}
		if len(answers) > 1 {
			check(fmt.Errorf("the answers differ for %q with %s errors: %v", q, errors, answers))
		}
	}
	return means
}
