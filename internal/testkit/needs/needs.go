// Package needs lets a test depend on what Go alone does not bring.
package needs

import (
	"os"
	"os/exec"
	"testing"
)

// Lacking skips the test for want of something. In CI, which installs everything, it fails the test.
func Lacking(tb testing.TB, what string) {
	tb.Helper()
	if os.Getenv("CI") == "true" {
		tb.Fatalf("CI must install %s", what)
	}
	tb.Skipf("%s is not installed", what)
}

// Program returns the path of a program that the test cannot do without.
func Program(tb testing.TB, name string) string {
	tb.Helper()
	path, err := exec.LookPath(name)
	if err != nil {
		Lacking(tb, name)
	}
	return path
}
