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

// growth gives the time and memory of each job on more and more copies of the text, unpacked and packed.
func (b *bench) growth() error {
	if b.size > b.large {
		return nil
	}
	var copies []string
	for i := range 10 {
		copies = append(copies, fmt.Sprint("copy", i))
		if err := os.Symlink(folder, b.Path(copies[i])); err != nil {
			return err
		}
	}
	b.Table("**Growth** with copies of the text. Each cell has the time in ms, and then the peak memory in MB. "+
		"`count` is of a word "+b.bands[0].name+", and `grep` of one "+b.bands[len(b.bands)/2].name+".",
		"`--pack`", "Copies", "`build`", "`cat`", "`count`", "`count -k 1`", "`grep`", "rg's count")
	for _, pack := range []string{"none", "all"} {
		for _, n := range []int{1, 2, 5, 10} {
			if err := b.growthRow(pack, copies[:n]); err != nil {
				return err
			}
		}
	}
	return nil
}

func (b *bench) growthRow(pack string, copies []string) error {
	const grown = "copies.wtc"
	search := func(band band, before command, after ...string) (all []command) {
		for _, word := range band.words[:harness.Queries] {
			all = append(all, slices.Concat(before, command{word}, after))
		}
		return all
	}
	jobs := [][]command{
		slices.Repeat([]command{append(command{b.WTC, "build", "--force", "--pack", pack, "-o", grown}, copies...)}, harness.Queries),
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
	builds, buildErr := b.RaceOneJob(racers[0])
	times, err := b.Race(racers[1:]...)
	if err = cmp.Or(buildErr, err); err != nil {
		return err
	}
	row := []string{pack, strconv.Itoa(len(copies))}
	for i, t := range append(builds, times...) {
		_, peak, err := b.Peak(jobs[i][0])
		if err != nil {
			return err
		}
		row = append(row, report.Figure(t.Median())+", "+report.Figure(peak))
	}
	b.Row(row...)
	return nil
}
