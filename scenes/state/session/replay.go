package session

import (
	"slices"

	"github.com/hullscope/hullscope/internal/judge/diff"
	"github.com/hullscope/hullscope/internal/measure/machine"
	"github.com/hullscope/hullscope/scenes/shell/job"
	"github.com/hullscope/hullscope/scenes/state/points"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/scenes/state/workspace"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/trace/check"
	"github.com/hullscope/hullscope/viz/replay"
)

// Replay is a view, with the things that it names.
type Replay struct {
	View view.View
	Set  *points.Set
	Run  *replay.Run
	// Report is nil until the checker has finished.
	Report   *check.Report
	Timeline Timeline

	// Machine and Rival are nil unless the view asks for them. If it asks in vain, Refusal says why.
	Machine *machine.Machine
	Rival   *Replay
	Refusal string
	// Difference is where the rival first parts from this run, unless they race on a machine.
	Difference diff.Result
}

// Resolve asks a workspace for what a view names. Any number of views may be resolved in one frame.
func Resolve(w *workspace.Workspace, v view.View) (r Replay, state job.State) {
	r.View = v
	r.Set, state = w.Points(v.Input)
	if state.OK() {
		r.Run, state = w.Run(r.Set, v.Setup)
		state = r.stage(state, ownRun)
	}
	if state.OK() {
		r.Report, r.Timeline = w.Report(r.Run), traceOrder{r.Run.Trace, r.Run.Player, v.Parallel}
		state = r.resolveExtras(w)
	}
	return r, state
}

// of reports whether the replay can show a view, which then differs at most in its place and its looks.
func (r Replay) of(v view.View) bool {
	return r.Run != nil && r.View.Input == v.Input && r.View.Setup == v.Setup && r.View.Parallel == v.Parallel &&
		r.View.Machine.Hardware == v.Machine.Hardware && r.View.Against == v.Against
}

// Step is the one in focus.
func (r Replay) Step() trace.Step {
	if r.Machine == nil {
		return r.View.StepIn(r.Run.Trace)
	}
	_, focus, _ := r.Timeline.At(r.View)
	return focus
}

// Moment is what to draw, with a part of the step's outcome showing.
func (r Replay) Moment(ease float64) *replay.Moment {
	m := &replay.Moment{Run: r.Run, Ease: ease, Selected: r.View.Selected.Item(r.Run), Wrong: r.WrongHull()}
	if m.Wrong {
		m.TrueHull = r.Report.Hull
	}
	m.State, m.Step, m.Steps = r.Timeline.At(r.View)
	return m
}

// Violations are in order of step.
func (r Replay) Violations() []check.Violation {
	if r.Report == nil {
		return nil
	}
	return r.Report.Violations
}

// ViolationAt prefers a violation of the view's rule.
func (r Replay) ViolationAt(step trace.Step) (found check.Violation, ok bool) {
	for _, v := range r.Violations() {
		if v.Step == step && (!ok || v.Rule == r.View.Rule) {
			found, ok = v, true
		}
	}
	return found, ok
}

// WrongHull reports whether the checker has found the result to be wrong.
func (r Replay) WrongHull() bool {
	return r.Report != nil && r.Report.Status(check.Result, r.Run.Len()) == check.Broken
}

// matching finds the step of another run that stands where s does: in the node
// reached by the same turns from the root, and the same in number among its kind.
func matching(old *trace.Trace, s trace.Step, now *trace.Trace) trace.Step {
	switch {
	case s == 0:
		return 0
	case s == view.End || s >= old.Len():
		return view.End
	}
	var route []int
	for id := old.Owner(s); id != 0; id = old.Node(id).Parent {
		route = append(route, slices.Index(old.Node(old.Node(id).Parent).Children, id))
	}
	node := now.Node(0)
	for _, k := range slices.Backward(route) {
		if len(node.Children) == 0 {
			break
		}
		node = now.Node(node.Children[min(k, len(node.Children)-1)])
	}
	kind, own := old.Event(s).Kind(), old.Node(old.Owner(s)).Steps
	alike := func(t *trace.Trace, steps []trace.Step) []trace.Step {
		return slices.DeleteFunc(slices.Clone(steps), func(s trace.Step) bool { return t.Event(s).Kind() != kind })
	}
	if like := alike(now, node.Steps); len(like) > 0 {
		return like[min(slices.Index(alike(old, own), s), len(like)-1)]
	}
	return node.Steps[min(slices.Index(own, s), len(node.Steps)-1)]
}

// The jobs that a replay may wait for, one after another.
const (
	ownRun = iota
	rivalRun
	ownMachine
	rivalMachine
)

// stage turns the progress of one of those jobs into that of all which the view needs.
func (r *Replay) stage(state job.State, which int) job.State {
	v := r.View
	var before, all float64
	for k, needed := range []bool{true, v.Comparing(), v.OnMachine(), v.Comparing() && v.OnMachine()} {
		if needed {
			all++
		}
		if needed && k < which {
			before++
		}
	}
	state.Progress = (before + state.Progress) / all
	return state
}
