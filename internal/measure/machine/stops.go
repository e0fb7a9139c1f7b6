package machine

import (
	"cmp"
	"slices"
	"sort"

	"github.com/hullscope/hullscope/trace"
)

// Most units of model time hold nothing that the replay can show, and some hold several steps
// of one processor, since recording takes no time. So stepping goes by stops: the moments at
// which a step or a steal happens, with one for each step that a processor takes at that time.

// stop is one such moment. Stop 0 is the start, before anything.
type stop struct {
	time  int64
	steps []trace.Step
}

// Position is a place in a schedule: a time, and the latest stop that has happened.
type Position struct {
	Time int64
	Stop int
}

// entry is a step, or a steal if its step is 0. Its beat orders those of one processor at one time.
type entry struct {
	time int64
	beat int
	step trace.Step
}

func (s *Schedule) entries() []entry {
	// One pass over memory can record many steps, such as a partition's fills. They share a beat.
	parallel := trace.NewPlayer(s.Trace)
	parallel.SetTogether(true)
	entries := make([]entry, len(s.places), len(s.places)+len(s.Steals))
	for i, at := range s.places {
		entries[i] = entry{time: at.time, step: trace.Step(i + 1)}
	}
	slices.SortStableFunc(entries, func(a, b entry) int { return cmp.Compare(a.time, b.time) })
	latest := make([]entry, s.Procs)
	for i := range entries {
		e, proc := &entries[i], s.ProcOf(entries[i].step)
		if before := latest[proc]; before.step != 0 && before.time == e.time {
			e.beat = before.beat
			if parallel.PosOf(before.step) != parallel.PosOf(e.step) {
				e.beat++
			}
		}
		latest[proc] = *e
		s.Lanes[proc].steps = append(s.Lanes[proc].steps, e.step)
	}
	// Before the first step there is only the check of the input and the sort, which are not drawn.
	for _, steal := range s.StealsBetween(s.TimeOf(1), s.Time) {
		entries = append(entries, entry{time: steal.Started})
	}
	slices.SortStableFunc(entries, func(a, b entry) int { return cmp.Or(cmp.Compare(a.time, b.time), cmp.Compare(a.beat, b.beat)) })
	return entries
}

func (s *Schedule) addStops() {
	entries := s.entries()
	s.stops, s.ticks = make([]stop, 1), make([]int32, len(s.places))
	for i, e := range entries {
		if i == 0 || e.time != entries[i-1].time || e.beat != entries[i-1].beat {
			s.stops = append(s.stops, stop{time: e.time})
		}
		if last := len(s.stops) - 1; e.step != 0 {
			s.stops[last].steps = append(s.stops[last].steps, e.step)
			s.ticks[e.step-1] = int32(last)
		}
	}
}

// Stops is the number of the last stop.
func (s *Schedule) Stops() int { return len(s.stops) - 1 }

// AtStop is the position of a stop, or of the nearer end.
func (s *Schedule) AtStop(i int) Position {
	i = max(0, min(i, s.Stops()))
	return Position{s.stops[i].time, i}
}

// AtStep is the position at which a step happens.
func (s *Schedule) AtStep(step trace.Step) Position {
	if step < 1 {
		return Position{}
	}
	return s.AtStop(int(s.ticks[min(step, s.Trace.Len())-1]))
}

// AtTime is the position when all up to a time has happened.
func (s *Schedule) AtTime(time int64) Position {
	time = max(0, min(time, s.Time))
	return Position{time, sort.Search(len(s.stops), func(i int) bool { return s.stops[i].time > time }) - 1}
}

// Locate is the position at a time. Of several stops then, it takes that of the step, if it has one.
func (s *Schedule) Locate(time int64, step trace.Step) Position {
	if s.TimeOf(step) == time {
		return s.AtStep(step)
	}
	return s.AtTime(time)
}

// Next is the stop after a position.
func (s *Schedule) Next(p Position) Position { return s.AtStop(p.Stop + 1) }

// Previous is the stop before a position.
func (s *Schedule) Previous(p Position) Position {
	if p.Time > s.stops[p.Stop].time {
		return s.AtStop(p.Stop)
	}
	return s.AtStop(p.Stop - 1)
}

// State is the trace's state at a position.
func (s *Schedule) State(p Position) trace.State { return s.Trace.AtTick(s.ticks, int32(p.Stop)) }

// StepsAt returns the steps that happen at exactly this position.
func (s *Schedule) StepsAt(p Position) []trace.Step {
	if at := s.stops[p.Stop]; at.time == p.Time {
		return at.steps
	}
	return nil
}

// Latest returns the steps that happened last, at or before a position.
func (s *Schedule) Latest(p Position) []trace.Step {
	for p.Stop > 0 && len(s.stops[p.Stop].steps) == 0 {
		p.Stop--
	}
	return s.stops[p.Stop].steps
}

// Since is the time of the latest stop before a time.
func (s *Schedule) Since(time int64) int64 { return s.stops[s.AtTime(time-1).Stop].time }

// LatestOf is the last step that a processor has taken by a position, or 0.
func (s *Schedule) LatestOf(proc int, p Position) trace.Step {
	steps := s.Lanes[proc].steps
	taken := sort.Search(len(steps), func(i int) bool { return int(s.ticks[steps[i]-1]) > p.Stop })
	if taken == 0 {
		return 0
	}
	return steps[taken-1]
}
