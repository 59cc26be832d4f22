package rg

import (
	"encoding/base64"
	"fmt"
	"slices"
	"unicode/utf8"

	"github.com/wtc/wtc/internal/lines/linesearch"
)

// A jsonPrinter writes ripgrep's JSON Lines. Package json would escape other characters than ripgrep does,
// and would hold all of a line's matches.
type jsonPrinter struct {
	*run
	expansion []byte
}

// start writes the start of a message about the current file.
func (p *jsonPrinter) start(kind string) {
	p.raw(`{"type":"` + kind + `","data":{"path":`)
	p.data([]byte(p.name))
}

func (p *jsonPrinter) finish(rest string) {
	p.raw(rest + "}}\n")
	p.lineDone()
}

func (p *jsonPrinter) member(name string, n int) {
	p.raw(name)
	p.digits(n)
}

// data writes some bytes as text, or in base64 if they are not UTF-8.
func (p *jsonPrinter) data(text []byte) {
	if !utf8.Valid(text) {
		p.raw(`{"bytes":"`)
		for chunk := range slices.Chunk(text, 3<<10) {
			p.raw(base64.StdEncoding.EncodeToString(chunk))
		}
		p.raw(`"}`)
		return
	}
	p.raw(`{"text":"`)
	done := 0
	for i, b := range text {
		if b >= ' ' && b != '"' && b != '\\' {
			continue
		}
		p.text(text[done:i])
		done = i + 1
		if short := slices.Index([]byte("\n\t\"\\\r\b\f"), b); short >= 0 {
			p.raw(`\n\t\"\\\r\b\f`[2*short:][:2])
		} else {
			p.raw(fmt.Sprintf(`\u%04x`, b))
		}
	}
	p.text(text[done:])
	p.raw(`"}`)
}

func (p *jsonPrinter) block(b *linesearch.Block) (more bool) {
	if p.count == p.fileStart {
		p.start("begin")
		p.finish("")
	}
	if b.Context {
		p.start("context")
	} else {
		p.start("match")
	}
	p.raw(`,"lines":`)
	p.data(b.Bytes())
	if p.LineNumbers {
		p.member(`,"line_number":`, b.Number)
	} else {
		p.raw(`,"line_number":null`)
	}
	p.member(`,"absolute_offset":`, b.Offset)
	p.raw(`,"submatches":[`)
	n := 0
	for all := p.search.Matches(b); !b.Context || p.Search.Invert; n++ {
		m, found := all.Next()
		if !found {
			break
		} else if n > 0 {
			p.raw(",")
		}
		p.raw(`{"match":`)
		p.data(b.Text[m.Start:m.End])
		if p.Replacement != nil {
			p.expansion = p.search.Matcher.AppendExpansion(p.expansion[:0], *p.Replacement, all.Text, m)
			p.raw(`,"replacement":`)
			p.data(p.expansion)
		}
		p.member(`,"start":`, m.Start-b.Start)
		p.member(`,"end":`, m.End-b.Start)
		p.raw("}")
	}
	p.finish("]")
	if !b.Context {
		p.tally.addBlock(b, n)
	}
	return true
}

func (p *jsonPrinter) end() (found bool) {
	t := &p.tally
	t.bytesPrinted = p.count - p.fileStart
	if t.bytesPrinted == 0 {
		return false
	}
	p.start("end")
	if p.file.NUL < 0 {
		p.raw(`,"binary_offset":null`)
	} else {
		p.member(`,"binary_offset":`, p.file.NUL)
	}
	p.finish(fmt.Sprintf(`,"stats":{"elapsed":{"secs":0,"nanos":0,"human":"0.000000s"},"searches":1,"searches_with_match":%d,`+
		`"bytes_searched":%d,"bytes_printed":%d,"matched_lines":%d,"matches":%d}`, t.searchesWithMatch, t.bytesSearched, t.bytesPrinted, t.matchedLines, t.matches))
	return p.blocks > 0
}
