package scenes

import (
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/diagram"
)

// flow makes one step, or one stop of a lesson, turn into the next.
type flow struct {
	diagram.Flow
	last place
}

// place is what a flow goes between.
type place struct {
	step   trace.Step
	time   int64
	lesson view.Lesson
}

// show gives the picture to show in place of a frame's, and reports whether it is still on its way.
func (fl *flow) show(f *session.Frame, shapes []viz.Shape) (shown []viz.Shape, flowing bool) {
	const fastest, mostShapes = 4, 4000
	s := f.Session
	if !s.Flows || s.Settings.ReducedMotion {
		return shapes, false
	}
	now, playhead := place{f.View.Step, f.View.Machine.Time, f.View.Lesson}, s.Playhead
	switch {
	case now == fl.last:
	// Changes that come faster than a flow would leave the picture always half faded.
	case fl.Flowing(), f.In.Down, playhead.Playing && playhead.Speed() > fastest, len(shapes) > mostShapes:
		fl.Stop()
	default:
		fl.Begin()
	}
	fl.last = now
	return fl.Show(shapes, min(f.In.Elapsed, diagram.FlowTime/4)), fl.Flowing()
}
