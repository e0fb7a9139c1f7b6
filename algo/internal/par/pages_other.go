//go:build !linux

package par

func preferHugePages([]byte) {}
