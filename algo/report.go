package algo

import (
	"context"

	"github.com/hullscope/hullscope/algo/internal/par"
	"github.com/hullscope/hullscope/geom"
)

// Report says what a run really did. The cull can leave so few points that one leaf or base
// case takes them all, and the algorithm's recursion then does nothing.
type Report struct {
	// Points is how many the algorithm was given: all of them, or those that the cull left.
	Points int
	// Merges counts the merges of solved subproblems, and Partitions the partitions of points
	// into buckets. Those inside the sort and the cull are left out.
	Merges, Partitions int
	// Workers is the most goroutines that could run at once.
	Workers int
	// Cull says that the cull was tried. It gives up if over half of the points would stay.
	Cull bool
	// Sort says that the points were out of order, and were sorted before the algorithm began.
	Sort bool
}

// Run is [HullContext], and also reports what ran.
func Run(ctx context.Context, points []geom.Point, o Options) ([]geom.Point, Report, error) {
	if err := o.Validate(); err != nil {
		return nil, Report{}, err
	}
	p, tally := o.plan(len(points)), new(par.Tally)
	r, err := p.run(ctx, par.Config{Tally: tally}, points)
	if err != nil {
		return nil, Report{}, err
	}
	return r.hull, Report{
		Points: r.given, Merges: int(tally.Merges.Load()), Partitions: int(tally.Partitions.Load()),
		Workers: p.Workers, Cull: !p.NoCull, Sort: r.sorted,
	}, nil
}
