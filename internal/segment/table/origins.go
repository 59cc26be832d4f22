package table

import (
	"sort"

	"github.com/wtc/wtc/internal/storage/store"
	"github.com/wtc/wtc/internal/text/document"
)

// The documents of one command nearly all have one origin, so origins are stored in runs. No search reads them.

// An originRun is the origin of adjacent documents, and the number of the segment's documents up to their end.
type originRun struct {
	document.Origin
	end int
}

// The bits of an origin's first number, from the lowest, hold its route, its unpacking and two switches.
const (
	unpackingShift = 3
	forcedBit      = 1 << 5
	markupBit      = 1 << 6
)

// An OriginWriter builds a segment's table of origins. The zero value is an empty table.
type OriginWriter struct{ runs []originRun }

// Add appends the origin of the segment's next document.
func (w *OriginWriter) Add(o *document.Origin) {
	switch last := len(w.runs) - 1; {
	case last < 0:
		w.runs = []originRun{{*o, 1}}
	case w.runs[last].Origin == *o:
		w.runs[last].end++
	default:
		w.runs = append(w.runs, originRun{*o, w.runs[last].end + 1})
	}
}

// Finish returns the table's section, or none if no origin is known.
func (w *OriginWriter) Finish() []store.Section {
	if len(w.runs) == 0 || len(w.runs) == 1 && w.runs[0].Origin == (document.Origin{}) {
		return nil
	}
	var b []byte
	start := 0
	for _, r := range w.runs {
		bits := int(r.Route) | int(r.Unpacking)<<unpackingShift
		if r.ForceEncoding {
			bits |= forcedBit
		}
		if r.Markup {
			bits |= markupBit
		}
		b, start = AppendNumbers(b, r.end-start, bits, int(r.Base)), r.end
		b = appendString(appendString(appendString(b, r.Encoding), r.TextFields), r.IDField)
	}
	return []store.Section{{Tag: TagOrigins, Data: b}}
}

func decodeOrigins(v Numbers) (runs []originRun) {
	var r originRun
	for len(v) > 0 {
		r.end += v.Next()
		bits := v.Next()
		r.Route, r.Unpacking = document.Route(bits%(1<<unpackingShift)), document.Unpacking(bits%forcedBit>>unpackingShift)
		r.ForceEncoding, r.Markup, r.Base = bits&forcedBit != 0, bits&markupBit != 0, uint32(v.Next())
		r.Encoding, r.TextFields, r.IDField = string(v.bytes()), string(v.bytes()), string(v.bytes())
		runs = append(runs, r)
	}
	return runs
}

// Origin returns the origin of the segment's document at an index.
func (shelf *Shelf) Origin(index int) document.Origin {
	if !shelf.extent.Has(TagOrigins) {
		return document.Origin{}
	}
	if shelf.origins.Load() == nil {
		section := shelf.extent.Section(TagOrigins)
		shelf.origins.Store(new(decodeOrigins(section.Slice(0, section.Len()))))
	}
	runs := *shelf.origins.Load()
	i := sort.Search(len(runs), func(i int) bool { return runs[i].end > index })
	if i == len(runs) {
		panic(store.Damaged("a document has no origin"))
	}
	return runs[i].Origin
}
