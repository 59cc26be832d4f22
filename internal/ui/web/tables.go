package web

import (
	"io"
	"math"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/ui/present"
)

// A tableRoute reads a call's parameters, and makes the rows of a table. The caller uses only the first most rows,
// so a route may stop there. For CSV, most is math.MaxInt.
type tableRoute func(c *call, most int) (table, error)

// A table is rows that can be sent a page at a time, or all as CSV.
type table interface {
	sendPage(c *call, w window, notices []string) error
	writeCSV(w io.Writer) error
	// about returns the notice on the text of the table's query, and that query's globs, for [call.notices].
	about() (notice string, globs []string)
}

// A rowList is a table whose rows are of one type.
type rowList[T any] struct {
	present.Table[T]
	rows  []T
	query wtc.Query
	// partial says that rows may be only the start of the whole list, because the route made no more rows than
	// were asked for.
	partial bool
}

func (l rowList[T]) about() (notice string, globs []string) { return l.query.Notice(), l.query.Globs }

func (l rowList[T]) writeCSV(w io.Writer) error { return l.WriteCSV(w, present.Rows(l.rows, nil)) }

func (l rowList[T]) sendPage(c *call, w window, notices []string) error {
	answer := pageOf(w, cut(w, l.rows), len(l.rows))
	answer.Notices = notices
	if l.partial && answer.Next != nil {
		answer.Total = nil
	}
	return inJSON(func(*call) (page[T], error) { return answer, nil })(c)
}

func paged(route tableRoute) endpoint {
	return func(c *call) error {
		w := c.window(100)
		t, err := route(c, w.offset+w.limit+1)
		if err != nil {
			return err
		}
		notices, err := c.notices(t.about())
		if err != nil {
			return err
		}
		return t.sendPage(c, w, notices)
	}
}

func inCSV(route tableRoute, file string) endpoint {
	return func(c *call) error {
		t, err := route(c, math.MaxInt)
		if err != nil {
			return err
		}
		return t.writeCSV(download{c, file})
	}
}

// A download is a writer that sets the CSV headers only at its first write, so that an error before
// then can still be sent with its own status.
type download struct {
	*call
	file string // the name under which it is saved
}

func (d download) Write(p []byte) (int, error) {
	if !d.sent {
		d.sent = true
		d.leaveSlot()
		d.w.Header().Set("Content-Type", "text/csv; charset=utf-8")
		d.w.Header().Set("Content-Disposition", `attachment; filename="`+d.file+`"`)
	}
	return d.w.Write(p)
}
