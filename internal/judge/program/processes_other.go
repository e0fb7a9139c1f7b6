//go:build unix && !linux && !darwin

package program

import "syscall"

func dieWithUs(*syscall.SysProcAttr) {}

func processes() []int { return nil }
