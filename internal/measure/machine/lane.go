package machine

import (
	"slices"
	"sort"

	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/trace/cost"
)

// Lane is all that one processor does.
type Lane struct {
	strands []strand
	offers  []offer
	// steps are in order of time.
	steps []trace.Step
}

// Effort is an amount of work.
type Effort struct {
	Work int64
	// Shown is the part that was in strands with a step of the replay. The rest is bookkeeping:
	// forks, joins, prefix sums and copies.
	Shown int64
}

type strand struct {
	start, end int64
	phase      trace.Phase
	// next is the first step in or after it, depth-first.
	next   trace.Step
	shown  bool
	before Effort
}

// offer is a task on this processor's deque.
type offer struct {
	cost.Task
	// above is the newest of the tasks that were waiting when this one came, or -1.
	above int
}

func (l *Lane) addStrand(s cost.Strand, shown bool) {
	var before Effort
	if last := len(l.strands) - 1; last >= 0 {
		// A sort or a copy is thousands of strands. As one, a seek can sum them at once.
		if old := &l.strands[last]; !shown && !old.shown && old.end == s.Start && old.phase == s.Phase && old.next == s.Step {
			old.end = s.End
			return
		}
		before = l.strands[last].by(s.Start)
	}
	l.strands = append(l.strands, strand{s.Start, s.End, s.Phase, s.Step, shown, before})
}

func (s *strand) by(time int64) Effort {
	done, total := min(time, s.end)-s.start, s.before
	total.Work += done
	if s.shown {
		total.Shown += done
	}
	return total
}

// begunBy counts the strands that start at or before a time.
func (l *Lane) begunBy(time int64) int {
	return sort.Search(len(l.strands), func(i int) bool { return l.strands[i].start > time })
}

// By is what the processor has done by a time.
func (l *Lane) By(time int64) Effort {
	begun := l.begunBy(time)
	if begun == 0 {
		return Effort{}
	}
	return l.strands[begun-1].by(time)
}

func (l *Lane) addOffer(task cost.Task) {
	l.offers = append(l.offers, offer{task, l.waiting(len(l.offers)-1, task.Offered)})
}

// waiting returns the first offer, from i upwards, that has not started by a time, or -1.
func (l *Lane) waiting(i int, time int64) int {
	for i >= 0 && l.offers[i].Started <= time {
		i = l.offers[i].above
	}
	return i
}

// Deque returns the tasks that wait at a time, from the top, where thieves take, to the bottom.
func (l *Lane) Deque(time int64) (tasks []cost.Task) {
	offered := sort.Search(len(l.offers), func(i int) bool { return l.offers[i].Offered > time })
	for i := l.waiting(offered-1, time); i >= 0; i = l.waiting(l.offers[i].above, time) {
		tasks = append(tasks, l.offers[i].Task)
	}
	slices.Reverse(tasks)
	return tasks
}
