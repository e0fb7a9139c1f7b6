package safefile

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"regexp"
)

const maxLinks = 40

// followLinks returns the file that path leads to, which need not exist. It stops at a descriptor.
func followLinks(path string) (string, error) {
	for range maxLinks {
		folder, name := filepath.Split(path)
		if resolved, err := filepath.EvalSymlinks(folder); err == nil && folder != "" {
			path = filepath.Join(resolved, name)
		}
		next, err := os.Readlink(path)
		if err != nil || isDescriptor(path) {
			return path, nil //nolint:nilerr // it is no link, and opening it will tell the rest
		}
		if !filepath.IsAbs(next) {
			next = filepath.Dir(path) + string(filepath.Separator) + next // Join would fold a ".." that follows a link
		}
		path = next
	}
	return "", errors.New("too many levels of symbolic links")
}

var descriptorPath = regexp.MustCompile(`^/(dev|proc/\d+(/task/\d+)?)/fd/\d+$`)

func isDescriptor(path string) bool { return descriptorPath.MatchString(path) }

// writeDirectly adds to what is there, since whoever opened a descriptor has chosen what to keep.
func writeDirectly(path string, fill func(io.Writer) error) error {
	if info, err := os.Stat(path); err == nil {
		for _, standard := range []*os.File{os.Stdout, os.Stderr} {
			if open, err := standard.Stat(); err == nil && os.SameFile(info, open) {
				return buffered(standard, fill) // opening it again would not move the shell's offset
			}
		}
	}
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return err
	}
	err = buffered(f, fill)
	if closeErr := f.Close(); err == nil {
		err = closeErr
	}
	return err
}
