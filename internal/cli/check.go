package cli

import (
	"fmt"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/hullscope/hullscope/geom/pointfile"
	"github.com/hullscope/hullscope/internal/search"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/trace/check"
)

type checkCmd struct {
	inputFlags
	traceFlags
	Search *int   `placeholder:"N" help:"Instead of an input, try N generated ones, from --seed, and shrink the first that fails."`
	Output string `short:"o" placeholder:"FILE" help:"Save the points that --search finds."`
}

func (c *checkCmd) Run(e *env) error {
	if c.Search != nil {
		return c.search(e)
	}
	if c.Output != "" {
		return usagef("-o saves what --search finds; to save a run, use \"hullscope trace\"")
	}
	t, err := c.subject(e)
	if err != nil {
		return err
	}
	var report *check.Report
	err = e.working("checking", func(func(float64)) error {
		report, err = check.Run(e.ctx, t)
		return err
	})
	if err != nil {
		return err
	}
	if _, err := fmt.Fprint(e.stdout, verdict(t, report)); err != nil || len(report.Violations) == 0 {
		return err
	}
	return failedCheck(report.Violations[0])
}

// subject returns the trace that the input is, or else records one of its points.
func (c *checkCmd) subject(e *env) (*trace.Trace, error) {
	o, err := c.options(e, trace.Multiway)
	if err != nil {
		return nil, err
	}
	in, err := c.load(e)
	switch {
	case err != nil:
		return nil, err
	case in.Trace == nil && len(in.Points) == 0 && c.File != "":
		// A program that died before writing its trace must not pass.
		return nil, fmt.Errorf("%s: line 1: it is empty, with no trace and no points to check", c.name())
	case in.Trace == nil:
		return c.record(e, in.Points, o)
	case c.traceFlags != traceFlags{} && c.traceFlags != traceFlags{algoFlags: algoFlags{Algo: in.Trace.Algorithm}}:
		return nil, usagef("%s is a trace of %s, which the algorithm flags cannot change; "+
			"\"hullscope trace\" can run its points again", c.name(), in.Trace.Algorithm)
	case in.Trace.Algorithm == trace.MultiwayPrinted && c.Algo == "":
		e.note(printedWarning)
	}
	return in.Trace, nil
}

func failedCheck(v check.Violation) error {
	return fmt.Errorf("the check failed: %s is broken at step %d", v.Rule, v.Step)
}

// verdict gives the first violation in full, and then how every rule fared.
func verdict(t *trace.Trace, report *check.Report) string {
	var text strings.Builder
	run := fmt.Sprintf("%s on %s, %s", t.Algorithm, counted(len(t.Points), "point"), counted(t.Len(), "step"))
	if len(report.Violations) == 0 {
		fmt.Fprintf(&text, "ok: all %d rules hold for %s\n", len(report.Rules), run)
	} else {
		fmt.Fprintf(&text, "%v\n%s:\n", report.Violations[0], run)
	}
	table := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	for _, rule := range report.Rules {
		outcome := "holds"
		if i := slices.IndexFunc(report.Violations, func(v check.Violation) bool { return v.Rule == rule }); i >= 0 {
			outcome = fmt.Sprintf("fails from step %d", report.Violations[i].Step)
		}
		fmt.Fprintf(table, "  %s\t%s\t%s\n", rule, rule.Title(), outcome)
	}
	_ = table.Flush() // a strings.Builder takes every write
	return text.String()
}

func (c *checkCmd) search(e *env) error {
	switch {
	case *c.Search < 1:
		return usagef("--search is %d, but needs at least one try", *c.Search)
	case c.inputFlags != inputFlags{sampleFlags: sampleFlags{Seed: c.Seed}} || c.Fold != nil:
		return usagef("--search makes its own small inputs: it takes --seed, but no other input and no --fold")
	}
	o, err := c.options(e, trace.Multiway)
	if err != nil {
		return err
	}
	var found search.Result
	err = e.working("searching", func(progress func(float64)) error {
		found, err = search.Find(e.ctx, search.Config{Options: o, Fault: c.Fault, Tries: *c.Search, Seed: c.Seed, Progress: progress})
		return err
	})
	if err != nil {
		return err
	}
	if !found.Found {
		_, err := fmt.Fprintf(e.stdout, "ok: every rule holds for %s on %s\n", o.Algorithm, counted(found.Tried, "generated input"))
		return err
	}
	if err := c.showFinding(e, found); err != nil {
		return err
	}
	return failedCheck(found.Violation)
}

// showFinding prints the points unless they go to a file. With -o -, they are all of standard output.
func (c *checkCmd) showFinding(e *env, found search.Result) error {
	w := e.stdout
	if c.Output == standard {
		w = e.stderr
	}
	fmt.Fprintf(w, "%v\nInput %d of %d failed, and shrank to %s, none of which can be removed",
		found.Violation, found.Tried, *c.Search, counted(len(found.Points), "point"))
	if c.Output == "" || c.Output == standard {
		fmt.Fprintln(w, ":")
		return pointfile.WritePoints(e.stdout, "", found.Points)
	}
	fmt.Fprintln(w, ".")
	if err := e.savePoints(c.Output, found.Points); err != nil {
		return err
	}
	e.note("saved them as %s; to see the failure, open that with the same algorithm flags and --step %d", c.Output, found.Violation.Step)
	return nil
}
