package cost

import (
	"context"
	"fmt"
	"iter"
	"math/rand/v2"

	"github.com/hullscope/hullscope/trace"
)

// MaxProcs is the most processors that a [Schedule] can have.
const MaxProcs = 1024

// Schedule is a [Run] laid out on processors. It never changes, so goroutines may share it.
type Schedule struct {
	Procs int
	// Time is when the last strand ends, in units of work.
	Time   int64
	Steals int64

	run *Run
	// lanes holds each processor's strands in the order it ran them.
	lanes [][]int32
	// start, runner and stolen are by strand.
	start  []int64
	runner []int16
	stolen []bool
}

// Strand is a stretch of one task with no fork, join or change of phase inside it.
type Strand struct {
	Proc       int
	Start, End int64
	Phase      trace.Phase
	// Step is the first event recorded in or after it, else the last of all. It is 0 for an untraced run.
	Step trace.Step
	// Stolen says that it was taken from another processor, and Critical that it is on the longest path.
	Stolen, Critical bool
}

// Strands yields the strands processor by processor, each in order of time.
// One that took no time is left out, unless it was stolen.
func (s *Schedule) Strands() iter.Seq[Strand] {
	return func(yield func(Strand) bool) {
		r := s.run
		for proc, lane := range s.lanes {
			for _, i := range lane {
				st := r.strands.at(i)
				if st.work == 0 && !s.stolen[i] {
					continue
				}
				end := s.start[i] + int64(st.work)
				if !yield(Strand{proc, s.start[i], end, r.phases[st.phase], min(st.step, trace.Step(r.marks.len)), s.stolen[i], r.critical[i]}) {
					return
				}
			}
		}
	}
}

// Schedule simulates randomized work stealing. The same seed gives the same schedule.
func (r *Run) Schedule(ctx context.Context, procs int, seed uint64) (*Schedule, error) {
	if procs < 1 || procs > MaxProcs {
		return nil, fmt.Errorf("cannot simulate %d processors: the range is 1 to %d", procs, MaxProcs)
	}
	n := r.strands.len
	s := scheduler{
		Schedule: &Schedule{
			Procs: procs, run: r, lanes: make([][]int32, procs),
			start: make([]int64, n), runner: make([]int16, n), stolen: make([]bool, n),
		},
		random:  rand.New(rand.NewPCG(seed, uint64(procs))),
		deques:  make([][]int32, procs),
		reached: make([]bool, n),
	}
	for p := 1; p < procs; p++ {
		s.idle = append(s.idle, p)
	}
	s.busy.add(s.begin(0, 0, 0), 0)
	for round := 0; len(s.busy) > 0; round++ {
		if round%pollEvery == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		switch next, proc := s.busy.first(); {
		case next == s.Time:
			s.advance(proc)
		case s.queued > 0 && len(s.idle) > 0:
			s.steal()
		default:
			// Every try until then would fail.
			s.Time = next
		}
	}
	return s.Schedule, nil
}

// pollEvery is how many rounds of a simulation pass between looks at its context.
const pollEvery = 1 << 10

// scheduler builds a Schedule, whose Time is the clock meanwhile.
type scheduler struct {
	*Schedule
	random *rand.Rand
	busy   agenda
	idle   []int
	deques [][]int32
	queued int
	// reached marks the joins at which one branch has arrived.
	reached []bool
}

// begin gives a processor a strand, and returns when that will end.
func (s *scheduler) begin(proc int, i int32, time int64) int64 {
	s.lanes[proc] = append(s.lanes[proc], i)
	s.start[i], s.runner[i] = time, int16(proc)
	return time + int64(s.run.strands.at(i).work)
}

// advance moves on the first busy processor, whose strand has just ended.
func (s *scheduler) advance(proc int) {
	if next, ok := s.successor(proc); ok {
		s.busy.postpone(s.begin(proc, next, s.Time))
	} else {
		s.busy.drop()
		s.idle = append(s.idle, proc)
	}
}

func (s *scheduler) successor(proc int) (int32, bool) {
	i := s.lanes[proc][len(s.lanes[proc])-1]
	ended, join := s.run.strands.at(i), i+1
	switch ended.end {
	case endsRun:
		return 0, false
	case endsInNext:
		return i + 1, true
	case endsInFork:
		s.deques[proc] = append(s.deques[proc], ended.link)
		s.queued++
		return i + 1, true
	case endsLeft:
		join = ended.link
	}
	if s.reached[join] {
		return join, true
	}
	s.reached[join] = true
	own := s.deques[proc]
	if len(own) == 0 {
		return 0, false
	}
	s.deques[proc] = own[:len(own)-1]
	s.queued--
	return own[len(own)-1], true
}

// steal spends one unit of time, in which every idle processor tries one victim.
func (s *scheduler) steal() {
	s.Time++
	still := s.idle[:0]
	for _, thief := range s.idle {
		victim := (thief + 1 + s.random.IntN(s.Procs-1)) % s.Procs
		deque := s.deques[victim]
		if len(deque) == 0 {
			still = append(still, thief)
			continue
		}
		s.deques[victim], s.stolen[deque[0]] = deque[1:], true
		s.queued--
		s.Steals++
		s.busy.add(s.begin(thief, deque[0], s.Time), thief)
	}
	s.idle = still
}
