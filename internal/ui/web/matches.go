package web

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/ui/present"
)

const (
	// maxHeld is the most rows that a request may hold in memory: matches to sort, a sample of matches, or the
	// documents that /hits lists.
	maxHeld = 5_000_000
	maxBins = 2000
)

type countAnswer struct {
	Count   int64    `json:"count"`
	Notices []string `json:"notices,omitempty"`
}

// notices returns what a user should know about a query or an expression: own, which is the notice on its text,
// and the notices on the documents that its globs pick. An empty notice is left out.
func (c *call) notices(own string, globs []string) ([]string, error) {
	onGlobs, globErr := c.archive.GlobNotice(c.ctx, globs)
	unopened, unopenedErr := c.archive.UnopenedNotice(c.ctx, globs)
	versions, versionsErr := c.archive.VersionsNotice(c.ctx, globs)
	all := slices.Compact([]string{own, onGlobs, unopened, versions})
	return slices.DeleteFunc(all, func(notice string) bool { return notice == "" }), cmp.Or(globErr, unopenedErr, versionsErr)
}

func count(c *call) (answer countAnswer, err error) {
	q := c.query()
	err = c.done()
	if err == nil {
		answer.Count, err = c.archive.Count(c.ctx, q)
	}
	if err == nil {
		answer.Notices, err = c.notices(q.Notice(), q.Globs)
	}
	if err == nil && answer.Count == 0 {
		var onElement string
		if onElement, err = c.archive.WithinNotice(c.ctx, q); onElement != "" {
			answer.Notices = append(answer.Notices, onElement)
		}
	}
	return answer, err
}

func locate(c *call) (page[present.Location], error) {
	return rows(c, c.query(), wtc.ConcordanceOptions{}, func(a *wtc.Archive, r wtc.Row) (present.Location, error) {
		return present.LocationAt(a, r.Pos, r.Place)
	})
}

func kwic(c *call) (page[present.Row], error) {
	return rows(c, c.query(), c.concordance(), present.RowOf)
}

func (c *call) concordance() wtc.ConcordanceOptions {
	return wtc.ConcordanceOptions{
		Words: c.number("words", 0, maxWords, 10), Sample: c.number("sample", 1, maxHeld, 0), Seed: uint64(c.number("seed", 0, maxNumber, 0)),
		Order: wtc.Order(c.choice("sort", []string{wtc.ByPosition: "position", wtc.ByLeft: "left", wtc.ByRight: "right"}...)),
	}
}

// countRows returns the number of rows in a concordance. It calls done, so every parameter must
// have been read before.
func (c *call) countRows(q wtc.Query, opts wtc.ConcordanceOptions) (int, error) {
	if err := c.done(); err != nil {
		return 0, err
	}
	matches, err := c.archive.Count(c.ctx, q)
	n := min(int(matches), cmp.Or(opts.Sample, int(matches)))
	if opts.Order != wtc.ByPosition && n > maxHeld {
		return 0, fmt.Errorf("%d matches are more than the %d that can be sorted here; narrow the query, or take a sample", n, maxHeld)
	}
	return n, err
}

func rows[T any](c *call, q wtc.Query, opts wtc.ConcordanceOptions, convert func(*wtc.Archive, wtc.Row) (T, error)) (none page[T], _ error) {
	w := c.window(100)
	total, err := c.countRows(q, opts)
	if err != nil {
		return none, err
	}
	var items []T
	size := 0
	opts.Skip, opts.Limit = w.offset, w.limit
	for r, err := range c.archive.Concordance(c.ctx, q, opts) {
		if err != nil {
			return none, err
		}
		size += len(r.Left) + len(r.Match) + len(r.Right)
		if size > maxAnswerBytes {
			return none, errTooLarge
		}
		item, err := convert(c.archive, r)
		if err != nil {
			return none, err
		}
		items = append(items, item)
	}
	return pageOf(w, items, total), nil
}

// kwicCSV streams a whole concordance as CSV, while its rows are being found.
func kwicCSV(c *call) error {
	q, opts := c.query(), c.concordance()
	if _, err := c.countRows(q, opts); err != nil {
		return err
	}
	sheet := present.NewSheet(download{c, "concordance.csv"})
	for r, err := range c.archive.Concordance(c.ctx, q, opts) {
		if err == nil {
			err = sheet.Write(r)
		}
		if err != nil {
			return err
		}
	}
	return sheet.Flush()
}

type plotAnswer struct {
	Count int64 `json:"count"`
	Bins  []bin `json:"bins"`
}

type bin struct {
	First  int64  `json:"first"`
	Tokens int64  `json:"tokens"`
	Count  int64  `json:"count"`
	File   string `json:"file"` // the document in which the bin starts
}

func plot(c *call) (answer plotAnswer, _ error) {
	q, n := c.query(), c.number("bins", 1, maxBins, 100)
	if err := c.done(); err != nil {
		return answer, err
	}
	bins, err := c.archive.Distribution(c.ctx, q, n)
	answer.Bins = make([]bin, len(bins))
	for i := 0; i < len(bins) && err == nil; i++ {
		var doc wtc.Document
		doc, err = c.archive.DocumentAt(bins[i].First)
		answer.Bins[i], answer.Count = bin{bins[i].First, bins[i].Tokens, bins[i].Count, doc.Name}, answer.Count+bins[i].Count
	}
	return answer, err
}
