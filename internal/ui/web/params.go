package web

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/wtc/wtc"
)

// The limits on a request's numbers. None is above 2^53, up to which JavaScript's numbers hold
// every integer.
const (
	maxNumber = 1 << 53
	maxLimit  = 1000
	maxWords  = 1000
)

// params reads a request's parameters. Reading a parameter removes it from left, and the first bad
// value is kept in err.
type params struct {
	left url.Values
	err  error
}

// done returns the first error in reading the parameters. If there was none, it returns an error
// for any parameter that the endpoint did not read.
func (p *params) done() error {
	if p.err == nil && len(p.left) > 0 {
		return fmt.Errorf("there is no parameter %q here; /api/v1/openapi.yaml lists them", slices.Min(slices.Collect(maps.Keys(p.left))))
	}
	return p.err
}

func (p *params) list(name string) []string {
	values := p.left[name]
	delete(p.left, name)
	return values
}

func (p *params) text(name string) string {
	values := p.list(name)
	if len(values) > 1 {
		p.err = cmp.Or(p.err, fmt.Errorf("give %s once", name))
	}
	return cmp.Or(values...)
}

func (p *params) number(name string, least, most, fallback int) int {
	text := p.text(name)
	if text == "" {
		return fallback
	}
	n, err := strconv.Atoi(text)
	if err != nil || n < least || n > most {
		p.err = cmp.Or(p.err, fmt.Errorf("%s takes a whole number from %d to %d, not %q", name, least, most, text))
	}
	return n
}

// choice returns the index in names of a parameter's value, or 0 if the parameter is not given.
func (p *params) choice(name string, names ...string) int {
	text := cmp.Or(p.text(name), names[0])
	i := slices.Index(names, text)
	if i < 0 {
		p.err = cmp.Or(p.err, fmt.Errorf("%s takes %s, not %q", name, strings.Join(names, " or "), text))
	}
	return max(i, 0)
}

func (p *params) flag(name string) bool { return p.choice(name, "false", "true", "0", "1")%2 == 1 }

func (p *params) position() int64 {
	pos := p.number("pos", 1, maxNumber, 0)
	if pos == 0 {
		p.err = cmp.Or(p.err, errors.New("give a position, as pos"))
	}
	return int64(pos)
}

// query reads the parameter q as a query, with the parameters that say how it matches.
func (p *params) query() wtc.Query {
	q := p.folding()
	q.Text, q.Syntax, q.Within = p.text("q"), p.syntax(), p.text("within")
	q.Exact, q.AnyOrder, q.JoinHyphens = p.flag("exact"), p.flag("any_order"), p.flag("join_hyphens")
	q.Errors, q.WordErrors, q.Slop = p.number("errors", 0, maxNumber, 0), p.number("word_errors", 0, maxNumber, 0), p.number("slop", 0, maxNumber, 0)
	return q
}

func (p *params) syntax() wtc.Syntax {
	return wtc.Syntax(p.choice("syntax", []string{wtc.Wildcards: "wildcards", wtc.Fixed: "fixed", wtc.Regexp: "regexp"}...))
}

// folding reads the parameters that both a query and the statistics take: ignore_case, ignore_accents, glob and
// stopwords. It returns them as a query with no text.
func (p *params) folding() wtc.Query {
	q := wtc.Query{IgnoreCase: p.flag("ignore_case"), IgnoreAccents: p.flag("ignore_accents"), Globs: p.list("glob")}
	if p.choice("stopwords", "none", "en") == 1 {
		q.Stopwords = wtc.EnglishStopwords()
	}
	return q
}

// expression reads the parameter q as an expression for ranked search, with its options.
func (p *params) expression() wtc.Expression {
	return wtc.Expression{Text: p.text("q"), CaseSensitive: p.flag("case_sensitive"), IgnoreAccents: p.flag("ignore_accents"), Exact: p.flag("exact"), Globs: p.list("glob")}
}

// A window is the range of a list's items that a request asks for.
type window struct{ offset, limit int }

func (p *params) window(usual int) window {
	return window{p.number("offset", 0, maxNumber, 0), p.number("limit", 1, maxLimit, usual)}
}

// A page is the answer that holds one window of a list.
type page[T any] struct {
	// Total is the length of the whole list. It is nil if counting the list would cost more than
	// making the page.
	Total  *int `json:"total,omitempty"`
	Offset int  `json:"offset"`
	// Next is the offset of the next page, or nil after the last.
	Next    *int     `json:"next"`
	Items   []T      `json:"items"`
	Notices []string `json:"notices,omitempty"`
}

// pageOf returns the page that holds the items of window w, out of a list of total items.
func pageOf[T any](w window, items []T, total int) page[T] {
	p := page[T]{Total: &total, Offset: w.offset, Items: append([]T{}, items...)}
	if next := w.offset + w.limit; next < total {
		p.Next = &next
	}
	return p
}

// cut returns the items of a whole list that fall in window w.
func cut[T any](w window, all []T) []T {
	return all[min(w.offset, len(all)):min(w.offset+w.limit, len(all))]
}
