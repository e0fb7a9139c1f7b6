package machineview

import (
	"github.com/hullscope/hullscope/internal/measure/machine"
	"github.com/hullscope/hullscope/viz"
)

// Measure is one of the running counters.
type Measure struct {
	Name, Meaning string
	Of            func(machine.Counters) int64
}

// The measures.
var (
	Time = Measure{"time", "Model time: each processor does one unit of work in one unit of time.",
		func(c machine.Counters) int64 { return c.Time }}
	Work = Measure{"work", "Units done by all the processors: predicates, comparisons, steps of loops, forks and joins.",
		func(c machine.Counters) int64 { return c.Work }}
	Misses = Measure{"misses", "Touches of a block that was not in that processor's cache, or was stale there. A miss takes no time.",
		func(c machine.Counters) int64 { return c.Misses }}
	Steals = Measure{"steals", "Tasks that an idle processor took from the top of another's deque.",
		func(c machine.Counters) int64 { return c.Steals }}
	Moved = Measure{"points moved", "Copies of a point's coordinates to another place, not counting the writing of the result.",
		func(c machine.Counters) int64 { return c.Moved }}
)

// CountersHeight is the height of [Counters].
const CountersHeight = 50

// Counter draws one running total: its name, its value, and a bar that fills as it nears its last value.
func Counter(c *viz.Canvas, r viz.Rect, m *machine.Moment, measure Measure) {
	const barHeight = 3
	now, total := measure.Of(m.Counters), measure.Of(m.Machine.Total)
	c.Text(r.CutTop(viz.Small.Line()), viz.Left, measure.Name, viz.Small, c.Theme.Muted)
	bar := r.CutBottom(barHeight)
	c.Text(r, viz.Left, viz.Count(now), viz.Title.Shrunk(viz.Count(total), r.W), c.Theme.Ink)
	c.Round(bar, barHeight, c.Theme.Control)
	bar.W *= float64(now) / float64(max(1, total))
	c.Round(bar, barHeight, c.Theme.Muted)
}
