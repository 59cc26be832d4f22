//go:build linux

package main

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/wtc/wtc/benchmarks/harness"
)

// manyQueries is the number of queries in a row of drawnQueries. Their times differ too much for five to do.
const manyQueries = 50

// drawnQueries times count and search on the default archive, for words that stand in a row in the text.
func (b *bench) drawnQueries() error {
	phrases := map[int][]string{} // by their number of words
	for length := 2; length <= 4; length++ {
		drawn, err := b.drawPhrases(manyQueries, length)
		if err != nil {
			return err
		}
		phrases[length] = drawn
	}
	var all []*query
	counted := map[string]*query{}
	for _, phrase := range slices.Concat(phrases[3], phrases[4]) {
		counted[phrase] = &query{text: phrase}
		all = append(all, counted[phrase])
	}
	files, err := b.referee.filesWith(strings.Fields(strings.Join(slices.Concat(phrases[2], phrases[3]), " ")))
	if err = cmp.Or(err, b.referee.answer(all), b.need(earlierArchive)); err != nil {
		return err
	}
	checkCount := func(phrase, output string) error {
		if want := strconv.Itoa(counted[phrase].matches); strings.TrimSpace(output) != want {
			return fmt.Errorf("it prints %q, and the referee finds %s", output, want)
		}
		return nil
	}
	checkSearch := func(words, output string) error { return checkRanking(output, b.Path, strings.Fields(words), files) }
	b.versionTable(fmt.Sprintf("**Drawn queries** on the default archive, in ms for the whole process. Each row has %d runs of words from random places in the text.", manyQueries))
	for _, row := range []struct {
		name, verb string
		texts      []string
		check      func(text, output string) error
	}{
		{"`count` a phrase of 3 words", "count", phrases[3], checkCount}, {"`count` a phrase of 4 words", "count", phrases[4], checkCount},
		{"`search` for 2 words", "search", phrases[2], checkSearch}, {"`search` for 3 words", "search", phrases[3], checkSearch},
	} {
		checked := func(binary, path string) harness.Racer {
			return func(query int) (time.Duration, error) {
				var output strings.Builder
				c := command{binary, row.verb, "-a", path, row.texts[query]}
				took, err := b.Measure(c, &output)
				if err = cmp.Or(err, row.check(row.texts[query], output.String())); err != nil {
					return 0, fmt.Errorf("%v: %w", c, err)
				}
				return took, nil
			}
		}
		racers := []harness.Racer{checked(b.WTC, archive)}
		if b.earlier != "" {
			racers = append(racers, checked(b.earlier, earlierArchive))
		}
		times, err := b.RaceOver(manyQueries, racers...)
		if err != nil {
			return err
		}
		b.versionRow(row.name, times)
	}
	return nil
}

// checkRanking checks that search has printed ten files which hold all the words, or every such file if there are
// fewer. files is the referee's set of paths for each word, and pathOf gives the path for a document's name.
func checkRanking(output string, pathOf func(name string) string, words []string, files map[string]map[string]bool) error {
	holders := map[string]bool{}
	for path := range files[words[0]] {
		if !slices.ContainsFunc(words, func(word string) bool { return !files[word][path] }) {
			holders[path] = true
		}
	}
	if got, want := strings.Count(output, "\n"), min(10, len(holders)); got != want {
		return fmt.Errorf("it prints %d documents, and the referee expects %d", got, want)
	}
	for line := range strings.Lines(output) {
		_, name, _ := strings.Cut(strings.TrimSuffix(line, "\n"), "\t")
		if !holders[pathOf(name)] {
			return fmt.Errorf("it prints %q twice, or that document lacks a word", name)
		}
		delete(holders, pathOf(name))
	}
	return nil
}
