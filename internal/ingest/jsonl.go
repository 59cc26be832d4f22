package ingest

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/wtc/wtc/internal/advice"
	"github.com/wtc/wtc/internal/charset"
	"github.com/wtc/wtc/internal/document"
	"github.com/wtc/wtc/internal/record"
)

// Records say how JSONL is read. With no TextFields, it is text like any other.
type Records struct {
	TextFields []string
	IDField    string
	SkipBad    bool
}

// maxRecord is the longest line. Each is held in memory a few times over.
const maxRecord = 256 << 20

func namedJSONL(name string) bool {
	suffix := path.Ext(name)
	return strings.EqualFold(suffix, ".jsonl") || strings.EqualFold(suffix, ".ndjson")
}

// holdsRecords reports whether a file is to be read as JSONL. If so, s.r is buffered.
func (r *Reader) holdsRecords(s *source) bool {
	if len(r.TextFields) == 0 {
		if namedJSONL(s.Name) {
			r.Notices.add(unsplit, fmt.Sprintf("%s is stored as plain text; %v makes each record a document", s.where, advice.TextFieldName))
		}
		return false
	}
	buffered := bufio.NewReaderSize(located{s.r, s.where}, 64<<10)
	head, _ := buffered.Peek(sniffSize) // an error comes again when it is read
	s.r = buffered
	if s.kept != "" || formatOf(s.Name, head) != nil { // its own notice says what it is
		return false
	}
	head = bytes.TrimLeft(bytes.TrimPrefix(head, []byte(charset.Mark)), record.Space)
	if s.named || namedJSONL(s.Name) || bytes.HasPrefix(head, []byte{'{'}) {
		return true
	}
	r.Notices.add(whole, s.where+" is not JSONL, and is stored as one document")
	return false
}

// A pending is a record that has been read but not yet yielded. Any blank lines after it join its
// data, so that the file comes back whole.
type pending struct {
	document.Input
	text, data []byte
}

// storeRecords yields a document for each line of a file.
func (r *Reader) storeRecords(s source) error {
	if err := r.admit(s.Meta, s); err != nil {
		return err
	}
	lines := bufio.NewScanner(s.r)
	lines.Buffer(nil, maxRecord)
	lines.Split(scanLine)
	parser := recordParser{Records: r.Records, found: make([]bool, len(r.TextFields))}
	var lead []byte // the blank lines before the first record
	p, number := pending{Input: document.Input{Meta: s.Meta}}, 0
	for lines.Scan() && lines.Err() == nil { // a line that a failed read has cut is not a bad one
		line := lines.Bytes()
		number++
		if number == 1 && bytes.HasPrefix(line, []byte(charset.Mark)) {
			lead, line = append(lead, charset.Mark...), line[len(charset.Mark):]
		}
		if blank := len(bytes.TrimLeft(line, record.Space)) == 0; blank && p.IsRecord() {
			p.data, p.Size = append(p.data, line...), p.Size+len(line)
			continue
		} else if blank {
			lead = append(lead, line...)
			continue
		}
		id, err := parser.parse(line)
		if err != nil && !r.SkipBad {
			return fmt.Errorf("%s:%d: %w; mend it, or pass over such lines with %v", s.where, number, err, advice.SkipBad)
		} else if err != nil {
			r.Notices.add(badLine, fmt.Sprintf("skipped %s:%d: %v", s.where, number, err))
			continue
		}
		if !p.IsRecord() {
			line = append(lead, line...)
			for i := range parser.fields {
				parser.fields[i].Start += len(lead)
				parser.fields[i].End += len(lead)
			}
		} else if !p.flush(r) {
			return errStop
		}
		if r.IDField == "" {
			id = s.Name + "#" + strconv.Itoa(number)
		}
		p.Name, p.Source, p.ByID, p.Size = id, s.Name, r.IDField != "", len(line)
		p.text, p.data, p.Fences = record.Split(p.text[:0], p.data[:0], p.Fences[:0], line, parser.fields)
	}
	if err := lines.Err(); errors.Is(err, bufio.ErrTooLong) {
		return fmt.Errorf("%s:%d: the line is over %d MiB, which is the limit; split that record", s.where, number+1, maxRecord>>20)
	} else if err != nil {
		return err
	}
	if !p.IsRecord() { // a file with no record stays a file
		p.text, p.Size = lead, len(lead)
	} else if i := slices.Index(parser.found, false); i >= 0 {
		r.Notices.add(fieldless, fmt.Sprintf("no record of %s has text in the field %q; check %v", s.where, r.TextFields[i], advice.TextField))
	}
	if !p.flush(r) {
		return errStop
	}
	return nil
}

func (p *pending) flush(r *Reader) (more bool) {
	p.Body = &document.SplitBody{Text: bytes.NewReader(p.text), Data: bytes.NewReader(p.data), FileSize: p.Size}
	more = r.yield(p.Input, nil)
	p.Follows = true
	return more
}

// scanLine is [bufio.ScanLines] with the line ends kept.
func scanLine(data []byte, atEOF bool) (int, []byte, error) {
	n := bytes.IndexByte(data, '\n') + 1
	if n == 0 && atEOF {
		n = len(data)
	}
	if n == 0 {
		return 0, nil, nil
	}
	return n, data[:n], nil
}

// A recordParser parses the lines of one file.
type recordParser struct {
	Records
	object record.Object
	fields []record.Field // of the last line
	found  []bool         // for each of TextFields, whether any record has had it
}

// parse finds a line's text fields, and returns its id, or says what is wrong with the line.
func (p *recordParser) parse(line []byte) (id string, err error) {
	err = p.object.Parse(line)
	if err == nil {
		p.fields, err = p.object.AppendFields(p.fields[:0], p.TextFields)
	}
	if err != nil {
		return "", err
	}
	for _, f := range p.fields {
		p.found[f.Path] = true
	}
	if p.IDField == "" {
		return "", nil
	}
	id = p.object.ID(p.IDField)
	if id == "" || len(id) > maxName || strings.Contains(id, "\x00") {
		return "", fmt.Errorf("the record has no field %q that is a number, or a string of 1 to %d bytes", p.IDField, maxName)
	}
	return id, nil
}
