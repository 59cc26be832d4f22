package table

import (
	"math/bits"
	"time"

	"github.com/wtc/wtc/internal/text/document"
)

// fields are those numbers of a document that often equal the previous document's, and so are
// stored as differences.
type fields [6]int

const (
	fieldMode = iota // the Unix mode, with the document's kind and the bit byID above it
	fieldSeconds
	fieldNanoseconds
	fieldData
	fieldSurplus
	fieldSources // how often the source has changed in the block
)

const (
	kindShift = 12
	byID      = int(document.Kinds) << kindShift
)

func fieldsOf(d Doc, sources int) fields {
	mode := int(d.Kind)<<kindShift | document.UnixMode(d.Mode)
	if d.ByID {
		mode |= byID
	}
	return fields{mode, int(d.ModTime.Unix() - time.Time{}.Unix()), d.ModTime.Nanosecond(), d.Start.Data, d.Start.Surplus, sources}
}

func (f *fields) kind() document.Kind { return document.Kind(f[fieldMode]>>kindShift) % document.Kinds }

// fill is the inverse of fieldsOf.
func (f *fields) fill(d *Doc) {
	d.Kind, d.Mode, d.ByID = f.kind(), document.FromUnixMode(f[fieldMode]), f[fieldMode]&byID != 0
	d.ModTime = time.Unix(int64(f[fieldSeconds])+time.Time{}.Unix(), int64(f[fieldNanoseconds]))
	d.Start.Data, d.Start.Surplus = f[fieldData], f[fieldSurplus]
}

// appendChanges appends a byte with a bit for each field that differs from before, and then the
// difference in each of those fields.
func (f *fields) appendChanges(dst []byte, before fields) []byte {
	at := len(dst)
	dst = append(dst, 0)
	for i, n := range f {
		if n != before[i] {
			dst[at] |= 1 << i
			dst = AppendNumbers(dst, fold(n-before[i]))
		}
	}
	return dst
}

// readChanges applies to f the differences that appendChanges wrote.
func (f *fields) readChanges(v *Numbers) {
	for changed := uint(v.Next()) % (1 << len(f)); changed != 0; changed &= changed - 1 {
		f[bits.TrailingZeros(changed)] += unfold(v.Next())
	}
}
