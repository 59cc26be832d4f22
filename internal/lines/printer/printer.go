// Package printer prints lines with their matches, for both wtc grep and wtc rg. A line takes a call of
// [Printer.Begin], one of [Printer.Match] for each match that is to be coloured, and one of [Printer.End]:
//
//	Begin(&Label{Name: "a.txt", Line: 7})   a.txt:7:
//	Match(text, 11, 14)                     We saw the sea
//	End(text)                                at last.
//
// So a line's matches need never be held all at once. Each line brings its own label, so lines may come in any
// order, and from any documents.
package printer

import (
	"bufio"
	"bytes"
	"cmp"
	"strconv"

	"github.com/wtc/wtc/internal/base/terminal"
)

// A Palette has the escape sequence that starts each colour. An empty one leaves its text as it is, so the zero
// Palette is for output without colours.
type Palette struct {
	Name, Line, Match string
	Offset            string // for columns and byte offsets
	Separator         string // for what stands between fields, and between groups of lines
	Reset             string // ends any colour
	JoinsMatches      bool   // matches that touch are coloured as one
}

// A Label is what may be printed before a line.
type Label struct {
	Name         string
	Line, Offset int64
	Column       int64 // 0 if it is not known
	Context      bool  // the line is not selected, but lies near one that is
}

// Fields says which parts of a [Label] are printed.
type Fields struct{ Name, Line, Column, Offset bool }

// Separators are what follows each field of a label, in a selected line and in a line of context.
type Separators struct{ Selected, Context string }

// UsualSeparators are those of grep.
var UsualSeparators = Separators{":", "-"}

// A Printer writes to Out. After a failed write it does nothing more, so [Printer.Err] need only be checked at the
// end of a line.
type Printer struct {
	Out    *bufio.Writer
	Colors Palette
	Shows  Fields
	// Separators, unless it is nil, replaces [UsualSeparators].
	Separators *Separators
	// Terminal has the control characters of names and text spelt out. LineBuffered has each line written at once.
	Terminal, LineBuffered bool
	CRLF                   bool // a line ends with CR and LF
	Null                   bool // a NUL follows a name
	// Bytes counts what has been printed, apart from colours and the spelling out of text.
	Bytes int

	done    int    // the bytes of the current line's text that have been printed
	inMatch bool   // the colour of a match has not been ended
	tint    string // the colour of the current line's text outside its matches, or ""
}

// Err returns the error of the first write that failed.
func (p *Printer) Err() error {
	_, err := p.Out.Write(nil)
	return err
}

// Raw prints the command's own text.
func (p *Printer) Raw(text string) {
	_, _ = p.Out.WriteString(text)
	p.Bytes += len(text)
}

// Text prints a document's text. It must not end in the middle of a character.
func (p *Printer) Text(text []byte) {
	p.Bytes += len(text)
	if !p.Terminal {
		_, _ = p.Out.Write(text)
		return
	}
	inner := bytes.TrimSuffix(text, []byte{'\r'}) // which may be half of a line's end
	_, _ = p.Out.WriteString(terminal.Escape(string(inner), true) + string(text[len(inner):]))
}

// Field prints text that must stay on one line, such as a name, in a colour of the palette or with "" in none.
func (p *Printer) Field(color, text string) {
	p.write(p.endColor(append(startColor(p.Out.AvailableBuffer(), color), p.escaped(text)...), color))
}

// Number is [Printer.Field] for a number.
func (p *Printer) Number(color string, n int64) {
	p.write(p.endColor(strconv.AppendInt(startColor(p.Out.AvailableBuffer(), color), n, 10), color))
}

// EndLine prints a line end.
func (p *Printer) EndLine() {
	if p.CRLF {
		p.Raw("\r")
	}
	_ = p.Out.WriteByte('\n')
	p.Bytes++
	p.LineDone()
}

// LineDone is for after a line that has brought its own end.
func (p *Printer) LineDone() {
	if p.LineBuffered {
		_ = p.Out.Flush()
	}
}

// Line prints a line that has no match to colour. Where it can, it takes one write, which is quicker than
// [Printer.Begin] and [Printer.End].
func (p *Printer) Line(l *Label, text []byte) error {
	if p.Terminal || p.LineBuffered || p.CRLF || len(text) > p.Out.Available() {
		p.Begin(l)
		p.End(text)
		return p.Err()
	}
	n, err := p.Out.Write(append(append(p.label(l, p.Shows), text...), '\n'))
	p.Bytes += n
	return err
}

