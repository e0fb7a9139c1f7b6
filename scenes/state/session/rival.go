package session

import (
	"github.com/hullscope/hullscope/scenes/shell/job"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/scenes/state/workspace"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz/replay"
)

// resolveExtras adds the second run and the machine. What cannot be had is left out, with the reason.
func (r *Replay) resolveExtras(w *workspace.Workspace) job.State {
	state := job.State{Done: true}
	if r.View.Comparing() {
		state = r.stage(r.resolveRival(w), rivalRun)
	}
	if state.OK() && r.View.OnMachine() && r.Refusal == "" {
		state = r.resolveMachine(w)
	}
	if state.OK() && r.Rival != nil && r.Machine == nil {
		r.Difference, state = w.Difference(r.Run, r.Rival.Run)
	}
	return state
}

func (r *Replay) resolveRival(w *workspace.Workspace) (state job.State) {
	v := r.View
	other := Replay{View: v, Set: r.Set}
	if v.Against.Doc == 0 {
		other.View.Setup = v.Against.Setup(v.Setup)
		other.Run, state = w.Rival(r.Set, v.Setup, v.Against)
	} else {
		other.Run, state = w.RivalTrace(r.Set, v.Against.Doc)
	}
	if state.Err != nil {
		r.Refusal = "There is no second run: " + state.Err.Error() + "."
		return job.State{Done: true}
	}
	if !state.OK() {
		return state
	}
	if v.Against.Doc != 0 {
		other.Set = w.Doc(view.Input{Doc: v.Against.Doc}).Set
		other.View.Setup = other.Set.Setup
	}
	other.Report, other.Timeline = w.Report(other.Run), traceOrder{other.Run.Trace, other.Run.Player, v.Parallel}
	r.Rival = &other
	return state
}

// Other is the second run at the place that goes with the view's: the same time, or else the same node.
func (r Replay) Other() Replay {
	other := *r.Rival
	setup := other.View.Setup
	other.View = r.View
	other.View.Setup, other.View.Quiz = setup, view.Quiz{}
	if r.View.Selected.Thing != replay.APoint {
		other.View.Selected = view.Selection{} // steps and slots are the first run's own
	}
	if race, ok := r.Timeline.(raceOrder); ok {
		other.View = raceOrder{race.other, race.own}.seekTime(other.View, race.time(r.View), 0)
		if race.Pos(r.View) == race.Len() {
			other.View.Step = view.End
		}
	} else {
		other.View.Step = r.counterpart()
	}
	return other
}

// AtDifference reports whether the view is at the step where the two runs first part.
func (r Replay) AtDifference() bool { return r.Difference.Parted && r.Step() == r.Difference.A.Step }

func (r Replay) counterpart() trace.Step {
	own, other, step := r.Run.Trace, r.Rival.Run.Trace, r.Step()
	if r.AtDifference() {
		return r.Difference.B.Step
	}
	// A run that has halted has no later nodes.
	if _, halts := other.Event(other.Len()).(trace.Halt); halts && r.Difference.Parted && step > r.Difference.A.Step && step > matching(other, other.Len()-1, own) {
		return view.End
	}
	return matching(own, step, other)
}

// Compare shows a second run beside the view's, or with the zero value none.
type Compare view.Rival

// Apply implements [Action].
func (a Compare) Apply(s *Session) {
	v := s.View
	if s.Ready() {
		v.Step = ended(s.Shown.Run.Trace, s.Shown.Step())
	}
	v.Against, v.Machine.Time, v.Welcome, v.Quiz = view.Rival(a), 0, false, view.Quiz{}
	if v.Comparing() {
		v.Editing, v.Selected = false, view.Selection{}
	}
	if v.Comparing() && !v.Races() {
		v.Machine.Procs = 0
	}
	s.place(v, 1)
}

// SwapRuns makes the second of two of hullscope's runs the first, whose steps are the ones played.
type SwapRuns struct{}

// Apply implements [Action].
func (SwapRuns) Apply(s *Session) {
	if !s.Ready() || !s.Shown.CanSwap() {
		return
	}
	v, own := s.Shown.Other().View, s.View.Setup
	v.Against, v.Rule = asRival(own), ""
	s.forgetAlgorithm()
	s.place(v, 1)
}

func asRival(s view.Setup) view.Rival {
	if s.WhatIf != 0 {
		return view.Rival{WhatIf: s.Assumed()}
	}
	return view.Rival{Algorithm: s.Algorithm}
}

// CanSwap reports whether [SwapRuns] would keep both runs as they are.
func (r Replay) CanSwap() bool {
	if r.Rival == nil || r.View.OnMachine() || r.Opened() || r.Rival.Opened() {
		return false
	}
	own := r.View.Setup
	return r.Run.Method.Family == r.Rival.Run.Method.Family && asRival(own).Setup(r.Rival.View.Setup) == own
}

// raceCache is the default of `hullscope cost`. In the few blocks that a replay starts with, both runs would miss at nearly every step.
const raceCache = 16384

// ShowRace starts the race that the paper is about: dividers against copying.
type ShowRace struct{}

// Apply implements [Action].
func (ShowRace) Apply(s *Session) {
	v := view.Blank()
	v.Against = view.Rival{Algorithm: trace.Packing}
	v.Machine.Cache = raceCache
	v = v.Opened()
	v.Panels, v.Presenting = s.View.Panels, s.View.Presenting
	s.Do(Show(v), TogglePlay{})
}

// FirstDifference goes to the step at which the two runs first part.
type FirstDifference struct{}

// Apply implements [Action].
func (FirstDifference) Apply(s *Session) {
	switch r := s.Shown; {
	case !s.Ready():
	case r.Rival == nil:
		s.Do(Advise{"There is no second run to differ from.", "Choose one under Compare."})
	case r.Machine != nil:
		s.Notice = "These runs are lined up by time. Forms of one algorithm are compared node by node, off the machine."
	case !r.Difference.Parted:
		s.Notice = "The two runs never part on these points."
	default:
		s.Do(Go(r.Difference.A.Step))
		s.View.Parallel = false
	}
}
