package points

import (
	"strconv"
	"strings"

	"github.com/hullscope/hullscope/internal/judge/diff"
	"github.com/hullscope/hullscope/internal/sys/yield"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz/replay"
)

// Recorded is a run's trace, with whatever else a file of it needs to open as the same run: what the
// points are called, and strides that its events leave open. With neither, older releases can read it.
func Recorded(run *replay.Run, setup view.Setup) *trace.Trace {
	t := *run.Trace
	t.IDs, t.Names = nil, nil
	renumbered := false
	for i := range trace.PointID(len(t.Points)) {
		yield.Every(i)
		if run.Names.Label != nil {
			t.Names = append(t.Names, run.Name(0, i))
			continue
		}
		id := int32(run.IDOf(0, i))
		t.IDs, renumbered = append(t.IDs, id), renumbered || id != int32(i)
	}
	if !renumbered {
		t.IDs = nil
	}
	if n := len(t.Points); t.Algorithm.MergesLists() && diff.Settings(&t).Describe(n) != setup.Options().Describe(n) {
		t.Sample, t.Pivot = string(setup.Sample), string(setup.Pivot)
	}
	return &t
}

// adopt gives a set what its trace says of itself.
func (s *Set) adopt(t *trace.Trace) {
	s.Trace, s.Setup = t, view.SetupOf(t)
	if len(t.IDs) > 0 {
		ids := make([]replay.ID, len(t.IDs))
		for i, id := range t.IDs {
			ids[i] = replay.ID(id)
		}
		s.number(ids)
	}
	s.File.added = lastAdded(t.Names)
}

// lastAdded is the highest number among the names that added points were given.
func lastAdded(names []string) (last int) {
	for _, name := range names {
		if suffix, ok := strings.CutPrefix(name, addedPrefix); ok {
			count, _ := strconv.Atoi(suffix) // any other name counts for nothing
			last = max(last, count)
		}
	}
	return last
}