// Begin starts a line with the fields of its label.
func (p *Printer) Begin(l *Label) {
	p.write(p.label(l, p.Shows))
	p.done = 0
}

// Tint gives a colour, or with "" none, to the text around the matches of the line that has just been begun.
func (p *Printer) Tint(color string) {
	p.tint = color
	_, _ = p.Out.WriteString(color)
}

// Match prints a line's text up to the end of its next match, which is text[start:end]. Matches must come in the
// order of their starts, and may overlap.
func (p *Printer) Match(text []byte, start, end int) {
	if start > p.done {
		p.colorMatch(false)
		p.Text(text[p.done:start])
		p.done = start
	}
	if end > p.done {
		p.colorMatch(true)
		p.Text(text[p.done:end])
		p.colorMatch(p.Colors.JoinsMatches)
		p.done = end
	}
}

// End prints the rest of a line's text, and a line end.
func (p *Printer) End(text []byte) {
	p.Rest(text)
	p.EndLine()
}

// Rest is [Printer.End] without the line end.
func (p *Printer) Rest(text []byte) {
	p.colorMatch(false)
	p.Text(text[p.done:])
	if p.tint != "" {
		p.tint = ""
		_, _ = p.Out.WriteString(p.Colors.Reset)
	}
}

// Gap prints the line that stands between groups of lines, such as --.
func (p *Printer) Gap(separator string) {
	p.write(p.endColor(append(startColor(p.Out.AvailableBuffer(), p.Colors.Separator), separator...), p.Colors.Separator))
	p.EndLine()
}

// Name prints a line that is only a document's name.
func (p *Printer) Name(name string) {
	p.Field(p.Colors.Name, name)
	if p.Null {
		p.Raw("\x00")
		p.LineDone()
	} else {
		p.EndLine()
	}
}

// Count prints a line with a document's count.
func (p *Printer) Count(name string, n int64) {
	p.write(strconv.AppendInt(p.label(&Label{Name: name}, Fields{Name: p.Shows.Name}), n, 10))
	p.EndLine()
}

// colorMatch starts or ends the colour of a match, unless that has been done.
func (p *Printer) colorMatch(on bool) {
	if on != p.inMatch {
		p.inMatch = on
		if on {
			_, _ = p.Out.WriteString(p.Colors.Match)
		} else {
			_, _ = p.Out.WriteString(cmp.Or(p.tint, p.Colors.Reset))
		}
	}
}

func (p *Printer) escaped(text string) string {
	if p.Terminal {
		return terminal.Escape(text, false)
	}
	return text
}

func (p *Printer) write(b []byte) {
	_, _ = p.Out.Write(b)
	p.Bytes += len(b)
}

// label returns some fields of a label, each with its separator, in the free part of the output's buffer.
func (p *Printer) label(l *Label, shows Fields) []byte {
	b, colors, separators := p.Out.AvailableBuffer(), &p.Colors, cmp.Or(p.Separators, &UsualSeparators)
	separator := separators.Selected
	if l.Context {
		separator = separators.Context
	}
	endField := func(b []byte, color, separator string) []byte {
		if color == "" && len(separator) == 1 {
			return append(b, separator[0])
		}
		return p.endColor(append(startColor(p.endColor(b, color), colors.Separator), separator...), colors.Separator)
	}
	if shows.Name && p.Null {
		b = endField(append(startColor(b, colors.Name), p.escaped(l.Name)...), colors.Name, "\x00")
	} else if shows.Name {
		b = endField(append(startColor(b, colors.Name), p.escaped(l.Name)...), colors.Name, separator)
	}
	if shows.Line {
		b = endField(strconv.AppendInt(startColor(b, colors.Line), l.Line, 10), colors.Line, separator)
	}
	if shows.Column && l.Column > 0 {
		b = endField(strconv.AppendInt(startColor(b, colors.Offset), l.Column, 10), colors.Offset, separator)
	}
	if shows.Offset {
		b = endField(strconv.AppendInt(startColor(b, colors.Offset), l.Offset, 10), colors.Offset, separator)
	}
	return b
}

// startColor appends the start of a colour, if there is one.
func startColor(b []byte, color string) []byte {
	if color == "" { // appending nothing would still cost a call
		return b
	}
	return append(b, color...)
}

// endColor appends the end of a colour, if there is one. It takes the colour off the count of Bytes.
func (p *Printer) endColor(b []byte, color string) []byte {
	if color == "" {
		return b
	}
	p.Bytes -= len(color) + len(p.Colors.Reset)
	return append(b, p.Colors.Reset...)
}
