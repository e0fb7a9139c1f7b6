//go:build !js

package host

import "github.com/atotto/clipboard"

// Copy implements [Host].
func (Desktop) Copy(text string) error { return clipboard.WriteAll(text) }

// Paste implements [Host].
func (Desktop) Paste() (string, error) { return clipboard.ReadAll() }
