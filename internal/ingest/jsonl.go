package ingest

import (
	"bufio"
	"bytes"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/wtc/wtc/internal/advice"
	"github.com/wtc/wtc/internal/charset"
	"github.com/wtc/wtc/internal/document"
	"github.com/wtc/wtc/internal/parallel"
	"github.com/wtc/wtc/internal/record"
)

// Records say how JSONL is read. With no TextFields, it is text like any other.
type Records struct {
	TextFields []string
	IDField    string
	SkipBad    bool
}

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
	head, _ := buffered.Peek(sniffSize) // the next read meets any error again
	s.r = buffered
	if s.kept != "" || formatOf(s.Name, head) != nil { // tellIfUnsearched gives the notice for such a file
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
	// Until the first record, lead has the file's byte-order mark and blank lines.
	lead []byte

	body                   document.SplitBody
	textReader, dataReader bytes.Reader
}

// storeRecords yields a document for each line of a file.
func (r *Reader) storeRecords(s source) error {
	if err := r.admit(s.Meta, s); err != nil {
		return err
	}
	blocks := newBlockReader(r.Records, s)
	pipeline := parallel.NewPipeline(r.ctx, blocks.read, blocks.parse)
	defer pipeline.Close()
	p, found := &pending{Input: document.Input{Meta: s.Meta}}, make([]bool, len(r.TextFields))
	for {
		b, err := pipeline.Next()
		if err != nil {
			return err
		} else if b == nil {
			break
		}
		if err := r.storeBlock(s, b, p); err != nil {
			return err
		}
		for i := range found {
			found[i] = found[i] || b.parser.found[i]
		}
	}
	if !p.IsRecord() { // a file with no record stays a file
		p.text, p.Size = p.lead, len(p.lead)
	} else if i := slices.Index(found, false); i >= 0 {
		r.Notices.add(fieldless, fmt.Sprintf("no record of %s has text in the field %q; check %v", s.where, r.TextFields[i], advice.TextField))
	}
	if !p.flush(r) {
		return errStop
	}
	return nil
}

// storeBlock yields the pending record, and all the records of a block but the last, which it leaves pending.
func (r *Reader) storeBlock(s source, b *block, p *pending) error {
	p.lead = append(p.lead, b.mark...)
	for i := range b.lines {
		l := &b.lines[i]
		switch {
		case l.err != nil && !r.SkipBad:
			return fmt.Errorf("%s:%d: %w; mend it, or pass over such lines with %v", s.where, b.first+i, l.err, advice.SkipBad)
		case l.err != nil:
			r.Notices.add(badLine, fmt.Sprintf("skipped %s:%d: %v", s.where, b.first+i, l.err))
		case l.name == "" && p.IsRecord():
			p.data, p.Size = append(p.data, l.raw...), p.Size+len(l.raw)
		case l.name == "":
			p.lead = append(p.lead, l.raw...)
		default:
			more := !p.IsRecord() || p.flush(r)
			if !more {
				return errStop
			}
			p.Name, p.Source, p.ByID, p.Size = l.name, s.Name, r.IDField != "", len(p.lead)+len(l.raw)
			p.text, p.Fences = append(p.text[:0], l.text...), append(p.Fences[:0], l.fences...)
			p.data, p.lead = record.AppendWithLead(p.data[:0], p.lead, l.data), nil
		}
	}
	return nil
}

func (p *pending) flush(r *Reader) (more bool) {
	p.textReader.Reset(p.text)
	p.dataReader.Reset(p.data)
	p.body = document.SplitBody{Text: &p.textReader, Data: &p.dataReader, FileSize: p.Size}
	p.Body = &p.body
	more = r.yield(p.Input, nil)
	p.Follows = true
	return more
}
