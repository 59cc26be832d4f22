package excerpt

import "github.com/wtc/wtc/internal/document"

// A picker is offered lines in ascending order, and passes on the lines that grep would print. Its Max
// is -1 for no limit.
type picker struct {
	LineOptions
	yield func(Line) bool

	doc     *document.Document
	matched int    // how many matching lines of doc have been passed on
	until   int    // the number of the last line in the context after those
	held    []Line // copies of the latest lines not passed on, which may be the next match's context
	// repeats says that the last line comes again, with more matches, and passed that it was selected.
	repeats, passed bool
}

// offer takes the next line, and reports whether more lines are wanted.
func (p *picker) offer(line Line) bool {
	if p.repeats {
		p.repeats = line.More
		return !p.passed || p.yield(line)
	} else if line.Doc != p.doc {
		p.doc, p.matched, p.until, p.held = line.Doc, 0, 0, p.held[:0]
	}
	p.repeats, p.passed = line.More, (len(line.Matches) == 0) == p.Invert && p.matched != p.Max
	if !p.passed {
		line.Matches, line.More, line.Context = nil, false, true
		if line.Number <= p.until {
			return p.yield(line)
		}
		p.hold(line)
		return true
	}
	for _, before := range p.held {
		if before.Number >= line.Number-p.Before && !p.yield(before) {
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
