package ingest

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/wtc/wtc/internal/base/parallel"
	"github.com/wtc/wtc/internal/text/charset"
	"github.com/wtc/wtc/internal/text/record"
)

// maxRecord is the most bytes that a line may have. There is a limit because a line is held in memory a few
// times over.
const maxRecord = 256 << 20

// blockSize is how much JSONL is usually parsed as one job. A block of over hugeBlock has a very long line.
const blockSize, hugeBlock = 256 << 10, 4 << 20

// recordFields are the paths of a record's text, and of its id if it is named by one.
type recordFields struct {
	TextFields []string
	IDField    string
}

// A blockReader cuts JSONL into blocks of whole lines, which can be parsed on several threads.
type blockReader struct {
	recordFields
	source   source
	scanner  *bufio.Scanner
	lines    int // in the blocks so far
	searched int // how many of the bytes after those lines are known to hold no line end
}

// A block is some lines of JSONL, and the records in them.
type block struct {
	raw   []byte
	first int    // the number of the first line
	mark  string // any byte-order mark that has been taken off the first line of the file
	lines []parsedLine

	parser recordParser
	// The storage for the fields of all the lines.
	text, data []byte
	fences     []int
}

// A parsedLine is a record, a bad line, or else a blank one.
type parsedLine struct {
	raw []byte
	err error
	// These are set only for a record. The text, the data and the fences are what [record.Split] gives.
	name       string
	text, data []byte
	fences     []int
}

func newBlockReader(fields recordFields, s source) *blockReader {
	r := &blockReader{recordFields: fields, source: s, scanner: bufio.NewScanner(s.r)}
	r.scanner.Buffer(make([]byte, blockSize), maxRecord)
	r.scanner.Split(r.split)
	return r
}

// split is the [bufio.SplitFunc] that takes all the whole lines so far. A pipe gives a long line in many small
// pieces, so it looks only at the new bytes.
func (r *blockReader) split(data []byte, atEOF bool) (int, []byte, error) {
	if fresh := data[r.searched:]; bytes.IndexByte(fresh, '\n') >= 0 {
		n := r.searched + bytes.LastIndexByte(fresh, '\n') + 1
		r.searched = 0
		return n, data[:n], nil
	}
	r.searched = len(data)
	// A last line without a line end is dropped if a failed read cut it, or if it is still being written.
	if ended := atEOF && r.scanner.Err() == nil; len(data) == 0 || !ended || r.source.stable.hasGrown() {
		return 0, nil, nil
	}
	r.searched = 0
	return len(data), data, nil
}

// read fills a block with the next lines.
func (r *blockReader) read(b *block) (parallel.Step, error) {
	if !r.scanner.Scan() {
		if errors.Is(r.scanner.Err(), bufio.ErrTooLong) {
			return parallel.End, fmt.Errorf("%s:%d: the line is over %d MiB, which is the limit; split that record", r.source.where, r.lines+1, maxRecord>>20)
		}
		return parallel.End, r.scanner.Err()
	}
	if len(b.raw) > hugeBlock { // blocks are reused, and should not all keep a huge buffer
		*b = block{}
	}
	b.raw, b.first, b.mark = append(b.raw[:0], r.scanner.Bytes()...), r.lines+1, ""
	r.lines += bytes.Count(b.raw, []byte{'\n'})
	if b.first == 1 && bytes.HasPrefix(b.raw, []byte(charset.Mark)) {
		b.mark = charset.Mark
	}
	if len(b.raw) > hugeBlock { // reading ahead would hold several very long lines at once
		return parallel.Light, nil
	}
	return parallel.Heavy, nil
}

// parse splits each record of a block into its text and its data.
func (r *blockReader) parse(_ context.Context, b *block) error {
	if b.parser.found == nil {
		b.parser = recordParser{recordFields: r.recordFields, found: make([]bool, len(r.TextFields))}
	}
	b.lines, b.text, b.data, b.fences = b.lines[:0], slices.Grow(b.text[:0], len(b.raw)), b.data[:0], b.fences[:0]
	for line := range bytes.Lines(b.raw[len(b.mark):]) {
		l := parsedLine{raw: line}
		if line[0] == '{' || len(bytes.TrimLeft(line, record.Space)) > 0 {
			r.parseLine(b, &l)
		}
		b.lines = append(b.lines, l)
	}
	return nil
}

// parseLine fills in the block's next line, which is not blank.
func (r *blockReader) parseLine(b *block, l *parsedLine) {
	l.name, l.err = b.parser.parse(l.raw)
	if l.err != nil {
		return
	} else if r.IDField == "" {
		var digits [20]byte
		l.name = r.source.Name + "#" + string(strconv.AppendInt(digits[:0], int64(b.first+len(b.lines)), 10))
	}
	text, data, fences := len(b.text), len(b.data), len(b.fences)
	b.text, b.data, b.fences = record.Split(b.text, b.data, b.fences, l.raw, b.parser.fields)
	l.text, l.data, l.fences = b.text[text:], b.data[data:], b.fences[fences:]
}

// A recordParser parses lines of one file.
type recordParser struct {
	recordFields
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
