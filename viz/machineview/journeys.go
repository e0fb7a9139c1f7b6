package machineview

import (
	"fmt"
	"strings"

	"github.com/hullscope/hullscope/internal/measure/machine"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
)

// levelNames is the room for the names of the rows of [Journeys].
const levelNames = 46

// Journeys draws where the points of the current pass are kept, with a row for each level of the
// recursion. A point that stays put makes an upright thread, and one that is packed a slanting one.
func Journeys(c *viz.Canvas, r viz.Rect, m *machine.Moment) {
	const stub, dot = 0.3, 1.3
	t, journeys := m.Machine.Trace, m.Machine.Journeys
	pass := currentPass(m)
	journeysHeading(c, r.CutTop(viz.Body.Line()+viz.Small.Line()), journeys)
	r = r.Inset(0, viz.Small.Line()/2)
	names, levels := r.CutLeft(levelNames), float64(max(1, pass.Level))
	r.CutRight(cardGap)
	at := func(place trace.PointID, level int) viz.Vec {
		return r.At((float64(place)+0.5)/float64(len(t.Points)), float64(level)/levels)
	}
	for level := range pass.Level + 1 {
		c.Fill(viz.R(r.X, at(0, level).Y-0.5, r.W, 1), c.Theme.Tint(c.Theme.Border, 0.7))
	}
	for k, name := range []string{"input", "result"} {
		c.Text(viz.R(names.X, names.At(0, float64(k)).Y-viz.Small.Line()/2, names.W, viz.Small.Line()), viz.Left, name, viz.Small, c.Theme.Muted)
	}
	width := viz.Clamp(r.W*float64(journeys.Every)/float64(len(t.Points))/3, 1, 2)
	for _, leg := range journeys.Legs {
		n := t.Node(leg.Node)
		if n.Turn != pass.Turn {
			continue
		}
		from, done := at(leg.From, n.Level), progress(m, n)
		if leg.Rested == 0 {
			c.Disc(at(leg.From, 0), dot, c.Theme.Faint)
		}
		switch pen := viz.Solid(Color(c.Theme, m.Machine.ProcOf(n.Close)), width); {
		case done == 0 || (leg.Dies && done < 1):
		case leg.Dies:
			c.Line(at(leg.From, leg.Rested), from.Lerp(at(leg.From, n.Level+1), stub), viz.Solid(c.Theme.Border, 1))
		default:
			if leg.Rested < n.Level {
				c.Line(at(leg.From, leg.Rested), from, pen)
			}
			c.Line(from, from.Lerp(at(leg.To, n.Level+1), done), pen)
		}
	}
}

func journeysHeading(c *viz.Canvas, r viz.Rect, j machine.Journeys) {
	title := "Survivors stay in their cells"
	if j.Packs {
		title = "Survivors are copied together at every level"
	}
	fitting(c, r.CutTop(viz.Body.Line()), viz.Left, viz.Body, c.Theme.Ink, title, strings.TrimSuffix(title, " at every level"))
	threads := []string{"a thread is a point's place in memory", "place in memory"}
	if j.Every > 1 {
		threads = []string{fmt.Sprintf("place in memory of 1 point in %d", j.Every), fmt.Sprintf("1 point in %d", j.Every)}
	}
	fitting(c, r, viz.Left, viz.Small, c.Theme.Muted, threads...)
}

// currentPass is the last to have begun, or else the first.
func currentPass(m *machine.Moment) (pass trace.Node) {
	t := m.Machine.Trace
	for k, id := range t.Node(0).Children {
		if n := t.Node(id); k == 0 || m.State.Done(n.Open) {
			pass = n
		}
	}
	return pass
}

// progress is how far a node has got with its survivors. A merge that packs them does so between
// its last survival test and its last two steps, which record the packing and the join.
func progress(m *machine.Moment, n trace.Node) float64 {
	const closingSteps = 2
	if m.State.Done(n.Close) {
		return 1
	}
	if !m.Machine.Journeys.Packs || len(n.Children) == 0 {
		return 0
	}
	start, end := m.Machine.TimeOf(n.Steps[len(n.Steps)-closingSteps-1]), m.Machine.TimeOf(n.Close)
	return viz.Clamp(float64(m.Time-start)/float64(end-start+1), 0, 1)
}
