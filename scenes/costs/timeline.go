package costs

import (
	"cmp"
	"context"
	"slices"
	"sort"

	"github.com/hullscope/hullscope/internal/study"
	"github.com/hullscope/hullscope/trace"
)

// task is a strand in a third of the room, since a timeline may hold millions.
type task struct {
	start            int64
	length           uint32
	step             trace.Step
	phase            uint8
	stolen, critical bool
}

func (t task) end() int64 { return t.start + int64(t.length) }

// leg is a part of the critical path that stays on one processor without a pause.
type leg struct {
	lane       int
	start, end int64
}

// timeline is a schedule, arranged for drawing any part of it.
type timeline struct {
	time, steals int64
	lanes        [][]task
	// thefts holds the times of each lane's steals.
	thefts [][]int64
	path   []leg
	// phases names each task.phase.
	phases []trace.Phase
}

func newTimeline(ctx context.Context, rec *study.Recording, procs int) (*timeline, error) {
	s, err := rec.Run.Schedule(ctx, procs, study.Seed)
	if err != nil {
		return nil, err
	}
	t := &timeline{time: s.Time, steals: s.Steals, lanes: make([][]task, procs), thefts: make([][]int64, procs)}
	var critical []leg
	for strand := range s.Strands() {
		phase, lane := slices.Index(t.phases, strand.Phase), strand.Proc
		if phase < 0 {
			phase, t.phases = len(t.phases), append(t.phases, strand.Phase)
		}
		if strand.Stolen {
			t.thefts[lane] = append(t.thefts[lane], strand.Start)
		}
		if strand.End == strand.Start {
			continue
		}
		t.lanes[lane] = append(t.lanes[lane], task{strand.Start, uint32(strand.End - strand.Start), strand.Step, uint8(phase), strand.Stolen, strand.Critical})
		if strand.Critical {
			critical = append(critical, leg{lane, strand.Start, strand.End})
		}
	}
	t.path = joinLegs(critical)
	return t, ctx.Err()
}

func joinLegs(legs []leg) (path []leg) {
	slices.SortFunc(legs, func(a, b leg) int { return cmp.Compare(a.start, b.start) })
	for _, l := range legs {
		if n := len(path); n > 0 && path[n-1].lane == l.lane && path[n-1].end == l.start {
			path[n-1].end = l.end
		} else {
			path = append(path, l)
		}
	}
	return path
}

// after is the place of the first task that ends after a time, or len(tasks).
func after(tasks []task, time float64) int {
	return sort.Search(len(tasks), func(i int) bool { return float64(tasks[i].end()) > time })
}

// place names one task.
type place struct{ lane, index int }

func (t *timeline) task(p place) task { return t.lanes[p.lane][p.index] }

// nearest finds a lane's task at a time or, failing that, the closest, with its distance in time.
func (t *timeline) nearest(lane int, time float64) (p place, distance float64, ok bool) {
	tasks := t.lanes[lane]
	next := after(tasks, time)
	for i := max(0, next-1); i <= min(next, len(tasks)-1); i++ {
		if d := max(0, float64(tasks[i].start)-time, time-float64(tasks[i].end())); !ok || d <= distance {
			p, distance, ok = place{lane, i}, d, true
		}
	}
	return p, distance, ok
}

// across moves to the nearest task of the next lane, in a direction, that has any.
func (t *timeline) across(from place, direction int) place {
	at := t.task(from)
	for lane := from.lane + direction; lane >= 0 && lane < len(t.lanes); lane += direction {
		if p, _, ok := t.nearest(lane, float64(at.start+at.end())/2); ok {
			return p
		}
	}
	return from
}
