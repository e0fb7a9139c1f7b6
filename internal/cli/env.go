package cli

import (
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/geom/pointfile"
	"github.com/hullscope/hullscope/internal/sys/budget"
	"github.com/hullscope/hullscope/internal/sys/safefile"
)

// env is what a command runs in. Results go to stdout, and notes and progress to stderr.
type env struct {
	ctx            context.Context
	stdin          io.Reader
	stdout, stderr io.Writer
}

// standard is the file name that stands for standard input or output.
const standard = "-"

// guard puts a command that records or replays runs under the memory limit.
func (e *env) guard() {
	e.ctx = budget.Guard(e.ctx)
	budget.Enforce()
}

func (e *env) note(format string, args ...any) {
	fmt.Fprintf(e.stderr, "note: %s\n", fmt.Sprintf(format, args...))
}

var errInterrupted = errors.New("interrupted")

// save writes a result to path, or to standard output if that is empty or "-". A name that ends
// in .gz is compressed. A failure or an interrupt leaves whatever was at path as it was.
func (e *env) save(path string, fill func(io.Writer) error) error {
	if path == "" || path == standard {
		return fill(e.stdout)
	}
	// Only here is there anything to clean up. Elsewhere an interrupt may as well end the process.
	ctx, stop := safefile.UntilSignal(e.ctx)
	defer stop()
	err := safefile.WriteContext(ctx, path, func(w io.Writer) error {
		if unpackedName(path) == path {
			return fill(w)
		}
		packed, err := gzip.NewWriterLevel(w, gzip.BestSpeed)
		if err == nil {
			err = fill(packed)
		}
		if err == nil {
			err = packed.Close()
		}
		return err
	})
	if err != nil && ctx.Err() != nil {
		return fmt.Errorf("cannot write %s: %w", path, errInterrupted)
	}
	return err
}

func (e *env) savePoints(path string, points []geom.Point) error {
	return e.save(path, func(w io.Writer) error { return pointfile.WritePoints(w, unpackedName(path), points) })
}

func unpackedName(path string) string {
	if extension := filepath.Ext(path); strings.EqualFold(extension, ".gz") {
		return strings.TrimSuffix(path, extension)
	}
	return path
}

// counted gives a number with its noun.
func counted[N ~int | ~int32](n N, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
