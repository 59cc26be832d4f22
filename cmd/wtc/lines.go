package main

import (
	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/present"
)

// A linePrinter writes grep's output.
type linePrinter struct {
	*output
	names, numbers bool      // print each line's document and its number
	only           bool      // print the matches, and not their lines
	groups         bool      // put -- between lines that do not follow one another
	last           wtc.Place // of the line printed last
}

func (p *linePrinter) count(d wtc.DocumentCount) error {
	if p.json {
		return printTally(p.output, d, "")
	}
	if p.names {
		p.styled(styleName, d.Name)
		p.styled(styleMark, ":")
	}
	p.digits(d.Count)
	return p.endLine()
}

func (p *linePrinter) line(l wtc.Line) error {
	if p.groups && !p.json && p.last.Line > 0 && l.Place != (wtc.Place{Name: p.last.Name, Index: p.last.Index, Line: p.last.Line + 1}) {
		p.styled(styleMark, "--")
		p.raw("\n")
	}
	p.last = l.Place
	if !p.only {
		return p.write(l)
	}
	for _, m := range l.Matches {
		if m.Start == m.End {
			continue // on this line the match covers only the line end
		}
		if err := p.write(wtc.Line{Place: l.Place, Text: l.Text[m.Start:m.End], Matches: []wtc.Span{{End: m.End - m.Start}}}); err != nil {
			return err
		}
	}
	return nil
}

func (p *linePrinter) write(l wtc.Line) error {
	if p.json {
		return p.object(l)
	}
	mark := ":"
	if len(l.Matches) == 0 {
		mark = "-"
	}
	if p.names {
		p.styled(styleName, l.Name)
		p.styled(styleMark, mark)
	}
	if p.numbers {
		p.style(styleNumber)
		p.digits(l.Line)
		p.style(styleNone)
		p.styled(styleMark, mark)
	}
	at := 0
	for i := 0; p.color && i < len(l.Matches); i++ {
		if start, end := max(at, l.Matches[i].Start), l.Matches[i].End; start < end {
			_, _ = p.Write(l.Text[at:start])
			p.style(styleMatch)
			_, _ = p.Write(l.Text[start:end])
			p.style(styleNone)
			at = end
		}
	}
	_, _ = p.Write(l.Text[at:])
	return p.endLine()
}

func (p *linePrinter) object(l wtc.Line) error {
	type match struct {
		Start int    `json:"start"`
		End   int    `json:"end"`
		Text  string `json:"text"`
	}
	matches := make([]match, len(l.Matches))
	for i, m := range l.Matches {
		matches[i] = match{m.Start, m.End, string(l.Text[m.Start:m.End])}
	}
	type line struct {
		present.File
		Line    int64   `json:"line"`
		Text    string  `json:"text"`
		Matches []match `json:"matches"`
	}
	return objectIn(p.output, l.Name, l.Index, func(f present.File) line { return line{f, l.Line, string(l.Text), matches} })
}
