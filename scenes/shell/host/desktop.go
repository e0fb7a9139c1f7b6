package host

import (
	"context"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/hullscope/hullscope/internal/sys/load"
	"github.com/hullscope/hullscope/internal/sys/safefile"
)

// Desktop is the host of the window and of the commands.
type Desktop struct {
	// SettingsPath may be empty, for settings that are not kept.
	SettingsPath string
}

// NewDesktop keeps the settings in the user's configuration folder, if the system has one.
func NewDesktop() Desktop {
	dir, err := os.UserConfigDir()
	if err != nil {
		return Desktop{}
	}
	return Desktop{filepath.Join(dir, "hullscope", "settings.json")}
}

// Disk implements [Host].
func (Desktop) Disk() Disk { return disk{} }

// Pick implements [Host]. The app has a picker of its own for a Disk.
func (Desktop) Pick() {}

// Address implements [Host].
func (Desktop) Address() string { return "" }

// Write implements [Host].
func (Desktop) Write(ctx context.Context, path string, fill func(io.Writer) error) error {
	return safefile.WriteContext(ctx, path, fill)
}

// Settings implements [Host].
func (d Desktop) Settings() []byte {
	const mostBytes = 1 << 16
	file, err := os.Open(d.SettingsPath)
	if err != nil {
		return nil
	}
	defer file.Close()                                     //nolint:errcheck // nothing was written
	data, _ := io.ReadAll(io.LimitReader(file, mostBytes)) // what is damaged takes its default
	return data
}

// SaveSettings implements [Host].
func (d Desktop) SaveSettings(data []byte) error {
	if d.SettingsPath == "" {
		return nil
	}
	if err := os.MkdirAll(filepath.Dir(d.SettingsPath), 0o750); err != nil {
		return err
	}
	return safefile.Write(d.SettingsPath, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}

type disk struct{}

func (disk) Open(path string) (io.ReadCloser, error) { return os.Open(path) }

func (disk) Find(path string) (string, Kind) {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	switch info, err := os.Stat(path); {
	case err != nil:
		return path, Missing
	case info.IsDir():
		return path, Folder
	}
	return path, File
}

func (disk) Stamp(path string) load.Stamp {
	info, err := os.Stat(path)
	if err != nil {
		return load.Stamp{}
	}
	return load.StampOf(info)
}

func (disk) Same(a, b string) bool {
	first, errFirst := os.Stat(a)
	second, errSecond := os.Stat(b)
	return errFirst == nil && errSecond == nil && os.SameFile(first, second)
}

func (d disk) List(folder string) ([]Entry, error) {
	all, err := os.ReadDir(folder)
	var folders, files []Entry
	for _, e := range all {
		switch _, kind := d.Find(filepath.Join(folder, e.Name())); {
		case strings.HasPrefix(e.Name(), "."):
		case kind == Folder:
			folders = append(folders, Entry{e.Name(), kind})
		case kind == File:
			files = append(files, Entry{e.Name(), kind})
		}
	}
	return slices.Concat(folders, files), err
}

func (d disk) Places() (places []string) {
	if home, err := os.UserHomeDir(); err == nil {
		places = append(places, home)
	}
	if runtime.GOOS != "windows" {
		return append(places, "/")
	}
	for letter := 'A'; letter <= 'Z'; letter++ {
		if drive, kind := d.Find(string(letter) + `:\`); kind == Folder {
			places = append(places, drive)
		}
	}
	return places
}
