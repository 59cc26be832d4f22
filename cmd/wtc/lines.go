package main

import (
	"encoding/json"
	"strconv"
	"unicode/utf8"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/ui/present"
)

// A linePrinter writes grep's output.
type linePrinter struct {
	*output
	names, numbers bool      // print each line's document and its number
	only           bool      // print the matches, and not their lines
	groups         bool      // put -- between lines that do not follow one another
	last           wtc.Place // of the line printed last
	// A line with very many matches comes in several parts; see [wtc.Line].More. begun says that such a line is
	// partly written, and done is the number of bytes of its text that are written so far.
	begun bool
	done  int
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
	if p.isPlain() && !l.More && !p.begun && len(l.Text) < outputSize/8 {
		return p.plainLine(&l)
	} else if p.groups && !p.json && p.last.Line > 0 && l.Place != p.last && l.Place != (wtc.Place{Name: p.last.Name, Index: p.last.Index, Line: p.last.Line + 1}) {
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

// isPlain reports whether lines are printed as they are, and with nothing between them.
func (p *linePrinter) isPlain() bool {
	return !p.terminal && !p.json && !p.color && !p.only && !p.groups
}

// plainLine is a quicker [linePrinter.write] for a short line. It may be used only if [linePrinter.isPlain].
func (p *linePrinter) plainLine(l *wtc.Line) error {
	text := p.buf.AvailableBuffer()
	if p.names {
		text = append(append(text, l.Name...), ':')
	}
	if p.numbers {
		text = append(strconv.AppendInt(text, l.Line, 10), ':')
	}
	_, err := p.buf.Write(append(append(text, l.Text...), '\n'))
	return err
}

func (p *linePrinter) write(l wtc.Line) error {
	if p.json {
		return p.object(l)
	} else if !p.begun {
		p.prefix(l)
		p.done = 0
	}
	for i := 0; p.color && i < len(l.Matches); i++ {
		if start, end := max(p.done, l.Matches[i].Start), l.Matches[i].End; start < end {
			_, _ = p.Write(l.Text[p.done:start])
			p.style(styleMatch)
			_, _ = p.Write(l.Text[start:end])
			p.style(styleNone)
			p.done = end
		}
	}
	p.begun = l.More
	if l.More {
		return nil
	}
	_, _ = p.Write(l.Text[p.done:])
	return p.endLine()
}

func (p *linePrinter) prefix(l wtc.Line) {
	mark := ":"
	if l.Context {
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
}

// object writes a line as JSON. It does so in pieces, since the line and its matches may be of any size.
func (p *linePrinter) object(l wtc.Line) error {
	if !p.begun {
		file, err := present.FileOf(p.archive, l.Name, l.Index)
		if err != nil {
			return err
		}
		jsonPiece(p.output, struct {
			present.File
			Line int64 `json:"line"`
		}{file, l.Line}, 0, len("}"))
		p.raw(`,"text":`)
		p.quoted(l.Text)
		p.raw(`,"matches":[`)
	}
	for i, m := range l.Matches {
		if i > 0 || p.begun {
			p.raw(",")
		}
		p.raw(`{"start":`)
		p.digits(int64(m.Start))
		p.raw(`,"end":`)
		p.digits(int64(m.End))
		p.raw(`,"text":`)
		p.quoted(l.Text[m.Start:m.End])
		p.raw("}")
	}
	p.begun = l.More
	if l.More {
		return nil
	}
	p.raw("]}")
	return p.endLine()
}

// quoted writes text as a JSON string.
func (p *linePrinter) quoted(text []byte) {
	const step = 64 << 10
	p.raw(`"`)
	for len(text) > 0 {
		n := min(step, len(text))
		for n < min(step+utf8.UTFMax, len(text)) && !utf8.RuneStart(text[n]) {
			n++
		}
		jsonPiece(p.output, string(text[:n]), len(`"`), len(`"`))
		text = text[n:]
	}
	p.raw(`"`)
}

// jsonPiece writes a value as JSON, but leaves out the first start bytes and the last end bytes, such as a
// string's quotes or an object's closing brace. The value must be one that can always be encoded.
func jsonPiece[T any](o *output, value T, start, end int) {
	if o.pieces == nil {
		o.pieces = json.NewEncoder(&o.piece)
		o.pieces.SetEscapeHTML(false)
	}
	o.piece.Reset()
	_ = o.pieces.Encode(value) // which cannot fail
	_, _ = o.Write(o.piece.Bytes()[start : o.piece.Len()-end-len("\n")])
}
