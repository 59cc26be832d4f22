package table

import (
	"fmt"
	"math/bits"
	"slices"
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

// The bits of fieldMode above the Unix mode.
const (
	kindShift = 12
	kindMask  = 0b11
	byID      = 1 << 14
)

// StoredKinds has the kinds of document by the numbers that an archive stores for them. The format has room for
// these four and no more, both here and in the manifest.
var StoredKinds = [kindMask + 1]document.Kind{document.TextFile, document.BinaryFile, document.Link, document.Folder}

func fieldsOf(d Doc, sources int) fields {
	kind := slices.Index(StoredKinds[:], d.Kind)
	if kind < 0 {
		panic(fmt.Sprintf("table: the format has no number for a document of kind %d", d.Kind))
	}
	mode := kind<<kindShift | document.UnixMode(d.Mode)
	if d.ByID {
		mode |= byID
	}
	return fields{mode, int(d.ModTime.Unix() - time.Time{}.Unix()), d.ModTime.Nanosecond(), d.Start.Data, d.Start.Surplus, sources}
}

func (f *fields) kind() document.Kind { return StoredKinds[f[fieldMode]>>kindShift&kindMask] }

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
