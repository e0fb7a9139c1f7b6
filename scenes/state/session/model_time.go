package session

import (
	"slices"

	"github.com/hullscope/hullscope/internal/measure/machine"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/trace"
)

// modelTime is a timeline that follows a schedule.
type modelTime interface {
	Timeline
	position(view.View) machine.Position
	seekTime(v view.View, time int64, proc int) view.View
}

// byTime reports whether a view gives a time, and no step that could disagree with it.
func byTime(v view.View) bool { return v.Machine.Time > 0 && (v.Step == view.End || v.Step == 0) }

// machineOrder plays one schedule. Its positions are the stops, so stepping passes over the time in which nothing shows.
type machineOrder struct{ *machine.Schedule }

func (o machineOrder) position(v view.View) machine.Position {
	step := v.StepIn(o.Trace)
	if v.Machine.Time == 0 {
		return o.AtStep(step)
	}
	if byTime(v) {
		return o.AtTime(v.Machine.Time)
	}
	at := o.Locate(v.Machine.Time, step)
	if o.LatestOf(o.ProcOf(step), at) != step && !slices.Contains(o.StepsAt(at), step) {
		return o.AtStep(step)
	}
	return at
}

// focus picks among the latest steps at a position: a processor's own, if it has one.
func (o machineOrder) focus(at machine.Position, proc int) trace.Step {
	latest := o.Latest(at)
	if len(latest) == 0 {
		return 0
	}
	step := latest[max(0, slices.IndexFunc(latest, func(s trace.Step) bool { return o.ProcOf(s) == proc }))]
	// A processor can take several steps at one stop, and only its last still names the place at a later time.
	return o.LatestOf(o.ProcOf(step), at)
}

func (o machineOrder) placed(v view.View, at machine.Position, focus trace.Step) view.View {
	v.Step, v.Machine.Time = ended(o.Trace, focus), at.Time
	if o.AtStep(focus) == at {
		v.Machine.Time = 0
	}
	return v
}

func (o machineOrder) Len() int                  { return o.Stops() }
func (o machineOrder) Pos(v view.View) int       { return o.position(v).Stop }
func (o machineOrder) PosOf(step trace.Step) int { return o.AtStep(step).Stop }

func (o machineOrder) SeekStep(v view.View, step trace.Step) view.View {
	return o.placed(v, o.AtStep(step), step)
}

func (o machineOrder) Seek(v view.View, pos int) view.View {
	at := o.AtStop(pos)
	return o.placed(v, at, o.focus(at, o.ProcOf(v.StepIn(o.Trace))))
}

func (o machineOrder) seekTime(v view.View, time int64, proc int) view.View {
	at := o.position(v)
	if at.Time != time {
		at = o.AtTime(time)
	}
	if time <= 0 {
		return o.Seek(v, 0)
	}
	if own := o.Processor(min(proc, o.Procs-1), at).Step; own != 0 {
		return o.placed(v, at, own)
	}
	return o.placed(v, at, o.focus(at, proc))
}

// Move takes a phase to end at a steal, a node at the next step of the processor in focus, and a level with a pass.
func (o machineOrder) Move(v view.View, unit trace.Unit, forwards bool) view.View {
	_, focus, _ := o.At(v)
	ends := func(at machine.Position) bool {
		switch unit {
		case trace.ByPhase:
			return len(o.StealsBetween(at.Time-1, at.Time)) > 0 && o.AtTime(at.Time) == at
		case trace.ByNode:
			return slices.ContainsFunc(o.StepsAt(at), func(s trace.Step) bool { return o.ProcOf(s) == o.ProcOf(focus) })
		case trace.ByLevel:
			return slices.ContainsFunc(o.StepsAt(at), func(s trace.Step) bool { return o.Trace.Node(o.Trace.Owner(s)).Depth == 1 })
		}
		return true
	}
	move := o.Previous
	if forwards {
		move = o.Next
	}
	at := move(o.position(v))
	for at.Stop > 0 && at.Stop < o.Stops() && !ends(at) {
		at = move(at)
	}
	return o.placed(v, at, o.focus(at, o.ProcOf(focus)))
}

