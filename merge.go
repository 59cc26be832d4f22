package wtc

import (
	"context"
	"errors"
	"fmt"
	"iter"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/segment"
)

// Merge writes the archive output, as [Build] does, from the documents of archives in
// their order. Where several have a name, the last is kept, with a notice.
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
	var sources []*corpus.Corpus
	for _, path := range archives {
		c, err := corpus.Open(path)
		if err != nil {
			return err
		}
		defer c.Close() // it is only read
		if sources, *size = append(sources, c), *size+int64(c.Totals().Kept.Stored()); len(sources) == 1 {
			e.Form = c.Form
		}
	}
	if e.Form, err = opts.form(e.Form); err != nil {
		return err
	}
	last, repeats, example := map[string]int{}, 0, ""
	for i, c := range sources {
		for batch, err := range c.Batches(ctx) {
			if err != nil {
				return err
			}
			for _, d := range batch {
				if _, seen := last[d.Name]; seen && d.Kind != segment.Folder {
					repeats, example = repeats+1, d.Name+" of "+archives[i]
				}
				last[d.Name] = i
			}
		}
	}
	if repeats > 0 {
		opts.notice(fmt.Sprintf("later documents replace %d of the same name, as %s does", repeats, example))
	}
	_, err = e.Add(ctx, lastOfEachName(ctx, sources, last))
	return err
}

func lastOfEachName(ctx context.Context, sources []*corpus.Corpus, last map[string]int) iter.Seq2[corpus.Input, error] {
	return func(yield func(corpus.Input, error) bool) {
		for i, c := range sources {
			for in, err := range c.Inputs(ctx, 0) {
				if (err != nil || last[in.Name] == i) && !yield(in, err) {
					return
				}
			}
		}
	}
}
