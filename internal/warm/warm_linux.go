package warm

import (
	"syscall"
	"unsafe"
)

// frontier is of a size that nothing has had yet, so it lies where the heap is growing.
var frontier *[3000]byte

func init() {
	const populateWrite, size = 23, 512 << 10
	frontier = new([3000]byte)
	start := uintptr(unsafe.Pointer(frontier)) &^ uintptr(syscall.Getpagesize()-1)
	// It changes no byte, and a kernel before 5.14 refuses it.
	_, _, _ = syscall.RawSyscall(syscall.SYS_MADVISE, start, size, populateWrite)
}
