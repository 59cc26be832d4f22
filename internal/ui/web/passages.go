package web

import (
	"cmp"
	"fmt"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/ui/present"
)

const (
	maxTokens = 100_000
	// maxRank is the highest offset in ranked results, since all the results before a page are held
	// in memory.
	maxRank = 100_000
)

type snippetAnswer struct {
	present.Location
	Text string `json:"text"`
}

func snippet(c *call) (answer snippetAnswer, err error) {
	pos, words := c.position(), c.number("words", 0, maxWords, 10)
	err = c.done()
	if err == nil {
		answer.Location, err = present.LocationOf(c.archive, pos)
	}
	if err == nil {
		answer.Text, err = c.archive.Snippet(pos, words)
	}
	return answer, err
}

// A passage is a range of text, cut into pieces at the edges of its matches. It does not give the
// matches as offsets, because UTF-8 offsets would not fit the client's strings.
type passage struct {
	present.Location
	Tokens int64   `json:"tokens"`
	Pieces []piece `json:"pieces"`
}

type piece struct {
	Text  string `json:"text"`
	Match int64  `json:"match,omitempty"` // the match's position, if the piece is a match
}

func passageOf(p wtc.Passage) passage {
	pieces, at := []piece{}, 0
	add := func(end int, match int64) {
		if at < end {
			pieces, at = append(pieces, piece{p.Text[at:end], match}), end
		}
	}
	for _, m := range p.Marks {
		add(m.Start, 0)
		add(m.End, m.Pos)
	}
	add(len(p.Text), 0)
	return passage{present.Location{Pos: p.First, File: present.File{Name: p.Name}, Line: p.Line}, p.Tokens, pieces}
}

func text(c *call) (none passage, _ error) {
	pos, tokens := c.position(), c.number("tokens", 1, maxTokens, 2000)
	var marked []wtc.Query
	var err error
	if c.flag("expression") {
		marked, err = c.expression().Terms()
	} else if q := c.query(); q.Text != "" {
		marked = append(marked, q)
	}
	if err = cmp.Or(c.done(), err); err != nil {
		return none, err
	}
	p, err := c.archive.Passage(c.ctx, pos, int64(tokens), marked...)
	return passageOf(p), err
}

type hit struct {
	Score float64 `json:"score"`
	present.File
	Passage *passage `json:"passage,omitempty"`
}

func search(c *call) (none page[hit], _ error) {
	e, w, words := c.expression(), c.window(10), c.number("words", 0, maxWords, 30)
	if err := c.done(); err != nil {
		return none, err
	} else if w.offset > maxRank {
		return none, fmt.Errorf("ranked results go as far as offset %d; wtc search -l lists all", maxRank)
	}
	found, err := c.archive.Search(c.ctx, e, wtc.SearchOptions{Skip: w.offset, Top: w.limit + 1, Words: words})
	hits := make([]hit, min(len(found), w.limit))
	for i := 0; i < len(hits) && err == nil; i++ {
		hits[i].File, err = present.FileOf(c.archive, found[i].Name, found[i].Index)
		hits[i].Score = found[i].Score
		if found[i].Passage.Tokens > 0 {
			hits[i].Passage = new(passageOf(found[i].Passage))
		}
	}
	p := pageOf(w, hits, w.offset+len(found))
	p.Total = nil
	if err == nil {
		p.Notices, err = c.notices(e.Notice(), e.Globs)
	}
	return p, err
}

type pathAnswer struct {
	Token string `json:"token"`
	Steps []step `json:"steps"`
}

type step struct {
	Length int64 `json:"length"`
	Offset int64 `json:"offset"`
	Count  int64 `json:"count"`
	Byte   byte  `json:"byte"`
}

func treePath(c *call) (answer pathAnswer, err error) {
	pos := c.position()
	err = c.done()
	if err == nil {
		answer.Token, err = c.archive.Snippet(pos, 0)
	}
	if err != nil {
		return answer, err
	}
	steps, err := c.archive.Path(pos)
	answer.Steps = make([]step, len(steps))
	for i, s := range steps {
		answer.Steps[i] = step(s)
	}
	return answer, err
}
