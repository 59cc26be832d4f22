package elements

import (
	"bytes"
	"strings"

	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/text/token"
)

// maxTagTokens is the most tokens that a tag can have. It bounds the search for the end of a tag in
// which a quote is never closed.
const maxTagTokens = 1 << 16

// A tag starts at byte keep of the separator at start, and ends before byte skip of the separator at
// end.
type tag struct {
	start, end     document.Pos
	keep, skip     int
	closing, empty bool // as in </b>, and as in <b/>
}

// tagAt returns the tag whose name is the words from first to last, and reports whether there is one.
func (p *Pairer) tagAt(first, last document.Pos) (g tag, ok bool) {
	g.start = first - 1
	before := p.Corpus.Token(g.start).Text
	before, g.closing = bytes.CutSuffix(bytes.TrimSuffix(before, []byte(p.Lead)), []byte("/"))
	before, ok = bytes.CutSuffix(before, []byte("<"))
	if !ok {
		return g, false
	}
	g.keep = len(before)

	var quote, previous byte
	bare := false // inside an attribute's value without quotes, where a slash is part of the value
	for g.end = last + 1; g.end < min(p.End, last+maxTagTokens); g.end++ {
		e, from := p.Corpus.Token(g.end), 0
		spaced := e.Kind == token.Word && token.Spaced(e.Text, e.Odd)
		if g.end == last+1 {
			from = len(p.Trail)
			if !spaced && !endsName(e.Text[from:]) {
				return g, false
			}
		} else if spaced && bare {
			bare = p.Corpus.Token(g.end-1).Kind != token.Word
		}
		for i, b := range e.Text[from:] {
			switch {
			case quote != 0:
				if b == quote {
					quote = 0
				}
			case b == '>':
				g.skip, g.empty = from+i+1, previous == '/' && !bare
				return g, true
			case b == '<':
				return g, false
			case b <= ' ':
				bare = false
			case previous == '=' && (b == '"' || b == '\''):
				quote = b
			case previous == '=':
				bare = true
			}
			if b > ' ' {
				previous = b
			}
		}
	}
	return g, false
}

// endsName reports whether the text that follows an occurrence of the name ends a tag's name. If not,
// the occurrence is the start of a longer name.
func endsName(text []byte) bool {
	return len(text) > 0 && strings.IndexByte(" \t\r\n/>", text[0]) >= 0
}
