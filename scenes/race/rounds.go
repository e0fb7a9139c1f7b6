package race

import (
	"context"
	"slices"
	"time"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/internal/measure/timing"
)

// A timing starts just as the window draws the previous one, which without a GPU takes a core
// for a while. So it is made in rounds, of which the later ones have the machine to themselves.
const (
	mostRounds = 4
	// patience is how many budgets may pass before no further round is begun.
	patience = 40
)

func inRounds(budget time.Duration, round func() error) error {
	start := time.Now()
	for range mostRounds {
		if err := round(); err != nil || time.Since(start) > patience*budget {
			return err
		}
	}
	return nil
}

// timeInTurn times each of the options. They take turns, so that a change in the machine's load affects all alike.
func timeInTurn(ctx context.Context, points []geom.Point, budget time.Duration, options ...algo.Options) ([]result, error) {
	rounds := make([][]result, len(options))
	err := inRounds(budget*time.Duration(len(options)), func() error {
		for i, o := range options {
			r, err := timing.Measure(ctx, points, o, budget)
			if err != nil {
				return err
			}
			rounds[i] = append(rounds[i], result{r.Best, r.Median, r.Worst, r.Runs, len(r.Hull)})
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	results := make([]result, len(options))
	for i := range results {
		results[i] = pool(rounds[i])
	}
	return results, nil
}

// pool makes one result of several rounds. Its median is that of their medians.
func pool(rounds []result) result {
	all := result{best: rounds[0].best, vertices: rounds[0].vertices}
	var medians []time.Duration
	for _, r := range rounds {
		all.best, all.worst, all.runs = min(all.best, r.best), max(all.worst, r.worst), all.runs+r.runs
		medians = append(medians, r.median)
	}
	slices.Sort(medians)
	all.median = (medians[(len(medians)-1)/2] + medians[len(medians)/2]) / 2
	return all
}

// timePhases keeps the fastest of several runs.
func timePhases(ctx context.Context, points []geom.Point, budget time.Duration, o algo.Options) (best []algo.PhaseTime, err error) {
	err = inRounds(budget, func() error {
		for start := time.Now(); ; {
			phases, err := meanPhases(ctx, points, o)
			if best == nil || total(phases) < total(best) {
				best = phases
			}
			if err != nil || time.Since(start) >= budget {
				return err
			}
		}
	})
	return best, err
}

// meanPhases takes the mean of as many runs as fill a millisecond, since a browser's clock ticks only ten times in one.
func meanPhases(ctx context.Context, points []geom.Point, o algo.Options) (mean []algo.PhaseTime, err error) {
	runs := time.Duration(0)
	for ; total(mean) < time.Millisecond && (runs == 0 || len(mean) > 0); runs++ {
		phases, err := algo.Phases(ctx, points, o)
		if err != nil {
			return nil, err
		}
		for _, p := range phases {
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
	return mean, nil
}

func total(phases []algo.PhaseTime) (sum time.Duration) {
	for _, p := range phases {
		sum += p.Time
	}
	return sum
}
