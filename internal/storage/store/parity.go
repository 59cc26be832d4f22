package store

import (
	"bytes"
	"crypto/subtle"
	"encoding/binary"
	"math/bits"
)

// A parity holds, for each group of an extent's stripes, the XOR of the stripes in the group. Any one
// stripe can be rebuilt from that XOR and the group's other stripes.
type parity struct {
	loc  Location
	data []byte
}

func newParity(loc Location) parity { return parity{loc, make([]byte, loc.groups()*loc.width())} }

// storedParity returns a copy of an extent's parity, given bytes that end where the extent does.
func storedParity(loc Location, tail []byte) parity {
	return parity{loc, bytes.Clone(tail[len(tail)-loc.groups()*loc.width():])}
}

// of returns the parity of a page's group, in an extent that is not tight.
func (p parity) of(page int) []byte {
	return p.data[page%p.loc.groups()*p.loc.width():][:p.loc.width()]
}

// add XORs a page of the body into the parity.
func (p parity) add(page int, data []byte) {
	if !p.loc.Tight {
		subtle.XORBytes(p.of(page), p.of(page), data)
		return
	}
	for rest := p.data[page*pageSize%len(p.data):]; len(data) > 0; rest = p.data {
		data = data[subtle.XORBytes(rest, rest, data):]
	}
}

// mend makes the extent's body lie in whole, a copy of the extent's bytes, and rebuilds there each page that is
// the only bad page of its group.
func (e *Extent) mend(whole []byte) {
	e.hold(whole)
	if e.loc.Tight {
		e.mendStripe(storedParity(e.loc, whole))
		return
	}
	rest, bad := storedParity(e.loc, whole), make([][]int, e.loc.groups())
	for page := range e.loc.pages() {
		if e.sums.matches(page, e.page(page)) {
			e.trust(page)
			rest.add(page, e.page(page))
		} else {
			bad[page%len(bad)] = append(bad[page%len(bad)], page)
		}
	}
	for _, pages := range bad {
		if len(pages) == 1 {
			page := e.page(pages[0])
			rebuilt := rest.of(pages[0])[:len(page)]
			// Accept the rebuilt page if it matches the checksum. If it equals the page as stored,
			// then the checksum itself is what broke. A page of zeros is not accepted that way,
			// since a lost page and a lost parity both read as zeros.
			if e.sums.matches(pages[0], rebuilt) || bytes.Equal(page, rebuilt) && !isZero(page) {
				copy(page, rebuilt)
				e.trust(pages[0])
				continue
			}
		}
		e.Flawed = e.Flawed || len(pages) > 0
	}
}

// mendStripe repairs a tight extent whose damage lies within one stripe, or within one byte of a checksum.
func (e *Extent) mendStripe(flipped parity) {
	var bad []int
	for page := range e.loc.pages() {
		flipped.add(page, e.page(page))
		if e.sums.matches(page, e.page(page)) {
			e.trust(page)
		} else {
			bad = append(bad, page)
		}
	}
	if len(bad) == 0 {
		return
	}
	// flipped now has the bits that are wrong in some stripe. The checksums tell which stripe that is.
	mended := false
	if width := len(flipped.data); isZero(flipped.data) {
		// Two wrong stripes can cancel out in so narrow a parity. So the page counts as sound only if its checksum
		// is nearly right.
		wrong := checksum(e.page(bad[0])) ^ binary.LittleEndian.Uint32(e.sums[4*bad[0]:])
		mended = len(bad) == 1 && wrong>>(bits.TrailingZeros32(wrong)&^7) <= 0xff
	} else {
		for at := bad[0] * pageSize / width * width; !mended && at < min((bad[0]+1)*pageSize, len(e.data)); at += width {
			stripe := e.data[at:min(at+width, len(e.data))]
			subtle.XORBytes(stripe, stripe, flipped.data)
			mended = true
			for page := at / pageSize; page <= max(bad[len(bad)-1], (at+len(stripe)-1)/pageSize); page++ {
				mended = mended && e.sums.matches(page, e.page(page))
			}
			if !mended {
				subtle.XORBytes(stripe, stripe, flipped.data)
			}
		}
	}
	for i := 0; mended && i < len(bad); i++ {
		e.trust(bad[i])
	}
	e.Flawed = !mended
}
