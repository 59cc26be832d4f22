package ingest

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/wtc/wtc/internal/base/advice"
	"github.com/wtc/wtc/internal/base/parallel"
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/text/record"
)

// A pendingRecord is a record that has been read but not yet yielded. Any blank lines after it join its
// data, so that the file comes back whole.
type pendingRecord struct {
	document.Input
	text, data []byte
	// Until the first record, lead has the file's byte-order mark and blank lines.
	lead []byte

	// Until then, too, bad has the first bad lines, whose notices would only hide the error for a file with no
	// record at all. paths has the fields of those lines.
	bad      []string
	badLines int
	paths    record.TextPaths

	body                   document.SplitBody
	textReader, dataReader bytes.Reader
}

// storeRecords yields a document for each line of a file.
func (r *Reader) storeRecords(s source) error {
	if err := r.admit(s.Meta, s); err != nil {
		return err
	}
	blocks := newBlockReader(recordFields{r.textFields, r.IDField}, s)
	pipeline := parallel.NewPipeline(r.ctx, blocks.read, blocks.parse)
	defer pipeline.Close()
	p, found := &pendingRecord{Input: document.Input{Meta: s.Meta, Origin: r.originOf(s), Readers: s.readers}}, make([]bool, len(r.textFields))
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
	if !p.IsRecord() && p.badLines > 0 {
		return p.errNoRecord(s, "no other line")
	} else if !p.IsRecord() { // a file with only blank lines stays a file
		p.text, p.Size = p.lead, len(p.lead)
	} else if i := slices.Index(found, false); i >= 0 {
		r.Notices.add(missingField, fmt.Sprintf("no record of %s has text in the field %q; check %v", s.where, r.textFields[i], advice.TextField))
	}
	if !p.flush(r) {
		return errStop
	}
	return nil
}

// storeBlock yields the pending record, and all the records of a block but the last, which it leaves pending.
func (r *Reader) storeBlock(s source, b *block, p *pendingRecord) error {
	p.lead = append(p.lead, b.mark...)
	for i := range b.lines {
		l := &b.lines[i]
		switch {
		case l.err != nil && s.partial && !bytes.HasSuffix(l.raw, []byte{'\n'}):
			r.Notices.add(badLine, fmt.Sprintf("skipped %s:%d: the line is cut short", s.where, b.first+i))
		case l.err != nil && !p.IsRecord():
			p.holdBack(b.first+i, l)
			if !r.SkipBad && p.badLines == maxLeadingBadLines {
				return p.errNoRecord(s, fmt.Sprintf("none of the next %d lines", maxLeadingBadLines-1))
			}
		case l.err != nil && !r.SkipBad:
			return errBadLine(fmt.Sprintf("%s:%d: %v", s.where, b.first+i, l.err))
		case l.err != nil:
			r.Notices.add(badLine, fmt.Sprintf("skipped %s:%d: %v", s.where, b.first+i, l.err))
		case l.name == "" && p.IsRecord():
			p.data, p.Size = append(p.data, l.raw...), p.Size+len(l.raw)
		case l.name == "":
			p.lead = append(p.lead, l.raw...)
		default:
			if err := r.release(s, p); err != nil {
				return err
			}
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

// maxLeadingBadLines is how many bad lines at a file's start show that a field is mistyped, unless bad lines are skipped.
const maxLeadingBadLines = 1000

// holdBack notes a bad line that comes before the file's first record.
func (p *pendingRecord) holdBack(number int, l *parsedLine) {
	if p.badLines++; len(p.bad) < noticesPerTopic {
		p.bad = append(p.bad, fmt.Sprintf("%d: %v", number, l.err))
	}
	p.paths.Offer(l.raw)
}

// release tells of the bad lines that were held back, now that a record has followed them.
func (r *Reader) release(s source, p *pendingRecord) error {
	for i := 0; i < p.badLines; i++ {
		if !r.SkipBad {
			return errBadLine(s.where + ":" + p.bad[0])
		}
		r.Notices.add(badLine, "skipped "+s.where+":"+p.bad[min(i, len(p.bad)-1)]) // those past the last are only counted
	}
	p.badLines = 0
	return nil
}

func errBadLine(problem string) error {
	return fmt.Errorf("%s; mend it, or pass over such lines with %v", problem, advice.SkipBad)
}

// errNoRecord returns the error for a file whose lines so far are all bad. Skipping them would store an empty file.
// others names the lines after the first, as the subject of "is a record".
func (p *pendingRecord) errNoRecord(s source, others string) error {
	way := p.paths.String()
	if !p.paths.Any() {
		way = fmt.Sprintf("store the file without %v, or leave it out with %v", advice.TextField, advice.Exclude)
	}
	return fmt.Errorf("%s:%s, and %s is a record; %s", s.where, p.bad[0], others, way)
}

func (p *pendingRecord) flush(r *Reader) (more bool) {
	p.textReader.Reset(p.text)
	p.dataReader.Reset(p.data)
	p.body = document.SplitBody{Text: &p.textReader, Data: &p.dataReader, FileSize: p.Size}
	p.Body = &p.body
	more = r.yield(p.Input, nil)
	p.Follows = true
	return more
}
