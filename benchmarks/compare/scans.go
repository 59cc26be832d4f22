//go:build linux

package main

import (
	"bytes"
	"cmp"
	"fmt"
	"log"
	"os"
	"slices"
	"strconv"
	"strings"
	"time"

	"golang.org/x/sys/unix"

	"github.com/wtc/wtc/benchmarks/harness"
	"github.com/wtc/wtc/benchmarks/report"
)

// An entrant is a searcher with its best way to do a job.
type entrant struct {
	searcher
	job
	way int
	// differs says that the searcher's answers are not within 2% of the referee's, and fails that
	// its command fails.
	differs, fails bool
	checked        [harness.Queries]bool
}

// scans races wtc against the peers that scan, whole process.
func (b *bench) scans() error {
	jobs, err := b.jobs()
	if err = cmp.Or(err, b.need(usualZstd, glimpseIndex), b.compile("empty")); err != nil {
		return err
	}
	columns := []string{"Job"}
	for _, s := range b.searchers() {
		columns = append(columns, s.name)
	}
	b.Table("**Searching** with a warm cache, in ms for the whole process. The last column is the least that any Go program takes.",
		append(columns, "Empty Go program")...)
	var cold, peaks [][]string
	charts := map[output]*report.Chart{matchCount: b.chart("count", "Counting a word"), wholeLines: b.chart("grep", "Printing a word's lines")}
	for _, j := range jobs {
		entrants, err := b.enter(j)
		if err != nil {
			return err
		}
		times, err := b.Race(slices.Insert(b.racers(entrants, false), 2, b.Running(command{b.Path("empty")}))...) // the empty program runs after a peer, as wtc does
		if err != nil {
			return err
		}
		least := times[2]
		times = slices.Delete(times, 2, 3)
		b.Row(append(marked(j, entrants, times), least.String())...)
		b.note(j, entrants, times, charts[j.output])
		if !j.closer {
			continue
		}
		times, err = b.Race(b.racers(entrants, true)...)
		row, peakErr := b.peaks(j, entrants)
		if err = cmp.Or(err, peakErr); err != nil {
			return err
		}
		cold, peaks = append(cold, marked(j, entrants, times)), append(peaks, row)
	}
	for i, rows := range [][][]string{cold, peaks} {
		b.Table([]string{"**Searching with a cold cache**, in ms for the whole process.", "**Peak memory** of a search, in MB, mapped files included."}[i], columns...)
		for _, row := range rows {
			b.Row(row...)
		}
	}
	b.Plot(charts[matchCount])
	b.Plot(charts[wholeLines])
	return nil
}

func (b *bench) chart(name, title string) *report.Chart {
	c := &report.Chart{Name: name, Title: fmt.Sprintf("%s in %d MB, whole process", title, b.size/1e6), X: "Times that the word is seen", Y: "Milliseconds"}
	for _, band := range b.bands {
		c.Categories = append(c.Categories, strings.TrimSuffix(strings.TrimPrefix(band.name, "seen "), " times"))
	}
	return c
}

// note adds the first text's times to the opening table and the plots.
func (b *bench) note(j job, entrants []*entrant, times []harness.Times, c *report.Chart) {
	band := slices.IndexFunc(b.bands, func(b band) bool { return strings.HasSuffix(j.name, b.name) })
	for i, e := range entrants {
		if !b.first || len(times[i]) == 0 || e.fails {
			continue
		}
		if e.searcher.name == j.rival {
			b.headline(headline{job: j.name, peer: j.rival, ours: times[0].Median(), theirs: times[i].Median(), format: duration, differs: e.differs})
		}
		if size, err := b.sizeRead(e); band >= 0 && err == nil {
			c.Add(fmt.Sprintf("%s (%d MB)", e.searcher.name, size/1e6), float64(band), times[i].Median())
		}
	}
}

func (b *bench) sizeRead(e *entrant) (total int64, _ error) {
	for _, name := range e.reads(e.command(0)) {
		size, err := b.SizeOf(name)
		total += size
		if err != nil {
			return 0, err
		}
	}
	return total, nil
}

func marked(j job, entrants []*entrant, times []harness.Times) []string {
	row := cells(times)
	for i, e := range entrants {
		if e.fails {
			row[i] = "fails"
		} else if e.differs {
			row[i] += " †"
		}
	}
	return append([]string{j.name}, row...)
}

