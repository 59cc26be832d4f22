package web

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strings"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/present"
)

type word struct {
	Word  string `json:"word"`
	Count int64  `json:"count"`
	// Only a collocate has these: its count in all the documents searched, and how strongly it is
	// associated with the query.
	Overall int64    `json:"overall,omitempty"`
	LogDice *float64 `json:"log_dice,omitempty"`
}

func words(c *call) (none page[word], _ error) {
	q, near, w := c.query(), c.text("near"), c.window(100)
	opts, byDice := wtc.WordsOptions{Window: c.number("window", 1, maxWords, 0)}, c.choice("sort", "count", "log_dice") == 1
	switch err := c.done(); {
	case err != nil:
		return none, err
	case near != "":
		opts.Near = new(q)
		opts.Near.Text, opts.Near.Stopwords = near, nil
	case byDice || opts.Window > 0 || q.Within != "":
		return none, errors.New("window, within and sort=log_dice are for collocates; give near")
	}
	counts, err := c.archive.Words(c.ctx, q, opts)
	if err != nil {
		return none, err
	}
	list := make([]word, len(counts))
	for i, counted := range counts {
		list[i] = word{Word: counted.Word, Count: counted.Count}
	}
	if near != "" {
		err = c.associate(list, *opts.Near)
	}
	if byDice && err == nil {
		slices.SortStableFunc(list, func(a, b word) int { return cmp.Compare(*b.LogDice, *a.LogDice) })
	}
	return pageOf(w, cut(w, list), len(list)), err
}

// associate sets the Overall count and the logDice score (Rychlý, 2008) of each collocate of a
// query.
func (c *call) associate(collocates []word, near wtc.Query) error {
	matches, err := c.archive.Count(c.ctx, near)
	if err != nil || len(collocates) == 0 {
		return err
	}
	all, err := c.archive.Words(c.ctx, wtc.Query{Globs: near.Globs}, wtc.WordsOptions{})
	byWord := make(map[string]*word, len(collocates))
	for i := range collocates {
		byWord[collocates[i].Word] = &collocates[i]
	}
	for _, counted := range all {
		if w := byWord[counted.Word]; w != nil {
			w.Overall = counted.Count
		}
	}
	for _, w := range byWord {
		w.LogDice = new(14 + math.Log2(2*float64(w.Count)/float64(matches+w.Overall)))
	}
	return err
}

func documents(c *call) (none page[present.Document], _ error) {
	if pos := c.number("pos", 1, maxNumber, 0); pos > 0 {
		doc, err := c.archive.DocumentAt(int64(pos))
		if err = cmp.Or(c.done(), err); err != nil {
			return none, err
		}
		item, err := present.DocumentOf(c.archive, doc)
		return pageOf(window{0, 1}, []present.Document{item}, 1), err
	}
	part, w := strings.ToLower(c.text("q")), c.window(100)
	if err := c.done(); err != nil {
		return none, err
	}
	var items []present.Document
	total := 0
	for doc, err := range c.archive.Documents(c.ctx) {
		if err != nil {
			return none, err
		} else if part != "" && !strings.Contains(strings.ToLower(doc.Name), part) {
			continue
		}
		total++
		if total > w.offset && len(items) < w.limit {
			item, err := present.DocumentOf(c.archive, doc)
			if err != nil {
				return none, err
			}
			items = append(items, item)
		}
	}
	return pageOf(w, items, total), nil
}

type statsAnswer struct {
	Name string `json:"name"`
	wtc.Stats
}

func stats(c *call) (statsAnswer, error) {
	s, err := c.archive.Stats()
	return statsAnswer{c.name, s}, cmp.Or(c.done(), err)
}
