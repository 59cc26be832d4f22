package linesearch

import (
	"bytes"
	"context"
	"iter"
	"math"

	"github.com/wtc/wtc/internal/lines/regex"
	"github.com/wtc/wtc/internal/text/document"
)

// A reporter takes passages in order, and tells the sink of their selected lines and the context of those.
type reporter struct {
	*Search
	Target
	ctx  context.Context
	sink Sink
	err  error

	// others gives the documents that the sink is yet to be told of, if it wants every one.
	others func() (*document.Document, error, bool)
	close  func()
	// doneUpTo is the end of the last document of which no more is wanted.
	doneUpTo document.Pos

	file File // has no Document before the first, and after the last
	fileState
	held   []byte // the last lines before the next passage, which may be context
	block  Block
	finder hitFinder // for the documents that are read whole
}

// A fileState records how much of the current file has been given to the sink.
type fileState struct {
	done      bool // no more of it is wanted
	findsNULs bool // a NUL in a block shows it to be binary
	selected  int  // blocks
	afterLeft int  // lines of context that are still due
	// nextNumber is the number of the line after the last block, or 0. heldUpTo is the number of the line after
	// the reporter's held lines.
	nextNumber, heldUpTo int
}

func newReporter(ctx context.Context, s *Search, t Target, sink Sink) *reporter {
	r := &reporter{Search: s, Target: t, ctx: ctx, sink: sink, close: func() {}}
	if s.Every {
		r.others, r.close = iter.Pull2(t.Files(ctx))
	}
	return r
}

func (r *reporter) report(j *job) error {
	for i := 0; i < len(j.passages) && r.err == nil; i++ {
		r.enter(j.passages[i].doc)
		r.passage(&j.passages[i])
	}
	if j.binary != nil && !j.unfinished() && r.err == nil {
		r.enter(j.binary)
		r.readWhole()
	}
	return r.err
}

func (r *reporter) finish() error {
	r.enter(nil)
	return r.err
}

// enter goes on to a document, or with nil to the end.
func (r *reporter) enter(doc *document.Document) {
	if r.file.Document != nil && doc != nil && r.file.Index == doc.Index {
		return
	} else if r.file.Document != nil && r.err == nil {
		r.err = r.sink.End(&r.file)
	}
	for r.others != nil && r.err == nil {
		other, err, found := r.others()
		r.err = err
		if !found || err != nil || doc != nil && other.Index == doc.Index {
			break
		}
		r.err = r.sink.End(new(fileOf(other)))
	}
	r.file, r.fileState, r.held = File{}, fileState{}, r.held[:0]
	if doc != nil {
		r.file = fileOf(doc)
	}
}

func fileOf(doc *document.Document) File {
	if doc.Kind == document.BinaryFile {
		return File{doc, -1, doc.Size()}
	}
	return File{doc, -1, doc.End.Byte - doc.Start.Byte}
}

// A cursor is the start of a line in a passage.
type cursor struct {
	*passage
	at, number int
}

// passage reports the selected lines of a passage with their context. It then holds the passage's last lines,
// which may be context for the next passage.
func (r *reporter) passage(p *passage) {
	if r.Passthru {
		r.passThrough(p)
		return
	}
	if p.number != r.heldUpTo {
		r.held = r.held[:0]
	}
	if r.afterLeft > 0 && p.number != r.nextNumber && r.Selection.IsCut() { // the rest of the context is not selected
		r.afterLeft, r.done = 0, r.done || r.isFull()
	}
	c, hits := cursor{p, 0, p.number}, p.hits
	for ; len(hits) > 0 && !r.done; hits = hits[1:] {
		hit := hits[0]
		r.contextAfter(&c, hit.Start)
		if !r.done {
			r.contextBefore(&c, hit.Start)
		}
		for c.at < hit.End && !r.done {
			end := hit.End
			if r.Invert || r.isFull() {
				end = regex.LineEndAt(p.text, c.at)
			}
			r.selectUpTo(&c, end)
		}
	}
	for r.limitsMatches() && r.afterLeft > 0 && c.at < len(p.text) && !r.done { // a line there may match too
		end := regex.LineEndAt(p.text, c.at)
		r.afterLeft--
		r.tell(&c, end, !r.Matcher.IsIn(r.Trim(p.text[c.at:end])))
	}
	r.contextAfter(&c, len(p.text))
	if r.Before > 0 && !r.done {
		start, lines := linesBefore(p.text[c.at:], r.Before)
		kept := len(r.held)
		if c.at == 0 {
			kept, _ = linesBefore(r.held, r.Before-lines)
		}
		r.held, r.heldUpTo = append(r.held[:copy(r.held, r.held[kept:])], p.text[c.at+start:]...), c.number+bytes.Count(p.text[c.at:], []byte{'\n'})
	}
}

