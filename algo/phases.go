package algo

import (
	"context"
	"time"

	"github.com/hullscope/hullscope/algo/internal/par"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/internal/sys/yield"
)

// PhaseTime is one phase's part of a run.
type PhaseTime struct {
	// Name is "cull", "sort" or a [trace.Phase].
	Name string
	Time time.Duration
}

// Phases runs [Hull] once and says where the time went. Workers can be in different phases
// at once, so each phase gets the share of the elapsed time that it had of theirs. Reading
// the clock slows the run, and most where leaves and base cases are small.
func Phases(ctx context.Context, points []geom.Point, o Options) ([]PhaseTime, error) {
	if err := o.Validate(); err != nil {
		return nil, err
	}
	clock, start := new(par.Clock), yield.Now()
	if _, err := o.plan(len(points)).run(ctx, par.Config{Clock: clock}, points); err != nil {
		return nil, err
	}
	elapsed, busy := yield.Now().Sub(start), time.Duration(0)
	for _, lap := range clock.Laps {
		busy += lap.Time
	}
	phases := make([]PhaseTime, len(clock.Laps))
	for i, lap := range clock.Laps {
		phases[i] = PhaseTime{string(lap.Phase), time.Duration(float64(elapsed) * float64(lap.Time) / float64(max(busy, 1)))}
	}
	return phases, nil
}
