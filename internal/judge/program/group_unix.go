//go:build unix

package program

import (
	"os/exec"
	"syscall"
)

// startGroup starts a command in a process group of its own, which endAll kills.
func startGroup(cmd *exec.Cmd) (endAll func(), err error) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	if err := cmd.Start(); err != nil {
		return nil, err
	}
	return func() { _ = syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }, nil // it fails if none is left
}
