package cli

import (
	"cmp"
	"errors"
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

const (
	defaultTimeout = 5 * time.Second
	// noteEvery is how often a search says how far it is, where it has no bar.
	noteEvery = 5 * time.Second
	// mostShown is the size of the largest input that a report quotes.
	mostShown = 12
)

// reruns reports whether the program is only to be run on the user's files, with nothing shrunk or saved.
func (c *checkCmd) reruns() bool { return c.Search == nil && c.Output == "" }

func (c *checkCmd) programConfig() (program.Config, error) {
	config := program.Config{
		Contract: program.Contract{
			Stdin: *cmp.Or(c.Stdin, new(program.Form)), Prints: *cmp.Or(c.Prints, new(program.Numbering)),
			Integers: c.Integers, MinCorners: c.MinCorners, AllowCollinear: c.AllowCollinear,
		},
		Timeout: *cmp.Or(c.Timeout, new(defaultTimeout)), Tries: *cmp.Or(c.Search, new(0)), Seed: c.Seed, KeepWhole: c.reruns(),
	}
	command, err := program.Parse(*c.Exec)
	switch {
	case err != nil:
		return config, usagef("--exec: %w, as in --exec 'python3 mine.py {}'", err)
	case !command.TakesFile() && c.Stdin == nil:
		return config, usagef("--exec: no argument has {}, which stands for the file of points, as in --exec 'python3 mine.py {}'; " +
			"for a program that reads standard input, add --stdin csv or --stdin count")
	case c.traceFlags != traceFlags{}:
		return config, usagef("--exec runs your program, which the algorithm flags cannot change")
	case config.Timeout <= 0 || config.Timeout > time.Hour:
		return config, usagef("--timeout is %v, but must be above 0 and at most 1h", config.Timeout)
	case c.MinCorners < 0 || c.MinCorners > program.MostCorners:
		return config, usagef("--min-corners is %d, but must be from 0 to %d", c.MinCorners, program.MostCorners)
	}
	for _, word := range command {
		if c.saves() && (&inputFlags{File: word}).spare(c.Output) != nil {
			return config, usagef("-o %s would overwrite a file that --exec names: choose another name", c.Output)
		}
	}
	config.Command = command
	return config, nil
}

// ownInputs reads the command's input, and the files after --inputs.
func (c *checkCmd) ownInputs(e *env) (inputs []program.Input, err error) {
	var sources []inputFlags
	if c.given() {
		sources = append(sources, c.inputFlags)
	}
	for _, file := range c.Inputs {
		sources = append(sources, inputFlags{File: file})
	}
	total := 0
	for _, source := range sources {
		points, err := source.points(e, c.Output)
		total += len(points)
		switch {
		case err != nil:
			return nil, err
		case len(points) == 0:
			return nil, fmt.Errorf("%s has no points to give the program", source.name())
		case total > program.MostOwnPoints:
			return nil, fmt.Errorf("%s: the inputs for a program have more points than the limit of %d", source.name(), program.MostOwnPoints)
		}
		inputs = append(inputs, program.Input{Name: source.name(), Points: points})
	}
	return inputs, nil
}

func (c *checkCmd) testProgram(e *env) error {
	config, err := c.programConfig()
	if err != nil {
		return err
	}
	config.Own, err = c.ownInputs(e)
	if err != nil {
		return err
	}
	// The program has a session of its own, so an interrupt reaches it only through us.
	ctx, stop := safefile.UntilSignal(e.ctx)
	var result program.Result
	var tallies []program.Tally
	var noted time.Time
	err = e.working("testing", func(progress func(float64)) error {
		config.Progress = func(fraction float64, now []program.Tally) {
			progress(fraction)
			tallies = now
			if config.Tries > 0 && time.Since(noted) >= noteEvery && !e.drawsBars() {
				e.note("testing: %s so far", soFar(now))
				noted = time.Now()
			}
		}
		result, err = program.Test(ctx, config)
		return err
	})
	interrupted := ctx.Err() != nil
	stop()
	switch {
	case interrupted:
		return fmt.Errorf("%w, after %s", errInterrupted, soFar(tallies))
	case err != nil:
		return err
	case result.Tried == 0:
		return errors.New("nothing was tested: --integers or --min-corners leaves out every input")
	case result.Failure == nil:
		return c.pass(e, "passed "+counted(result.Tried, "input"), result.Tried, result.Tallies)
	}
	return c.reportProgram(e, config.Contract, result)
}

func (c *checkCmd) reportProgram(e *env, contract program.Contract, result program.Result) (err error) {
	failure := result.Failure
	f := finding{
		Kind: failure.Kind, Detail: failure.Detail, Family: result.Family, Minimal: result.Minimal,
		Got: pairs(failure.Got), Want: pairs(failure.Want), Stderr: failure.Stderr, Stdout: failure.Stdout,
		points: failure.Points, tallies: result.Tallies,
		ending: fmt.Sprintf("Input %d of %d (%s) failed", result.Tried, result.Planned, result.Family),
	}
	if !c.reruns() {
		f.ending += ", and " + shrank(failure.Points, result.Minimal)
	}
	if len(failure.Points) <= mostShown {
		_, f.input, _ = contract.Write(failure.Points) // it was written once already, for the program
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
