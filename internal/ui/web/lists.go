package web

import (
	"cmp"
	"strings"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/ui/present"
	"github.com/wtc/wtc/internal/ui/settings"
)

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
	// WordsPicked is the number of words in the documents that the globs pick, if any are given.
	WordsPicked *int64 `json:"words_picked,omitempty"`
}

func stats(c *call) (answer statsAnswer, err error) {
	globs := c.settings(settings.Documents).Globs
	picked, globErr := c.archive.View(c.ctx, wtc.Filter{Globs: globs})
	answer.Stats, err = c.archive.Stats()
	answer.Name = c.name
	if err := cmp.Or(c.done(), globErr, err); err != nil || len(globs) == 0 {
		return answer, err
	}
	answer.WordsPicked = new(int64)
	for doc, err := range picked.Documents(c.ctx) {
		if err != nil {
			return answer, err
		}
		*answer.WordsPicked += doc.Words
	}
	return answer, nil
}
