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
	"github.com/wtc/wtc/internal/ui/settings"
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

// fail keeps an error, unless there is an earlier one.
func (p *params) fail(err error) { p.err = cmp.Or(p.err, err) }

func (p *params) list(name string) []string {
	values := p.left[name]
	delete(p.left, name)
	return values
}

func (p *params) text(name string) string {
	values := p.list(name)
	if len(values) > 1 {
		p.fail(fmt.Errorf("give %s once", name))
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
		p.fail(fmt.Errorf("%s takes a whole number from %d to %d, not %q", name, least, most, text))
	}
	return n
}

// choice returns the index in names of a parameter's value, or 0 if the parameter is not given.
func (p *params) choice(name string, names ...string) int {
	text := cmp.Or(p.text(name), names[0])
	i := slices.Index(names, text)
	if i < 0 {
		p.fail(fmt.Errorf("%s takes %s, not %q", name, strings.Join(names, " or "), text))
	}
	return max(i, 0)
}

func (p *params) flag(name string) bool { return p.choice(name, "false", "true", "0", "1")%2 == 1 }

func (p *params) position() int64 {
	pos := p.number("pos", 1, maxNumber, 0)
	if pos == 0 {
		p.fail(errors.New("give a position, as pos"))
	}
	return int64(pos)
}

// settings reads the parameters for a query's settings in some groups. It returns a query with no text.
func (p *params) settings(groups settings.Group) (q wtc.Query) {
	for s := range settings.Of(settings.Server, groups) {
		switch name := strings.ReplaceAll(s.Name, "-", "_"); {
		case s.Switch != nil:
			if p.flag(name) {
				s.Switch(&q)
			}
		case s.Number != nil:
			s.Number(&q, p.number(name, 0, maxNumber, 0))
		case s.Choices != nil:
			p.fail(s.Text(&q, s.Choices[p.choice(name, s.Choices...)]))
		case s.Repeats:
			for _, text := range p.list(name) {
				p.fail(s.Text(&q, text))
			}
		default:
			if text := p.text(name); text != "" {
				p.fail(s.Text(&q, text))
			}
		}
	}
	return q
}

// query reads the parameter q as a query, with all its settings.
func (p *params) query() wtc.Query {
	q := p.settings(settings.All)
	q.Text = p.text("q")
	return q
}

// expression reads the parameter q as an expression for ranked search, with its settings.
func (p *params) expression() wtc.Expression {
	return settings.ExpressionOf(p.settings(settings.Expression), p.text("q"), p.flag("case_sensitive"))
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