func (o machineOrder) At(v view.View) (trace.State, trace.Step, []trace.Step) {
	at, focus := o.position(v), v.StepIn(o.Trace)
	if byTime(v) {
		focus = o.focus(at, 0)
	}
	return o.State(at), focus, o.StepsAt(at)
}

// raceSlices is how many equal parts a race's time is stepped in.
const raceSlices = 100

// raceOrder plays a schedule on the clock that it shares with another. Their stops have nothing
// in common, so its positions are equal slices of the longer one's time.
type raceOrder struct{ own, other *machine.Schedule }

func (o raceOrder) end() int64 { return max(o.own.Time, o.other.Time) }

func (o raceOrder) time(v view.View) int64 {
	switch {
	case byTime(v):
		return min(v.Machine.Time, o.end())
	case v.Step == view.End:
		return o.end()
	}
	return machineOrder{o.own}.position(v).Time
}

func (o raceOrder) position(v view.View) machine.Position { return machineOrder{o.own}.position(v) }

func (o raceOrder) seekTime(v view.View, time int64, _ int) view.View {
	v.Step, v.Machine.Time = view.End, time
	if time <= 0 || time >= o.end() {
		v.Machine.Time = 0
	}
	switch at := o.own.AtTime(time); {
	case time <= 0:
		v.Step = 0
	case time < o.own.Time:
		// Times change with the meter, and steps do not. So a stored place has both.
		v.Step = ended(o.own.Trace, machineOrder{o.own}.focus(at, 0))
	}
	return v
}

func (o raceOrder) Len() int { return int(max(1, min(raceSlices, o.end()))) }

func (o raceOrder) sliceAt(time int64) int { return int(time * int64(o.Len()) / max(1, o.end())) }

func (o raceOrder) Pos(v view.View) int {
	if v.Step == view.End && v.Machine.Time == 0 {
		return o.Len()
	}
	return o.sliceAt(o.time(v))
}

func (o raceOrder) PosOf(step trace.Step) int { return o.sliceAt(o.own.TimeOf(step)) }

func (o raceOrder) Seek(v view.View, pos int) view.View {
	parts := int64(o.Len())
	v = o.seekTime(v, (int64(pos)*o.end()+parts-1)/parts, 0)
	if pos >= o.Len() {
		v.Step = view.End
	}
	return v
}

func (o raceOrder) SeekStep(v view.View, step trace.Step) view.View {
	return machineOrder{o.own}.SeekStep(v, step)
}

// Move goes a slice for a step. Any other unit is the finest: the next time at which either run shows something.
func (o raceOrder) Move(v view.View, unit trace.Unit, forwards bool) view.View {
	now := o.time(v)
	switch {
	case unit == trace.ByStep && forwards:
		return o.Seek(v, o.Pos(v)+1)
	case unit == trace.ByStep:
		return o.Seek(v, o.sliceAt(now-1))
	case !forwards:
		return o.seekTime(v, max(o.own.Since(now), o.other.Since(now)), 0)
	}
	next := o.end()
	for _, s := range []*machine.Schedule{o.own, o.other} {
		if at := s.Next(s.AtTime(now)); at.Time > now {
			next = min(next, at.Time)
		}
	}
	return o.seekTime(v, next, 0)
}

func (o raceOrder) At(v view.View) (trace.State, trace.Step, []trace.Step) {
	return machineOrder{o.own}.At(v)
}

// glide plays a race smoothly, by what is owed of a slice.
func (s *Session) glide(race raceOrder, part float64) {
	p, unit := &s.Playhead, float64(race.Len())/float64(max(1, race.end()))
	p.owed = min(p.owed, unit) + part // Play owes a whole move at once, which here would be a jump
	time := int64(p.owed / unit)
	p.owed -= float64(time) * unit
	time += race.time(s.View)
	s.View, p.ease, p.Playing = race.seekTime(s.View, time, 0), 1, time < race.end()
}

// Clock is the model time at the view's position, and that at which the longer run ends. Off a machine both are 0.
func (r Replay) Clock() (now, end int64) {
	switch line := r.Timeline.(type) {
	case raceOrder:
		return line.time(r.View), line.end()
	case machineOrder:
		return line.position(r.View).Time, line.Time
	}
	return 0, 0
}
