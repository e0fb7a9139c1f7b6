//go:build !unix

package safefile

import (
	"io/fs"
	"os"
)

// inherit gives temp the mode of old, and reports whether it could. Owners and links are not visible here.
func inherit(temp *os.File, old fs.FileInfo) bool { return temp.Chmod(old.Mode()) == nil }
