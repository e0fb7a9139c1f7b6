//go:build unix

package safefile

import (
	"io/fs"
	"os"
	"syscall"
)

// inherit gives temp the owner and mode of old, and reports whether a rename would then lose nothing.
func inherit(temp *os.File, old fs.FileInfo) bool {
	stat, ok := old.Sys().(*syscall.Stat_t)
	return ok && stat.Nlink <= 1 && temp.Chown(int(stat.Uid), int(stat.Gid)) == nil && temp.Chmod(old.Mode()) == nil
}
