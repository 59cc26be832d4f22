package wtc

import (
	"context"
	"errors"
	"fmt"
	"iter"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/segment"
	"github.com/wtc/wtc/internal/shards"
)

// Merge writes the archive output, as [Build] does, from the documents of archives in
// their order, of which a folder stands for all in it. Where several have a name, the last
// is kept, with a notice. Records that are named by their lines go by the name of their file.
func Merge(ctx context.Context, output string, archives []string, opts WriteOptions) (_ Summary, err error) {
	var size int64
	// The output is locked first, since it may be among the inputs.
	e, err := corpus.Create(ctx, output, opts.Force, defaultForm, opts.editing(&size))
	if err != nil {
		return Summary{}, err
	}
	defer func() { err = errors.Join(err, e.Close()) }()
	if err := merge(ctx, e, archives, &opts, &size); err != nil {
		return Summary{}, err
	}
	return summarize(e.Commit(ctx))
}

func merge(ctx context.Context, e *corpus.Editor, archives []string, opts *WriteOptions, size *int64) (err error) {
	if archives, err = shards.Find(archives); err != nil {
		return err
	}
	var sources []*corpus.Corpus
	for _, path := range archives {
		c, err := corpus.Open(path)
		if err != nil {
			return err
		}
		defer c.Close() // it is only read
		if err := c.Files[0].Detach(); err != nil {
			return err
		}
		if sources, *size = append(sources, c), *size+int64(c.Totals().Kept.Stored()); len(sources) == 1 {
			e.Form = c.Form
		}
	}
	if e.Form, err = opts.form(e.Form); err != nil {
		return err
	}
	last, repeats, example := map[string]int{}, 0, ""
	for i, c := range sources {
		err := corpus.Each(c.Batches(ctx), func(d *corpus.Document) error {
			key := mergeKey(&d.Meta)
			if before, seen := last[key]; seen && before != i && d.Kind != segment.Folder {
				repeats, example = repeats+1, key+" of "+archives[i]
			}
			last[key] = i
			return nil
		})
		if err != nil {
			return err
		}
	}
	if repeats > 0 {
		opts.notice(fmt.Sprintf("later documents replace %d of the same name, as %s does", repeats, example))
	}
	_, err = e.Add(ctx, lastOfEachName(ctx, sources, last))
	return err
}

func mergeKey(m *segment.Meta) string {
	if m.NamedByID() {
		return m.Name
	}
	return m.File()
}

func lastOfEachName(ctx context.Context, sources []*corpus.Corpus, last map[string]int) iter.Seq2[corpus.Input, error] {
	return func(yield func(corpus.Input, error) bool) {
		for i, c := range sources {
			source := ""
			for in, err := range c.Inputs(ctx, 0) {
				if err == nil && last[mergeKey(&in.Meta)] != i {
					continue
				}
				if in.Follows, source = in.IsRecord() && in.Source == source, in.Source; !yield(in, err) {
					return
				}
			}
		}
	}
}
