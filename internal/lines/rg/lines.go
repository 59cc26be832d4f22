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
	hasMatches          bool   // in that text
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
	var first marks
	p.current, p.shown = b, b.Bytes()
	if (!b.Context || p.Search.Invert) && (p.Color || p.Columns || p.OnlyMatching || p.Vimgrep || p.Stats || p.Replacement != nil) {
		p.shown, first = p.marked(b)
	}
	p.hasMatches = first.ok
	if p.search.Matcher.SpansLines() && !b.Context {
		p.printLines(first)
	} else {
		p.printLine(first)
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
func (p *linePrinter) printLine(m marks) {
	whole := regex.Span{End: len(p.shown)}
	switch {
	case !m.ok:
		p.prefix(0, 0, 0)
		p.plain(whole)
	case p.OnlyMatching || p.Vimgrep:
		for ; m.ok && p.out.Err() == nil; m.next() {
			p.prefix(0, m.Start, m.Start+1)
			if p.OnlyMatching {
				whole = m.Span
			}
			p.colored(whole, m.only())
		}
	default:
		p.prefix(0, 0, m.Start+1)
		p.colored(whole, m)
	}
}

// printLines prints a block of a pattern that spans lines.
func (p *linePrinter) printLines(m marks) {
	column := m.Start + 1
	for n, line := 0, (regex.Span{}); line.End < len(p.shown) && p.out.Err() == nil; n++ {
		line = regex.Span{Start: line.End, End: regex.LineEndAt(p.shown, line.End)}
		switch {
		case !p.hasMatches:
			p.prefix(n, line.Start, 0)
			p.plain(line)
		case p.OnlyMatching:
			p.printPieces(n, line, &m)
		case p.Vimgrep: // each match has only the line that it starts in
			for ; m.ok && m.Start < line.End; m.next() {
				if m.End > line.Start {
					p.prefix(n, line.Start, m.Start-line.Start+1)
					p.highlight(line, new(m.only()))
				}
			}
		default:
			p.prefix(n, line.Start, column)
			p.highlight(line, &m)
		}
	}
}

// printPieces prints the parts of line n that matches cover, each by itself.
func (p *linePrinter) printPieces(n int, line regex.Span, m *marks) {
	for end := p.trimmed(line).End; m.ok && m.Start < end; m.next() {
		if piece := (regex.Span{Start: max(m.Start, line.Start), End: min(m.End, end)}); piece.Start < piece.End {
			p.prefix(n, m.Start, m.Start+1)
			p.highlight(piece, new(m.only()))
		}
		if m.End > end {
			return
		}
	}
}

func (p *linePrinter) trimmed(line regex.Span) regex.Span {
	line.End = line.Start + len(p.Search.Trim(p.shown[line.Start:line.End]))
	return line
}

// omits writes a remark in place of a line that is too long, and reports whether it did.
func (p *linePrinter) omits(line regex.Span) bool {
	switch {
	case p.MaxColumns == 0 || line.End-line.Start <= p.MaxColumns:
		return false
	case p.hasMatches && !p.OnlyMatching:
		p.out.Raw(fmt.Sprintf("[Omitted long line with %d matches]", p.countMatches(p.current)))
	case p.current.Context:
		p.out.Raw("[Omitted long context line]")
	default:
		p.out.Raw("[Omitted long matching line]")
	}
	p.out.EndLine()
	return true
}

// plain writes a line as it is, and ends it if it has no end.
func (p *linePrinter) plain(line regex.Span) {
	if p.omits(line) {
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

func (p *linePrinter) colored(line regex.Span, m marks) {
	if p.Color {
		p.highlight(line, &m)
	} else {
		p.plain(line)
	}
}

// highlight writes a line with its matches in colour, and with the usual line end in place of its own. It
// leaves m at the first match that may reach a later line.
func (p *linePrinter) highlight(line regex.Span, m *marks) {
	if p.omits(line) {
		return
	}
	line = p.trimmed(line)
	text := p.shown[line.Start:line.End]
	for ; p.Color && m.ok && m.Start < line.End; m.next() {
		p.out.Match(text, m.Start-line.Start, min(m.End, line.End)-line.Start)
		if m.End >= line.End {
			break
		}
	}
	p.out.End(text)
}

func (p *linePrinter) end() (found bool) {
	if p.file.NUL >= 0 && p.blocks > 0 {
		if p.showsNames {
			p.out.Field(p.out.Colors.Name, p.name)
			p.out.Raw(": ")
		}
		remark := "binary file matches"
		if p.stoppedAtNUL() {
			remark = "WARNING: stopped searching binary file after match"
		}
		p.out.Raw(fmt.Sprintf("%s (found \"\\0\" byte around offset %d)\n", remark, p.file.NUL))
	}
	p.tally.bytesPrinted = p.out.Bytes - p.fileStart
	return p.blocks > 0
}
