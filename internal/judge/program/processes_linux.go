package program

import (
	"os"
	"strconv"
	"syscall"
)

// dieWithUs ends the program even if we are killed outright.
func dieWithUs(attributes *syscall.SysProcAttr) { attributes.Pdeathsig = syscall.SIGKILL }

func processes() (pids []int) {
	entries, _ := os.ReadDir("/proc") // without it, only the process group is ended
	for _, entry := range entries {
		if pid, err := strconv.Atoi(entry.Name()); err == nil {
			pids = append(pids, pid)
		}
	}
	return pids
}
