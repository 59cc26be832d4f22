package excerpt

import (
	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/text/document"
)

// A picker is offered lines in ascending order, and passes on the lines that grep would print. Its Max
// is -1 for no limit.
type picker struct {
	LineOptions
	selection *corpus.Selection
	yield     func(*Line) bool

	doc     *document.Document
	matched int    // how many matching lines of doc have been passed on
	until   int    // the number of the last line of context after the latest matching line
	held    []Line // copies of the latest lines not passed on, which may be the next match's context
	context Line   // the last line that was not selected
	// repeats says that the last line will come again, with more matches. passed says that the last line was
	// selected.
	repeats, passed bool
}

// offer takes the next line, and reports whether more lines are wanted.
func (p *picker) offer(line *Line) bool {
	if p.selection.IsCut() && !p.selection.HasLine(line.Doc.Index, line.Number) {
		return true
	}
	if p.repeats {
		p.repeats = line.More
		return !p.passed || p.yield(line)
	} else if line.Doc != p.doc {
		p.doc, p.matched, p.until, p.held = line.Doc, 0, 0, p.held[:0]
	}
	p.repeats, p.passed = line.More, (len(line.Matches) == 0) == p.Invert && p.matched != p.Max && (p.Accept == nil || p.Accept(line))
	if !p.passed {
		p.context = Line{Doc: line.Doc, Number: line.Number, Text: line.Text, Context: true}
		if line.Number <= p.until {
			return p.yield(&p.context)
		}
		p.hold(p.context)
		return true
	}
	for i := range p.held {
		if p.held[i].Number >= line.Number-p.Before && !p.yield(&p.held[i]) {
			return false
		}
	}
	p.matched, p.until, p.held = p.matched+1, line.Number+p.After, p.held[:0]
	return p.yield(line)
}

// hold keeps a copy of a line, and drops the oldest copy if there are already Before of them.
func (p *picker) hold(line Line) {
	if p.Before == 0 {
		return
	}
	var buf []byte
	if len(p.held) == p.Before {
		buf, p.held = p.held[0].Text, p.held[1:]
	}
	line.Text = append(buf[:0], line.Text...)
	p.held = append(p.held, line)
}
