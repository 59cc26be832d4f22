package excerpt

import (
	"slices"

	"github.com/wtc/wtc/internal/text/token"
	"github.com/wtc/wtc/internal/words/query"
)

// A cutter cuts a passage's text into lines, and the spans of its matches into their parts in each line.
type cutter struct {
	emit        func(*Line) bool // must not change the line or its Matches, and must copy them to keep them
	emitsAll    bool             // emit is given every line, and not only the lines that have a match
	spansAtOnce int              // see [limits]
	stopped     bool             // emit has returned false

	text  []byte
	lines token.LineCutter
	last  int // the latest offset at which a line may start
	// The current line is text[at:end], and the line after it starts at the offset next.
	line          Line
	at, end, next int
	reaching      []query.Span // the spans that go on past the line
}

// start begins on the text of a passage from the offset at on. number is that of the line there. The passage's
// last token starts at the offset lastToken.
func (c *cutter) start(p *passage, text []byte, at, lastToken, number int) {
	c.text, c.last, c.reaching = text, len(text)-1, c.reaching[:0]
	c.line, c.next = Line{Doc: p.doc, Number: number - 1, Matches: c.line.Matches[:0]}, at
	c.lines.Reset(text)
	if p.to < p.doc.End.Token {
		c.last = min(c.last, lastToken) // in a malformed archive, the last token may be empty
	}
	if p.from >= p.doc.Start.Token {
		c.nextLine()
	}
	c.nextLine()
}

func (c *cutter) nextLine() {
	c.at, c.line.Number, c.line.Matches = c.next, c.line.Number+1, c.line.Matches[:0]
	c.end, c.next = c.lines.From(c.at)
}

func (c *cutter) emitLine() {
	c.line.Text = slices.Clip(c.text[c.at:c.end])
	c.stopped = c.stopped || !c.emit(&c.line)
}

func (c *cutter) hasLine() bool { return c.at <= c.last && !c.stopped }

// add takes the next span, and reports whether more are wanted.
func (c *cutter) add(span query.Span) bool {
	for span.Start >= c.next && c.hasLine() {
		c.endLine()
	}
	if span.End > c.at && c.hasLine() {
		c.addToLine(span)
	}
	return c.hasLine()
}

// addToLine adds the part of a span that lies in the current line. If the line already has spansAtOnce matches,
// it is first emitted with More set.
func (c *cutter) addToLine(span query.Span) {
	if len(c.line.Matches) == c.spansAtOnce {
		c.line.More = true
		c.emitLine()
		c.line.More, c.line.Matches = false, c.line.Matches[:0]
	}
	c.line.Matches = append(c.line.Matches, query.Span{Start: min(max(span.Start, c.at), c.end) - c.at, End: min(span.End, c.end) - c.at})
	if span.End > c.next {
		c.reaching = append(c.reaching, span)
	}
}

// endLine emits the current line if it is wanted, and moves to the next line, which takes over the spans that
// reach into it.
func (c *cutter) endLine() {
	if c.emitsAll || len(c.line.Matches) > 0 {
		c.emitLine()
	}
	c.nextLine()
	reaching := c.reaching
	c.reaching = c.reaching[:0]
	for i := 0; i < len(reaching) && c.hasLine(); i++ {
		c.addToLine(reaching[i])
	}
}

// finish emits the lines that are left.
func (c *cutter) finish() {
	for c.hasLine() && (c.emitsAll || len(c.line.Matches) > 0) {
		c.endLine()
	}
}
