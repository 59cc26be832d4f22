package paged

import (
	"iter"
	"sort"
)

// Remains are a copy of as much of some stored bytes as damage has left readable.
type Remains struct {
	// Data has all the bytes, with zeros in place of those that could not be read.
	Data []byte
	runs []run // of readable bytes, ascending
}

type run struct{ lo, hi int }

// Remains reads all the bytes that can be read. survives runs one read, and reports whether it met no damage.
func (b *Bytes) Remains(survives func(read func()) bool) Remains {
	const step = 512 // damage costs at most this much more than the pages that it hits
	r := Remains{Data: make([]byte, b.length)}
	for lo := 0; lo < b.length; lo += step {
		hi := min(lo+step, b.length)
		if !survives(func() { copy(r.Data[lo:], b.Slice(lo, hi)) }) {
			continue
		}
		if last := len(r.runs) - 1; last >= 0 && r.runs[last].hi == lo {
			r.runs[last].hi = hi
		} else {
			r.runs = append(r.runs, run{lo, hi})
		}
	}
	return r
}

// Runs yields the start and the end of each run of readable bytes from lo up to hi.
func (r *Remains) Runs(lo, hi int) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		first := sort.Search(len(r.runs), func(i int) bool { return r.runs[i].hi > lo })
		for _, run := range r.runs[first:] {
			if run.lo >= hi || !yield(max(run.lo, lo), min(run.hi, hi)) {
				return
			}
		}
	}
}

// From returns the bytes from an offset up to the next that is unreadable.
func (r *Remains) From(offset int) []byte {
	for lo, hi := range r.Runs(offset, len(r.Data)) {
		if lo == offset {
			return r.Data[lo:hi:hi]
		}
		break
	}
	return nil
}
