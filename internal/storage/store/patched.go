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

// A patched reads a damaged file, with rebuilt pages in place of bad ones. It never fails: bytes that lie past
// the file's end, or that the disk cannot give, are read as zeros, and so fail their checksums.
type patched struct {
	src     io.ReaderAt
	patches []patch // ascending
}

func (p *patched) ReadAt(dst []byte, offset int64) (int, error) {
	from := int(offset)
	done, err := p.src.ReadAt(dst, offset)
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
	return len(dst), nil
}

// eachLabelPlace calls visit with each offset below size at which a label may start, in order, and with at
// least a label's worth of the bytes from there on.
func (p *patched) eachLabelPlace(size int, visit func(offset int, data []byte)) {
	buf := make([]byte, min(align(size), 1<<20))
	for from := 0; from < size; from += len(buf) {
		_, _ = p.ReadAt(buf, int64(from))
		for at := 0; at < min(len(buf), size-from); at += recoveryLabelSize {
			visit(from+at, buf[at:])
		}
	}
}
