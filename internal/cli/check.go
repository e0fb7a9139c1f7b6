package cli

import (
	"encoding/json"
	"fmt"
	"io"
	"time"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/internal/judge/program"
	"github.com/hullscope/hullscope/internal/judge/verdict"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/trace/check"
)

type checkCmd struct {
	inputFlags
	traceFlags
	JSON   bool     `help:"Print the report as JSON."`
	Search *int     `group:"Search" placeholder:"N" help:"Instead of an input, try N generated ones, from --seed, and shrink the first that fails."`
	Output string   `group:"Search" short:"o" placeholder:"FILE" help:"Save the points that --search finds, and beside them what --exec printed."`
	Exec   *string  `group:"Search" placeholder:"COMMAND" help:"Test your own program, as in 'python3 mine.py {}', with --search or on the input. {} is a CSV file with the header x,y, and the program prints a trace, or its hull as x,y rows or in any other form of point file. No shell is used."`
	Inputs []string `group:"Search" placeholder:"FILE" help:"Test the program on these files of points first."`
	programFlags
}

// programFlags state the contract of the program that --exec runs.
type programFlags struct {
	Stdin          *program.Form      `group:"Search" enum:"csv,count" placeholder:"FORM" help:"The program reads standard input: csv, or count (a count, and then rows of x y)."`
	Prints         *program.Numbering `group:"Search" enum:"indices,indices-from-1" placeholder:"WHAT" help:"The program prints places in its input: indices or indices-from-1."`
	Integers       bool               `group:"Search" help:"The program takes only whole numbers."`
	MinCorners     int                `group:"Search" placeholder:"K" help:"The program needs points whose hull has at least K vertices."`
	AllowCollinear bool               `group:"Search" help:"Let the program's hull keep points that lie inside its edges."`
	Timeout        *time.Duration     `group:"Search" placeholder:"D" help:"How long one run of the program may take (default: 5s)."`
}

func (c *checkCmd) Run(e *env) error {
	e.guard()
	switch {
	case c.Exec == nil && (c.programFlags != programFlags{} || c.Inputs != nil):
		return usagef("--inputs, --stdin, --prints, --integers, --min-corners, --allow-collinear and --timeout go with --exec")
	case c.JSON && c.Output == standard:
		return usagef("--json and -o - cannot share standard output; the report holds the points")
	case c.Search != nil:
		return c.search(e)
	case c.Exec != nil && !c.given() && c.Inputs == nil:
		return usagef("--exec needs a file of points, or the number of inputs to try, as in --search 200")
	case c.Exec != nil:
		return c.testProgram(e)
	case c.Output != "":
		return usagef("-o saves what --search finds; to save a run, use \"hullscope trace\"")
	}
	t, input, err := c.subject(e)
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
	v := verdict.New(t, report, input)
	if c.JSON {
		err = writeIndented(e.stdout, v)
	} else {
		_, err = fmt.Fprint(e.stdout, v.Text(c.name()))
	}
	if err != nil || v.OK {
		return err
	}
	return fmt.Errorf("the check failed: %s is broken at step %d", v.Violations[0].Rule, v.Violations[0].Step)
}

// subject returns the trace that the input is, or else records one of its points, which it returns in their own order.
func (c *checkCmd) subject(e *env) (t *trace.Trace, input []geom.Point, err error) {
	o, err := c.options(e, trace.Multiway)
	if err != nil {
		return nil, nil, err
	}
	in, err := c.load(e)
	switch {
	case err != nil:
		return nil, nil, err
	case in.Trace == nil && len(in.Points) == 0 && c.File != "":
		// A program that died before writing its trace must not pass.
		return nil, nil, fmt.Errorf("%s: line 1: it is empty, with no trace and no points to check", c.name())
	case in.Trace == nil:
		t, err = c.record(e, in.Points, o)
		return t, in.Points, err
	case c.traceFlags != traceFlags{} && c.traceFlags != traceFlags{algoFlags: algoFlags{Algo: in.Trace.Algorithm}}:
		return nil, nil, usagef("%s is a trace of %s, which the algorithm flags cannot change; "+
			"\"hullscope trace\" can run its points again", c.name(), in.Trace.Algorithm)
	case in.Trace.Algorithm == trace.MultiwayPrinted && c.Algo == "":
		e.note(printedWarning)
	}
	return in.Trace, in.Points, nil
}

func writeIndented[T verdict.Verdict | searchReport](w io.Writer, report T) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(report)
}