// passThrough reports all the lines of a passage. Once Max is reached, the rest of the file is context.
func (r *reporter) passThrough(p *passage) {
	c := cursor{p, 0, p.number}
	r.afterLeft = math.MaxInt
	for _, hit := range p.hits {
		r.contextAfter(&c, hit.Start)
		for c.at < hit.End && !r.done && !r.isFull() {
			end := hit.End
			if r.Invert {
				end = regex.LineEndAt(p.text, c.at)
			}
			r.selected++
			r.tell(&c, end, false)
		}
	}
	r.contextAfter(&c, len(p.text))
}

// linesBefore returns the start of the last n lines of a text, and their number, which is below n if the text
// has fewer.
func linesBefore(text []byte, n int) (start, lines int) {
	for start = len(text); lines < n && start > 0; lines++ {
		start = bytes.LastIndexByte(text[:start-1], '\n') + 1
	}
	return start, lines
}

func (r *reporter) isFull() bool { return r.Max > 0 && !r.limitsMatches() && r.selected >= r.Max }

// selectUpTo reports a selected block. Once Max is reached, the block uses up a line of context instead.
func (r *reporter) selectUpTo(c *cursor, end int) {
	if r.isFull() {
		r.afterLeft--
	} else {
		r.selected, r.afterLeft = r.selected+1, r.After
	}
	r.tell(c, end, false)
}

func (r *reporter) contextAfter(c *cursor, limit int) {
	for r.afterLeft > 0 && c.at < limit && !r.done {
		r.afterLeft--
		r.tell(c, regex.LineEndAt(c.text, c.at), true)
	}
}

// contextBefore reports the context of the line at limit, and moves the cursor to that line.
func (r *reporter) contextBefore(c *cursor, limit int) {
	start, lines := linesBefore(c.text[c.at:limit], r.Before)
	if c.at == 0 && len(r.held) > 0 {
		from, more := linesBefore(r.held, r.Before-lines)
		for held := (cursor{&passage{text: r.held, offset: c.offset - len(r.held)}, from, c.number - more}); held.at < len(r.held) && !r.done; {
			r.tell(&held, regex.LineEndAt(r.held, held.at), true)
		}
	}
	if r.Numbers {
		c.number += bytes.Count(c.text[c.at:c.at+start], []byte{'\n'})
	}
	for c.at += start; c.at < limit && !r.done; {
		r.tell(c, regex.LineEndAt(c.text, c.at), true)
	}
}

// tell gives the sink the block from the cursor up to end, and moves the cursor there.
func (r *reporter) tell(c *cursor, end int, isContext bool) {
	b := &r.block
	*b = Block{regex.Span{Start: c.at, End: end}, c.text, c.number, c.offset + c.at, isContext, false}
	b.AfterGap = r.Before+r.After > 0 && r.nextNumber > 0 && r.nextNumber != c.number
	c.at, c.number = end, c.number+1
	if r.Matcher.SpansLines() {
		c.number += bytes.Count(b.Text[b.Start:end-1], []byte{'\n'})
	}
	r.nextNumber = c.number
	more := !r.findsNULs || r.survivesNUL(b.Bytes(), b.Offset)
	if more {
		more, r.err = r.sink.Block(&r.file, b)
	}
	if !more || r.isFull() && !isContext && !r.Passthru {
		r.file.Searched = c.offset + end
	}
	if !more || r.err != nil || r.isFull() && r.afterLeft == 0 {
		r.done, r.doneUpTo = true, r.file.End.Token
	}
}
