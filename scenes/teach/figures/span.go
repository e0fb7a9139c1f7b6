package figures

import (
	"fmt"
	"math"
	"slices"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/diagram"
)

// spanFigure lays the steps of the scan and of Algorithm 1 out in time, on 3, 9 or 27 leaves.
var spanFigure = Figure{
	Name: "span", least: viz.V(phone.X, tallSheet), draw: drawSpan,
	handles: []handle{number("levels", 1, 3, 2)},
}

const spanLeaf = 3

// task is a row of steps that must run in order, and that starts once the tasks before it have ended.
type task struct {
	start, steps int
	// lane is its height in the picture, in leaves.
	lane   float64
	phase  trace.Phase
	before []*task
}

func (k *task) end() int { return k.start + k.steps }

func lastToEnd(tasks []*task) *task {
	return slices.MaxFunc(tasks, func(a, b *task) int { return a.end() - b.end() })
}

// tasksOf lists the geometric steps of a subtree. The node's own last task comes last.
func tasksOf(t *trace.Trace, n trace.Node) (tasks []*task) {
	lane := func(place float64) float64 { return viz.Lerp(float64(n.Lo), float64(n.Hi), place) / spanLeaf }
	if len(n.Children) == 0 {
		return []*task{{steps: len(own[trace.Push](t, n)) + len(own[trace.Pop](t, n)), lane: lane(0.5), phase: trace.PhaseLeaf}}
	}
	var children, searches []*task
	for _, child := range n.Children {
		tasks = append(tasks, tasksOf(t, t.Node(child))...)
		children = append(children, tasks[len(tasks)-1])
	}
	pairs := own[trace.Tangent](t, n)
	for k, pair := range pairs {
		place := (float64(k) + 0.5) / float64(len(pairs))
		search := &task{start: lastToEnd(children).end(), lane: lane(place), phase: trace.PhaseTangents, before: children}
		for _, probe := range own[trace.Probe](t, n) {
			search.steps += pick(probe.I == pair.I && probe.J == pair.J, 1, 0)
		}
		searches = append(searches, search)
	}
	decide := &task{start: lastToEnd(searches).end(), steps: 1, lane: lane(0.5), phase: trace.PhaseSurvival, before: searches}
	return append(append(tasks, searches...), decide)
}

func drawSpan(s *sheet) {
	n := spanLeaf * int(math.Pow(3, float64(s.get("levels"))))
	points := must(sample.Generate(sample.Circle, n, 1))
	serial := record(points, algo.Options{Algorithm: algo.Chain})
	scan := tasksOf(serial, top(serial))[0].steps
	t := record(points, algo.Options{Algorithm: algo.Presorted, Leaf: spanLeaf, Fanout: 3})
	tasks := tasksOf(t, top(t))
	last, work := tasks[len(tasks)-1], 0
	for _, k := range tasks {
		work += k.steps
	}
	colours := map[trace.Phase]viz.Color{trace.PhaseLeaf: s.InkOf(0), trace.PhaseTangents: s.InkOf(1), trace.PhaseSurvival: s.InkOf(2)}

	s.heading("Which steps must wait for which", "Choose the number of points")
	s.keepLegend()
	s.ExplainFill(diagram.AsDot, "push or pop", colours[trace.PhaseLeaf])
	s.ExplainFill(diagram.AsDot, "round of a search", colours[trace.PhaseTangents])
	s.ExplainFill(diagram.AsDot, "rest of a merge", colours[trace.PhaseSurvival])
	s.verdict(s.Theme.Focus, fmt.Sprintf("The scan has %d steps, and its longest path is all %[1]d of them.\nAlgorithm 1 has %d steps, "+
		"but its longest path is only %d. Steps in one column run at once.", scan, work, last.end()))
	s.tabs(s.controlRow(), "levels", "9 points", "27 points", "81 points")

	const stepsAcross = 22
	unit := s.room.W / stepsAcross
	s.Text(s.room.CutTop(rowHeight-6), viz.Left, "The scan", viz.Strong, s.Theme.Ink)
	s.scanChain(s.room.CutTop(margin), scan, unit, colours[trace.PhaseLeaf])
	title := s.room.CutTop(rowHeight - 6)
	s.Text(title, viz.Left, "Algorithm 1", viz.Strong, s.Theme.Ink)
	s.Text(title, viz.Right, "time →", viz.Small, s.Theme.Muted)
	leaves := float64(n / spanLeaf)
	at := func(k *task, step int) viz.Vec {
		return viz.V(s.room.X+(float64(k.start+step)+0.5)*unit, s.room.Y+s.room.H*k.lane/leaves)
	}
	radius := viz.Clamp(s.room.H/leaves/2-0.5, 2.5, dotRadius)
	band := viz.Solid(s.ExplainFill(diagram.AsBand, "longest path", s.Theme.Tint(s.Theme.Focus, 0.35)), 2*radius+5)
	for k := last; ; k = lastToEnd(k.before) {
		s.Line(at(k, 0), at(k, k.steps-1), band)
		if k.before == nil {
			break
		}
		previous := lastToEnd(k.before)
		s.Line(at(previous, previous.steps-1), at(k, 0), band)
	}
	for _, k := range tasks {
		for _, previous := range k.before {
			s.Line(at(previous, previous.steps-1), at(k, 0), viz.Solid(s.Theme.Faint.Fade(0.6), 1))
		}
		s.Line(at(k, 0), at(k, k.steps-1), viz.Solid(colours[k.phase], thin))
	}
	for _, k := range tasks {
		for step := range k.steps {
			s.Disc(at(k, step), radius, colours[k.phase])
		}
	}
}

// scanChain draws one chain of steps, as far as the sheet is wide.
func (s *sheet) scanChain(r viz.Rect, steps int, unit float64, col viz.Color) {
	const labelWidth = 125
	shown := pick(float64(steps)*unit <= r.W, steps, int((r.W-labelWidth)/unit))
	at := func(step int) viz.Vec { return viz.V(r.X+(float64(step)+0.5)*unit, r.Centre().Y) }
	s.Line(at(0), at(shown-1), viz.Solid(s.Theme.Tint(s.Theme.Focus, 0.35), r.H))
	s.Line(at(0), at(shown-1), viz.Solid(col, thin))
	for step := range shown {
		s.Disc(at(step), dotRadius, col)
	}
	if shown < steps {
		s.Text(r, viz.Right, fmt.Sprintf("and %d more →", steps-shown), viz.Strong, s.Theme.Focus)
	}
}
