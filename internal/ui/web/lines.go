package web

import (
	"bytes"
	"errors"
	"unicode/utf8"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/ui/present"
	"github.com/wtc/wtc/internal/ui/settings"
)

// A long line is cut down to about shownBytes bytes. The part that is kept starts leadBytes before the line's
// first match, or earlier if the match is near the end of the line.
const shownBytes, leadBytes = 2000, 200

type foundLine struct {
	present.File
	Line int64 `json:"line"`
	Pos  int64 `json:"pos"` // of the first match, or of the line if it has none
	// Cut says that the pieces are only a part of the line.
	Cut    bool        `json:"cut,omitempty"`
	Pieces []linePiece `json:"pieces"`
}

type linePiece struct {
	Text  string `json:"text"`
	Match bool   `json:"match,omitempty"`
}

func lines(c *call) (none page[foundLine], _ error) {
	p := wtc.LinePattern{
		Texts: c.list("q"), Fixed: c.flag("fixed"), IgnoreCase: c.flag("ignore_case"), WholeWords: c.flag("whole_words"), WholeLines: c.flag("whole_lines"),
		Multiline: c.flag("multiline"), CRLF: c.flag("crlf"), Invert: c.flag("invert"), Globs: c.settings(settings.Documents).Globs,
	}
	w := c.window(100)
	if err := c.done(); err != nil {
		return none, err
	} else if len(p.Texts) == 0 {
		return none, errors.New("give a pattern, as q")
	}
	var items []foundLine
	seen := 0
	for l, err := range c.archive.FindLines(c.ctx, p, wtc.LineOptions{Offsets: true}) {
		seen++
		if err == nil && seen > w.offset+w.limit {
			break
		} else if err == nil && seen > w.offset {
			var item foundLine
			item, err = lineOf(c.archive, l)
			items = append(items, item)
		}
		if err != nil {
			return none, err
		}
	}
	answer := pageOf(w, items, seen)
	if answer.Next != nil { // the search stopped after this page, so the total is not known
		answer.Total = nil
	}
	var err error
	answer.Notices, err = c.notices("", p.Globs)
	return answer, err
}

func lineOf(a *wtc.Archive, l wtc.FoundLine) (item foundLine, err error) {
	text, first := bytes.TrimSuffix(bytes.TrimSuffix(l.Text, []byte{'\n'}), []byte{'\r'}), 0
	for m := range l.Matches() {
		first = min(m.Start, len(text))
		break
	}
	characterAt := func(at int) int {
		for at > 0 && at < len(text) && !utf8.RuneStart(text[at]) {
			at--
		}
		return at
	}
	at := characterAt(max(0, min(first-leadBytes, len(text)-shownBytes)))
	end := characterAt(min(len(text), at+shownBytes))
	item = foundLine{Line: l.Line, Cut: end-at < len(text), Pieces: []linePiece{}}
	add := func(upTo int, isMatch bool) {
		upTo = min(upTo, end)
		if upTo > at {
			item.Pieces, at = append(item.Pieces, linePiece{string(text[at:upTo]), isMatch}), upTo
		}
	}
	for m := range l.Matches() {
		if m.Start >= end {
			break
		} else if m.Start < m.End {
			add(m.Start, false)
			add(m.End, true)
		}
	}
	add(end, false)
	item.File, err = present.FileOf(a, l.Name, l.Index)
	if err == nil {
		item.Pos, err = a.PositionAt(l.Index, l.Offset+int64(min(first, len(l.Text)-1)))
	}
	return item, err
}
