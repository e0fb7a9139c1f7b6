package stage

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/internal/catalog"
	"github.com/hullscope/hullscope/internal/measure/timing"
	"github.com/hullscope/hullscope/internal/sys/yield"
	"github.com/hullscope/hullscope/scenes/shell/job"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/replay"
	"github.com/hullscope/hullscope/viz/ui"
)

const (
	million = 1_000_000
	budget  = 60 * time.Millisecond
)

// status gives the command for what is on screen, and times the untraced engine:
// on the replayed points, and then on a million of their kind.
type status struct {
	own   job.Memo[*replay.Run, reading]
	large job.Memo[kind, reading]
}

type kind struct {
	distribution sample.Distribution
	method       *catalog.Algorithm
}

type reading struct {
	// same says that the engine's hull is the replayed one.
	same     bool
	median   time.Duration
	runs     int
	settings string
}

func read(ctx context.Context, points []geom.Point, o algo.Options, replayed []geom.Point) (reading, error) {
	r, err := timing.Measure(ctx, points, o, budget)
	return reading{same: slices.Equal(r.Hull, replayed), median: r.Median, runs: r.Runs, settings: o.Describe(len(points))}, err
}

func (k kind) read(ctx context.Context, _ func(float64)) (reading, error) {
	points, err := sample.Generate(k.distribution, million, 1)
	if err != nil {
		return reading{}, err
	}
	if k.method.Sorted {
		yield.SortFunc(points, geom.Compare)
	}
	return read(ctx, points, algo.Options{Algorithm: k.method.ID}, nil)
}

func (s *status) draw(p *pane, row viz.Rect) {
	command := p.Session.Command()
	if p.Session.Timed && p.Session.Ready() {
		s.timings(p, &row, viz.Small.Width(command))
	}
	p.Text(row, viz.Left, command, viz.Small, p.Theme.Muted)
	p.Tip(row, command)
}

// timings takes room from the right of the row. The second is left out where it would cut the command.
func (s *status) timings(p *pane, row *viz.Rect, commandWidth float64) {
	show := func(r reading, name, how, what string, spare float64) {
		text := fmt.Sprintf("%s: %s (%s)", name, viz.Duration(r.median), how)
		if viz.Small.Width(text)+spare >= row.W {
			return
		}
		box := p.Text(*row, viz.Right, text, viz.Small, p.Theme.Ink)
		p.Tip(box, fmt.Sprintf("The same code with no trace, on %s. Median of %s; %s. Tuned settings have large leaves, and the cull first discards points that are proved to be inside.", what, viz.Counted(r.runs, "run"), r.settings))
		row.CutRight(box.W + 2*ui.Gap)
	}
	run, options := p.Run, p.Replay.View.Setup.Options()
	s.own.Keep = 1
	own, state := s.own.Need(&p.Session.Jobs, run, job.Timing, func(ctx context.Context, _ func(float64)) (reading, error) {
		return read(ctx, run.Points, options, run.Hull)
	})
	if !state.OK() {
		return
	}
	icon, ink, verdict := viz.IconTick, p.Theme.Good, "same hull"
	switch {
	case !own.same:
		icon, ink, verdict = viz.IconCross, p.Theme.Bad, "different hull"
	case p.Replay.WrongHull():
		icon, ink, verdict = viz.IconCross, p.Theme.Bad, "same wrong hull"
	}
	row.CutRight(p.Text(*row, viz.Right, verdict, viz.SmallBold, ink).W)
	p.Icon(icon, row.CutRight(statusHeight).Centre(), ink)
	show(own, "Engine", "as replayed, no cull", "the replayed points", 0)

	k := kind{p.Session.Recipe().Distribution, run.Method.Algorithm}
	large, state := s.large.Need(&p.Session.Jobs, k, job.Timing, k.read)
	what, how := "a million "+string(k.distribution)+" points", "tuned, cull"
	if k.method.Sorted {
		what += ", already sorted"
	}
	if k.method.Doubtful {
		how = "paper's, no cull"
	}
	if state.OK() {
		show(large, "A million, "+string(k.distribution), how, what, commandWidth+2*ui.Gap)
	}
}
