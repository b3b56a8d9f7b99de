// Package pages makes large tables that are quick to fill and to read at random.
package pages

import "unsafe"

// huge is the size of a huge page.
const huge = 2 << 20

// Make is like make, but asks the system to back a large slice with huge pages.
// That spares most of its page faults, and most misses of the address cache.
func Make[T any](length, capacity int) []T {
	slice := make([]T, length, capacity)
	if size := uintptr(capacity) * unsafe.Sizeof(*new(T)); size >= 2*huge {
		adviseHuge(unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(slice))), size))
	}
	return slice
}
