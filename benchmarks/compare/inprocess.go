//go:build linux

package main

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/benchmarks/harness"
)

// openIndexes holds the three indexes of the paragraphs, open and with warm caches. The peers are
// processes that answer through pipes.
type openIndexes struct {
	wtc         *wtc.Archive
	fts5, bleve *harness.Session
}

// A task is what each of the three indexes is asked to do with some words.
type task struct {
	wtc        func(context.Context, wtc.Query) error
	sql, bleve string // format strings for the peers' requests, whose answer is a number of paragraphs
	// top is 0 if the words are a phrase. Otherwise they may stand anywhere in a paragraph, and FTS5 answers with
	// at most this many.
	top int
}

// inProcess races wtc against the inverted indexes, with nothing to start or open.
func (b *bench) inProcess() (err error) {
	var open openIndexes
	if err = b.need(paragraphsArchive, paragraphsDB, paragraphsBleve); err != nil {
		return err
	}
	open.wtc, err = wtc.Open(b.Path(paragraphsArchive))
	if err != nil {
		return err
	}
	defer open.wtc.Close()
	open.fts5, err = b.Start(command{"sqlite3", "-bail", "-mmap", "100000000000", paragraphsDB})
	if err != nil {
		return err
	}
	defer open.fts5.Close()
	if b.built[paragraphsBleve] {
		open.bleve, err = b.Start(command{b.Path("bleve"), paragraphsBleve})
		if err != nil {
			return err
		}
		defer open.bleve.Close()
	}
	counts := task{sql: `select count(*) from docs where docs match '"%s"';`, bleve: "count %s", wtc: func(ctx context.Context, q wtc.Query) error {
		_, err := open.wtc.Count(ctx, q)
		return err
	}}
	snippets := task{
		sql:   `with s as materialized (select snippet(docs, 0, '', '', '', 21) as text from docs where docs match '%s') select count(text) from s;`,
		bleve: "snippets %s",
		wtc: func(ctx context.Context, q wtc.Query) (err error) {
			for _, rowErr := range open.wtc.Concordance(ctx, q, wtc.ConcordanceOptions{Words: 10}) {
				err = cmp.Or(err, rowErr)
			}
			return err
		},
	}
	b.Table("**In process**, with each index of the paragraphs already open, in ms for 10 queries.", "Job", "wtc", "FTS5", "bleve")
	for _, length := range []int{2, 4} {
		phrases, err := b.drawPhrases(perTurn*harness.Queries, length)
		if err == nil {
			err = b.raceOpen(open, fmt.Sprintf("Count a phrase of %d words", length), counts, phrases)
		}
		if err != nil {
			return err
		}
	}
	for _, band := range b.bands[:max(1, len(b.bands)-2)] {
		if err := b.raceOpen(open, "All snippets of a word "+band.name, snippets, band.words); err != nil {
			return err
		}
	}
	return b.rankOpen(open)
}

// rankOpen adds the rows of ranked search.
func (b *bench) rankOpen(open openIndexes) error {
	best := task{
		sql: `select count(rank) from (select rank from docs where docs match '%s' order by rank limit 10);`, bleve: "top %s", top: 10,
		wtc: func(ctx context.Context, q wtc.Query) error {
			_, err := open.wtc.Search(ctx, wtc.Expression{Text: q.Text}, wtc.SearchOptions{Top: 10})
			return err
		},
	}
	for _, band := range b.bands[:len(b.bands)-1] {
		for length, name := range []string{"a word", "2 words", "3 words"} {
			var texts []string
			for words := range slices.Chunk(band.words, length+1) {
				texts = append(texts, strings.Join(words, " "))
			}
			if err := b.raceOpen(open, "The best 10 for "+name+" "+band.name, best, texts); err != nil {
				return err
			}
		}
	}
	return nil
}

const perTurn = 10

func (b *bench) raceOpen(open openIndexes, name string, t task, texts []string) error {
	ctx, paragraphs := context.Background(), map[string]int{}
	for _, text := range texts[:perTurn*harness.Queries] {
		paragraphs[text] = 0
		for _, err := range open.wtc.Matching(ctx, wtc.Expression{Text: either(t.top > 0, text, `"`+text+`"`)}) {
			paragraphs[text]++
			if err != nil {
				return err
			}
		}
	}
	each := func(do func(text string) error) harness.Racer {
		return harness.Calling(func(turn int) (err error) {
			for _, text := range texts[turn*perTurn:][:perTurn] {
				err = cmp.Or(err, do(text))
			}
			return err
		})
	}
	peer := func(s *harness.Session, format string, most int) harness.Racer {
		if s == nil {
			return nil
		}
		return each(func(text string) error {
			answer, err := s.Ask(fmt.Sprintf(format, text))
			return cmp.Or(err, agree(text, min(paragraphs[text], most), answer))
		})
	}
	ours := each(func(text string) error { return t.wtc(ctx, wtc.Query{Text: text, IgnoreCase: true}) })
	times, err := b.Race(ours, peer(open.fts5, t.sql, cmp.Or(t.top, math.MaxInt)), peer(open.bleve, t.bleve, math.MaxInt))
	if err == nil {
		b.Row(append([]string{name}, cells(times)...)...)
	}
	return err
}
