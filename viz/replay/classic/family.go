// Package classic draws and words Quickhull and gift wrapping, which go round the whole hull in one pass over unsorted points.
package classic

import (
	"slices"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/trace/check"
	"github.com/hullscope/hullscope/viz/replay"
)

// run is a replay with its vertices in order.
type run struct {
	*replay.Run
	// ring is counter-clockwise from the least point.
	ring []vertex
	// spans gives the places in ring of the vertices that a call finds, by the step that opens it.
	spans map[trace.Step][2]int
}

// vertex is a point of the hull, and the step that finds it.
type vertex struct {
	point trace.PointID
	found trace.Step
}

// Family is the way that a run is shown.
func Family(of *replay.Run) replay.Family {
	r := &run{Run: of, spans: map[trace.Step][2]int{}}
	for _, pass := range r.Node(0).Children {
		r.collect(pass)
	}
	killer := func(_ trace.Turn, i trace.PointID) trace.Step { return r.At(r.Len()).Point(0, i).Killed }
	return replay.Family{
		Passes: [4]replay.PassName{{Long: "whole hull", Short: "Hull"}}, Together: "edges", StillUpTo: 200,
		Plane: r.drawPlane, Rows: r.drawRows, RowsHeight: r.rowsHeight,
		Sentence: r.sentence, Brief: brief, Facts: r.describe, Illustrate: r.illustrate,
		Hulls:  func(trace.Step) [][]trace.PointID { return nil },
		Killer: killer,
		Writes: func(s trace.Step, i trace.PointID) bool { return s == killer(0, i) || s == r.foundAt(i) },
	}
}

// collect adds a node's vertices to the ring. Those of the call that starts from its own come after that.
func (r *run) collect(id trace.NodeID) {
	n, start := r.Node(id), len(r.ring)
	own := vertex{point: trace.None}
	for _, s := range n.Steps {
		switch e := r.Event(s).(type) {
		case trace.Anchor:
			r.ring = append(r.ring, vertex{e.Point, s})
		case trace.Edge:
			if len(r.ring) == 0 || e.To != r.ring[0].point {
				r.ring = append(r.ring, vertex{e.To, s})
			}
		case trace.Farthest:
			own = vertex{e.Point, s}
		case trace.Discard:
			if own.point == trace.None {
				r.collectFolded(id, s)
			}
		}
	}
	after := slices.IndexFunc(n.Children, func(child trace.NodeID) bool { return r.call(child).From == own.point })
	for k, child := range n.Children {
		if k == after {
			r.ring = append(r.ring, own)
		}
		r.collect(child)
	}
	if after < 0 && own.point != trace.None {
		r.ring = append(r.ring, own)
	}
	r.spans[n.Open] = [2]int{start, max(start, len(r.ring)-1)}
}

// collectFolded adds the points that a folded call left live. They lie on one chain, so x puts them in order.
func (r *run) collectFolded(id trace.NodeID, s trace.Step) {
	c, state := r.call(id), r.At(s)
	live := slices.DeleteFunc(slices.Clone(c.Points), func(i trace.PointID) bool { return state.Dead(0, i) })
	slices.SortFunc(live, func(a, b trace.PointID) int { return r.order(a, b) * r.order(c.To, c.From) })
	for _, i := range live {
		r.ring = append(r.ring, vertex{i, s})
	}
}

func (r *run) order(a, b trace.PointID) int { return geom.Compare(r.Points[a], r.Points[b]) }

// call is what a node of Quickhull was given. The pass has an edge from the least point to itself, and lists no points.
func (r *run) call(id trace.NodeID) trace.Outside {
	if c, ok := r.Event(r.Node(id).Open).(trace.Outside); ok || len(r.ring) == 0 {
		return c
	}
	return trace.Outside{From: r.ring[0].point, To: r.ring[0].point}
}

// farthest is the vertex that a node has found by a step, or None.
func (r *run) farthest(s trace.Step) trace.PointID {
	if e, _, ok := replay.Latest[trace.Farthest](r.Trace, r.Owner(s), s); ok {
		return e.Point
	}
	return trace.None
}

// candidate is where gift wrapping's line pointed before a step, or None.
func (r *run) candidate(s trace.Step) trace.PointID {
	if e, ok := r.Event(s - 1).(trace.Swing); ok {
		return e.To
	}
	return trace.None
}

func (r *run) foundAt(i trace.PointID) trace.Step {
	if k := slices.IndexFunc(r.ring, func(v vertex) bool { return v.point == i }); k >= 0 {
		return r.ring[k].found
	}
	return 0
}

func (r *run) describe(s *replay.Facts) {
	if found := r.foundAt(s.Subject); s.Selected.Thing == replay.APoint && s.State.Done(found) {
		s.AddStep("A vertex", found)
	}
}

func (r *run) illustrate(m *replay.Moment, rule check.Rule) (light replay.Spotlight) {
	for _, v := range r.ring {
		isAnchor := v == r.ring[0]
		if m.State.Done(v.found) && len(light.Points) < replay.MostLit && isAnchor == (rule == check.Anchors) {
			light.Points = append(light.Points, v.point)
		}
	}
	switch c := r.call(m.Here()); rule {
	case check.Splits:
		light.Points = c.Points[:min(len(c.Points), replay.MostLit)]
	case check.Swings:
		light.Points = slices.DeleteFunc([]trace.PointID{r.candidate(m.Step + 1)}, func(i trace.PointID) bool { return i == trace.None })
	case check.Anchors, check.Farthests, check.Edges:
	default:
		return replay.Spotlight{}
	}
	return light
}
