package timing

import (
	"context"
	"slices"
	"time"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom"
)

// phaseTicks is how many ticks the runs must last together, for a share to be good to a per cent or two.
const phaseTicks = 100

// Phases is the mean time in each phase, over as many runs as fill the budget and the clock needs.
// A phase in which the clock never moved is left out.
func Phases(ctx context.Context, points []geom.Point, o algo.Options, budget time.Duration) ([]algo.PhaseTime, error) {
	return meanPhases(max(budget, phaseTicks*Tick()), func() ([]algo.PhaseTime, error) { return algo.Phases(ctx, points, o) })
}

func meanPhases(length time.Duration, run func() ([]algo.PhaseTime, error)) (mean []algo.PhaseTime, err error) {
	var total, runs time.Duration
	for total < length {
		phases, err := run()
		if err != nil {
			return nil, err
		}
		if slices.ContainsFunc(phases, func(p algo.PhaseTime) bool { return p.Time < 0 }) {
			continue // the clock was set back
		}
		runs++
		for _, p := range phases {
			total += p.Time
			if i := slices.IndexFunc(mean, func(m algo.PhaseTime) bool { return m.Name == p.Name }); i >= 0 {
				mean[i].Time += p.Time
			} else {
				mean = append(mean, p)
			}
		}
	}
	for i := range mean {
		mean[i].Time /= runs
	}
	return slices.DeleteFunc(mean, func(p algo.PhaseTime) bool { return p.Time == 0 }), nil
}
