// Package safefile writes files so that a failure never damages what was there before.
package safefile

import (
	"bufio"
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

var errReadOnly = errors.New("the file is read-only")

// Write fills a temporary file beside path, and puts it in path's place once it is whole.
// It follows symbolic links, and keeps the old file's mode, owner and hard links, and on Linux its ACL and other attributes.
// A device, a pipe or an open descriptor, such as /dev/stdout, is written to directly.
func Write(path string, fill func(io.Writer) error) error {
	return WriteContext(context.Background(), path, fill)
}

// WriteContext is [Write], but once ctx is done it removes the temporary file and returns, without
// waiting for fill, whose writes fail from then on.
func WriteContext(ctx context.Context, path string, fill func(io.Writer) error) error {
	err := write(ctx, path, fill)
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", path, withoutName(err))
	}
	return nil
}

// withoutName takes the temporary's name out of an error, where it would only confuse.
func withoutName(err error) error {
	switch err := err.(type) { //nolint:errorlint // a wrapped error has words of its own to keep
	case *fs.PathError:
		return err.Err
	case *os.LinkError:
		return err.Err
	}
	return err
}

func write(ctx context.Context, path string, fill func(io.Writer) error) error {
	target, err := followLinks(path)
	if err != nil {
		return err
	}
	old, err := os.Stat(target)
	switch {
	case isDescriptor(target), err == nil && !old.Mode().IsRegular():
		return unlessDone(ctx, func() error { return writeDirectly(target, fill) })
	case errors.Is(err, fs.ErrNotExist):
		return replace(ctx, target, nil, fill)
	case err != nil:
		return err
	case old.Mode().Perm()&0o222 == 0:
		return errReadOnly
	}
	// A rename asks only the folder's permission, so ask the file's too.
	probe, err := os.OpenFile(target, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	_ = probe.Close() // nothing was written
	return replace(ctx, target, old, fill)
}

// replace writes a regular file. old is nil if there is none yet.
func replace(ctx context.Context, path string, old fs.FileInfo, fill func(io.Writer) error) error {
	mode := fs.FileMode(0o666)
	if old != nil {
		mode = 0o600 // until it has the old file's owner and mode
	}
	folder, _ := filepath.Split(path)
	temp, err := os.OpenFile(folder+".hullscope-"+rand.Text(), os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return err
	}
	err = unlessDone(ctx, func() error {
		if err := buffered(temp, fill); err != nil {
			return err
		}
		return temp.Sync()
	})
	canRename := err == nil && (old == nil || (inheritAttributes(temp.Name(), path) && inherit(temp, old)))
	if closeErr := temp.Close(); err == nil {
		err = closeErr
	}
	switch {
	case err != nil:
	case canRename:
		err = os.Rename(temp.Name(), path)
	default:
		var damaged bool
		if damaged, err = copyOver(path, temp.Name()); damaged {
			return fmt.Errorf("%w; the new content is whole in %s", withoutName(err), temp.Name())
		}
	}
	_ = os.Remove(temp.Name()) // it is gone already after a rename
	return err
}

// copyOver changes a file in place, which is the only way to keep its hard links, or an owner that is not ours to give.
// What goes beyond the old end is written first, so that a disk fills up before any of the old content is touched.
func copyOver(path, from string) (damaged bool, err error) {
	source, err := os.Open(from)
	if err != nil {
		return false, err
	}
	defer source.Close() //nolint:errcheck // nothing was written
	f, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return false, err
	}
	defer f.Close() //nolint:errcheck // Sync has reported on what was written
	oldSize, oldErr := f.Seek(0, io.SeekEnd)
	size, newErr := source.Seek(0, io.SeekEnd)
	if err := cmp.Or(oldErr, newErr); err != nil {
		return false, err
	}
	copyPart := func(start, end int64) error {
		_, err := io.Copy(io.NewOffsetWriter(f, start), io.NewSectionReader(source, start, end-start))
		return cmp.Or(err, f.Sync())
	}
	shared := min(oldSize, size)
	if err := copyPart(shared, size); err != nil {
		return f.Truncate(oldSize) != nil, err
	}
	err = cmp.Or(f.Truncate(size), copyPart(0, shared))
	return err != nil, err
}

// unlessDone waits for work or for ctx, whichever ends first.
func unlessDone(ctx context.Context, work func() error) error {
	result := make(chan error, 1)
	go func() { result <- work() }()
	select {
	case err := <-result:
		if ctx.Err() == nil {
			return err
		}
	case <-ctx.Done():
	}
	return context.Cause(ctx)
}

func buffered(f *os.File, fill func(io.Writer) error) error {
	w := bufio.NewWriterSize(f, 1<<16)
	if err := fill(w); err != nil {
		return err
	}
	return w.Flush()
}
