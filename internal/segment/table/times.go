package table

import (
	"github.com/wtc/wtc/internal/storage/store"
	"github.com/wtc/wtc/internal/text/logtime"
)

// A TimeWriter builds a segment's table of the stretches of logs. The zero value is an empty table.
type TimeWriter struct {
	rows []byte
	last logtime.Stretch
}

// Add appends a stretch that is regular, and follows the last one. Its offsets are those of the segment's text.
func (w *TimeWriter) Add(s logtime.Stretch) {
	w.rows = AppendNumbers(w.rows, s.Start-w.last.End, s.Timed-s.Start, s.End-s.Timed, int(s.Least.Kind),
		fold(int(s.Least.Nanos-w.last.Least.Nanos)), int(s.Greatest.Nanos-s.Least.Nanos))
	w.last = s
}

// Finish returns the table's section, or none if the table is empty.
func (w *TimeWriter) Finish() []store.Section {
	if len(w.rows) == 0 {
		return nil
	}
	return []store.Section{{Tag: TagTimes, Data: append(AppendNumbers(nil, logtime.Version), w.rows...)}}
}

// Times returns the stretches that a [TimeWriter] was given. There are none if other rules for times wrote them.
func (shelf *Shelf) Times() (stretches []logtime.Stretch) {
	if !shelf.extent.Has(TagTimes) {
		return nil
	}
	rows := Numbers(shelf.extent.Verified(TagTimes))
	if rows.Next() != logtime.Version {
		return nil
	}
	for last := (logtime.Stretch{}); len(rows) > 0; stretches = append(stretches, last) {
		s := logtime.Stretch{Start: last.End + rows.Next()}
		s.Timed = s.Start + rows.Next()
		s.End = s.Timed + rows.Next()
		s.Least = logtime.Stamp{Kind: logtime.Kind(rows.Next()), Nanos: last.Least.Nanos + int64(unfold(rows.Next()))}
		s.Greatest = logtime.Stamp{Kind: s.Least.Kind, Nanos: s.Least.Nanos + int64(rows.Next())}
		if !s.IsRegular() || s.Start < last.End || s.Timed < s.Start || s.End <= s.Timed {
			panic(store.Damaged("the table of times is invalid"))
		}
		last = s
	}
	return stretches
}
