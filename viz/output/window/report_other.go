//go:build !windows

package window

// messageBox is not needed where every program is given somewhere to write.
func messageBox(string) {}
