package store

import (
	"fmt"
	"runtime"
	"unsafe"

	"github.com/edsrzf/mmap-go"
)

// A mapping is the backing of a file that is mapped into memory. Its extents are read in place.
type mapping struct{ data mmap.MMap }

// mapUpTo makes the first size bytes of the file its backing.
func (f *File) mapUpTo(size int) error {
	data, err := mmap.MapRegion(f.src, size, mmap.RDONLY, 0, 0)
	if err != nil {
		return fmt.Errorf("mapping %s: %w", f.path, err)
	}
	f.backing, f.size = mapping{data}, size
	return nil
}

func (m mapping) read(lo, hi int, _ *[]byte) []byte { return m.data[lo:hi] }
func (m mapping) attach(e *Extent)                  { e.hold(m.data[e.loc.Offset:e.loc.End()]) }
func (mapping) showsUnverified() bool               { return true }
func (m mapping) close() error                      { return m.data.Unmap() }

// faulted reports whether a panic is a fault in the file's mapping.
func (f *File) faulted(cause any) bool {
	m, mapped := f.backing.(mapping)
	fault, ok := cause.(interface {
		runtime.Error
		Addr() uintptr
	})
	return mapped && ok && fault.Addr()-uintptr(unsafe.Pointer(unsafe.SliceData(m.data))) < uintptr(len(m.data))
}
