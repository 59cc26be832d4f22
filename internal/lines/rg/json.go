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
	p.out.Raw(`{"type":"` + kind + `","data":{"path":`)
	p.data([]byte(p.name))
}

func (p *jsonPrinter) finish(rest string) {
	p.out.Raw(rest + "}}\n")
	p.out.LineDone()
}

func (p *jsonPrinter) member(name string, n int) {
	p.out.Raw(name)
	p.out.Number("", int64(n))
}

// data writes some bytes as text, or in base64 if they are not UTF-8.
func (p *jsonPrinter) data(text []byte) {
	if !utf8.Valid(text) {
		p.out.Raw(`{"bytes":"`)
		for chunk := range slices.Chunk(text, 3<<10) {
			p.out.Raw(base64.StdEncoding.EncodeToString(chunk))
		}
		p.out.Raw(`"}`)
		return
	}
	p.out.Raw(`{"text":"`)
	done := 0
	for i, b := range text {
		if b >= ' ' && b != '"' && b != '\\' {
			continue
		}
		p.out.Text(text[done:i])
		done = i + 1
		if short := slices.Index([]byte("\n\t\"\\\r\b\f"), b); short >= 0 {
			p.out.Raw(`\n\t\"\\\r\b\f`[2*short:][:2])
		} else {
			p.out.Raw(fmt.Sprintf(`\u%04x`, b))
		}
	}
	p.out.Text(text[done:])
	p.out.Raw(`"}`)
}

func (p *jsonPrinter) block(b *linesearch.Block) (more bool) {
	if p.out.Bytes == p.fileStart {
		p.start("begin")
		p.finish("")
	}
	if b.Context {
		p.start("context")
	} else {
		p.start("match")
	}
	p.out.Raw(`,"lines":`)
	p.data(b.Bytes())
	if p.LineNumbers {
		p.member(`,"line_number":`, b.Number)
	} else {
		p.out.Raw(`,"line_number":null`)
	}
	p.member(`,"absolute_offset":`, b.Offset)
	p.out.Raw(`,"submatches":[`)
	n := 0
	for all := p.search.Matches(b); !b.Context || p.Search.Invert; n++ {
		m, found := all.Next()
		if !found {
			break
		} else if n > 0 {
			p.out.Raw(",")
		}
		p.out.Raw(`{"match":`)
		p.data(b.Text[m.Start:m.End])
		if p.Replacement != nil {
			p.expansion = p.search.Matcher.AppendExpansion(p.expansion[:0], *p.Replacement, all.Text, m)
			p.out.Raw(`,"replacement":`)
			p.data(p.expansion)
		}
		p.member(`,"start":`, m.Start-b.Start)
		p.member(`,"end":`, m.End-b.Start)
		p.out.Raw("}")
	}
	p.finish("]")
	if !b.Context {
		p.tally.addBlock(b, n)
	}
	return true
}

func (p *jsonPrinter) end() (found bool) {
	t := &p.tally
	t.bytesPrinted = p.out.Bytes - p.fileStart
	if t.bytesPrinted == 0 {
		return false
	}
	p.start("end")
	if p.file.NUL < 0 {
		p.out.Raw(`,"binary_offset":null`)
	} else {
		p.member(`,"binary_offset":`, p.file.NUL)
	}
	p.finish(fmt.Sprintf(`,"stats":{"elapsed":{"secs":0,"nanos":0,"human":"0.000000s"},"searches":1,"searches_with_match":%d,`+
		`"bytes_searched":%d,"bytes_printed":%d,"matched_lines":%d,"matches":%d}`, t.searchesWithMatch, t.bytesSearched, t.bytesPrinted, t.matchedLines, t.matches))
	return p.blocks > 0
}
