//go:build linux

package main

import (
	"cmp"
	"slices"
	"syscall"
	"time"

	"github.com/wtc/wtc/benchmarks/harness"
	"github.com/wtc/wtc/benchmarks/report"
)

// sinceEarlier races wtc against the earlier binary in building the archive and in restoring the text.
func (b *bench) sinceEarlier() error {
	var builders, restorers []harness.Racer
	for _, s := range b.storesAt(archive, earlierArchive) {
		restorers = append(restorers, b.Running(s.restore))
		builders = append(builders, func(int) (time.Duration, error) {
			took, _, err := b.build(s)
			return took, err
		})
	}
	builds, err := b.RaceCloseJob(builders...)
	if err != nil {
		return err
	}
	syscall.Sync()
	restores, err := b.RaceCloseJob(restorers...)
	if err = cmp.Or(err, b.need(usualZstd)); err != nil {
		return err
	}
	var shares []string
	for _, s := range b.storesAt(archive, earlierArchive, usualZstd) {
		share, err := b.share(s)
		if err != nil {
			return err
		}
		shares = append(shares, percent(share))
	}
	b.versionTable("**Beside an earlier wtc**, in ms for the whole process.")
	b.versionRow("`build`", builds)
	b.versionRow("`cat`", restores)
	b.Printf("\nThe archive is %s of the text, the earlier one %s, and the file of zstd -3 %s.\n", shares[0], shares[1], shares[2])
	return nil
}

// versionTable starts a table whose columns are wtc's times, and those of the earlier binary if there is one.
func (b *bench) versionTable(caption string) {
	columns := []string{"Job", "wtc"}
	if b.earlier != "" {
		columns = append(columns, b.earlierName, b.earlierName+" ÷ wtc")
	}
	b.Table(caption, columns...)
}

func (b *bench) versionRow(job string, times []harness.Times) {
	row := slices.Concat([]string{job}, cells(times))
	if b.earlier != "" {
		row = append(row, report.Figure(times[1].Median()/times[0].Median()))
	}
	b.Row(row...)
}
