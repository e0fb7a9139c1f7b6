// Package pages allocates large arrays that are quick to fill for the first time.
package pages

import "unsafe"

const huge = 2 << 20

// Make is make([]T, n), backed by huge pages where the system has them. Faulting an array in
// 4 KiB at a time can take as long as computing what goes into it.
func Make[T any](n int) []T {
	items := make([]T, n)
	if size := n * int(unsafe.Sizeof(items[0])); size >= 2*huge {
		start := unsafe.Pointer(unsafe.SliceData(items))
		skip := int(-uintptr(start) % huge)
		adviseHuge(unsafe.Slice((*byte)(start), size)[skip : skip+(size-skip)/huge*huge])
	}
	return items
}
