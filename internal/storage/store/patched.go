package store

import (
	"errors"
	"io"
	"sort"
)

// A patch is a page that a recovery record has rebuilt, and its offset in the file.
type patch struct {
	at   int
	data []byte
}

// A patched is the backing of a damaged file, with rebuilt pages in place of bad ones. It never fails: bytes that lie
// past the file's end, or that the disk cannot give, are read as zeros, and so fail their checksums.
type patched struct {
	src     io.ReaderAt
	patches []patch // ascending
}

func (p *patched) attach(e *Extent) {
	e.mend(p.read(e.loc.Offset, e.loc.End(), new(make([]byte, e.loc.Size()))))
}
func (*patched) showsUnverified() bool { return true }
func (*patched) close() error          { return nil }

func (p *patched) read(from, to int, buf *[]byte) []byte {
	dst := grown(buf, to-from)
	done, err := p.src.ReadAt(dst, int64(from))
	clear(dst[done:])
	// After an unreadable sector, try each page alone.
	for err != nil && !errors.Is(err, io.EOF) && done < len(dst) {
		end := min(len(dst), done+pageSize-(from+done)%pageSize)
		n, _ := p.src.ReadAt(dst[done:end], int64(from+done))
		clear(dst[done+n : end])
		done = end
	}
	first := sort.Search(len(p.patches), func(i int) bool { return p.patches[i].at+len(p.patches[i].data) > from })
	for _, page := range p.patches[first:] {
		if page.at >= from+len(dst) {
			break
		}
		copy(dst[max(page.at-from, 0):], page.data[max(from-page.at, 0):])
	}
	return dst
}

// eachLabelPlace calls visit with each offset below size at which a label may start, in order, and with at
// least a label's worth of the bytes from there on.
func (p *patched) eachLabelPlace(size int, visit func(offset int, data []byte)) {
	buf := make([]byte, min(align(size), 1<<20))
	for from := 0; from < size; from += len(buf) {
		p.read(from, from+len(buf), &buf)
		for at := 0; at < min(len(buf), size-from); at += recoveryLabelSize {
			visit(from+at, buf[at:])
		}
	}
}
