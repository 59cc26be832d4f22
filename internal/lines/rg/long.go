package rg

import (
	"fmt"
	"unicode/utf8"

	"github.com/rivo/uniseg"

	"github.com/wtc/wtc/internal/lines/regex"
)

func (p *linePrinter) tooLong(line regex.Span) bool {
	return p.MaxColumns > 0 && line.End-line.Start > p.MaxColumns
}

// abridge writes a remark, or a preview, in place of a line that is too long.
func (p *linePrinter) abridge(line regex.Span, m *marks) {
	switch {
	case p.Preview:
		p.preview(line, m)
	case p.first.ok && !p.OnlyMatching:
		p.out.Raw(fmt.Sprintf("[Omitted long line with %d matches]", p.countMatches(p.current)))
	case p.current.Context:
		p.out.Raw("[Omitted long context line]")
	default:
		p.out.Raw("[Omitted long matching line]")
	}
	p.out.EndLine()
}

// preview writes the start of a line, and says how many matches start in the rest. The limit counts bytes in
// deciding that a line is too long, but characters here.
func (p *linePrinter) preview(line regex.Span, m *marks) {
	cut := line.Start
	for n := 0; n < p.MaxColumns && cut < line.End; n++ {
		cut += characterSize(p.shown[cut:line.End])
	}
	p.paint(regex.Span{Start: line.Start, End: cut}, m, p.tint)
	more := 0
	for rest := *m; rest.ok && rest.Start < line.End; rest.next() {
		if rest.Start >= cut {
			more++
		}
	}
	switch {
	case !p.first.ok:
		p.out.Raw(" [... omitted end of long line]")
	case more == 1:
		p.out.Raw(" [... 1 more match]")
	default:
		p.out.Raw(fmt.Sprintf(" [... %d more matches]", more))
	}
}

// characterSize returns the length of the first grapheme cluster of a text, such as a letter with its accents.
// An invalid byte, or the start of a UTF-8 sequence that is cut short, is a character by itself.
func characterSize(text []byte) int {
	if r, size := utf8.DecodeRune(text); r == utf8.RuneError && size == 1 {
		for size < len(text) && !utf8.FullRune(text[:size+1]) {
			size++
		}
		return size
	}
	cluster, _, _, _ := uniseg.FirstGraphemeCluster(text, -1)
	for !utf8.Valid(cluster) {
		cluster = cluster[:len(cluster)-1]
	}
	return len(cluster)
}
