package algo

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/hullscope/hullscope/algo/internal/par"
	"github.com/hullscope/hullscope/algo/internal/presorted"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/internal/sys/budget"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/trace/cost"
)

// Fault names a deliberate mistake in Algorithm 1, for a checker to find. Each is also a [trace.WhatIf].
type Fault string

// Faults lists the faults.
func Faults() []Fault {
	return []Fault{"neighbour-parents", "stale-wrapper", "double-mark", "equal-slopes"}
}

// TraceOptions says how a run is recorded.
type TraceOptions struct {
	// Fault, if set, needs [Presorted]. It is named in the header's Note, and the trace ends
	// with a [trace.Halt] if the run cannot go on.
	Fault Fault
	// Changes overwrite pointers of [Presorted] after some steps, and the run goes on from there. Each is
	// recorded as a [trace.Set]. One that names no step, divider or marked point of the run is an error.
	Changes []trace.Change
	// Fold is the size up to which a subproblem is recorded as one step. Algorithm 1's leaves
	// grow to that size. With 0, runs of over 100,000 points are folded; if negative, none is.
	Fold int
	// Meter, if set, counts the cost of the run, which is then serial.
	Meter *cost.Meter
	// Progress, if set, is told the share that is done, rising to 1. Calls come from any
	// goroutine, but one at a time.
	Progress func(float64)
}

// Trace runs an algorithm and records it. It takes Paper and NoCull as set, whatever o says.
// The trace is the same for any number of workers.
func Trace(ctx context.Context, points []geom.Point, o Options, t TraceOptions) (*trace.Trace, error) {
	p, err := watchedPlan(o, len(points))
	if err != nil {
		return nil, err
	}
	return p.trace(ctx, points, t)
}

// Measure runs an algorithm serially, with a cut-off of 16 steps, and reports every fork, step and
// access to meter. It takes Paper and NoCull as set, whatever o says.
func Measure(ctx context.Context, points []geom.Point, o Options, meter *cost.Meter) error {
	p, err := watchedPlan(o, len(points))
	if err != nil {
		return err
	}
	if meter == nil {
		return errors.New("there is no meter to measure with")
	}
	if _, err := p.run(ctx, par.Config{Meter: meter}, points); err != nil {
		return err
	}
	return meter.Err()
}

func watchedPlan(o Options, n int) (plan, error) {
	o.Paper, o.NoCull = true, true
	return o.plan(n), o.Validate()
}

func (p plan) trace(ctx context.Context, points []geom.Point, t TraceOptions) (*trace.Trace, error) {
	if err := p.inject(t.Fault); err != nil {
		return nil, err
	}
	if err := p.expect(t.Changes); err != nil {
		return nil, err
	}
	if err := budget.Holds(ctx, len(points)); err != nil {
		return nil, err
	}
	if err := p.foldAt(ctx, t.Fold, points); err != nil {
		return nil, err
	}
	p.tuneUnrecorded = t.Meter == nil
	rec, done := new(trace.Recorder), p.newProgress(t.Progress, len(points))
	watchers := par.Config{Recorder: rec, Meter: t.Meter, Progress: done.add, Account: budget.Open(ctx)}
	watchers.Account.Spend(budget.PointBytes * int64(len(points)))
	if p.changer != nil {
		watchers.AfterStep = p.changer.AfterStep
	}
	r, err := p.run(ctx, watchers, points)
	if p.changer != nil && ctx.Err() == nil && !errors.Is(err, budget.ErrTooLarge) && p.changer.Err() != nil {
		return nil, p.changer.Err()
	}
	if halt, ok := errors.AsType[*par.HaltError](err); ok {
		rec.Add(trace.Halt{Reason: halt.Reason})
	} else if err != nil {
		return nil, err
	}
	if t.Meter != nil && t.Meter.Err() != nil {
		return nil, t.Meter.Err()
	}
	recorded, err := trace.New(p.header(r.points), rec.Events())
	if err != nil {
		return nil, fmt.Errorf("the run recorded a malformed trace: %w", err)
	}
	done.tell(1)
	return recorded, nil
}

func (p *plan) inject(f Fault) error {
	switch {
	case f == "":
		return nil
	case !slices.Contains(Faults(), f):
		return fmt.Errorf("unknown fault %q: choose from %s", f, join(Faults()))
	case p.Algorithm != Presorted:
		return fmt.Errorf("the fault %s is a mistake in %s, not in %s", f, Presorted, p.Algorithm)
	}
	p.Workers = 1
	return p.WhatIf.UnmarshalText([]byte(f))
}

func (p *plan) expect(changes []trace.Change) error {
	switch {
	case len(changes) == 0:
		return nil
	case len(changes) > trace.MaxChanges:
		return fmt.Errorf("%d changes to the state are too many: the limit is %d", len(changes), trace.MaxChanges)
	case p.Algorithm != Presorted:
		return fmt.Errorf("cannot set %s: %s has no dividers and no parents", changes[0], p.Algorithm)
	}
	// The steps have to happen in the order of their numbers.
	p.changer, p.Workers = presorted.NewChanger(changes), 1
	return nil
}

func (p *plan) foldAt(ctx context.Context, size int, points []geom.Point) error {
	if size == 0 && len(points) > budget.FoldPast {
		var listed []geom.Point
		if p.Algorithm.MergesLists() {
			var err error
			listed, err = HullContext(ctx, points, Options{Workers: p.Workers})
			if err != nil {
				return err
			}
		}
		size = budget.Fold(len(points), len(listed))
	}
	if size == 0 && p.Algorithm == GiftWrapping && len(points) > swingsUpTo {
		size = len(points)
	}
	p.fold = max(size, 0)
	if p.fold > 0 && !p.Algorithm.MergesLists() && !p.classic() {
		p.Leaf = max(p.Leaf, min(p.fold, maxSerial))
		p.fold = p.Leaf
	}
	return nil
}

func (p plan) header(points []geom.Point) trace.Header {
	h := trace.Header{Algorithm: p.Algorithm, Points: points, Fold: p.fold, WhatIf: p.WhatIf, Split: p.Split}
	if name := p.WhatIf.String(); p.Algorithm == Presorted && slices.Contains(Faults(), Fault(name)) {
		h.Note = name
	}
	switch {
	case p.Algorithm.MergesLists():
		h.Base = p.Base
	case p.classic():
	case p.Algorithm == Chain, p.Algorithm == Serial:
		h.Leaf = len(points)
		if h.Fold > 0 {
			h.Fold = h.Leaf
		}
	default:
		h.Leaf, h.Fanout = p.Leaf, p.Fanout
	}
	return h
}

// progress turns counts of points into a share, and reports it at each whole per cent.
type progress struct {
	report func(float64)
	total  float64

	mu         sync.Mutex
	done, told float64
}

func (p plan) newProgress(report func(float64), n int) *progress {
	passes := 2
	if p.Algorithm.MergesLists() {
		passes = 4
	} else if p.classic() {
		passes = 1
	}
	return &progress{report: report, total: float64(passes * n)}
}

func (p *progress) add(points int) {
	if p.report == nil {
		return
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	// The last tenth is left for the last merges and for indexing the trace.
	p.done += float64(points)
	if share := 0.9 * p.done / p.total; share >= p.told+0.01 {
		p.tell(share)
	}
}

func (p *progress) tell(share float64) {
	if p.report != nil {
		p.told = share
		p.report(share)
	}
}
