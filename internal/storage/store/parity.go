package store

import (
	"bytes"
	"crypto/subtle"
)

// A parity holds, for each group of an extent's pages, the XOR of the pages in the group. Any one
// page can be rebuilt from that XOR and the group's other pages.
type parity struct {
	loc  Location
	data []byte
}

func newParity(loc Location) parity { return parity{loc, make([]byte, loc.groups()*loc.width())} }

// storedParity returns a copy of an extent's parity, given bytes that end where the extent does.
func storedParity(loc Location, tail []byte) parity {
	return parity{loc, bytes.Clone(tail[len(tail)-loc.groups()*loc.width():])}
}

// of returns the parity of a page's group.
func (p parity) of(page int) []byte {
	return p.data[page%p.loc.groups()*p.loc.width():][:p.loc.width()]
}

func (p parity) add(page int, data []byte) { subtle.XORBytes(p.of(page), p.of(page), data) }

// mend makes the extent's body lie in whole, a copy of the extent's bytes, and rebuilds there each page that is
// the only bad page of its group.
func (e *Extent) mend(whole []byte) {
	e.hold(whole)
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
