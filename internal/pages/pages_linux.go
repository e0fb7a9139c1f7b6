package pages

import "syscall"

// adviseHuge is only advice: a kernel that refuses it gives ordinary pages.
func adviseHuge(memory []byte) { _ = syscall.Madvise(memory, syscall.MADV_HUGEPAGE) }
