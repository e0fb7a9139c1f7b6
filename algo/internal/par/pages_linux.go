package par

import (
	"syscall"
	"unsafe"
)

// preferHugePages asks the kernel to fault memory in 2 MB at a time. With every point on the
// hull, faulting it in 4 KB at a time takes about as long as the algorithm does.
func preferHugePages(memory []byte) {
	const huge = 2 << 20
	skip := int(-uintptr(unsafe.Pointer(&memory[0])) % huge)
	if whole := (len(memory) - skip) / huge * huge; whole > 0 {
		// It is only advice: a kernel that refuses it gives ordinary pages.
		_ = syscall.Madvise(memory[skip:skip+whole], syscall.MADV_HUGEPAGE)
	}
}
