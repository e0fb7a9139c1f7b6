package session

import (
	"errors"

	"github.com/hullscope/hullscope/internal/measure/machine"
	"github.com/hullscope/hullscope/scenes/shell/job"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/scenes/state/workspace"
	"github.com/hullscope/hullscope/trace"
)

var (
	errOpenedTrace = errors.New("an opened trace records steps, but not the work and the memory accesses between them")
	errFolded      = errors.New("a folded run leaves out the steps that the processors share")
)

// resolveMachine puts the replay on the view's machine, and its rival too. If either cannot be, neither is.
func (r *Replay) resolveMachine(w *workspace.Workspace) job.State {
	own, state := r.machine(w)
	state = r.stage(state, ownMachine)
	var other *machine.Machine
	if state.OK() && r.Rival != nil {
		other, state = r.Rival.machine(w)
		state = r.stage(state, rivalMachine)
	}
	switch {
	case !state.Done:
		return state
	case state.Err != nil:
		r.Refusal = "This cannot be shown on a machine: " + state.Err.Error() + "."
	case other != nil:
		r.Machine, r.Timeline = own, raceOrder{own.Schedule, other.Schedule}
		r.Rival.Machine, r.Rival.Timeline = other, raceOrder{other.Schedule, own.Schedule}
	default:
		r.Machine, r.Timeline = own, machineOrder{own.Schedule}
	}
	return job.State{Done: true}
}

func (r *Replay) machine(w *workspace.Workspace) (*machine.Machine, job.State) {
	if r.Opened() {
		return nil, job.State{Done: true, Err: errOpenedTrace}
	}
	// As in `hullscope cost`, one seed serves the points and the thieves.
	seed := uint64(1)
	if recipe := r.View.Input.Recipe; recipe.Distribution != "" {
		seed = recipe.Seed
	}
	m, state := w.Machine(r.Set, r.View.Setup, r.View.Machine.Hardware, seed)
	if state.OK() && m.Trace.Len() != r.Run.Len() {
		state.Err = errFolded
	}
	return m, state
}

// Opened reports whether the run is a trace from a file.
func (r Replay) Opened() bool { return r.Run.Trace == r.Set.Trace }

// Now is the machine at the view's position, or nil if the replay is on none.
func (r Replay) Now() *machine.Moment {
	line, ok := r.Timeline.(modelTime)
	if !ok {
		return nil
	}
	return r.Machine.At(line.position(r.View))
}

// Equip changes the machine, and keeps the place. With no processors it leaves the machine, and any race on it.
type Equip view.Hardware

// Apply implements [Action].
func (a Equip) Apply(s *Session) {
	v, procs := s.View, s.View.Machine.Filled().Procs
	if a.Procs != procs || !v.OnMachine() {
		// Another schedule has other times, but the same steps.
		if s.Ready() {
			v.Step = ended(s.Shown.Run.Trace, s.Shown.Step())
		}
		v.Machine.Time = 0
	}
	if a.Procs == 0 && v.Races() {
		v.Against = view.Rival{}
	}
	if a.Procs > 0 && !v.OnMachine() {
		v.Panels.Rows = true
	}
	v.Machine.Hardware, v.Welcome, v.Quiz = view.Hardware(a), false, view.Quiz{}
	s.View = v
}

// ToggleMachine goes on a machine, or off it.
type ToggleMachine struct{}

// Apply implements [Action].
func (ToggleMachine) Apply(s *Session) {
	h := s.View.Machine.Hardware
	h.Procs = view.DefaultProcs
	if s.View.OnMachine() {
		h.Procs = 0
	}
	s.Do(Equip(h))
}

// GoTime pauses at a model time, with a processor in focus if it has taken a step by then.
type GoTime struct {
	Time int64
	Proc int
}

// Apply implements [Action].
func (a GoTime) Apply(s *Session) {
	if line, ok := s.Shown.Timeline.(modelTime); ok && s.Ready() {
		s.place(line.seekTime(s.View, a.Time, a.Proc), 1)
	}
}

// ended spells the last step as such, so that a view at the end stays there in another run.
func ended(t *trace.Trace, step trace.Step) trace.Step {
	if step >= t.Len() {
		return view.End
	}
	return step
}
