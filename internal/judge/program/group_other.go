//go:build !unix && !windows

package program

import (
	"errors"
	"os/exec"
)

func startGroup(*exec.Cmd) (endAll func(), err error) { return nil, errors.ErrUnsupported }
