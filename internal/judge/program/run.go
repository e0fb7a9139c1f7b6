package program

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/hullscope/hullscope/geom"
)

const (
	// maxOutput bounds each of standard output and standard error.
	maxOutput = 64 << 20
	// tailBytes and tailLines bound what is shown of an output.
	tailBytes = 2048
	tailLines = 12
	// drainTime is how long the pipes may stay open after the program's processes were ended.
	drainTime = 2 * time.Second
)

var (
	errTimeOut = errors.New("time-out")
	errFlood   = errors.New("endless output")
)

// output is what one run left.
type output struct {
	stdout []byte
	stderr string
	// stopped is errTimeOut, errFlood, the error of a bad exit, or nil.
	stopped error
}

// run gives the program one input. Its error means that there is nothing to judge.
func (c Config) run(ctx context.Context, points []geom.Point) (out output, err error) {
	dir, err := os.MkdirTemp("", "hullscope-")
	if err != nil {
		return out, fmt.Errorf("cannot make a folder for the program's input: %w", err)
	}
	defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()
	name, text, err := c.Write(points)
	if err != nil {
		return out, err
	}
	file := filepath.Join(dir, name)
	if err := os.WriteFile(file, text, 0o600); err != nil {
		return out, err
	}
	limited, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	timer := time.AfterFunc(c.Timeout, func() { stop(errTimeOut) })
	defer timer.Stop()

	cmd := exec.CommandContext(limited, c.Command[0], c.Command.arguments(file)...)
	// A program that is stopped cannot clean up, so its temporary files go where ours do.
	cmd.Env = append(cmd.Environ(), "TMPDIR="+dir, "TMP="+dir, "TEMP="+dir)
	if c.Stdin != "" {
		stdin, err := os.Open(file)
		if err != nil {
			return out, err
		}
		defer stdin.Close() //nolint:errcheck // nothing was written
		cmd.Stdin = stdin
	}
	flood := func() { stop(errFlood) }
	stdout, stderr := &sink{keep: maxOutput, flood: flood}, &sink{keep: tailBytes, flood: flood}
	exit, err := execute(cmd, stdout, stderr)
	switch cause := context.Cause(limited); {
	case ctx.Err() != nil:
		return out, ctx.Err()
	case err != nil:
		return out, fmt.Errorf("cannot start %s: %w", c.Command[0], err)
	case errors.Is(cause, errFlood), exit != nil && cause != nil:
		exit = cause
	}
	return output{stdout.kept, lastLines(stderr.kept), exit}, nil
}

// execute runs a command, and then ends every process that it started. The pipes are our own,
// since [exec.Cmd.Wait] would wait for a stray process to close them.
func execute(cmd *exec.Cmd, stdout, stderr io.Writer) (exit, err error) {
	var reading sync.WaitGroup
	var readEnds, writeEnds []*os.File
	defer func() {
		closeAll(writeEnds)
		giveUp := time.AfterFunc(drainTime, func() { closeAll(readEnds) })
		reading.Wait()
		giveUp.Stop()
		closeAll(readEnds)
	}()
	for _, to := range []io.Writer{stdout, stderr} {
		r, w, err := os.Pipe()
		if err != nil {
			return nil, err
		}
		readEnds, writeEnds = append(readEnds, r), append(writeEnds, w)
		reading.Go(func() { _, _ = io.Copy(to, r) }) // it fails only if we closed the pipe
	}
	cmd.Stdout, cmd.Stderr = writeEnds[0], writeEnds[1]
	endAll, err := startGroup(cmd)
	if err != nil {
		return nil, err
	}
	defer endAll()
	return cmd.Wait(), nil
}

func closeAll(files []*os.File) {
	for _, f := range files {
		_ = f.Close() // a pipe has nothing to flush
	}
}

// sink keeps the end of a stream, and calls flood if the stream goes over the limit.
type sink struct {
	keep, seen int
	kept       []byte
	flood      func()
}

func (s *sink) Write(p []byte) (int, error) {
	s.seen += len(p)
	if s.seen > maxOutput {
		s.flood()
		return len(p), nil
	}
	s.kept = append(s.kept, p...)
	s.kept = s.kept[max(0, len(s.kept)-s.keep):]
	return len(p), nil
}

func lastLines(text []byte) string {
	lines := linesOf(text)
	return strings.Join(lines[max(0, len(lines)-tailLines):], "\n")
}

func firstLines(text []byte) string {
	lines := linesOf(text[:min(len(text), tailBytes)])
	return strings.Join(lines[:min(len(lines), tailLines)], "\n")
}

// linesOf keeps a program's control characters away from the terminal.
func linesOf(text []byte) []string {
	shown := strings.Map(func(r rune) rune {
		if r == utf8.RuneError || (unicode.IsControl(r) && r != '\n' && r != '\t') {
			return -1
		}
		return r
	}, string(text))
	return strings.Split(strings.TrimRight(shown, "\n"), "\n")
}
