package host

import "errors"

// Copy implements [Host]. The commands have no clipboard under WebAssembly.
func (Desktop) Copy(string) error { return errors.ErrUnsupported }

// Paste implements [Host].
func (Desktop) Paste() (string, error) { return "", errors.ErrUnsupported }
