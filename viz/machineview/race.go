package machineview

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/hullscope/hullscope/internal/measure/machine"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
)

// Runner is one of two runs on the same clock.
type Runner struct {
	Name   string
	Moment *machine.Moment
}

// RunnerPen is the line of the first or the second run. The processors have the colours, so these have none of theirs.
func RunnerPen(theme *viz.Theme, side int) viz.Pen {
	if side == 0 {
		return viz.Solid(theme.Ink, 2.5)
	}
	return viz.Solid(theme.Focus, 2.5)
}

// RunnerMark draws the symbol that goes with a run's line.
func RunnerMark(c *viz.Canvas, at viz.Vec, side int) {
	const radius, diamond = 4.5, 3
	c.Marker(side*diamond, at, radius, RunnerPen(c.Theme, side).Color)
}

// Race plots one measure of two runs against time, up to now, with both values beside it.
func Race(c *viz.Canvas, r viz.Rect, runners [2]Runner, now int64, measure Measure) {
	const markWidth, valueRow = 15, 22
	var longest, most int64 = 1, 1
	for _, runner := range runners {
		total := runner.Moment.Machine.Total
		longest, most = max(longest, total.Time), max(most, measure.Of(total))
	}
	values := r.CutLeft(max(viz.Strong.Width(measure.Name), markWidth+viz.Large.Width(viz.Count(most))) + 12)
	values = middle(values, min(values.H, 3*valueRow))
	row := values.H / 3
	c.Text(values.CutTop(row), viz.Left, measure.Name, viz.Strong, c.Theme.Ink)
	r = r.Inset(4, 5)
	c.Fill(viz.R(r.X, r.Bottom(), r.W, 1), c.Theme.Border)
	c.Fill(viz.R(r.X, r.Y, 1, r.H), c.Theme.Border)
	at := func(time int64, counters machine.Counters) viz.Vec {
		return r.At(float64(time)/float64(longest), 1-float64(measure.Of(counters))/float64(most))
	}
	var tips [2]viz.Vec
	for side, runner := range runners {
		m, pen, line := runner.Moment, RunnerPen(c.Theme, side), values.CutTop(row)
		RunnerMark(c, line.CutLeft(markWidth).At(0.35, 0.5), side)
		c.Text(line, viz.Left, viz.Count(measure.Of(m.Counters)), viz.Large, pen.Color)
		var curve []viz.Vec
		for _, past := range m.Machine.History {
			if past.Time < m.Time {
				curve = append(curve, at(past.Time, past))
			}
		}
		tips[side] = at(m.Time, m.Counters)
		c.Path(append(curve, tips[side]), pen)
		if now > m.Time {
			c.Line(tips[side], at(now, m.Counters), viz.Dashed(pen.Color.Fade(0.5), 1))
		}
	}
	RunnerMark(c, tips[1], 1)
	RunnerMark(c, tips[0], 0)
}

// Verdict says how two runs stand. All that it says comes from their counts.
func Verdict(runners [2]Runner) string {
	a, b := runners[0], runners[1]
	done := func(r Runner) string {
		if a.Moment.Machine.Total.Moved+b.Moment.Machine.Total.Moved == 0 {
			return "done " + viz.Counted(r.Moment.Counters.Work, "unit") + " of work"
		}
		return "moved " + moved(r)
	}
	ended := func(r Runner) bool { return r.Moment.Stop == r.Moment.Machine.Stops() }
	switch {
	case ended(a) && ended(b):
		return finalVerdict(a, b)
	case a.Moment.Time == 0 && b.Moment.Time == 0:
		return fmt.Sprintf("%s and %s start together on the same points. Each has %s, with caches of %s.",
			a.Name, b.Name, viz.Counted(a.Moment.Machine.Procs, "processor"), Describe(a.Moment.Machine.Cache, a.Moment.Machine.Block))
	case ended(b):
		a, b = b, a
	case !ended(a):
		return fmt.Sprintf("So far %s has %s and had %s. %s has %s and had %s.",
			a.Name, done(a), missed(a), b.Name, done(b), missed(b))
	}
	return fmt.Sprintf("%s finished at time %s, having %s. %s is still working, and has %s.",
		a.Name, viz.Count(a.Moment.Time), done(a), b.Name, done(b))
}

func moved(r Runner) string {
	if r.Moment.Counters.Moved == 0 {
		return "no points"
	}
	return viz.Counted(r.Moment.Counters.Moved, "point")
}

func missed(r Runner) string {
	if r.Moment.Counters.Misses == 1 {
		return "1 miss"
	}
	return viz.Count(r.Moment.Counters.Misses) + " misses"
}

func finalVerdict(a, b Runner) string {
	ours, theirs := a.Moment.Machine, b.Moment.Machine
	var better, worse, level []string
	judge := func(name string, own, other int64) {
		detail := fmt.Sprintf("%s (%s against %s)", name, viz.Count(own), viz.Count(other))
		// A ratio that rounds to 1 would hide which way the difference goes.
		if ratio := float64(own) / float64(other); own > 0 && other > 0 && math.Abs(ratio-1) >= 0.01 {
			detail = fmt.Sprintf("%s (%.2f×)", name, ratio)
		}
		switch {
		case own < other:
			better = append(better, detail)
		case own > other:
			worse = append(worse, detail)
		default:
			level = append(level, name)
		}
	}
	for _, measure := range []Measure{Moved, Work, Misses, Time} {
		judge(measure.Name, measure.Of(ours.Total), measure.Of(theirs.Total))
	}
	judge("span", ours.Span, theirs.Span)
	text := fmt.Sprintf("Against %s on %s:", b.Name, viz.Counted(ours.Procs, "processor"))
	subject := a.Name
	for _, part := range []struct {
		verb     string
		measures []string
	}{{"wins", better}, {"loses", worse}, {"ties", level}} {
		if len(part.measures) > 0 {
			text += fmt.Sprintf(" %s %s on %s.", subject, part.verb, list(part.measures))
			subject = "It"
		}
	}
	if ours.Work < theirs.Work {
		a, b = b, a
	}
	return text + excess(a, b)
}

// excess names the phases in which the run with more work does the most beyond the other.
func excess(more, less Runner) string {
	const mostNamed = 2
	extra := func(p trace.Phase) int64 { return more.Moment.Machine.WorkIn[p] - less.Moment.Machine.WorkIn[p] }
	var named []string
	for _, phase := range slices.SortedFunc(maps.Keys(more.Moment.Machine.WorkIn), func(a, b trace.Phase) int {
		return cmp.Or(cmp.Compare(extra(b), extra(a)), cmp.Compare(a, b))
	}) {
		if extra(phase) > 0 && len(named) < mostNamed {
			named = append(named, string(phase))
		}
	}
	if len(named) == 0 {
		return ""
	}
	return fmt.Sprintf(" %s's extra work is greatest in %s.", more.Name, strings.Join(named, ", then "))
}
