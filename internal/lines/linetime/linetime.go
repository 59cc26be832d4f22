// Package linetime gives the lines of an archive their times, narrows a selection to a span of time, and sorts the
// lines of a search by their times.
//
// A line's time is the one that it holds, or else that of the line before, so a stack trace stays with its entry. All the
// lines of a record have the time of its JSON object.
//
// A segment stores the least and the greatest time of each stretch of its logs. Logs are only nearly in order, so no order
// is assumed. A stretch is decoded only if it lies on an edge of the span:
//
//	stretches   13:50-13:58   13:57-14:03   14:03-14:04   14:04-14:09   none stored
//	14:02 to 14:05   left out      decoded       taken         decoded       decoded
package linetime

import (
	"bytes"
	"cmp"
	"fmt"
	"time"

	"github.com/wtc/wtc/internal/base/advice"
	"github.com/wtc/wtc/internal/base/units"
	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/restore/original"
	"github.com/wtc/wtc/internal/storage/store"
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/text/fields"
	"github.com/wtc/wtc/internal/text/logtime"
)

// Reading says how times are read. The zero value knows the usual formats, in the local zone.
type Reading struct {
	logtime.Finder
	Zone *time.Location // of the times that have none; nil for the local zone
}

// NewReading returns the reading for a format of strptime's and the name of a field, either of which may be empty.
func NewReading(format, field string, zone *time.Location) (r Reading, err error) {
	r.Zone = zone
	if field != "" {
		r.Field = fields.NewPath(field)
	}
	if format != "" {
		r.Layout, err = logtime.ParseLayout(format)
	}
	return r, err
}

// Clock returns the clock for the stamps of a log that was last written at some time.
func (r Reading) Clock(written time.Time) logtime.Clock {
	return logtime.Clock{Zone: cmp.Or(r.Zone, time.Local), Written: written}
}

// A Reader finds the times of single lines. It is for one goroutine, inside the corpus's guard.
type Reader struct {
	Reading
	corpus *corpus.Corpus
	buf    []byte

	doc   document.Index
	clock logtime.Clock // of doc; its Zone is nil before the first
	// stamp is that of the line that ends at the offset known, which is the last line that was asked about.
	known int
	stamp logtime.Stamp
}

// Reader returns a reader of a corpus's times.
func (r Reading) Reader(c *corpus.Corpus) *Reader { return &Reader{Reading: r, corpus: c} }

func (r *Reader) enter(doc *document.Document) (isNew bool) {
	isNew = r.clock.Zone == nil || r.doc != doc.Index
	if isNew {
		r.doc, r.clock, r.known, r.stamp = doc.Index, r.Clock(r.corpus.Written(doc)), 0, logtime.Stamp{}
	}
	return isNew
}

// TimeOf returns the time of a line, given with its offset in a document's text. It is quickest for ascending lines.
func (r *Reader) TimeOf(doc *document.Document, line []byte, offset int) (_ time.Time, found bool) {
	if isNew := r.enter(doc); !doc.IsRecord() {
		stamp := r.Find(line)
		if stamp.Kind == logtime.None && doc.Kind == document.TextFile {
			stamp = r.inherited(doc, offset)
		}
		r.known, r.stamp = offset+len(line), stamp
	} else if isNew {
		r.stamp = r.ofRecord(doc)
	}
	if !r.stamp.IsTime() {
		return time.Time{}, false
	}
	return time.Unix(0, r.clock.Instant(r.stamp)).In(r.clock.Zone), true
}

func (r *Reader) ofRecord(doc *document.Document) logtime.Stamp {
	var err error
	if r.buf, err = original.RecordLine(r.corpus, r.buf, doc); err != nil {
		store.Abort(err)
	}
	return r.Find(r.buf)
}

// inherited returns the last stamp before the line at an offset. It looks back ever further, as far as the last line
// that it was asked about.
func (r *Reader) inherited(doc *document.Document, offset int) logtime.Stamp {
	if r.known > offset {
		r.known, r.stamp = 0, logtime.Stamp{}
	}
	for end, window := offset, 4<<10; end > r.known; window = min(2*window, 1<<30) {
		from := max(end-window, r.known)
		text := r.corpus.TextBetween(&r.buf, doc, from, end)
		for len(text) > 0 {
			start := bytes.LastIndexByte(text[:len(text)-1], '\n') + 1
			if start == 0 && from > r.known { // the line may start earlier
				break
			} else if stamp := r.Find(text[start:]); stamp.Kind != logtime.None {
				return stamp
			}
			text, end = text[:start], from+start
		}
	}
	return r.stamp
}

// untimed are the documents that have lines with no time.
type untimed struct {
	// none have no time at all, unclear have dates that could be read in two ways, and late start with lines that have none.
	none, unclear, late units.Sample
	// oneLine end their lines with lone CRs, and so have one time for all.
	oneLine units.Sample
	binary  units.Sample
}

func (u *untimed) tell(r Reading, notice func(string)) {
	if u.unclear.Count > 0 {
		notice(fmt.Sprintf("lines of %v are left out, since their dates do not show which number is the month; give %v, such as '%%d/%%m/%%Y %%H:%%M:%%S'", &u.unclear, advice.TimeFormat))
	}
	if u.none.Count > 0 && r.IsUsual() {
		notice(fmt.Sprintf("no time is recognised in %v, whose lines are left out; %v or %v describes other times", &u.none, advice.TimeFormat, advice.TimeField))
	} else if u.none.Count > 0 {
		notice(fmt.Sprintf("no time is found in %v, whose lines are left out; check %v and %v", &u.none, advice.TimeFormat, advice.TimeField))
	}
	if u.binary.Count > 0 {
		notice(fmt.Sprintf("binary files have no times, and are left out: %v", &u.binary))
	}
	if u.oneLine.Count > 0 {
		notice(fmt.Sprintf("lone CRs end the lines of %v, but only after an LF is a new time looked for", &u.oneLine))
	}
	if u.late.Count > 0 {
		notice(fmt.Sprintf("the first lines of %v come before any time, and are left out", &u.late))
	}
}
