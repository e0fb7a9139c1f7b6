package program

import (
	"os/exec"

	"golang.org/x/sys/windows"
)

// startGroup starts a command in a job of its own, which endAll terminates.
func startGroup(cmd *exec.Cmd) (endAll func(), err error) {
	job, err := windows.CreateJobObject(nil, nil)
	if err != nil {
		return nil, err
	}
	endAll = func() {
		_ = windows.TerminateJobObject(job, 1)
		_ = windows.CloseHandle(job)
	}
	if err := cmd.Start(); err != nil {
		endAll()
		return nil, err
	}
	// Both fail only for a program that has already ended.
	_ = cmd.Process.WithHandle(func(process uintptr) { _ = windows.AssignProcessToJobObject(job, windows.Handle(process)) })
	return endAll, nil
}
