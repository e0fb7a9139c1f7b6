// Package machine replays a traced run on simulated processors and caches. It is part of the app.
//
// Three things are built in turn, each from the last, and none of them ever changes:
//
//	Run       the trace, and the same run as the meter saw it
//	Schedule  that on P processors: a time and a processor for every step, lanes and deques
//	Machine   that through caches of M bytes in blocks of B
//
// So changing M or B keeps every time, and changing P does not run the algorithm again.
// A [Moment] is then a look-up of the whole machine at one time, in either direction.
package machine

import (
	"context"
	"errors"
	"fmt"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/trace/cost"
)

// The cache that a replay starts with is small enough to see: 8 blocks of 4 points.
const (
	PointBytes   = 16
	DefaultBlock = 4 * PointBytes
	DefaultCache = 8 * DefaultBlock
)

const (
	// maxPoints is the largest input whose trace is not folded.
	maxPoints = 100_000
	// maxWork keeps a machine within about half a gigabyte.
	maxWork = 3_000_000
)

// ErrTooLarge is the error for a run that `hullscope cost` can count but a replay cannot hold.
var ErrTooLarge = errors.New("the run is too large to replay on a machine")

// Run is a run that was traced and metered at once.
type Run struct {
	Trace      *trace.Trace
	Work, Span int64
	Journeys   Journeys
	metered    *cost.Run
}

// Record runs an algorithm on the points as they are given, as `hullscope cost` does: if they
// have to be sorted, the sort is part of the run.
func Record(ctx context.Context, points []geom.Point, o algo.Options, recording algo.TraceOptions) (*Run, error) {
	if err := checkSize(ctx, points, o); err != nil {
		return nil, err
	}
	meter, err := newMeter(true)
	if err != nil {
		return nil, err
	}
	recording.Meter, recording.Fold = meter, 0
	recorded, err := algo.Trace(ctx, points, o, recording)
	if err != nil {
		return nil, err
	}
	if halt, ok := recorded.Event(recorded.Len()).(trace.Halt); ok {
		return nil, fmt.Errorf("a run that halts has no schedule, and this one does: %s", halt.Reason)
	}
	totals := meter.Totals()
	metered, err := meter.Run()
	if err != nil {
		return nil, err
	}
	return &Run{recorded, totals.Work, totals.Span, follow(recorded), metered}, nil
}

func newMeter(keep bool) (*cost.Meter, error) {
	return cost.NewMeter(cost.Config{Cache: DefaultCache, Block: DefaultBlock, Keep: keep})
}

// checkSize counts the work before any memory is spent on storing it.
func checkSize(ctx context.Context, points []geom.Point, o algo.Options) error {
	if len(points) > maxPoints {
		return fmt.Errorf("%w: use fewer points, or count it with hullscope cost", ErrTooLarge)
	}
	meter, err := newMeter(false)
	if err != nil {
		return err
	}
	if err := algo.Measure(ctx, points, o, meter); err != nil {
		return err
	}
	if work := meter.Totals().Work; work > maxWork {
		return fmt.Errorf("%w: it takes %.1f million units of work and the limit is %d, so use fewer points, or count it with hullscope cost",
			ErrTooLarge, float64(work)/1e6, maxWork/1_000_000)
	}
	return nil
}

// Sorts reports whether the run begins by sorting its input.
func (r *Run) Sorts() bool {
	_, sorts := r.Trace.Event(1).(trace.Sort)
	return sorts
}

// openAfter returns the node whose code runs between a step and the next, depth-first.
func (r *Run) openAfter(s trace.Step) trace.NodeID {
	id := r.Trace.Owner(s)
	if n := r.Trace.Node(id); id != 0 && n.Close == s {
		return n.Parent
	}
	return id
}
