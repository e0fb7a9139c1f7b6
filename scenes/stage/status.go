package stage

import (
	"context"
	"slices"
	"time"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/internal/catalog"
	"github.com/hullscope/hullscope/internal/distribution"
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

// ownTiming times the untraced engine on the replayed points, with the replay's settings.
type ownTiming struct {
	result job.Memo[*replay.Run, timing.Result]
}

// draw takes room from the right of a row, once there is a time to show.
func (t *ownTiming) draw(p *pane, row *viz.Rect) {
	if !p.Session.Timed || !p.Session.Ready() || p.View.Editing {
		return
	}
	run, setup := p.Run, p.Replay.View.Setup
	t.result.Keep = 1
	result, state := t.result.Need(&p.Session.Jobs, run, job.Timing, func(ctx context.Context, _ func(float64)) (timing.Result, error) {
		return timing.Measure(ctx, run.Points, setup.Options(), budget)
	})
	if !state.OK() {
		return
	}
	words, name, ink := timing.Word(result), "The same run, untraced", p.Theme.Muted
	switch {
	case !words.Credited:
		name = words.Name + ", untraced"
	case setup.Changes != "":
		name = "With no pointer changed, untraced"
	case p.Replay.Opened():
		name = "Our own run, untraced"
	}
	text, verdict := name+": "+viz.Duration(result.Median), " It finds the same result as the replay."
	if !slices.Equal(result.Hull, run.Hull) {
		text, verdict, ink = text+", and another result", " Its result is not the replay's.", p.Theme.Bad
	} else if p.Replay.WrongHull() {
		text, ink = text+", and as wrong", p.Theme.Bad
	}
	if viz.Body.Width(text) <= row.W {
		box := p.Text(*row, viz.Right, text, viz.Body, ink)
		p.Tip(box, words.Detail+verdict)
		row.CutRight(box.W + 2*ui.Gap)
	}
}

// status gives the command for what is on screen, and times the algorithm on a million points of the replay's kind.
type status struct {
	large job.Memo[largeRun, timing.Result]
}

type largeRun struct {
	distribution sample.Distribution
	method       *catalog.Algorithm
}

// measure leaves the cull off, which would leave the algorithm too few points to show its own speed.
func (l largeRun) measure(ctx context.Context, _ func(float64)) (timing.Result, error) {
	points, err := sample.Generate(l.distribution, million, 1)
	if err != nil {
		return timing.Result{}, err
	}
	if l.method.Sorted {
		yield.SortFunc(points, geom.Compare)
	}
	result, err := timing.Measure(ctx, points, algo.Options{Algorithm: l.method.ID, NoCull: true}, budget)
	result.Hull = nil
	return result, err
}

func (s *status) draw(p *pane, row viz.Rect) {
	if p.Session.Timed && p.Session.Ready() {
		s.timing(p, &row)
	}
	command := p.Session.Command()
	p.Text(row, viz.Left, command, viz.Small, p.Theme.Muted)
	p.Tip(row, command)
}

func (s *status) timing(p *pane, row *viz.Rect) {
	run := largeRun{p.Session.Recipe().Distribution, p.Run.Method.Algorithm}
	result, state := s.large.Need(&p.Session.Jobs, run, job.Timing, run.measure)
	if !state.OK() {
		return
	}
	words, points := timing.Word(result), "A million points, "+distribution.Short(run.distribution)
	if run.method.Sorted {
		points += ", sorted"
	}
	box := p.Text(*row, viz.Right, points+". "+words.Line, viz.Small, p.Theme.Ink)
	p.Tip(box, words.Detail)
	row.CutRight(box.W + 2*ui.Gap)
}
