package regex

import (
	"bytes"
	"unicode/utf8"
)

// A Matcher finds the matches of one regular expression, and keeps the states that it has made for later
// texts. It is not safe for concurrent use.
type Matcher struct {
	*Regex
	ahead, back *dfa // nil for a list
	groupFinder groupFinder
}

// Matcher returns a new matcher.
func (re *Regex) Matcher() *Matcher {
	if re.list != nil {
		return &Matcher{Regex: re}
	}
	return &Matcher{Regex: re, ahead: newDFA(re.forward(), re.units, re.maxCache)}
}

// IsIn reports whether text has a match.
func (m *Matcher) IsIn(text []byte) bool { return m.firstEnd(text, 0) >= 0 }

// firstEnd returns the earliest end of a match that starts from the offset from on, or -1.
func (m *Matcher) firstEnd(text []byte, from int) int {
	if m.list != nil {
		return m.list.find(text, from, true).End
	}
	return m.ahead.end(text, from, true)
}

// NextLine returns the first line that has a match, from the line that starts at the offset from on. The
// line includes its LF. If there is none, both offsets are the text's length. The pattern must not span
// lines.
func (m *Matcher) NextLine(text []byte, from int) (start, end int) {
	for from < len(text) {
		var at int
		if m.required.text == nil {
			at = m.firstEnd(text, from)
		} else {
			at = m.required.index(text, from)
		}
		if at < 0 {
			break
		}
		start, end = from+bytes.LastIndexByte(text[from:at], '\n')+1, LineEndAt(text, at)
		if m.required.text == nil || m.isLiteral || m.IsIn(bytes.TrimSuffix(text[start:end], []byte{'\n'})) {
			return start, end
		}
		from = end
	}
	return len(text), len(text)
}

// LineEndAt returns the offset after the first LF from the offset at on, or the text's length if there is
// none.
func LineEndAt(text []byte, at int) int {
	if n := bytes.IndexByte(text[at:], '\n'); n >= 0 {
		return at + n + 1
	}
	return len(text)
}

// A Span is the bytes of a text from Start up to End.
type Span struct{ Start, End int }

// Find returns the leftmost match from the offset from on. Of several that start there, it is the one that
// the pattern prefers.
func (m *Matcher) Find(text []byte, from int) (_ Span, found bool) {
	if m.isLiteral {
		at := m.required.index(text, from)
		return Span{at, at + len(m.required.text)}, at >= 0
	}
	for ; !m.units.bytewise && isInCharacter(text, from); from++ { // only an empty match can start there
		if c, _ := m.units.first(text[from:]); m.matchesEmpty(c) {
			return Span{from, from}, true
		}
	}
	if m.list != nil {
		match := m.list.find(text, from, false)
		return match, match.End >= 0
	}
	end := m.ahead.end(text, from, false)
	if end < 0 {
		return Span{}, false
	} else if m.back == nil {
		m.back = newDFA(m.backward(), m.units, m.maxCache)
	}
	return Span{m.back.startOf(text, from, end), end}, true
}

// matchesEmpty reports whether the empty string is a match between two units of a class.
func (m *Matcher) matchesEmpty(c class) bool {
	if m.list != nil {
		return m.list.matchesEmpty(m.units.sides[c])
	}
	return m.ahead.next(m.ahead.begin(c), c) < 0
}

// isInCharacter reports whether an offset lies between two bytes of one character.
func isInCharacter(text []byte, at int) bool {
	start := at
	for start > 0 && at-start < utf8.UTFMax && start < len(text) && !utf8.RuneStart(text[start]) {
		start--
	}
	if start == at {
		return false
	}
	_, size := utf8.DecodeRune(text[start:])
	return start+size > at
}

// Matches goes through the matches in a text that do not overlap. A copy goes on from the same place.
type Matches struct {
	Text []byte

	matcher           *Matcher
	at, limit, barred int // no empty match may lie at barred, where the last match ended
}

// Matches returns the matches in a text that start from the offset from up to limit.
func (m *Matcher) Matches(text []byte, from, limit int) Matches {
	return Matches{text, m, from, limit, -1}
}

// Next returns the next match, if there is one.
func (all *Matches) Next() (_ Span, found bool) {
	for all.at < all.limit && all.at <= len(all.Text) {
		m, found := all.matcher.Find(all.Text, all.at)
		if !found || m.Start >= all.limit {
			break
		}
		all.at = max(m.End, m.Start+1)
		if m.End != all.barred {
			all.barred = m.End
			return m, true
		}
	}
	all.at = all.limit
	return Span{}, false
}
