package query

import (
	"bytes"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/document"
)

// A Match is the tokens of one match, counted through the corpus.
type Match struct {
	// Start is where it starts: at First, or in the separator before it if an
	// exact query starts with one.
	Start document.Pos
	// First and Last are its outermost words, or both the separator that it is in.
	First, Last document.Pos
}

// End returns the last token that a match may have a part of.
func (q *Query) End(m Match) document.Pos {
	if q.trail != "" {
		return m.Last + 1
	}
	return m.Last
}

// A Span is a range of bytes.
type Span struct{ Start, End int }

// AppendSpans appends the bytes that a match takes in text, which holds the
// tokens from lo on, and some of the match. There are several only for a query
// that is in one separator several times.
func (q *Query) AppendSpans(dst []Span, m Match, text corpus.Text, lo document.Pos) []Span {
	size := len(text.Bytes)
	start := func(pos document.Pos) int {
		if i := int(pos - lo); i < len(text.Starts) {
			return text.Starts[max(i, 0)]
		}
		return size
	}
	from, to := start(m.First), start(m.Last+1)
	if q.needle == nil {
		if lo <= m.Last && int(m.Last-lo) < len(text.Starts) && text.Bytes[to-1] == ' ' {
			to-- // an implied space
		}
		return append(dst, Span{max(0, from-len(q.lead)), min(size, to+len(q.trail))})
	}
	for {
		i := bytes.Index(text.Bytes[from:to], q.needle)
		if i < 0 {
			return dst
		}
		dst, from = append(dst, Span{from + i, from + i + len(q.needle)}), from+i+len(q.needle)
	}
}
