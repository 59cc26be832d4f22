package where

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/wtc/wtc/internal/base/advice"
	"github.com/wtc/wtc/internal/base/units"
	"github.com/wtc/wtc/internal/lines/linesearch"
)

// A Count is how many lines have one value of a field.
type Count struct {
	Lines int64
	Value string
}

// A Tally is a [linesearch.Sink] that counts the selected lines by the filter's field By.
type Tally struct {
	reader  *reader
	counts  map[string]*Count
	without int64 // the lines that lack the field
}

// Tally returns a tally that has no lines yet.
func (f *Filter) Tally() *Tally { return &Tally{reader: f.newReader(), counts: map[string]*Count{}} }

// Block implements [linesearch.Sink].
func (t *Tally) Block(f *linesearch.File, b *linesearch.Block) (more bool, _ error) {
	if b.Context {
		return true, nil
	}
	return true, t.reader.corpus.Guard(func() error {
		t.reader.enter(f.Document, b.Bytes(), b.Offset)
		value, found := t.reader.value(t.reader.by)
		switch count := t.counts[value]; {
		case !found:
			t.without++
		case count != nil:
			count.Lines++
		default:
			value = strings.Clone(value)
			t.counts[value] = &Count{1, value}
		}
		return nil
	})
}

// End implements [linesearch.Sink].
func (*Tally) End(*linesearch.File) error { return nil }

// Counts returns the greatest count first, and equal counts in the byte order of their values.
func (t *Tally) Counts() (counts []Count) {
	for _, count := range t.counts {
		counts = append(counts, *count)
	}
	slices.SortFunc(counts, func(a, b Count) int { return cmp.Or(cmp.Compare(b.Lines, a.Lines), strings.Compare(a.Value, b.Value)) })
	if lines := units.Plural(t.without, "matching line"); t.without > 0 && t.reader.by.kind == ofTime {
		t.reader.Notice(fmt.Sprintf("the counts leave out %s with no time that is recognised; %v or %v describes other times", lines, advice.TimeFormat, advice.TimeField))
	} else if t.without > 0 {
		t.reader.Notice(fmt.Sprintf("the counts leave out %s without the field %s", lines, t.reader.by.Name))
	}
	return counts
}
