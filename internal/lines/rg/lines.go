package rg

import (
	"bytes"
	"fmt"

	"github.com/wtc/wtc/internal/lines/linesearch"
	"github.com/wtc/wtc/internal/lines/printer"
	"github.com/wtc/wtc/internal/lines/regex"
)

// A linePrinter writes the selected lines, and their context.
type linePrinter struct {
	*run
	current             *linesearch.Block
	shown               []byte // what is printed for that block
	first               marks  // the first match in that text, if matches are needed
	tint                string // the colour of a selected line outside its matches, or ""
	replaced, expansion []byte
}

func (p *linePrinter) block(b *linesearch.Block) (more bool) {
	if b.AfterGap {
		p.separate(p.ContextSeparator)
	}
	if p.Stats && !b.Context {
		p.tally.addBlock(b, p.countMatches(b))
	}
	if p.file.NUL >= 0 && p.path.Binary != linesearch.StopAtNUL {
		return false
	}
	p.beginFile()
	p.current, p.shown, p.first.ok = b, b.Bytes(), false
	if (!b.Context || p.Search.Invert) && (p.colorsMatches() || p.Columns || p.OnlyMatching || p.Vimgrep || p.Stats || p.Replacement != nil) {
		p.shown, p.first = p.marked(b)
	}
	if p.search.Matcher.SpansLines() && !b.Context {
		p.printLines()
	} else {
		p.printLine()
	}
	return true
}

func (p *linePrinter) separate(separator *string) {
	if separator != nil {
		p.out.Gap(*separator)
	}
}

// beginFile writes what comes before a file's first line.
func (p *linePrinter) beginFile() {
	if p.out.Bytes > p.fileStart {
		return
	}
	switch {
	case p.out.Bytes == 0:
	case p.Heading:
		p.out.EndLine()
	case p.search.Before+p.search.After > 0:
		p.separate(p.ContextSeparator)
	}
	if p.Heading && p.showsNames {
		p.out.Name(p.name)
	}
}

// prefix writes the fields before some text, which starts the given number of lines and of bytes into the
// block. A column of 0 stands for an unknown column, and is not printed.
func (p *linePrinter) prefix(lines, offset, column int) {
	b := p.current
	p.out.Begin(&printer.Label{Name: p.name, Line: int64(b.Number + lines), Column: int64(column), Offset: int64(b.Offset + offset), Context: b.Context})
}

// printLine prints a block that is one line.
func (p *linePrinter) printLine() {
	whole := regex.Span{End: len(p.shown)}
	switch {
	case !p.first.ok:
		p.prefix(0, 0, 0)
		p.plain(whole)
	case p.OnlyMatching || p.Vimgrep:
		for m := p.first; m.ok && p.out.Err() == nil; m.next() {
			p.prefix(0, m.Start, m.Start+1)
			if p.OnlyMatching {
				whole = m.Span
			}
			p.colored(whole, m.only())
		}
	default:
		p.prefix(0, 0, p.first.Start+1)
		p.colored(whole, p.first)
	}
}

// printLines prints a block of a pattern that spans lines.
func (p *linePrinter) printLines() {
	m := p.first
	for n, line := 0, (regex.Span{}); line.End < len(p.shown) && p.out.Err() == nil; n++ {
		line = p.lineAfter(line)
		switch {
		case !p.first.ok:
			p.prefix(n, line.Start, 0)
			p.plain(line)
		case p.OnlyMatching:
			p.printPieces(n, line, &m)
		case p.Vimgrep:
			for ; m.ok && m.Start < line.End; m.next() {
				p.printFirstLine(n, line, m)
			}
		default:
			p.prefix(n, line.Start, p.first.Start+1)
			text := p.unindented(line)
			p.highlight(text, &m, p.tooLong(text), p.tint)
		}
	}
}

func (p *linePrinter) lineAfter(line regex.Span) regex.Span {
	return regex.Span{Start: line.End, End: regex.LineEndAt(p.shown, line.End)}
}

