package edit

import (
	"context"
	"fmt"
	"strings"

	"github.com/wtc/wtc/internal/base/advice"
	"github.com/wtc/wtc/internal/base/glob"
	"github.com/wtc/wtc/internal/base/units"
	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/text/document"
)

// A Choice says which documents are to be removed.
type Choice struct {
	corpus.Filter
	// AllowAll says that the choice may take every document.
	AllowAll bool
}

// Resolve returns the documents of a corpus that the choice takes, ascending. It passes notices to tell.
func (ch *Choice) Resolve(ctx context.Context, c *corpus.Corpus, tell func(string)) ([]document.Range, error) {
	globs, err := glob.Parse(ch.Globs)
	if err != nil {
		return nil, err
	}
	named, err := c.All().Narrow(ctx, corpus.Filter{Names: ch.Names})
	if err != nil {
		return nil, err
	}
	rest := ch.Filter
	rest.Names = nil
	chosen, err := named.Narrow(ctx, rest)
	if err != nil {
		return nil, err
	}
	var timeless nameSample
	ids, taken, idle := newSharedIDs(ch.Names), 0, globs.Idle()
	err = document.Each(named.Batches(ctx), func(d *document.Document) error {
		if d.Kind == document.Folder {
			return nil
		}
		idle.OfferDocument(d.ForGlobs())
		if chosen.Has(d.Index) {
			taken++
			ids.offer(d)
		} else if d.ModTime.IsZero() && !ch.ModifiedBefore.IsZero() && globs.SelectsDocument(d.ForGlobs()) {
			timeless.add(d.File())
		}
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
	return chosen.Ranges(), nil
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
	if len(ids) == 0 {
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
