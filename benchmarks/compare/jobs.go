//go:build linux

package main

import (
	"fmt"
	"slices"

	"github.com/wtc/wtc/benchmarks/harness"
)

// An output is what the searchers print for a query.
type output int

const (
	matchCount output = iota
	lineCount         // for each file, or for all
	wholeLines
)

// pick returns what a searcher is told, of three choices in the order of the outputs.
func (o output) pick(matchCount, lineCount, wholeLines string) string {
	return [...]string{matchCount, lineCount, wholeLines}[o]
}

// A job is a row of queries for the searchers.
type job struct {
	name    string
	queries []*query
	output  output
	closer  bool   // the job is also run with a cold cache, and its memory is measured
	rival   string // the peer that the opening table shows for this job, if it shows the job
}

// jobs draws the queries of every job, and has the referee work out their answers.
func (b *bench) jobs() (jobs []job, _ error) {
	var all []*query
	add := func(j job, errors int, texts []string) {
		for _, text := range texts[:min(len(texts), harness.Queries)] {
			j.queries = append(j.queries, &query{text: text, errors: errors})
		}
		if len(j.queries) == harness.Queries {
			jobs, all = append(jobs, j), append(all, j.queries...)
		}
	}
	rivals := map[string]string{rare: "rg", commonest: "rg"} // by band
	for _, band := range b.bands {
		add(job{name: "`count` a word " + band.name, closer: band.name == rare, rival: rivals[band.name]}, 0, band.words)
	}
	for _, length := range []int{2, 4} {
		phrases, err := b.drawPhrases(harness.Queries, length)
		if err != nil {
			return nil, err
		}
		add(job{name: fmt.Sprintf("`count` a phrase of %d words", length), closer: length == 4}, 0, phrases)
	}
	long := slices.DeleteFunc(slices.Clone(b.bands[min(1, len(b.bands)-1)].words), func(word string) bool { return len(word) < 7 })
	var prefixes []string
	for _, word := range long {
		prefixes = append(prefixes, word[:4]+"*")
	}
	add(job{name: "`count` a prefix of 4 letters"}, 0, prefixes)
	add(job{name: "`count -k 1` a word of 7 letters or more", closer: true, rival: "agrep"}, 1, long)
	add(job{name: "`count -k 2` the same"}, 2, long)
	for _, band := range b.bands {
		closer := band.name == rare || band.name == middling || band.name == commonest
		add(job{name: "`grep` a word " + band.name, output: wholeLines, closer: closer, rival: rivals[band.name]}, 0, band.words)
	}
	add(job{name: "`grep` a word seen up to 1,000 times, in the most files", output: wholeLines}, 0, b.mostScattered())
	add(job{name: "`grep -c` the commonest word", output: lineCount}, 0, b.bands[len(b.bands)-1].words)
	return jobs, b.referee.answer(all)
}
