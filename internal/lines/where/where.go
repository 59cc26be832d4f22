// Package where tests the lines of a search by their fields and by further patterns, and counts them by a field.
//
// A line's fields are those that package fields finds, the pattern's named groups, and a few that every line has. The
// lines of a record all have the fields of its JSON object.
//
// A condition such as service=billing also narrows the search through the index, since its lines must hold "billing".
package where

import (
	"context"
	"errors"
	"slices"
	"strconv"
	"sync/atomic"
	"time"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/lines/linesearch"
	"github.com/wtc/wtc/internal/lines/linetime"
	"github.com/wtc/wtc/internal/lines/regex"
	"github.com/wtc/wtc/internal/restore/original"
	"github.com/wtc/wtc/internal/storage/store"
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/text/fields"
	"github.com/wtc/wtc/internal/text/logtime"
)

// Options are what a line must meet, beside a search's own pattern.
type Options struct {
	Conditions []string // each FIELD OP VALUE
	// The line must match each of And, and none of Not. They are read as the search's own patterns are.
	And, Not []string
	// By is the field by which lines are counted, or "".
	By    string
	Times linetime.Reading
	// Notice is told what a user should know of the results.
	Notice func(string)
}

// Tests reports whether the options can rule out a line.
func (o *Options) Tests() bool { return len(o.Conditions)+len(o.And)+len(o.Not) > 0 }

// A Filter is the options, made ready for one corpus. It is safe for concurrent use.
type Filter struct {
	Options
	corpus     *corpus.Corpus
	pattern    *regex.Regex // whose groups are fields; may be nil
	conditions []*condition
	and, not   []*regex.Regex
	fields     []*field // each once
	by         *field
}

// A field is one that the options name.
type field struct {
	*fields.Path
	kind   kind
	format string      // for a part of a line's time
	seen   atomic.Bool // some line has had it
}

// A kind says where a field's value comes from.
type kind uint8

const (
	inLine kind = iota
	group
	ofTime
	docName
	docSource
	docSize
	docModified
)

var (
	timeFormats = map[string]string{"_day": time.DateOnly, "_hour": "2006-01-02T15", "_minute": "2006-01-02T15:04"}
	docFields   = map[string]kind{"_name": docName, "_source": docSource, "_size": docSize, "_modified": docModified}
)

func (f *Filter) fieldNamed(name string) *field {
	for _, known := range f.fields {
		if known.Name == name {
			return known
		}
	}
	added := &field{Path: fields.NewPath(name), kind: docFields[name], format: timeFormats[name]}
	if f.pattern != nil && f.pattern.HasGroup(name) {
		added.kind = group
	} else if added.format != "" {
		added.kind = ofTime
	}
	f.fields = append(f.fields, added)
	return added
}

// New returns the filter for a search of a corpus. pattern, which may be nil, is the search's own, and syntax says how
// that was read.
func New(c *corpus.Corpus, opts Options, pattern *regex.Regex, syntax regex.Options) (*Filter, error) {
	f := &Filter{Options: opts, corpus: c, pattern: pattern}
	if (opts.Tests() || opts.By != "") && pattern != nil && pattern.SpansLines() {
		return nil, errors.New("fields and further patterns are for single lines, and this pattern may match several")
	}
	if opts.By != "" {
		f.by = f.fieldNamed(opts.By)
	}
	for _, text := range opts.Conditions {
		parsed, err := f.parseCondition(text)
		if err != nil {
			return nil, err
		}
		f.conditions = append(f.conditions, parsed)
	}
	syntax.Multiline, syntax.WholeLines = false, false
	var further []*regex.Regex
	for _, text := range slices.Concat(opts.And, opts.Not) {
		re, err := regex.Compile([]string{text}, syntax)
		if err != nil {
			return nil, err
		}
		further = append(further, re)
	}
	f.and, f.not = further[:len(opts.And)], further[len(opts.And):]
	return f, nil
}

// NeedsOffsets reports whether a test must be given each line's offset, as a line's time may be that of one before it.
func (f *Filter) NeedsOffsets() bool {
	for _, named := range f.fields {
		if named.kind == ofTime {
			return true
		}
	}
	return false
}

