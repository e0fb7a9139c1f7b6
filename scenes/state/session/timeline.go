package session

import (
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/trace"
)

// Timeline is an order in which a run is played. It has no position of its own: that is in the view.
type Timeline interface {
	// Len is the last position, Pos a view's, and PosOf that of a step.
	Len() int
	Pos(view.View) int
	PosOf(trace.Step) int
	// Seek, SeekStep and Move give the view at another position.
	Seek(v view.View, pos int) view.View
	SeekStep(v view.View, step trace.Step) view.View
	Move(v view.View, unit trace.Unit, forwards bool) view.View
	// At is the state at a view's position, the step in focus, and all the steps that happen there.
	At(view.View) (state trace.State, focus trace.Step, steps []trace.Step)
}

// traceOrder plays depth-first, or with all that is forked advancing together.
type traceOrder struct {
	trace    *trace.Trace
	start    trace.Player
	together bool
}

func (o traceOrder) player(step trace.Step) *trace.Player {
	p := o.start
	p.SetTogether(o.together)
	p.SeekStep(step)
	return &p
}

func (o traceOrder) Len() int                  { return o.player(0).Len() }
func (o traceOrder) Pos(v view.View) int       { return o.PosOf(v.StepIn(o.trace)) }
func (o traceOrder) PosOf(step trace.Step) int { return o.player(0).PosOf(step) }

func (o traceOrder) SeekStep(v view.View, step trace.Step) view.View {
	v.Step, v.Machine.Time = ended(o.trace, step), 0
	return v
}

func (o traceOrder) Seek(v view.View, pos int) view.View {
	p := o.player(0)
	p.Seek(pos)
	p.Follow(v.StepIn(o.trace))
	return o.SeekStep(v, p.Step())
}

func (o traceOrder) Move(v view.View, unit trace.Unit, forwards bool) view.View {
	p := o.player(v.StepIn(o.trace))
	from := p.Step()
	p.Move(unit, forwards)
	// With no finished child to go to, the player would leave the pass. A merge goes to its first child, and a leaf stays.
	if n := o.trace.Node(o.trace.Owner(from)); unit == trace.ByLevel && !forwards && !o.together && n.Depth > 1 && p.Step() < n.Open {
		if len(n.Children) > 0 {
			from = o.trace.Node(n.Children[0]).Open
		}
		return o.SeekStep(v, from)
	}
	return o.SeekStep(v, p.Step())
}

func (o traceOrder) At(v view.View) (trace.State, trace.Step, []trace.Step) {
	p := o.player(v.StepIn(o.trace))
	return p.State(), p.Step(), p.Steps()
}
