package query

import (
	"bytes"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/text/document"
)

// A Match is the place of one match, as positions in the corpus.
type Match struct {
	// Start is the token in which the match starts. That is First, or the separator before First if an
	// exact query starts with a separator.
	Start document.Pos
	// First and Last are the match's first and last words. For a query with no word, both are the
	// separator that contains the match.
	First, Last document.Pos
}

// End returns the last token that a match may cover any part of.
func (q *Query) End(m Match) document.Pos {
	if q.at(m.Last).trail != "" {
		return m.Last + 1
	}
	return m.Last
}

// CoversSeparators reports whether a match may start or end inside a separator.
func (q *Query) CoversSeparators() bool {
	return q.lead != "" || q.trail != "" || q.needle != nil || q.older != nil && q.older.CoversSeparators()
}

// A Span is a range of bytes.
type Span struct{ Start, End int }

// EachSpan calls yield with the range of bytes that a match covers in text. The text holds the tokens from
// lo on, and must include at least some of the match. A match has one span, except that a query with no
// word has a span for each time that it occurs in the separator, until yield returns false.
func (q *Query) EachSpan(m Match, text corpus.Text, lo document.Pos, yield func(Span) bool) {
	q = q.at(m.Last)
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
		yield(Span{max(0, from-len(q.lead)), min(size, to+len(q.trail))})
		return
	}
	for {
		i := bytes.Index(text.Bytes[from:to], q.needle)
		if i < 0 || !yield(Span{from + i, from + i + len(q.needle)}) {
			return
		}
		from += i + len(q.needle)
	}
}
