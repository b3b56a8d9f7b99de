package heap

import (
	"runtime"
	"runtime/debug"
	"syscall"
)

// room is how much may be allocated before the first collection.
const room = 16 << 20

// ballast is never touched, so it takes no memory. The collector counts it as
// live, and so waits for as much again.
var ballast []byte

// init leaves the runtime holding free memory that the kernel will supply in huge
// pages. The runtime takes the lowest free address, so that memory is used next.
func init() {
	defer debug.SetGCPercent(debug.SetGCPercent(-1))
	ballast = make([]byte, room)
	for _, block := range [][]byte{ballast, make([]byte, room)} {
		_ = syscall.Madvise(block, syscall.MADV_HUGEPAGE) // only advice: a kernel may decline
	}
	runtime.GC()
}
