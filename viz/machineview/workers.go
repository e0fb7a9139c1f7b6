package machineview

import (
	"cmp"
	"slices"

	"github.com/hullscope/hullscope/internal/measure/machine"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
)

const (
	bracketPitch, badgeGap = 4, 4
	// RailHeight is the room that [Workers] takes at the foot of the plane.
	RailHeight = BadgeHeight + badgeGap/2 + 3*bracketPitch
)

// Map says where a plane has drawn things.
type Map struct {
	// Point is the place of a point of a pass.
	Point func(trace.Turn, trace.PointID) viz.Vec
	// Extent is the least and the greatest x of a node's points.
	Extent func(trace.NodeID) (left, right float64)
}

// worker is a processor on the rail.
type worker struct {
	proc        int
	left, right float64
	// x is the middle of its badge. If it pins a point, it wants to stand under that.
	x      float64
	pin    viz.Vec
	pinned bool
	idle   bool
}

// Workers stands each busy processor under the points that it works on, with a thread up to the one in hand.
// Idle ones wait at the right.
func Workers(c *viz.Canvas, plane viz.Rect, m *machine.Moment, where Map) {
	defer c.Clip(plane)()
	rail := viz.R(plane.X, plane.Bottom()-RailHeight, plane.W, RailHeight)
	workers := findWorkers(rail, m, where)
	named := float64(len(m.Processors))*(BadgeWidth(len(m.Processors))+badgeGap) <= rail.W
	if named {
		spread(workers, rail)
	}
	badges := rail.CutBottom(BadgeHeight)
	rail.CutBottom(badgeGap / 2)
	var ends []float64
	slices.SortStableFunc(workers, func(a, b worker) int { return cmp.Compare(a.left, b.left) })
	heights := make([]int, len(workers))
	for i, w := range workers {
		if w.idle {
			continue
		}
		heights[i] = slices.IndexFunc(ends, func(end float64) bool { return end < w.left })
		if heights[i] < 0 {
			heights[i], ends = len(ends), append(ends, 0)
		}
		ends[heights[i]] = w.right
	}
	pitch := min(bracketPitch, rail.H/float64(max(1, len(ends))))
	for i, w := range workers {
		col, y := Color(c.Theme, w.proc), rail.Bottom()-(float64(heights[i])+0.5)*pitch
		if !w.idle {
			c.Line(viz.V(w.left-2, y), viz.V(w.right+2, y), viz.Solid(col, max(1, pitch-1)))
		}
		if !named {
			continue
		}
		if w.pinned && plane.Has(w.pin) {
			c.Line(viz.V(w.x, badges.Y), w.pin, viz.Pen{Color: col.Fade(0.55), Width: 1.2, Dash: 3})
		}
		Badge(c, viz.R(w.x-BadgeWidth(w.proc)/2, badges.Y, BadgeWidth(w.proc), badges.H), w.proc, !w.idle)
	}
}

func findWorkers(rail viz.Rect, m *machine.Moment, where Map) (workers []worker) {
	t := m.Machine.Trace
	for proc, p := range m.Processors {
		if !p.Busy || len(t.Points) == 0 {
			workers = append(workers, worker{proc: proc, x: rail.Right(), idle: true})
			continue
		}
		w := worker{proc: proc}
		w.left, w.right = where.Extent(p.Node)
		if w.right < rail.X || w.left > rail.Right() {
			continue
		}
		w.left, w.right = max(w.left, rail.X), min(w.right, rail.Right())
		w.x = (w.left + w.right) / 2
		if a, b := inHand(t.Event(p.Step)); a != trace.None {
			turn := t.Node(t.Owner(p.Step)).Turn
			w.pin, w.pinned = where.Point(turn, a).Lerp(where.Point(turn, b), 0.5), true
			w.x = w.pin.X
		}
		workers = append(workers, w)
	}
	return workers
}

// inHand returns the ends of the line that an event is about, a point twice, or None.
func inHand(e trace.Event) (a, b trace.PointID) {
	switch e := e.(type) {
	case trace.Push:
		return e.Point, e.Point
	case trace.Pop:
		return e.Point, e.Point
	case trace.Ghost:
		return e.Point, e.Point
	case trace.Follow:
		return e.Path.To, e.Path.To
	case trace.Probe:
		return e.P.At, e.Q.At
	case trace.Tangent:
		return e.P, e.Q
	case trace.Dividers:
		return e.LeftLanding, e.RightLanding
	case trace.Boundary:
		return e.A, e.B
	}
	return trace.None, trace.None
}

// spread moves badges apart until none overlaps another or leaves the rail.
func spread(workers []worker, rail viz.Rect) {
	slices.SortStableFunc(workers, func(a, b worker) int { return cmp.Compare(a.x, b.x) })
	edge := rail.X
	for i := range workers {
		half := BadgeWidth(workers[i].proc)/2 + badgeGap/2
		workers[i].x = max(workers[i].x, edge+half)
		edge = workers[i].x + half
	}
	edge = rail.Right()
	for i := range slices.Backward(workers) {
		half := BadgeWidth(workers[i].proc)/2 + badgeGap/2
		workers[i].x = min(workers[i].x, edge-half)
		edge = workers[i].x - half
	}
}
