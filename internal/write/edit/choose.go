package edit

import (
	"context"
	"fmt"
	"strings"
	"time"

	"github.com/wtc/wtc/internal/base/advice"
	"github.com/wtc/wtc/internal/base/glob"
	"github.com/wtc/wtc/internal/base/units"
	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/text/document"
)

// A Choice says which documents are to be removed: those that meet all of its conditions.
type Choice struct {
	// Names, unless empty, are as for a [document.Selection]. Globs are as for [glob.Parse].
	Names, Globs []string
	// Before, unless it is zero, chooses the documents that were last modified before that time.
	Before time.Time
	// AllowAll says that the choice may take every document.
	AllowAll bool
}

// Resolve returns the documents of a corpus that the choice takes, ascending. It passes notices to tell.
func (ch *Choice) Resolve(ctx context.Context, c *corpus.Corpus, tell func(string)) (chosen []document.Range, _ error) {
	filter, err := glob.Parse(ch.Globs)
	if err != nil {
		return nil, err
	}
	named, err := c.Select(ctx, ch.Names)
	if err != nil {
		return nil, err
	}
	var timeless nameSample
	ids, taken, idle := newSharedIDs(ch.Names), 0, filter.Idle()
	err = c.Each(ctx, document.Distinct(named), func(d *document.Document) error {
		if d.Kind != document.Folder {
			idle.Offer(d.Name, false)
		}
		switch {
		case d.Kind == document.Folder && (len(ch.Globs) > 0 || !ch.Before.IsZero()), !filter.Selects(d.Name):
			return nil
		case !ch.Before.IsZero() && d.ModTime.IsZero():
			timeless.add(d.File())
			return nil
		case !ch.Before.IsZero() && !d.ModTime.Before(ch.Before):
			return nil
		case d.Kind != document.Folder:
			taken++
		}
		ids.offer(d)
		chosen = document.Extend(chosen, document.Range{Lo: d.Index, Hi: d.Index + 1})
		return nil
	})
	if err != nil {
		return nil, err
	} else if taken > 0 && taken == c.Census.Documents() && !ch.AllowAll {
		return nil, fmt.Errorf("that is every document, %d in all, so none is removed; choose fewer, or give %v", taken, advice.Force)
	}
	including, excluding := idle.Texts()
	if len(excluding) > 0 && !ch.AllowAll { // what it was meant to spare would be removed
		return nil, fmt.Errorf("%v !%s spares no document, so none is removed; check the glob, or give %v", advice.Globs, excluding[0], advice.Force)
	} else if len(including) > 0 {
		tell(fmt.Sprintf("%v %s matches no document; %v lists their names", advice.Globs, strings.Join(including, " or "), advice.List))
	}
	if timeless.Count > 0 {
		tell(fmt.Sprintf("what was read from a stream has no age, and stays: %v", &timeless))
	}
	ids.tellAll(ch.Names, tell)
	return chosen, nil
}

// sharedIDs finds the names that are the ids of several records. It has an entry for each name that a user gave.
type sharedIDs map[string]*sharedID

type sharedID struct {
	records int
	files   nameSample
}

func newSharedIDs(names []string) sharedIDs {
	ids := make(sharedIDs, len(names))
	for _, name := range names {
		ids[document.Composed(name)] = new(sharedID)
	}
	return ids
}

func (ids sharedIDs) offer(d *document.Document) {
	if len(ids) == 0 || d.Kind == document.Folder {
		return
	}
	if id := ids[document.Composed(d.Name)]; id != nil {
		id.records++
		id.files.add(d.File())
	}
}

// tellAll gives a notice for each of the first few names that stand for several records.
func (ids sharedIDs) tellAll(names []string, tell func(string)) {
	const most = 20
	shared := 0
	for _, name := range names {
		if id := ids[document.Composed(name)]; id.records > 1 {
			if shared++; shared <= most {
				tell(fmt.Sprintf("%q stands for %d records, in %v", name, id.records, &id.files))
			}
			id.records = 0 // the name may have been given twice
		}
	}
	if shared > most {
		tell(units.Plural(int64(shared), "name") + " in all stand for several records")
	}
}
