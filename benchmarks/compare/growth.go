//go:build linux

package main

import (
	"cmp"
	"fmt"
	"os"
	"slices"
	"strconv"

	"github.com/wtc/wtc/benchmarks/harness"
	"github.com/wtc/wtc/benchmarks/report"
)

// growth gives the time and memory of each job on more and more copies of the text.
func (b *bench) growth() error {
	if b.size > b.large {
		return nil
	}
	const grown = "copies.wtc"
	b.Table("**Growth** with copies of the text. Each cell has the time in ms, and then the peak memory in MB. `count` is of a word "+b.bands[0].name+", and `grep` of one "+b.bands[len(b.bands)/2].name+".",
		"Copies", "`build`", "`cat`", "`count`", "`count -k 1`", "`grep`", "rg's count")
	var copies []string
	for _, n := range []int{1, 2, 5, 10} {
		for len(copies) < n {
			copies = append(copies, fmt.Sprint("copy", len(copies)))
			if err := os.Symlink(folder, b.Path(copies[len(copies)-1])); err != nil {
				return err
			}
		}
		search := func(band band, before command, after ...string) (all []command) {
			for _, word := range band.words[:harness.Queries] {
				all = append(all, slices.Concat(before, command{word}, after))
			}
			return all
		}
		jobs := [][]command{
			slices.Repeat([]command{append(command{b.WTC, "build", "--force", "-o", grown}, copies...)}, harness.Queries),
			slices.Repeat([]command{{b.WTC, "cat", "-a", grown}}, harness.Queries),
			search(b.bands[0], command{b.WTC, "count", "-a", grown}),
			search(b.bands[0], command{b.WTC, "count", "-a", grown, "-k", "1"}),
			search(b.bands[len(b.bands)/2], command{b.WTC, "grep", "-a", grown}),
			search(b.bands[0], command{"rg", "--no-config", "-uu", "-w", "--count-matches"}, copies...),
		}
		var racers []harness.Racer
		for _, commands := range jobs {
			racers = append(racers, b.inTurn(commands))
		}
		builds, buildErr := b.Race(racers[0])
		times, err := b.Race(racers[1:]...)
		if err = cmp.Or(buildErr, err); err != nil {
			return err
		}
		row := []string{strconv.Itoa(n)}
		for i, t := range append(builds, times...) {
			_, peak, err := b.Peak(jobs[i][0])
			row = append(row, report.Figure(t.Median())+", "+report.Figure(peak))
			if err != nil {
				return err
			}
		}
		b.Row(row...)
	}
	return nil
}
