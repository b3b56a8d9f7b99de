package pages

import "syscall"

func adviseHuge(block []byte) {
	_ = syscall.Madvise(block, syscall.MADV_HUGEPAGE) // only advice: a kernel may decline
}
