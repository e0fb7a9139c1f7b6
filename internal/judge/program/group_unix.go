//go:build unix

package program

import (
	"os/exec"
	"syscall"

	"golang.org/x/sys/unix"
)

// startGroup starts a command in a session of its own, all of which endAll kills. A process group would
// not do, since GNU timeout and a shell with job control start new ones.
func startGroup(cmd *exec.Cmd) (endAll func(), err error) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true}
	dieWithUs(cmd.SysProcAttr)
	if err := cmd.Start(); err != nil {
		return nil, err
	}
	return func() { killSession(cmd.Process.Pid) }, nil
}

// killSession looks again until it finds no new process, since one may start another before it is killed.
func killSession(leader int) {
	const mostRounds = 100
	_ = syscall.Kill(-leader, syscall.SIGKILL) // it fails if none is left
	killed := map[int]bool{}
	for range mostRounds {
		before := len(killed)
		for _, pid := range processes() {
			if session, err := unix.Getsid(pid); err == nil && session == leader {
				killed[pid] = true
				_ = syscall.Kill(pid, syscall.SIGKILL)
			}
		}
		if len(killed) == before {
			return
		}
	}
}
