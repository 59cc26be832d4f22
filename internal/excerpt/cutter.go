package excerpt

import (
	"slices"

	"github.com/wtc/wtc/internal/query"
	"github.com/wtc/wtc/internal/token"
)

// spansAtOnce is the most matches that one [Line] has. Only tests change it.
var spansAtOnce = 1 << 16

// A cutter cuts a passage's text into lines, and the spans of its matches into their parts in each line.
type cutter struct {
	emit     func(Line) bool // which must copy the line's Matches to keep them
	emitsAll bool            // and not only the lines that have a match
	stopped  bool            // emit has returned false

	text []byte
	last int // the latest offset at which a line may start
	// line lies from at up to end, and the next starts at next.
	line          Line
	at, end, next int
	reaching      []query.Span // the spans that go on past the line
}

// start begins on the text of a passage from the offset at on. number is that of the line there. The passage's
// last token starts at the offset lastToken.
func (c *cutter) start(p *passage, text []byte, at, lastToken, number int) {
	c.text, c.last, c.reaching = text, len(text)-1, c.reaching[:0]
	c.line, c.next = Line{Doc: p.doc, Number: number - 1, Matches: c.line.Matches[:0]}, at
	if p.to < p.doc.End.Token {
		c.last = min(c.last, lastToken) // in a malformed archive, the last token may be empty
	}
	if p.from >= p.doc.Start.Token {
		c.nextLine()
	}
	c.nextLine()
}

func (c *cutter) nextLine() {
	end, next := token.NextLine(c.text[c.next:])
	c.at, c.end, c.next = c.next, c.next+end, c.next+next
	c.line.Number, c.line.Text, c.line.Matches = c.line.Number+1, slices.Clip(c.text[c.at:c.end]), c.line.Matches[:0]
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

func (c *cutter) addToLine(span query.Span) {
	if len(c.line.Matches) == spansAtOnce {
		c.line.More = true
		c.stopped = c.stopped || !c.emit(c.line)
		c.line.More, c.line.Matches = false, c.line.Matches[:0]
	}
	c.line.Matches = append(c.line.Matches, query.Span{Start: min(max(span.Start, c.at), c.end) - c.at, End: min(span.End, c.end) - c.at})
	if span.End > c.next {
		c.reaching = append(c.reaching, span)
	}
}

func (c *cutter) endLine() {
	if c.emitsAll || len(c.line.Matches) > 0 {
		c.stopped = c.stopped || !c.emit(c.line)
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
