package web

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"math"
	"slices"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/ui/list"
	"github.com/wtc/wtc/internal/ui/present"
	"github.com/wtc/wtc/internal/ui/settings"
)

// maxNGrams is how far down the list of the commonest runs of words a request may go, offset included.
const maxNGrams = 100_000

type word struct {
	Word  string `json:"word"`
	Count int64  `json:"count"`
}

func words(c *call, _ int) (table, error) {
	q, near, withStats := c.query(), c.text("near"), c.flag("stats")
	window := c.number("window", 1, maxWords, 0)
	sides := wtc.Sides{Left: c.number("left", 0, maxWords, -1), Right: c.number("right", 0, maxWords, -1)}
	opts := wtc.CollocateOptions{
		WordsOptions: wtc.WordsOptions{MergeCase: c.flag("merge_case"), MergeAccents: c.flag("merge_accents")},
		MinCount:     int64(c.number("min_count", 0, maxNumber, 0)),
		Measure:      wtc.Measure(c.choice("sort", []string{wtc.Frequency: "count", wtc.LogDice: "log_dice", wtc.MutualInformation: "mi", wtc.LogLikelihood: "ll"}...)),
	}
	switch err := c.done(); {
	case err != nil:
		return nil, err
	case near != "" && withStats:
		return nil, errors.New("give near or stats, not both")
	case near != "":
		for _, side := range []*int{&sides.Left, &sides.Right} {
			if *side < 0 {
				*side = cmp.Or(window, 5)
			}
		}
		opts.Sides, opts.Near = &sides, new(q)
		opts.Near.Text, opts.Near.Stopwords = near, nil
		rows, err := c.archive.Collocates(c.ctx, q, opts)
		return rowList[wtc.Collocate]{Table: present.Collocates(opts.Measure), rows: rows, query: *opts.Near}, err
	case opts.Measure != wtc.Frequency || window > 0 || max(sides.Left, sides.Right) >= 0 || q.Within != "" || q.JoinHyphens:
		return nil, errors.New("window, left, right, within, join_hyphens and any sort but count are for collocates; give near")
	case withStats:
		rows, err := c.archive.WordStats(c.ctx, q, opts.WordsOptions)
		rows = slices.DeleteFunc(rows, func(w wtc.WordStats) bool { return w.Count < opts.MinCount })
		return rowList[wtc.WordStats]{Table: present.WordStats(), rows: rows, query: q}, err
	}
	counts, err := c.archive.Words(c.ctx, q, opts.WordsOptions)
	plain := present.Words()
	all := rowList[word]{query: q, Table: present.Table[word]{Columns: plain.Columns, Cells: func(w word) []string { return plain.Cells(wtc.WordCount(w)) }}}
	for _, w := range counts {
		if w.Count >= opts.MinCount {
			all.rows = append(all.rows, word(w))
		}
	}
	return all, err
}

func ngrams(c *call, most int) (table, error) {
	q, n := c.settings(settings.Statistics|settings.Patterns), c.number("n", 1, maxWords, 0)
	q.Text = c.text("q")
	if most == math.MaxInt { // the call is for CSV, which has no pages, so the parameter top limits the rows
		most = c.number("top", 1, maxNGrams, maxNGrams)
	}
	if err := c.done(); err != nil {
		return nil, err
	} else if most > maxNGrams+1 {
		return nil, fmt.Errorf("only the first %d n-grams are listed here; wtc ngrams lists them all", maxNGrams)
	}
	all := rowList[wtc.NGram]{Table: present.NGrams(), query: q, partial: true}
	for gram, err := range c.archive.NGrams(c.ctx, q, wtc.NGramOptions{N: n, Top: most}) {
		if err != nil {
			return nil, err
		}
		all.rows = append(all.rows, gram)
	}
	return all, nil
}

func keywords(c *call, _ int) (table, error) {
	q := c.settings(settings.Statistics)
	if err := c.done(); err != nil {
		return nil, err
	} else if len(q.Globs) == 0 {
		return nil, errors.New("pick some documents, with glob")
	}
	rows, err := c.archive.Keywords(c.ctx, q, wtc.KeywordOptions{})
	return rowList[wtc.Keyword]{Table: present.Keywords(), rows: rows, query: q}, err
}

func hits(c *call, _ int) (table, error) {
	q, order := c.query(), c.choice("sort", "position", "count", "per_million")
	if err := c.done(); err != nil {
		return nil, err
	}
	nextDocument, stop := iter.Pull2(c.archive.Documents(c.ctx))
	defer stop()
	all, before := rowList[present.Hits]{Table: present.HitsByDocument(), query: q}, int64(0)
	for d, err := range c.archive.CountByDocument(c.ctx, q) {
		doc, more := wtc.Document{Index: -1}, true
		for err == nil && more && doc.Index != d.Index {
			doc, err, more = nextDocument()
		}
		if err != nil {
			return nil, err
		} else if len(all.rows) == maxHeld {
			return nil, fmt.Errorf("over %d documents match, which is too many to list here; narrow the query", maxHeld)
		}
		all.rows = append(all.rows, present.Hits{File: d.Name, Count: d.Count, Words: doc.Words, PerMillion: 1e6 * float64(d.Count) / float64(max(doc.Words, 1)), Before: before})
		before += d.Count
	}
	orders := [...]func(a, b present.Hits) int{
		func(a, b present.Hits) int { return cmp.Compare(a.Before, b.Before) },
		func(a, b present.Hits) int { return cmp.Compare(b.Count, a.Count) },
		func(a, b present.Hits) int { return cmp.Compare(b.PerMillion, a.PerMillion) },
	}
	slices.SortStableFunc(all.rows, orders[order])
	return all, nil
}

type overlapAnswer struct {
	Items   []present.Overlap `json:"items"`
	Notices []string          `json:"notices,omitempty"`
}

func overlap(c *call) (answer overlapAnswer, _ error) {
	q, texts, least := c.settings(settings.Statistics), c.list("q"), c.number("min", 1, maxNumber, 0)
	if err := c.done(); err != nil {
		return answer, err
	} else if len(texts) == 0 {
		return answer, errors.New("give a text, as q")
	} else if err := present.NeedText(c.ctx, c.archive, q.Globs); err != nil {
		return answer, err
	}
	numbered := make([]list.Query, len(texts))
	for i := range numbered {
		numbered[i].Line = i + 1
	}
	overlaps, err := c.archive.Overlap(c.ctx, q, texts, wtc.OverlapOptions{Min: least})
	answer.Items = present.OverlapsOf(numbered, overlaps)
	for i := 0; err == nil && i < len(answer.Items); i++ {
		err = answer.Items[i].Locate(c.archive)
	}
	if err == nil {
		answer.Notices, err = c.notices("", q.Globs)
	}
	return answer, err
}
