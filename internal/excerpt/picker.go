package excerpt

import "github.com/wtc/wtc/internal/document"

// A picker is offered ascending lines, and passes on those that grep would print.
type picker struct {
	LineOptions
	yield func(Line) bool

	doc     *document.Document
	matched int    // lines of doc that were passed on for their matches
	until   int    // the last line of their context
	held    []Line // copies of the last lines that were not passed on
}

// offer reports whether more lines are wanted.
func (p *picker) offer(line Line) bool {
	if line.Doc != p.doc {
		p.doc, p.matched, p.until, p.held = line.Doc, 0, 0, p.held[:0]
	}
	if len(line.Matches) == 0 || p.matched == p.Max {
		line.Matches = nil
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
