package host

import "errors"

// Shelf is storage that outlives the app, and that all its windows share. Its methods may wait, so a frame must not call them.
type Shelf interface {
	Names() ([]string, error)
	Get(name string) ([]byte, error)
	// Put stores data whole or not at all.
	Put(name string, data []byte) error
	Delete(name string) error
	// Claim takes a lock, which is also released if the window dies. It fails with [ErrClaimed] rather than wait.
	Claim(lock string) (release func(), err error)
}

// ErrClaimed is the error for a lock that another window holds.
var ErrClaimed = errors.New("another window has it")
