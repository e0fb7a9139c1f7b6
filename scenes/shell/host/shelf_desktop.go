//go:build !js

package host

import (
	"cmp"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/gofrs/flock"

	"github.com/hullscope/hullscope/internal/sys/safefile"
)

// Shelf is a folder beside the settings.
func (d Desktop) Shelf() Shelf {
	if d.SettingsPath == "" {
		return FolderShelf("")
	}
	return FolderShelf(filepath.Join(filepath.Dir(d.SettingsPath), "recovery"))
}

// FolderShelf is a [Shelf] with a file for each name. The folder is made when it is first needed, for its owner alone.
type FolderShelf string

func (f FolderShelf) path(name string) string { return filepath.Join(string(f), filepath.Base(name)) }

// Names implements [Shelf].
func (f FolderShelf) Names() (names []string, err error) {
	entries, err := os.ReadDir(string(f))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	for _, e := range entries {
		names = append(names, e.Name())
	}
	return names, err
}

// Get implements [Shelf].
func (f FolderShelf) Get(name string) ([]byte, error) { return os.ReadFile(f.path(name)) }

// Put implements [Shelf].
func (f FolderShelf) Put(name string, data []byte) error {
	return safefile.Write(f.path(name), func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}

// Delete implements [Shelf].
func (f FolderShelf) Delete(name string) error { return os.Remove(f.path(name)) }

// Claim implements [Shelf].
func (f FolderShelf) Claim(lock string) (release func(), err error) {
	if f == "" {
		return nil, errors.New("this system has no configuration folder")
	}
	if err := os.MkdirAll(string(f), 0o700); err != nil {
		return nil, err
	}
	file := flock.New(f.path(lock))
	if locked, err := file.TryLock(); !locked {
		return nil, cmp.Or(err, ErrClaimed)
	}
	return func() {
		// Whoever comes next makes the file again.
		_ = file.Unlock()
		_ = os.Remove(file.Path())
	}, nil
}
