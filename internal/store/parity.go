package store

import (
	"bytes"
	"crypto/subtle"
)

// A parity has, for each group of an extent's pages, the XOR of them all. Any one
// page of a group follows from it and the others.
type parity struct {
	loc  Location
	data []byte
}

func newParity(loc Location) parity { return parity{loc, make([]byte, loc.groups()*loc.width())} }

// parity returns a copy of the extent's.
func (e *Extent) parity() parity {
	return parity{e.loc, bytes.Clone(e.whole[e.loc.front()+align(e.loc.Length):])}
}

// of returns the parity of a page's group.
func (p parity) of(page int) []byte {
	return p.data[page%p.loc.groups()*p.loc.width():][:p.loc.width()]
}

func (p parity) add(page int, data []byte) { subtle.XORBytes(p.of(page), p.of(page), data) }

// mend reads the extent into memory, and rebuilds each page that is the only bad one
// of its group. What the file lacks, or the disk cannot give, counts as zeros.
func (e *Extent) mend() {
	e.use(make([]byte, e.loc.Size()))
	if n, _ := e.file.src.ReadAt(e.whole, int64(e.loc.Offset)); n < len(e.whole) {
		for at := n; at < len(e.whole); at += pageSize - (e.loc.Offset+at)%pageSize {
			end := min(len(e.whole), at+pageSize-(e.loc.Offset+at)%pageSize)
			_, _ = e.file.src.ReadAt(e.whole[at:end], int64(e.loc.Offset+at)) // the checksums tell
		}
	}
	rest, bad := e.parity(), make([][]int, e.loc.groups())
	for page := range e.loc.pages() {
		if e.matches(page, e.page(page)) {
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
			// If the parity vouches for the page as it is, its checksum was what broke.
			// Zeros vouch for nothing: they are what a lost parity is made of.
			if e.matches(pages[0], rebuilt) || bytes.Equal(page, rebuilt) && !isZero(page) {
				copy(page, rebuilt)
				e.trust(pages[0])
				continue
			}
		}
		e.Flawed = e.Flawed || len(pages) > 0
	}
}