// Apply makes a search select only the lines that pass the filter.
func (f *Filter) Apply(ctx context.Context, opts *linesearch.Options) error {
	opts.Offsets = opts.Offsets || f.NeedsOffsets()
	if !f.Tests() {
		return nil
	}
	opts.NewTest, opts.Implied = f.NewTest, f.and
	var implied []*regex.Regex
	for _, c := range f.conditions {
		if re := c.implied(); re != nil {
			implied = append(implied, re)
		}
	}
	if len(implied) == 0 {
		return nil
	} else if f.corpus.End.Data > 0 { // a record's fields are data, which the index does not have
		err := document.Each(f.corpus.Batches(ctx), func(d *document.Document) error {
			if d.IsRecord() {
				return errStop
			}
			return nil
		})
		if err != nil {
			return unlessStopped(err)
		}
	}
	opts.Implied = slices.Concat(implied, f.and)
	return nil
}

var errStop = errors.New("stopped")

func unlessStopped(err error) error {
	if errors.Is(err, errStop) {
		return nil
	}
	return err
}

// NewTest returns the filter's test, for one goroutine.
func (f *Filter) NewTest() linesearch.Test {
	r := f.newReader()
	matchers := map[*regex.Regex]*regex.Matcher{}
	matches := func(re *regex.Regex, text []byte) bool {
		if matchers[re] == nil {
			matchers[re] = re.Matcher()
		}
		return matchers[re].IsIn(text)
	}
	return func(doc *document.Document, line []byte, offset int) bool {
		r.enter(doc, line, offset)
		for _, re := range f.and {
			if !matches(re, r.text) {
				return false
			}
		}
		for _, re := range f.not {
			if matches(re, r.text) {
				return false
			}
		}
		for _, c := range f.conditions {
			switch value, found := r.value(c.field); {
			case !found:
				return false
			case c.pattern != nil && matches(c.pattern, []byte(value)) != (c.op == "~"):
				return false
			case c.pattern == nil && !c.holds(c.compare(value, r.clock)):
				return false
			}
		}
		return true
	}
}

// A reader finds the fields of one line at a time. It is for one goroutine, inside the corpus's guard.
type reader struct {
	*Filter
	times   *linetime.Reader
	matcher *regex.Matcher

	doc        *document.Document
	line, text []byte // with and without the line end
	offset     int

	record   []byte // the line of JSON of the record recordOf, unless it is empty
	recordOf document.Index
	written  logtime.Clock
}

func (f *Filter) newReader() *reader {
	return &reader{Filter: f, times: f.Times.Reader(f.corpus), written: f.Times.Clock(time.Time{})}
}

func (r *reader) enter(doc *document.Document, line []byte, offset int) {
	r.doc, r.line, r.text, r.offset = doc, line, line, offset
	if n := len(line); n > 0 && line[n-1] == '\n' {
		r.text = line[:n-1]
	}
}

// clock returns the clock for the times in the line's fields.
func (r *reader) clock() *logtime.Clock {
	r.written.Written = r.corpus.Written(r.doc)
	return &r.written
}

// withFields returns the text that has the line's fields.
func (r *reader) withFields() []byte {
	if !r.doc.IsRecord() {
		return r.text
	} else if len(r.record) == 0 || r.recordOf != r.doc.Index {
		line, err := original.RecordLine(r.corpus, r.record, r.doc)
		if err != nil {
			store.Abort(err)
		}
		r.record, r.recordOf = line, r.doc.Index
	}
	return r.record
}

// value returns the value of one of the line's fields, which may share the line's memory.
func (r *reader) value(f *field) (value string, found bool) {
	switch f.kind {
	case inLine:
		value, found = f.In(r.withFields())
	case group:
		if r.matcher == nil {
			r.matcher = r.pattern.Matcher()
		}
		text, took := r.matcher.Group(f.Name, r.text)
		value, found = string(text), took
	case ofTime:
		when, has := r.times.TimeOf(r.doc, r.line, r.offset)
		value, found = when.Format(f.format), has
	case docName:
		return r.doc.Name, true
	case docSource:
		return r.doc.File(), true
	case docSize:
		return strconv.Itoa(r.doc.Size()), true
	case docModified:
		return r.doc.ModTime.UTC().Format(time.RFC3339Nano), !r.doc.ModTime.IsZero()
	}
	if found && !f.seen.Load() {
		f.seen.Store(true)
	}
	return value, found
}
