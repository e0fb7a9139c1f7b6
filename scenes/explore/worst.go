package explore

import (
	"context"
	"fmt"
	"math"
	"strings"

	"github.com/hullscope/hullscope/internal/measure/experiment"
	"github.com/hullscope/hullscope/internal/measure/worst"
	"github.com/hullscope/hullscope/scenes/state/points"
	"github.com/hullscope/hullscope/scenes/state/session"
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
			name := fmt.Sprint(g.Measure, " ", stats.Figure(found.Value))
			if strings.HasSuffix(string(g.Measure), "s") {
				name = fmt.Sprint(stats.Figure(found.Value), " ", g.Measure)
			}
			name += fmt.Sprintf(", against a mean of %s and at most %s among the random sets",
				stats.Figure(math.Round(10*cell.Mean)/10), stats.Figure(cell.Max.Value))
			return session.Sequence{
				session.ReplayFound{Set: points.New(found.Points), Name: name, Algorithm: g.Algorithm},
				session.Tell("The worst found: " + name + "."),
			}, err
		},
	}
}
