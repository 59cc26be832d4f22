package list

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/wtc/wtc/internal/base/advice"
	"github.com/wtc/wtc/internal/text/record"
)

// A Query is one query of a list.
type Query struct {
	Line int // from 1
	Text string
	Err  error // why the line holds no query
}

// Texts returns the text of each query.
func Texts(queries []Query) []string {
	texts := make([]string, len(queries))
	for i, q := range queries {
		texts[i] = q.Text
	}
	return texts
}

// OneLine returns a query's text for a table. The text of a record may have line breaks.
func OneLine(text string) string {
	if strings.ContainsAny(text, "\r\n") {
		return strings.Join(strings.Fields(text), " ")
	}
	return text
}

// A QueryReader reads a list of queries: one on each line that is not blank, or one in each text field of a
// line of JSONL.
type QueryReader struct {
	Name       string   // of the list, for messages
	TextFields []string // empty unless the list is JSONL
	// KeepEmpty gives a record whose text is blank one empty query.
	KeepEmpty bool
	// NoticeOf, unless it is nil, returns what a user should know about a query, or "".
	NoticeOf func(text string) string

	object  record.Object
	fields  []record.Field
	watch   fieldWatch
	lines   int    // that are not blank
	records int    // lines that are JSON objects, but were read as queries
	noticed int    // queries that have a notice
	first   string // the first of those notices
}

// Read calls yield with each query of a list. At the end, it is an error if no record has one of the TextFields.
func (r *QueryReader) Read(in io.Reader, yield func(Query)) error {
	lines := Scanner(in)
	r.watch = fieldWatch{missing: slices.Clone(r.TextFields)}
	for number := 1; lines.Scan(); number++ {
		line := lines.Text()
		if strings.TrimSpace(line) == "" {
			continue
		}
		r.lines++
		texts, err := r.textsOf(line)
		if err != nil {
			yield(Query{Line: number, Err: err})
		} else if len(texts) == 0 && r.KeepEmpty {
			yield(Query{Line: number})
		}
		for _, text := range texts {
			r.note(number, text)
			yield(Query{Line: number, Text: text})
		}
	}
	if err := lines.Err(); err != nil {
		return fmt.Errorf("reading queries: %w", err)
	}
	return r.watch.check(r.Name)
}

func (r *QueryReader) textsOf(line string) (texts []string, err error) {
	if err := CheckEncoding(line); err != nil {
		return nil, err
	} else if len(r.TextFields) == 0 {
		if strings.HasPrefix(strings.TrimSpace(line), "{") && r.object.Parse([]byte(line)) == nil {
			r.records++
		}
		return []string{line}, nil
	}
	err = r.object.Parse([]byte(line))
	if err == nil {
		r.watch.offer(line, &r.object)
		r.fields, err = r.object.AppendFields(r.fields[:0], r.TextFields)
	}
	for i := 0; err == nil && i < len(r.fields); i++ {
		if text := r.object.Text(r.fields[i]); strings.TrimSpace(text) != "" {
			texts = append(texts, text)
		}
	}
	return texts, err
}

func (r *QueryReader) note(line int, text string) {
	if r.NoticeOf == nil {
		return
	}
	if notice := r.NoticeOf(text); notice != "" {
		r.noticed++
		if r.noticed == 1 {
			r.first = fmt.Sprintf("%s:%d: %s", r.Name, line, notice)
		}
	}
}

// Notice returns one line on the queries that were read, or "" if there is nothing to say.
func (r *QueryReader) Notice() string {
	switch {
	case r.lines == 0:
		return r.Name + " is empty, so nothing was searched for"
	case r.records > 0:
		return fmt.Sprintf("%s holds JSONL, and each whole line was taken as a query, names and all; %v takes a field of each record", r.Name, advice.TextFieldName)
	case r.noticed > 1:
		return fmt.Sprintf("%s (%d queries in all have such punctuation)", r.first, r.noticed)
	default:
		return r.first
	}
}
