//go:build linux

package main

import (
	"cmp"
	"errors"
	"fmt"
	"hash/crc32"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/benchmarks/harness"
	"github.com/wtc/wtc/benchmarks/report"
)

// The archives that --pack none and --pack all give.
const unpackedArchive, packedArchive = "none.wtc", "all.wtc"

// packing adds the text's rows to the two tables of packing: its sizes, and what packing costs in time.
func (b *bench) packing() error {
	building := func(path, pack string) harness.Racer {
		return func(int) (time.Duration, error) {
			took, _, err := b.build(store{path: path, build: command{b.WTC, "build", "-o", path, "--pack", pack, folder}})
			return took, err
		}
	}
	builds, err := b.raceAlike(building(unpackedArchive, "none"), building(packedArchive, "all"))
	if err = cmp.Or(err, b.need(gzipped, usualZstd, smallZstd)); err != nil {
		return err
	}
	sizes, err := b.sizeRow()
	if err != nil {
		return err
	}
	a, err := wtc.Open(b.Path(packedArchive))
	if err != nil {
		return err
	}
	stats, err := a.Stats()
	if err = cmp.Or(err, a.Close()); err != nil {
		return err
	}
	bands := b.drawBands(func(string) bool { return true })
	if len(bands) == 0 {
		return errors.New("the text has no word")
	}
	words := bands[max(slices.IndexFunc(bands, func(b band) bool { return b.name == uncommon }), 0)].words
	costs := []string{b.name, strconv.FormatInt(stats.Segments, 10), builds}
	for _, verb := range []string{"cat", "count", "grep"} {
		cell, err := b.costOfPacking(verb, words)
		if err != nil {
			return err
		}
		costs = append(costs, cell)
	}
	b.sizes, b.costs = append(b.sizes, sizes), append(b.costs, costs)
	_, err = fmt.Fprintln(b.Echo, "\npacking:", strings.Join(slices.Concat(sizes, costs[1:]), " | "))
	return err
}

// sizeRow returns the text's row in the table of sizes. A peer's size is bold if it is below the default's.
func (b *bench) sizeRow() ([]string, error) {
	row, shares := []string{b.name, report.Figure(float64(b.size) / 1e6)}, []float64(nil)
	for _, path := range []string{archive, unpackedArchive, packedArchive, gzipped, usualZstd, smallZstd} {
		share, err := b.share(store{path: path})
		if err != nil {
			return nil, err
		}
		row, shares = append(row, report.Share(share)), append(shares, share)
		if !strings.HasSuffix(path, ".wtc") && share < shares[0] {
			row[len(row)-1] = "**" + report.Share(share) + "**"
		}
	}
	return row, nil
}

// costOfPacking times one of wtc's commands on both archives, once it has seen that they give the same
// output. Every command but cat is given one of the words.
func (b *bench) costOfPacking(verb string, words []string) (string, error) {
	var racers []harness.Racer
	var outputs []uint32
	for _, path := range []string{unpackedArchive, packedArchive} {
		commands, output := make([]command, harness.Queries), crc32.NewIEEE()
		for i := range commands {
			commands[i] = command{b.WTC, verb, "-a", path}
			if verb != "cat" {
				commands[i] = append(commands[i], words[i])
			} else if i > 0 {
				continue
			}
			if _, err := b.Measure(commands[i], output); err != nil {
				return "", err
			}
		}
		racers, outputs = append(racers, b.inTurn(commands)), append(outputs, output.Sum32())
	}
	if outputs[0] != outputs[1] {
		return "", fmt.Errorf("packing changes the output of %s", verb)
	}
	return b.raceAlike(racers[0], racers[1])
}

// raceAlike races a job without packing and with it, and returns a cell that has both medians and their ratio.
func (b *bench) raceAlike(unpacked, packed harness.Racer) (string, error) {
	times, err := b.Race(unpacked, packed)
	if err != nil {
		return "", err
	}
	without, with := times[0].Median(), times[1].Median()
	return fmt.Sprintf("%s → %s (×%.2f)", report.Figure(without), report.Figure(with), with/without), nil
}

// packingTables returns the two tables of packing, or nothing if no text has a row.
func (s *settings) packingTables() string {
	if len(s.sizes) == 0 {
		return ""
	}
	var text strings.Builder
	page := report.Page{Echo: &text}
	page.Printf("\n## Size on each kind of text\n")
	page.Table("**Sizes**, in % of the text. The archives include their index. A peer's figure is bold where it beats wtc's default.",
		"Text", "MB", "wtc", "`--pack none`", "`--pack all`", "gzip -6", "zstd -3", "zstd -9")
	for _, row := range s.sizes {
		page.Row(row...)
	}
	page.Table("**What packing costs**: the time with `--pack none` and with `--pack all`, in ms for the whole process. The words are "+uncommon+".",
		"Text", "Segments", "`build`", "`cat`", "`count`", "`grep`")
	for _, row := range s.costs {
		page.Row(row...)
	}
	return text.String()
}

// memory writes the table of the memory that long reads take, on the archive and on three copies of it.
func (b *bench) memory() error {
	b.Table("**Peak anonymous memory** of long reads, in MB. It includes the heap and the unpacked pages, and leaves out the mapped file.",
		"Copies of the archive", "`cat`", "`grep` a word "+commonest)
	var archives command
	for n := 1; n <= 3; n++ {
		name := fmt.Sprintf("copy%d.wtc", n)
		if _, err := b.Output(command{"cp", archive, name}); err != nil {
			return err
		}
		archives = append(archives, "-a", name)
		row := []string{strconv.Itoa(n)}
		for _, c := range []command{{b.WTC, "cat"}, {b.WTC, "grep", b.bands[len(b.bands)-1].words[0]}} {
			peak, err := b.PeakAnonymous(append(c, archives...))
			if err != nil {
				return err
			}
			row = append(row, report.Figure(peak))
		}
		b.Row(row...)
	}
	return nil
}
