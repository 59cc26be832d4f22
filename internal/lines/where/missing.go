package where

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/wtc/wtc/internal/base/advice"
	"github.com/wtc/wtc/internal/lines/linesearch"
	"github.com/wtc/wtc/internal/lines/regex"
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/text/fields"
)

// ErrNoField is the error of [Filter.CheckFields].
var ErrNoField = errors.New("no line has the field")

// CheckFields returns an error if no line of the corpus has one of the filter's fields, since the field's name is
// then probably mistyped. It is for after a search, and reads on only for the fields that the search has not met. It
// also gives a notice for a field whose values were not all the numbers that a condition expects.
func (f *Filter) CheckFields(ctx context.Context) error {
	for _, c := range f.conditions {
		if value := c.misfit.Load(); value != nil {
			f.Notice(fmt.Sprintf("some values of %s, such as %.40q, are no numbers, and are compared with %s as text", c.Name, *value, c.value))
		}
	}
	unseen := func() *field {
		for _, named := range f.fields {
			if (named.kind == inLine || named.kind == ofTime) && !named.seen.Load() {
				return named
			}
		}
		return nil
	}
	if unseen() == nil {
		return nil
	}
	others := fieldNames{counts: map[string]int{}}
	newTest := func() linesearch.Test {
		r, lines := f.newReader(), 0
		return func(doc *document.Document, line []byte, offset int) bool {
			r.enter(doc, line, offset)
			if lines++; lines < 1000 || lines%1000 == 0 {
				others.add(r.withFields())
			}
			for _, named := range f.fields {
				if named.kind != group && !named.seen.Load() {
					r.value(named)
				}
			}
			return unseen() == nil
		}
	}
	everyLine, _ := regex.Compile([]string{""}, regex.Options{}) // which is valid
	search := linesearch.New(f.corpus, everyLine, linesearch.Options{NewTest: newTest, Offsets: f.NeedsOffsets()})
	err := search.Run(ctx, linesearch.Target{Selection: f.corpus.All()}, stopper{})
	switch missing := unseen(); {
	case err != nil || missing == nil:
		return unlessStopped(err)
	case missing.kind == ofTime:
		return fmt.Errorf("%w %s, as no time is recognised; %v or %v describes other times", ErrNoField, missing.Name, advice.TimeFormat, advice.TimeField)
	default:
		return fmt.Errorf("%w %q; the commonest are %s_day, _hour, _minute, _name, _source, _size and _modified", ErrNoField, missing.Name, others.commonest())
	}
}

// A stopper ends a search at its first line.
type stopper struct{}

func (stopper) Block(*linesearch.File, *linesearch.Block) (bool, error) { return false, errStop }
func (stopper) End(*linesearch.File) error                              { return nil }

// fieldNames counts the names of the fields in a sample of lines. It is safe for concurrent use.
type fieldNames struct {
	mu     sync.Mutex
	counts map[string]int
}

func (n *fieldNames) add(line []byte) {
	const mostNames = 10_000
	n.mu.Lock()
	defer n.mu.Unlock()
	for name := range fields.All(line) {
		if len(n.counts) < mostNames || n.counts[name] > 0 {
			n.counts[strings.Clone(name)]++
		}
	}
}

// commonest returns the start of a list of names.
func (n *fieldNames) commonest() (list string) {
	const shown = 30
	names := slices.Sorted(maps.Keys(n.counts))
	slices.SortStableFunc(names, func(a, b string) int { return n.counts[b] - n.counts[a] })
	for _, name := range names[:min(len(names), shown)] {
		list += name + ", "
	}
	return list
}
