package oracle

import (
	"bytes"
	"slices"
)

// Pages give some bytes in pages of one size. They are a rankselect.Source.
type Pages struct {
	Data []byte
	Size int
}

// Len returns the number of bytes.
func (p Pages) Len() int { return len(p.Data) }

// Page returns a copy of the page that holds an offset. The copy has no byte to spare, so a reader that
// runs past the page's end cannot find the next page there.
func (p Pages) Page(offset int) (start int, page []byte) {
	start = offset - offset%p.Size
	return start, slices.Clip(bytes.Clone(p.Data[start:min(start+p.Size, len(p.Data))]))
}
