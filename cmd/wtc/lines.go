package main

import (
	"cmp"
	"encoding/json"
	"iter"
	"unicode/utf8"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/lines/printer"
	"github.com/wtc/wtc/internal/ui/present"
)

// A linePrinter writes grep's output.
type linePrinter struct {
	*output
	only   bool      // print the matches, and not their lines
	groups bool      // put -- between lines that do not follow one another
	last   wtc.Place // of the line printed last
	// begun says that a line is partly written. A line with very many matches comes in several parts; see [wtc.Line].More.
	begun bool
}

func (p *linePrinter) count(d wtc.DocumentCount) error {
	if p.json {
		return printTally(p.output, d, "")
	}
	p.Count(d.Name, d.Count)
	return p.Err()
}

// lines prints the lines of a search, and then any notice of the watch, which may be nil.
func (p *linePrinter) lines(found iter.Seq2[wtc.Line, error], watch *separatorWatch) error {
	if watch == nil {
		return printAll(found, p.line)
	}
	err := printAll(found, func(l wtc.Line) error {
		watch.look(&l)
		return p.line(l)
	})
	if err = cmp.Or(err, p.flush()); err == nil {
		watch.tell()
	}
	return err
}

func (p *linePrinter) line(l wtc.Line) error {
	if p.groups && !p.json {
		if p.last.Line > 0 && l.Place != p.last && l.Place != (wtc.Place{Name: p.last.Name, Index: p.last.Index, Line: p.last.Line + 1}) {
			p.Gap("--")
		}
		p.last = l.Place
	}
	if !p.only {
		return p.write(&l)
	}
	for _, m := range l.Matches {
		if m.Start == m.End {
			continue // on this line the match covers only the line end
		}
		if err := p.write(&wtc.Line{Place: l.Place, Text: l.Text[m.Start:m.End], Matches: []wtc.Span{{End: m.End - m.Start}}}); err != nil {
			return err
		}
	}
	return nil
}

func (p *linePrinter) write(l *wtc.Line) error {
	label := &printer.Label{Name: l.Name, Line: l.Line, Context: l.Context}
	switch {
	case p.json:
		return p.object(l)
	case p.Colors.Match == "" && l.More:
		return nil // the line comes again, and its matches need no colour
	case p.Colors.Match == "":
		return p.Line(label, l.Text)
	case !p.begun:
		p.Begin(label)
	}
	for _, m := range l.Matches {
		p.Match(l.Text, m.Start, m.End)
	}
	p.begun = l.More
	if !l.More {
		p.End(l.Text)
	}
	return p.Err()
}

// object writes a line as JSON. It does so in pieces, since the line and its matches may be of any size.
func (p *linePrinter) object(l *wtc.Line) error {
	if !p.begun {
		file, err := present.FileOf(p.archive, l.Name, l.Index)
		if err != nil {
			return err
		}
		jsonPiece(p.output, struct {
			present.File
			Line int64 `json:"line"`
		}{file, l.Line}, 0, len("}"))
		p.Raw(`,"text":`)
		p.quoted(l.Text)
		p.Raw(`,"matches":[`)
	}
	for i, m := range l.Matches {
		if i > 0 || p.begun {
			p.Raw(",")
		}
		p.Raw(`{"start":`)
		p.Number("", int64(m.Start))
		p.Raw(`,"end":`)
		p.Number("", int64(m.End))
		p.Raw(`,"text":`)
		p.quoted(l.Text[m.Start:m.End])
		p.Raw("}")
	}
	p.begun = l.More
	if l.More {
		return nil
	}
	p.Raw("]}")
	return p.endLine()
}

// quoted writes text as a JSON string.
func (p *linePrinter) quoted(text []byte) {
	const step = 64 << 10
	p.Raw(`"`)
	for len(text) > 0 {
		n := min(step, len(text))
		for n < min(step+utf8.UTFMax, len(text)) && !utf8.RuneStart(text[n]) {
			n++
		}
		jsonPiece(p.output, string(text[:n]), len(`"`), len(`"`))
		text = text[n:]
	}
	p.Raw(`"`)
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
