package cli

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/hullscope/hullscope/internal/judge/diff"
	"github.com/hullscope/hullscope/internal/judge/program"
	"github.com/hullscope/hullscope/internal/judge/verdict"
	"github.com/hullscope/hullscope/internal/sys/safefile"
	"github.com/hullscope/hullscope/trace"
)

const defaultTimeout = 5 * time.Second

func (c *checkCmd) programConfig() (program.Config, error) {
	config := program.Config{Timeout: *cmp.Or(c.Timeout, new(defaultTimeout)), AllowCollinear: c.AllowCollinear, Tries: *c.Search, Seed: c.Seed}
	command, err := program.Parse(*c.Exec)
	switch {
	case err != nil:
		return config, usagef("--exec: %w, as in --exec 'python3 mine.py {}'", err)
	case c.traceFlags != traceFlags{}:
		return config, usagef("--exec runs your program, which the algorithm flags cannot change")
	case config.Timeout <= 0 || config.Timeout > time.Hour:
		return config, usagef("--timeout is %v, but must be above 0 and at most 1h", config.Timeout)
	}
	for _, word := range command {
		if c.saves() && (&inputFlags{File: word}).spare(c.Output) != nil {
			return config, usagef("-o %s would overwrite a file that --exec names: choose another name", c.Output)
		}
	}
	config.Command = command
	return config, nil
}

func (c *checkCmd) testProgram(e *env) error {
	config, err := c.programConfig()
	if err != nil {
		return err
	}
	// The program has a process group of its own, so an interrupt reaches it only through us.
	ctx, stop := safefile.UntilSignal(e.ctx)
	var result program.Result
	err = e.working("testing", func(progress func(float64)) error {
		config.Progress = progress
		result, err = program.Test(ctx, config)
		return err
	})
	interrupted := ctx.Err() != nil
	stop()
	switch {
	case interrupted:
		return errInterrupted
	case err != nil:
		return err
	case result.Failure == nil:
		return c.pass(e, "the program is right")
	}
	failure := result.Failure
	f := finding{
		Kind: failure.Kind, Detail: failure.Detail, Family: result.Family, Minimal: result.Minimal,
		Got: pairs(failure.Got), Want: pairs(failure.Want), Stderr: failure.Stderr, points: failure.Points,
	}
	if failure.Report != nil {
		f.Report = new(verdict.New(failure.Trace, failure.Report, failure.Points))
	}
	if c.saves() {
		f.Open, err = c.saveRun(e, failure)
	}
	if err != nil {
		c.Output = "" // so that what was found is printed, and not lost
	}
	return cmp.Or(err, c.fail(e, result.Tried, f))
}

// saveRun puts what the program printed beside the points, as a trace, and returns the command that shows it.
func (c *checkCmd) saveRun(e *env, f *program.Failure) (open string, err error) {
	info, statErr := os.Stat(c.Output)
	if f.Trace == nil || (statErr == nil && !info.Mode().IsRegular()) {
		return "hullscope " + shellWord(c.Output), nil
	}
	path := runPath(c.Output)
	if f.Report == nil {
		return fmt.Sprintf("hullscope %s --step end", shellWord(path)), e.save(path, func(w io.Writer) error { return trace.Write(w, f.Trace) })
	}
	open = fmt.Sprintf("hullscope %s --step %d", shellWord(path), f.Report.Violations[0].Step)
	if diff.Settings(f.Trace).Validate() == nil {
		open += " --against " + string(f.Trace.Algorithm)
	}
	return open, e.save(path, func(w io.Writer) error {
		_, err := w.Write(f.Printed)
		return err
	})
}

// runPath names the trace beside a file of points. The user did not choose that name, so only a trace is replaced there.
func runPath(pointsPath string) string {
	stem := unpackedName(pointsPath)
	stem = strings.TrimSuffix(stem, filepath.Ext(stem))
	path := stem + ".run.jsonl"
	for n := 2; holdsOtherThanTrace(path); n++ {
		path = fmt.Sprintf("%s.run-%d.jsonl", stem, n)
	}
	return path
}

func holdsOtherThanTrace(path string) bool {
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() {
		return err == nil
	}
	f, err := os.Open(path)
	if err != nil {
		return true
	}
	defer f.Close() //nolint:errcheck // nothing was written
	head := make([]byte, 4096)
	n, _ := io.ReadFull(f, head) // what cannot be read is no trace
	return !trace.Sniff(head[:n])
}
