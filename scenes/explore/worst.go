package explore

import (
	"context"
	"fmt"
	"strings"

	"github.com/hullscope/hullscope/internal/measure/experiment"
	"github.com/hullscope/hullscope/internal/measure/worst"
	"github.com/hullscope/hullscope/scenes/state/points"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/stats"
)

// worsen moves the points of a cell's greatest set to make its measure greater still, and opens the result.
func worsen(g experiment.Gauge, cell experiment.Cell) session.Task {
	// A few points have few arrangements, and need not take all the time.
	const triesPerPair = 40
	measure := strings.ToLower(g.Measure.Title()[:1]) + g.Measure.Title()[1:]
	return session.Task{
		Title: "Searching for the greatest " + measure, Failed: session.Complain("Nothing was found"),
		Work: func(ctx context.Context, progress func(float64)) (session.Action, error) {
			start, err := drawOf(recipeOf(cell, cell.Max.Seed)).Points(ctx)
			if err != nil {
				return nil, err
			}
			search := worst.Search{Gauge: g, N: cell.N, Start: start, Seed: 1, Time: worst.UsualTime, Tries: triesPerPair * cell.N * cell.N}
			found, err := search.Run(ctx, progress)
			value := stats.Figure(found.Value)
			return session.Sequence{
				session.ReplayFound{
					Set: points.New(found.Points), Name: fmt.Sprintf("worst found, %s %s", g.Measure, value), Algorithm: g.Algorithm,
				},
				session.Tell(fmt.Sprintf("%s: %s on these points. The greatest of %s was %s.",
					g.Title(), value, viz.Counted(cell.Trials, "seed"), stats.Figure(cell.Max.Value))),
			}, err
		},
	}
}
