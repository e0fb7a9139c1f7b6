package program

import (
	"syscall"

	"golang.org/x/sys/unix"
)

func dieWithUs(*syscall.SysProcAttr) {}

func processes() (pids []int) {
	all, _ := unix.SysctlKinfoProcSlice("kern.proc.all") // without it, only the process group is ended
	for i := range all {
		if pid := int(all[i].Proc.P_pid); pid > 0 {
			pids = append(pids, pid)
		}
	}
	return pids
}
