package machine

import (
	"slices"

	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/trace/cost"
)

// Moment is the whole machine at one position.
type Moment struct {
	Machine *Machine
	Position
	Counters   Counters
	State      trace.State
	Processors []Processor
	// Since is the time of the stop before. Steals and Touches are those after it.
	Since   int64
	Steals  []cost.Task
	Touches []Touch
}

// Processor is one processor at a moment.
type Processor struct {
	Busy  bool
	Phase trace.Phase
	// Node is where in the recursion it works, if it is busy.
	Node trace.NodeID
	// Step is the latest step of what it is doing, or 0 if that is bookkeeping.
	Step trace.Step
	// Deque runs from the top, where thieves take, to the bottom.
	Deque []cost.Task
	// Lines are the blocks in its cache, in their places.
	Lines []Line
}

// Line is one block in a cache.
type Line struct {
	// Last is the latest touch of it, and Order rises with that touch's time.
	Last  Touch
	Order int32
	// Stale says that another processor has written to the block since.
	Stale bool
}

// At returns the machine at a position.
func (m *Machine) At(p Position) *Moment {
	caches, since := m.seek(p.Time, true), m.Since(p.Time)
	moment := &Moment{
		Machine: m, Position: p, Counters: caches.counters, State: m.State(p), Processors: make([]Processor, m.Procs),
		Since: since, Steals: m.StealsBetween(since, p.Time), Touches: m.touches[m.touchedBy(since):caches.touch],
	}
	for proc := range moment.Processors {
		processor := m.Processor(proc, p)
		processor.Lines = make([]Line, len(caches.lines[proc]))
		for line, i := range caches.lines[proc] {
			last := m.touches[i]
			processor.Lines[line] = Line{last, i, last.spoiled != NoTouch && int(last.spoiled) < caches.touch}
		}
		moment.Processors[proc] = processor
	}
	return moment
}

// Processor says what a processor is doing at a position. It leaves out the cache.
func (s *Schedule) Processor(proc int, p Position) Processor {
	lane := &s.Lanes[proc]
	doing := Processor{Deque: lane.Deque(p.Time)}
	last := s.LatestOf(proc, p)
	if p.Stop == s.Stops() {
		return doing
	}
	if last != 0 && s.TimeOf(last) == p.Time {
		doing.Busy, doing.Step, doing.Node, doing.Phase = true, last, s.Trace.Owner(last), s.Trace.Event(last).Kind().Phase()
		return doing
	}
	begun := lane.begunBy(p.Time)
	if begun == 0 || lane.strands[begun-1].end <= p.Time {
		return doing
	}
	strand := lane.strands[begun-1]
	doing.Busy, doing.Phase, doing.Node = true, strand.phase, s.openAfter(strand.next-1)
	if last >= strand.next && s.TimeOf(last) >= strand.start {
		doing.Step, doing.Node = last, s.openAfter(last)
	}
	return doing
}

// Steps returns the steps to draw, depth-first: those that happen now, and the latest of each other task that is running.
func (m *Moment) Steps() []trace.Step {
	steps := slices.Clone(m.Machine.StepsAt(m.Position))
	for _, p := range m.Processors {
		if p.Step != 0 {
			steps = append(steps, p.Step)
		}
	}
	slices.Sort(steps)
	return slices.Compact(steps)
}

// Busy counts the processors that are working.
func (m *Moment) Busy() (count int) {
	for _, p := range m.Processors {
		if p.Busy {
			count++
		}
	}
	return count
}