// command returns the entrant's command for a query, or nil if the searcher cannot run that query.
func (e *entrant) command(query int) command {
	if ways := e.ways(e.queries[query], e.output); e.way < len(ways) && !e.fails {
		return ways[e.way]
	}
	return nil
}

// enter finds each searcher's fastest way to do a job. A way whose answers agree with the referee's
// is preferred to any whose answers do not.
func (b *bench) enter(j job) (entrants []*entrant, _ error) {
	for i, s := range b.searchers() {
		best, least := &entrant{searcher: s, job: j}, time.Duration(0)
		if slices.ContainsFunc(j.queries, func(q *query) bool { return s.ways(q, j.output) == nil }) {
			best.ways = func(*query, output) []command { return nil }
		}
		for way := range best.ways(j.queries[0], j.output) {
			e := &entrant{searcher: s, job: j, way: way}
			took, err := b.check(e, 0)
			e.fails = err != nil
			if e.fails && i == 0 {
				return nil, err
			}
			if way == 0 || !e.fails && (best.fails || best.differs && !e.differs || best.differs == e.differs && took < least) {
				best, least = e, took
			}
		}
		entrants = append(entrants, best)
	}
	return entrants, nil
}

// check runs a query, and compares the answer with the referee's. A peer that is over 2% off is
// marked, and any difference in wtc's answer is an error.
func (b *bench) check(e *entrant, query int) (time.Duration, error) {
	var out bytes.Buffer
	took, err := b.Measure(e.command(query), &out)
	got, want := 0, e.queries[query].matches
	for line := range bytes.Lines(out.Bytes()) {
		if e.output == wholeLines {
			got++
		} else if n, err := strconv.Atoi(string(bytes.TrimSpace(line[bytes.LastIndexByte(line, ':')+1:]))); err == nil {
			got += n
		}
	}
	if e.output != matchCount || e.countsLines {
		want = e.queries[query].lines
	}
	if err == nil && e.searcher.name == "wtc" && got != want {
		err = fmt.Errorf("%v finds %d, and the referee %d", e.command(query), got, want)
	}
	e.checked[query], e.differs = true, e.differs || isOff(got, want)
	return took, err
}

// isOff reports whether a peer's answer is over 2% from the right one.
func isOff(got, want int) bool { return 50*max(got-want, want-got) > want }

func (b *bench) racers(entrants []*entrant, cold bool) []harness.Racer {
	racers := make([]harness.Racer, len(entrants))
	for i, e := range entrants {
		if e.command(0) == nil {
			continue
		}
		racers[i] = func(query int) (took time.Duration, err error) {
			if !e.fails {
				took, err = b.run(e, query, cold)
			}
			if err != nil && i > 0 { // a peer may crash on one query of the five
				log.Print(err)
				e.fails, err = true, nil
			}
			return took, err
		}
	}
	return racers
}

// run times a query, once its answer has been checked.
func (b *bench) run(e *entrant, query int, cold bool) (_ time.Duration, err error) {
	if !e.checked[query] {
		_, err = b.check(e, query)
	}
	for _, name := range e.reads(e.command(query)) {
		if cold && err == nil {
			err = b.EachFile(name, evict)
		}
	}
	if err != nil {
		return 0, err
	}
	return b.Measure(e.command(query), nil)
}

// evict drops a file from the system's cache.
func evict(path string) error {
	f, err := os.Open(path)
	if err != nil {
		return err
	}
	defer f.Close()
	return unix.Fadvise(int(f.Fd()), 0, 0, unix.FADV_DONTNEED)
}

// peaks returns the row of the entrants' memory. It leaves the cache warm again.
func (b *bench) peaks(j job, entrants []*entrant) ([]string, error) {
	row := []string{j.name}
	for _, e := range entrants {
		row = append(row, "–")
		if e.command(0) != nil {
			_, peak, err := b.Peak(e.command(0))
			row[len(row)-1] = report.Figure(peak)
			if err != nil {
				return nil, err
			}
		}
	}
	for _, name := range []string{folder, joined, archive, usualZstd, glimpseIndex} {
		if err := b.EachFile(name, func(path string) error { _, err := os.ReadFile(path); return err }); err != nil {
			return nil, err
		}
	}
	return row, nil
}
