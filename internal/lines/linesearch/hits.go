package linesearch

import (
	"bytes"
	"iter"

	"github.com/wtc/wtc/internal/lines/regex"
)

// selectedParts yields the runs of a passage's lines that the selection has. If that is cut, the passage must have its
// offset.
func (s *Search) selectedParts(p passage) iter.Seq[passage] {
	return func(yield func(passage) bool) {
		if !s.selection.IsCut() {
			yield(p)
			return
		}
		for _, l := range s.selection.LinesOf(p.doc.Index, p.offset, p.offset+len(p.text)) {
			from, to := max(l.From-p.offset, 0), min(l.To-p.offset, len(p.text))
			if !yield(passage{doc: p.doc, text: p.text[from:to:to], number: p.number + bytes.Count(p.text[:from], []byte{'\n'}), offset: p.offset + from}) {
				return
			}
		}
	}
}

// A hitFinder is what one thread needs to select lines.
type hitFinder struct {
	matcher *regex.Matcher
	test    Test         // or nil
	hits    []regex.Span // the storage for the hits of passages
	spare   []regex.Span
}

func (s *Search) newHitFinder() hitFinder {
	f := hitFinder{matcher: s.Matcher.Matcher()}
	if s.NewTest != nil {
		f.test = s.NewTest()
	}
	return f
}

// findHits sets the hits of a passage. It must be called inside the corpus's guard.
func (s *Search) findHits(f *hitFinder, p *passage) {
	n := len(f.hits)
	if f.test == nil {
		f.hits = s.appendHits(f.hits, f.matcher, p.text)
	} else {
		f.spare = s.appendHits(f.spare[:0], f.matcher, p.text)
		for _, run := range f.spare {
			for line := (regex.Span{End: run.Start}); line.End < run.End; {
				if line = (regex.Span{Start: line.End, End: regex.LineEndAt(p.text, line.End)}); f.test(p.doc, p.text[line.Start:line.End], p.offset+line.Start) {
					f.hits = append(f.hits, line)
				}
			}
		}
	}
	p.hits = f.hits[n:]
}

// appendHits appends the selected lines of a text, in runs. Each run is one line, unless the search is
// inverted or the pattern spans lines.
func (s *Search) appendHits(dst []regex.Span, m *regex.Matcher, text []byte) []regex.Span {
	first := len(dst)
	for at, n := 0, 0; at < len(text) && (n < s.Max || !s.limitsMatches()); n++ {
		var hit regex.Span
		var next int
		if m.SpansLines() {
			hit, next = nextLines(m, text, at)
		} else {
			hit.Start, hit.End = m.NextLine(text, at)
		}
		if s.Invert || !m.SpansLines() {
			next = hit.End
		}
		if s.Invert {
			hit = regex.Span{Start: at, End: hit.Start}
		}
		switch last := len(dst) - 1; {
		case hit.Start >= hit.End:
		case m.SpansLines() && last >= first && dst[last].End >= hit.Start:
			dst[last].End = hit.End
		default:
			dst = append(dst, hit)
		}
		at = max(next, at+1)
	}
	return dst
}

// nextLines returns the lines of the next match from the offset at on, and the offset to search on from. As
// in ripgrep, the pattern sees nothing before at.
func nextLines(m *regex.Matcher, text []byte, at int) (lines regex.Span, next int) {
	match, found := m.Find(text[at:], 0)
	if !found {
		return regex.Span{Start: len(text), End: len(text)}, len(text)
	}
	start, end := at+match.Start, at+match.End
	lines = regex.Span{Start: bytes.LastIndexByte(text[:start], '\n') + 1, End: end}
	if end == lines.Start || text[end-1] != '\n' {
		lines.End = regex.LineEndAt(text, end)
	}
	return lines, max(end, start+1)
}
