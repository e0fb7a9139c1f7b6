package machine

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"sort"

	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/trace/cost"
)

// Schedule is a run laid out on processors by work stealing.
type Schedule struct {
	*Run
	Procs int
	// Time is when the run ends.
	Time  int64
	Lanes []Lane
	// Steals are in order of time.
	Steals []cost.Task
	// Critical is one longest path, in order of time. Its lengths add up to the span.
	Critical []Stretch
	// WorkIn divides the work among the phases.
	WorkIn map[trace.Phase]int64

	plan *cost.Schedule
	// places and ticks are by step-1. A tick is an index into stops.
	places []place
	ticks  []int32
	stops  []stop
}

// place is who records a step, and when.
type place struct {
	time int64
	proc int
}

// Stretch is a time for which one processor is on the critical path.
type Stretch struct {
	Proc       int
	Start, End int64
}

// Schedule simulates work stealing, with the seed that `hullscope cost` would be given.
func (r *Run) Schedule(ctx context.Context, procs int, seed uint64) (*Schedule, error) {
	plan, err := r.metered.Schedule(ctx, procs, seed)
	if err != nil {
		return nil, err
	}
	s := &Schedule{Run: r, Procs: procs, Time: plan.Time, Lanes: make([]Lane, procs), WorkIn: map[trace.Phase]int64{}, plan: plan}
	for step := trace.Step(1); step <= r.Trace.Len(); step++ {
		proc, time, ok := plan.Recorded(step)
		if !ok {
			return nil, fmt.Errorf("the meter did not see step %d of the trace", step)
		}
		s.places = append(s.places, place{time, proc})
	}
	for _, stage := range []func(){s.addStrands, s.addTasks, s.addStops} {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		stage()
	}
	return s, nil
}

// TimeOf is when a step happens. Step 0 is at time 0.
func (s *Schedule) TimeOf(step trace.Step) int64 { return s.placeOf(step).time }

// ProcOf is the processor that carries out a step.
func (s *Schedule) ProcOf(step trace.Step) int { return s.placeOf(step).proc }

func (s *Schedule) placeOf(step trace.Step) place {
	if step < 1 {
		return place{}
	}
	return s.places[min(int(step), len(s.places))-1]
}

func (s *Schedule) addStrands() {
	for strand := range s.plan.Strands() {
		if strand.Start == strand.End {
			continue
		}
		s.WorkIn[strand.Phase] += strand.End - strand.Start
		first := s.placeOf(strand.Step)
		s.Lanes[strand.Proc].addStrand(strand, first.proc == strand.Proc && first.time <= strand.End)
		if strand.Critical {
			s.addCritical(Stretch{strand.Proc, strand.Start, strand.End})
		}
	}
	slices.SortFunc(s.Critical, func(a, b Stretch) int { return cmp.Compare(a.Start, b.Start) })
}

func (s *Schedule) addCritical(next Stretch) {
	if last := len(s.Critical) - 1; last >= 0 && s.Critical[last].Proc == next.Proc && s.Critical[last].End == next.Start {
		s.Critical[last].End = next.End
		return
	}
	s.Critical = append(s.Critical, next)
}

func (s *Schedule) addTasks() {
	for task := range s.plan.Tasks() {
		s.Lanes[task.Owner].addOffer(task)
		if task.Runner != task.Owner {
			s.Steals = append(s.Steals, task)
		}
	}
	slices.SortFunc(s.Steals, func(a, b cost.Task) int {
		return cmp.Or(cmp.Compare(a.Started, b.Started), cmp.Compare(a.Runner, b.Runner))
	})
}

// StealsBetween returns the steals after one time and up to another.
func (s *Schedule) StealsBetween(after, until int64) []cost.Task {
	upTo := func(time int64) int {
		return sort.Search(len(s.Steals), func(i int) bool { return s.Steals[i].Started > time })
	}
	return s.Steals[upTo(min(after, until)):upTo(until)]
}

// WorkBy is the work that all the processors have done by a time.
func (s *Schedule) WorkBy(time int64) (work int64) {
	for i := range s.Lanes {
		work += s.Lanes[i].By(time).Work
	}
	return work
}
