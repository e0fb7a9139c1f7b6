//go:build !linux

package safefile

func inheritAttributes(_, _ string) bool { return true }
