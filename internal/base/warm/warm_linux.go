package warm

import (
	"syscall"
	"unsafe"
)

// frontier has a size that nothing has been allocated in yet, so the allocator puts it where the
// heap is growing.
var frontier *[3000]byte

func init() {
	const populateWrite, size = 23, 512 << 10
	frontier = new([3000]byte)
	start := uintptr(unsafe.Pointer(frontier)) &^ uintptr(syscall.Getpagesize()-1)
	// MADV_POPULATE_WRITE changes no byte. A kernel before 5.14 refuses it, which does no harm.
	_, _, _ = syscall.RawSyscall(syscall.SYS_MADVISE, start, size, populateWrite)
}
