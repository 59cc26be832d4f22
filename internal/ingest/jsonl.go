package ingest

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"path"
	"strconv"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/wtc/wtc/internal/advice"
	"github.com/wtc/wtc/internal/charset"
	"github.com/wtc/wtc/internal/document"
	"github.com/wtc/wtc/internal/record"
)

// Records say how JSONL is read. With no TextField, it is text like any other.
type Records struct {
	TextField, IDField string
	SkipBad            bool
}

// maxRecord is the longest line. Each is held in memory a few times over.
const maxRecord = 256 << 20

const jsonSpace = " \t\r\n"

func namedJSONL(name string) bool {
	suffix := path.Ext(name)
	return strings.EqualFold(suffix, ".jsonl") || strings.EqualFold(suffix, ".ndjson")
}

// holdsRecords reports whether a file is to be read as JSONL. If so, s.r is buffered.
func (r *Reader) holdsRecords(s *source) bool {
	if r.TextField == "" {
		if namedJSONL(s.Name) {
			r.Notices.add(unsplit, fmt.Sprintf("%s is stored as plain text; %v makes each record a document", s.where, advice.TextFieldName))
		}
		return false
	}
	buffered := bufio.NewReaderSize(located{s.r, s.where}, 64<<10)
	head, _ := buffered.Peek(sniffSize) // an error comes again when it is read
	head = bytes.TrimLeft(bytes.TrimPrefix(head, []byte(charset.Mark)), jsonSpace)
	s.r = buffered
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
	var lead []byte // the blank lines before the first record
	p, number := pending{Input: document.Input{Meta: s.Meta}}, 0
	for lines.Scan() && lines.Err() == nil { // a line that a failed read has cut is not a bad one
		line, start := lines.Bytes(), 0
		number++
		if number == 1 && bytes.HasPrefix(line, []byte(charset.Mark)) {
			lead, line = append(lead, charset.Mark...), line[len(charset.Mark):]
		}
		if blank := len(bytes.TrimLeft(line, jsonSpace)) == 0; blank && p.IsRecord() {
			p.data, p.Size = append(p.data, line...), p.Size+len(line)
			continue
		} else if blank {
			lead = append(lead, line...)
			continue
		}
		text, id, err := r.parseRecord(line)
		if err != nil && !r.SkipBad {
			return fmt.Errorf("%s:%d: %w; mend it, or pass over such lines with %v", s.where, number, err, advice.SkipBad)
		} else if err != nil {
			r.Notices.add(badLine, fmt.Sprintf("skipped %s:%d: %v", s.where, number, err))
			continue
		}
		if !p.IsRecord() {
			line, start = append(lead, line...), len(lead)
		} else if !p.flush(r) {
			return errStop
		}
		start += text.Index
		if r.IDField == "" {
			id = s.Name + "#" + strconv.Itoa(number)
		}
		p.Name, p.Source, p.ByID, p.Size = id, s.Name, r.IDField != "", len(line)
		p.text, p.data = record.Split(p.text[:0], p.data[:0], line, start+1, start+len(text.Raw)-1)
	}
	if err := lines.Err(); errors.Is(err, bufio.ErrTooLong) {
		return fmt.Errorf("%s:%d: the line is over %d MiB, which is the limit; split that record", s.where, number+1, maxRecord>>20)
	} else if err != nil {
		return err
	}
	if !p.IsRecord() { // a file with no record stays a file
		p.text, p.Size = lead, len(lead)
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

// parseRecord returns a line's text field and its id, or says what is wrong with it.
func (r *Records) parseRecord(line []byte) (text gjson.Result, id string, _ error) {
	if err := checkObject(line); err != nil {
		return text, "", err
	}
	object := string(line)
	text = field(object, r.TextField)
	switch {
	case !text.Exists():
		return text, "", fmt.Errorf("the record has no field %q", r.TextField)
	case text.Type != gjson.String:
		return text, "", fmt.Errorf("the field %q is %.20s, and not a string", r.TextField, text.Raw)
	case r.IDField == "":
		return text, "", nil
	}
	value := field(object, r.IDField)
	id = value.Str
	if value.Type == gjson.Number {
		id = value.Raw
	}
	if id == "" || len(id) > maxName || strings.Contains(id, "\x00") {
		return text, "", fmt.Errorf("the record has no field %q that is a number, or a string of 1 to %d bytes", r.IDField, maxName)
	}
	return text, strings.Clone(id), nil
}

// field returns the object's member that has a name. If there is none, the dots in the name lead
// into nested objects.
func field(object, name string) gjson.Result {
	found := gjson.Get(object, gjson.Escape(name))
	for i := 0; i < len(name) && !found.Exists(); i++ {
		if name[i] != '.' {
			continue
		}
		if outer := gjson.Get(object, gjson.Escape(name[:i])); outer.IsObject() {
			found = field(outer.Raw, name[i+1:])
			found.Index += outer.Index
		}
	}
	return found
}

func checkObject(line []byte) error {
	// gjson is the faster, but has no limit on depth, and does not say what is wrong.
	const shallow = 1000
	if bytes.Count(line, []byte{'['})+bytes.Count(line, []byte{'{'}) > shallow || !gjson.ValidBytes(line) {
		if bytes.IndexByte(line, 0) >= 0 {
			return errors.New("the line is not JSON in UTF-8")
		} else if err := json.Unmarshal(line, new(json.RawMessage)); err != nil {
			return fmt.Errorf("the line is not JSON (%w)", err)
		}
	}
	if bytes.TrimLeft(line, jsonSpace)[0] != '{' {
		return errors.New("the line is not a JSON object")
	}
	return nil
}
