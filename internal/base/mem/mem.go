// Package mem allocates large arrays on huge pages, for systems that provide huge pages only on
// request. Without them, faulting in fresh memory 4 KiB at a time takes a third of a build's time
// in a virtual machine.
package mem

import "unsafe"

const hugePage = 2 << 20

// Make returns a zeroed slice of n elements, whose capacity may be larger.
func Make[T any](n int) []T {
	size := int(unsafe.Sizeof(*new(T)))
	if n*size < hugePage/4 {
		return make([]T, n)
	}
	// Only whole, aligned pages can be huge, so allocate extra and start at a page boundary. make
	// does not touch memory that is fresh from the system, so the extra costs nothing.
	pages := (n*size + size + hugePage - 1) / hugePage
	all := make([]T, (pages+1)*hugePage/size+1)
	bytes := unsafe.Slice((*byte)(unsafe.Pointer(&all[0])), len(all)*size)
	skip := int(-uintptr(unsafe.Pointer(&all[0])) % hugePage)
	adviseHuge(bytes[skip:][:pages*hugePage])
	first := (skip + size - 1) / size
	return all[first : first+n : (skip+pages*hugePage)/size]
}

// Grow returns s with room for n more elements. If it has to move s, it at least doubles the
// capacity.
func Grow[T any](s []T, n int) []T {
	if n <= cap(s)-len(s) {
		return s
	}
	grown := Make[T](max(len(s)+n, 2*cap(s)))
	return grown[:copy(grown, s)]
}

// Expect says that about n bytes are soon to be allocated in small pieces, and asks for huge pages for
// them. It allocates that much, and lets go of it untouched. The next garbage collection, which an
// allocation of this size tends to start, then hands the memory to the small pieces.
func Expect(n int) { Make[byte](n) }
