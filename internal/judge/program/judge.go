package program

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/trace/check"
)

// Kind is a way to fail.
type Kind string

// The kinds.
const (
	Crash      Kind = "crash"
	TimeOut    Kind = "time-out"
	Flood      Kind = "endless output"
	Unreadable Kind = "unreadable output"
	// Violation is a trace that breaks a rule, whether or not the program then came to a good end.
	Violation Kind = "broken rule"
	Invented  Kind = "invented point"
	Missing   Kind = "missing vertex"
	Extra     Kind = "extra vertex"
	Collinear Kind = "collinear point kept"
	Repeated  Kind = "repeated vertex"
	Order     Kind = "wrong order"
)

// Failure is what went wrong on one input.
type Failure struct {
	Kind   Kind
	Detail string
	Points []geom.Point
	// Got is the hull that the program printed, and Want the true one. Want is nil if it printed none.
	Got, Want []geom.Point
	// Stderr is the end of the program's standard error, and Stdout the start of an output that holds no hull of the points.
	Stderr, Stdout string
	// Trace is the program's own or, if it printed a hull, one that holds only that. It is nil if there is neither.
	Trace *trace.Trace
	// Report is the check of the program's own trace, or nil.
	Report *check.Report
	// Printed is the program's own trace as it wrote it, with the line at which it may break.
	Printed []byte
}

// judge runs the program once. The failure has no kind if the program was right.
func (c Config) judge(ctx context.Context, points []geom.Point) (Failure, error) {
	out, err := c.run(ctx, points)
	if err != nil {
		return Failure{}, err
	}
	return c.judgeOutput(ctx, points, out)
}

func (c Config) judgeOutput(ctx context.Context, points []geom.Point, out output) (f Failure, err error) {
	f = Failure{Points: points, Stderr: out.stderr}
	const sniffBytes = 4096
	switch {
	case trace.Sniff(out.stdout[:min(len(out.stdout), sniffBytes)]):
		f.judgeTrace(ctx, out.stdout)
	case out.stopped == nil:
		err = f.judgeHull(ctx, out.stdout, c.Contract)
	}
	if out.stopped != nil {
		f.stop(out.stopped, c)
	}
	if (f.Kind == Unreadable && f.Report == nil) || f.Kind == Invented || (f.Kind == Missing && len(f.Got) == 0) {
		f.Stdout = firstLines(out.stdout)
	}
	return f, errors.Join(err, ctx.Err())
}

// stop adds a bad end. A rule that was broken before it remains the failure, since it may be the cause.
func (f *Failure) stop(why error, c Config) {
	kind, detail := Crash, fmt.Sprintf("the program ended with %v", why)
	switch {
	case errors.Is(why, errTimeOut):
		kind, detail = TimeOut, fmt.Sprintf("the program was stopped after %v; --timeout allows longer", c.Timeout)
	case errors.Is(why, errFlood):
		kind, detail = Flood, fmt.Sprintf("the program was stopped after printing %d MiB", maxOutput>>20)
	}
	if f.Kind == Violation {
		f.Detail += ", and then " + detail
		return
	}
	f.Kind, f.Detail = kind, detail
}

func (f *Failure) judgeTrace(ctx context.Context, printed []byte) {
	t, err := trace.Salvage(ctx, bytes.NewReader(printed))
	if err != nil {
		f.Kind, f.Detail = Unreadable, fmt.Sprintf("%s: %v", outputName, err)
		return
	}
	if !slices.Equal(distinct(t.Points), distinct(f.Points)) {
		f.Kind, f.Detail = Unreadable, "the points in the trace's header are not those of the input; they need every digit"
		return
	}
	report, err := check.Run(ctx, t)
	if err != nil || len(report.Violations) == 0 {
		return // the caller sees that ctx is done
	}
	f.Trace, f.Report, f.Printed = t, report, printed
	first := report.Violations[0]
	f.Kind, f.Detail = Violation, fmt.Sprintf("%s is broken at step %d", first.Rule, first.Step)
	if first.Rule == check.Form {
		f.Kind, f.Detail = Unreadable, fmt.Sprintf("%s: %v", outputName, t.Break())
	}
}

func distinct(points []geom.Point) []geom.Point {
	return slices.Compact(slices.SortedFunc(slices.Values(points), geom.Compare))
}

func (f *Failure) judgeHull(ctx context.Context, printed []byte, c Contract) error {
	hulls, err := c.readings(ctx, printed, f.Points)
	if err != nil {
		f.Kind, f.Detail = Unreadable, err.Error()
		return nil
	}
	if len(hulls[0]) > mostPrinted(f.Points) {
		f.Kind, f.Detail = Repeated, fmt.Sprintf("%d vertices or more were printed for %d points", len(hulls[0]), len(f.Points))
		return nil
	}
	truth, err := algo.HullContext(ctx, f.Points, algo.Options{})
	if err != nil {
		return err
	}
	var r ring
	for _, hull := range slices.Backward(hulls) { // so that a fault is told of the likeliest
		r = newRing(f.Points, truth, hull)
		r.tidy(c.AllowCollinear)
		f.Got, f.Want = hull, truth
		f.Kind, f.Detail = r.fault(c.AllowCollinear)
		if f.Kind == "" {
			return nil
		}
	}
	if f.Kind != Invented {
		f.Trace, err = hullOnly(f.Points, r.standard(), fmt.Sprintf("%s in a program's hull", f.Kind))
	}
	return err
}

// hullOnly is a trace whose one event is a hull, which the window can show and the checker judge.
func hullOnly(points, hull []geom.Point, note string) (*trace.Trace, error) {
	sorted := slices.SortedFunc(slices.Values(points), geom.Compare)
	vertices := make([]trace.PointID, len(hull))
	for i, p := range hull {
		at, _ := slices.BinarySearchFunc(sorted, p, geom.Compare)
		vertices[i] = trace.PointID(at)
	}
	header := trace.Header{Algorithm: trace.Chain, Points: sorted, Leaf: len(sorted), Note: note}
	return trace.New(header, []trace.Event{trace.Hull{Vertices: vertices}})
}
