package cost

import (
	"iter"

	"github.com/hullscope/hullscope/trace"
)

// Task is the right branch of a fork, which waits on a deque until a processor takes it.
type Task struct {
	// Owner put it on its deque at time Offered, and Runner began it at Started.
	// It was stolen if the two differ.
	Owner, Runner    int
	Offered, Started int64
	// Work is that of the whole branch.
	Work  int64
	Phase trace.Phase
	// The branch records the steps from First up to, but excluding, End.
	First, End trace.Step
}

// Tasks yields the tasks owner by owner, each in the order that it offered them.
func (s *Schedule) Tasks() iter.Seq[Task] {
	return func(yield func(Task) bool) {
		strands := &s.run.strands
		workBefore := make([]int64, strands.len+1)
		for i := range strands.len {
			workBefore[i+1] = workBefore[i] + int64(strands.at(i).work)
		}
		for owner, lane := range s.lanes {
			for _, i := range lane {
				fork := strands.at(i)
				if fork.end != endsInFork {
					continue
				}
				right := fork.link
				join := strands.at(right - 1).link
				task := Task{
					Owner: owner, Runner: int(s.runner[right]), Offered: s.start[i] + int64(fork.work), Started: s.start[right],
					Work: workBefore[join] - workBefore[right], Phase: s.run.phases[fork.phase],
					First: strands.at(right).step, End: strands.at(join).step,
				}
				if !yield(task) {
					return
				}
			}
		}
	}
}

// Recorded says which processor records a step of the trace, and when. It reports false
// for a step that the run does not have.
func (s *Schedule) Recorded(step trace.Step) (proc int, time int64, ok bool) {
	if step < 1 || int32(step) > s.run.marks.len {
		return 0, 0, false
	}
	m := s.run.marks.at(int32(step) - 1)
	return int(s.runner[m.strand]), s.start[m.strand] + int64(m.after), true
}
