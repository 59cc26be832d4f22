package mem

import "golang.org/x/sys/unix"

func adviseHuge(pages []byte) {
	_ = unix.Madvise(pages, unix.MADV_HUGEPAGE) // only a hint: a kernel may lack huge pages
}
