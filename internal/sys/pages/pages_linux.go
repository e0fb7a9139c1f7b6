package pages

import (
	"syscall"
	"time"
)

// slowFault is several times as long as it takes to clear a huge page.
const slowFault = time.Millisecond

// adviseHuge asks for huge pages if the first one comes quickly. A virtual machine may hand its
// free huge pages back to its host, and each then takes milliseconds to fetch, while small pages
// that were freed lately are still at hand. The memory must be all zeros.
func adviseHuge(memory []byte) {
	// It is only advice: a kernel that refuses it gives ordinary pages.
	_ = syscall.Madvise(memory[:huge], syscall.MADV_HUGEPAGE)
	start := time.Now()
	memory[0] = 0
	if time.Since(start) < slowFault {
		_ = syscall.Madvise(memory, syscall.MADV_HUGEPAGE)
	}
}
