// Package host is all that the app asks of the system around it: files, settings and the
// clipboard. It is part of the app.
package host

import (
	"context"
	"errors"
	"io"

	"github.com/hullscope/hullscope/internal/sys/load"
)

// ErrUnconfirmed is what [Host.Write] returns when it has handed a file over, and cannot know whether it arrived.
var ErrUnconfirmed = errors.New("the site around this page may block downloads, and does not say whether it did")

// Host is a desktop or a browser. Its methods may be called from any goroutine.
type Host interface {
	// Disk is nil where the system keeps its folders to itself. Pick then shows the system's own
	// picker, and the chosen file arrives as a drop.
	Disk() Disk
	Pick()
	// Write saves a file whole or not at all.
	Write(ctx context.Context, path string, fill func(io.Writer) error) error

	// Settings is what SaveSettings last stored, or nothing.
	Settings() []byte
	SaveSettings(data []byte) error

	// Page opens the app's web page, as it was built or published.
	Page() (io.ReadCloser, error)

	// Address is what goes before the # of a link, where there is one.
	Address() string
	Copy(text string) error
	Paste() (string, error)
}

// Disk is a tree of folders that the user may browse.
type Disk interface {
	Open(path string) (io.ReadCloser, error)
	// Find says what is at a path, which it makes absolute.
	Find(path string) (absolute string, kind Kind)
	// Stamp is zero if there is no such file.
	Stamp(path string) load.Stamp
	// Same reports whether two paths lead to one file.
	Same(a, b string) bool
	// List has a folder's folders, and then its files. It may be slow.
	List(folder string) ([]Entry, error)
	// Places are the folders that going up cannot reach, such as other drives.
	Places() []string
}

// Kind is what a path leads to.
type Kind uint8

// The kinds.
const (
	Missing Kind = iota
	File
	Folder
)

// Entry is something in a folder.
type Entry struct {
	Name string
	Kind Kind
}
