//go:build linux

package main

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/wtc/wtc/benchmarks/harness"
)

// indexes races wtc against the inverted indexes, whole process. All ignore case.
func (b *bench) indexes() error {
	if err := b.need(paragraphsArchive, paragraphsDB, paragraphsBleve); err != nil {
		return err
	}
	b.Table("**Ranked search** for the best 10 paragraphs, in ms for the whole process. The first column gives the query's number of words, and how often each is seen.", "Words", "wtc", "FTS5", "bleve")
	for _, band := range b.bands[:len(b.bands)-1] {
		for _, length := range []int{1, 3} {
			var ours, fts5, bleve []command
			for i := range harness.Queries {
				words := band.words[i*length:][:length]
				text := strings.Join(words, " ")
				from := " from docs where docs match '" + text + "'"
				ours = append(ours, command{b.WTC, "search", "-a", paragraphsArchive, text})
				fts5 = append(fts5, command{"sqlite3", paragraphsDB, "select rank, rowid" + from + " order by rank limit 10"})
				counters := []command{{"sqlite3", paragraphsDB, "select count(*)" + from}}
				if b.built[paragraphsBleve] {
					bleve = append(bleve, append(command{b.Path("bleve"), paragraphsBleve, "top"}, words...))
					counters = append(counters, bleve[i])
				}
				names, err := b.Output(append(ours[i], "-l"))
				for _, c := range counters {
					answer, peerErr := b.Output(c)
					err = cmp.Or(err, peerErr, agree(text, strings.Count(names, "\n"), answer))
				}
				if err != nil {
					return err
				}
			}
			times, err := b.Race(b.inTurn(ours), b.inTurn(fts5), b.inTurn(bleve))
			if err != nil {
				return err
			}
			b.Row(append([]string{fmt.Sprintf("%d, %s", length, band.name)}, cells(times)...)...)
			if length == 3 && band.name == middling || length == 1 && band.name == frequent {
				b.headline(headline{
					job: "Ranked search for " + either(length == 1, "a word ", "3 words ") + band.name, peer: "FTS5",
					ours: times[0].Median(), theirs: times[1].Median(), format: duration,
				})
			}
		}
	}
	return nil
}

// inTurn returns a racer that runs commands[i] for query i, or nil if there are no commands.
func (b *bench) inTurn(commands []command) harness.Racer {
	if commands == nil {
		return nil
	}
	return func(query int) (time.Duration, error) { return b.Measure(commands[query], nil) }
}

// agree checks the number of paragraphs that a peer found against wtc's. They may differ by 2%,
// and by 5 in a small count, since the peers do not split a word from Chinese or Japanese characters beside it, and
// fold case more simply.
func agree(query string, ours int, answer string) error {
	if theirs, err := strconv.Atoi(strings.TrimSpace(answer)); err != nil || max(ours-theirs, theirs-ours) > max(5, ours/50) {
		return fmt.Errorf("wtc finds %q in %d paragraphs, and a peer answers %q", query, ours, answer)
	}
	return nil
}