// printFirstLine prints line n, in which a match starts. While a line is too long, it goes on to the match's next.
func (p *linePrinter) printFirstLine(n int, line regex.Span, m marks) {
	for tooLong := true; tooLong && line.Start < min(m.End, len(p.shown)); n, line = n+1, p.lineAfter(line) {
		p.prefix(n, line.Start, max(m.Start-line.Start, 0)+1)
		text := p.unindented(p.withoutEnd(line))
		tooLong = p.tooLong(text)
		p.highlight(text, new(m.only()), tooLong, "")
	}
}

// printPieces prints the parts of line n that matches cover, each by itself.
func (p *linePrinter) printPieces(n int, line regex.Span, m *marks) {
	for line = p.unindented(p.withoutEnd(line)); m.ok && m.Start < line.End; m.next() {
		if piece := (regex.Span{Start: max(m.Start, line.Start), End: min(m.End, line.End)}); piece.Start < piece.End {
			p.prefix(n, m.Start, m.Start+1)
			p.highlight(piece, new(m.only()), p.tooLong(piece), "")
		}
		if m.End > line.End {
			return
		}
	}
}

func (p *linePrinter) withoutEnd(line regex.Span) regex.Span {
	line.End = line.Start + len(p.Search.Trim(p.shown[line.Start:line.End]))
	return line
}

// unindented returns a line without its leading white space, if that is to be trimmed.
func (p *linePrinter) unindented(line regex.Span) regex.Span {
	for ; p.Trim && line.Start < line.End; line.Start++ {
		if b := p.shown[line.Start]; b != ' ' && b != '\t' && b != '\v' && b != '\f' && (b != '\r' || p.Search.CRLF) {
			break
		}
	}
	return line
}

// plain writes a line as it is, and ends it if it has no end.
func (p *linePrinter) plain(line regex.Span) {
	line = p.unindented(line)
	if p.tooLong(line) {
		// Here ripgrep takes the offsets of the block's matches for offsets in what is left of the line.
		p.abridge(line, new(p.first.moved(line.Start)))
		return
	}
	text := p.shown[line.Start:line.End]
	p.out.Text(text)
	if bytes.HasSuffix(text, []byte{'\n'}) {
		p.out.LineDone()
	} else {
		p.out.EndLine()
	}
}

// colored writes a line with its matches in colour, if they have one. A coloured line is measured before it is trimmed.
func (p *linePrinter) colored(line regex.Span, m marks) {
	if p.colorsMatches() {
		p.highlight(p.unindented(line), &m, p.tooLong(line), p.tint)
	} else {
		p.plain(line)
	}
}

// highlight paints a line, or abridges one that is too long. It writes the usual line end in place of the line's own.
func (p *linePrinter) highlight(line regex.Span, m *marks, tooLong bool, tint string) {
	if tooLong {
		p.abridge(line, m)
	} else {
		p.paint(line, m, tint)
		p.out.EndLine()
	}
}

// paint writes a line without its end, with its matches in their colour and the rest in a tint. It leaves m at
// the first match that may reach later text.
func (p *linePrinter) paint(line regex.Span, m *marks, tint string) {
	line = p.withoutEnd(line)
	text := p.shown[line.Start:line.End]
	if p.first.ok && !p.current.Context {
		p.out.Tint(tint)
	}
	for ; (p.Color || p.Preview) && m.ok && m.Start < line.End; m.next() {
		p.out.Match(text, m.Start-line.Start, min(m.End, line.End)-line.Start)
		if m.End >= line.End {
			break
		}
	}
	p.out.Rest(text)
}

func (p *linePrinter) end() (found bool) {
	if p.file.NUL >= 0 && p.blocks > 0 {
		if p.showsNames {
			p.out.Field(p.out.Colors.Name, p.name)
			p.out.Raw(": ")
		}
		remark := "binary file matches"
		if p.stoppedAtNUL(p.file) {
			remark = "WARNING: stopped searching binary file after match"
		}
		p.out.Raw(fmt.Sprintf("%s (found \"\\0\" byte around offset %d)\n", remark, p.file.NUL))
	}
	p.tally.bytesPrinted = p.out.Bytes - p.fileStart
	return p.blocks > 0
}
