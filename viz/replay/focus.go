package replay

import (
	"slices"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
)

const (
	// A camera that dived into every tiny node would never rest, so it frames this many points at least.
	fewestFramed = 14
	// A partition up to this size stays framed whole while its buckets are merged.
	mostFramedWhole = 200
)

// Framed is the node that the camera shows around the one in focus.
func (m *Moment) Framed() trace.NodeID {
	id := m.Here()
	if !m.OneNode() || len(m.Points) <= m.Method.StillUpTo {
		return m.PassOf(id)
	}
	if whole, ok := m.Partition(id); ok && m.Node(whole).Size <= mostFramedWhole {
		return whole
	}
	for n := m.Node(id); n.Depth > 1 && n.Size < fewestFramed; n = m.Node(id) {
		id = n.Parent
	}
	return id
}

// Shot is what a following camera shows, in the terms of [viz.Camera].
type Shot struct {
	View  viz.Rect
	Shear float64
	// Points is how many points the viewer has to tell apart, or 0 if the shape matters more.
	Points int
}

type framing struct {
	node trace.NodeID
	flat bool
}

// Focus frames the points around the node in focus. A quarter hull hugs its diagonal,
// where nothing can be told apart, so flat shears that diagonal level.
func (m *Moment) Focus(flat bool) Shot {
	key := framing{m.Framed(), flat && m.Method.Shears}
	n := m.Node(key.node)
	switch {
	case len(m.Points) == 0 || key.node == 0:
		return Shot{View: m.Whole(0)}
	case !key.flat && (n.Depth == 1 || (n.Size == len(m.Points) && n.Depth == 2)):
		return Shot{View: m.Whole(n.Turn), Points: len(m.Points)}
	}
	return m.shots.get(key, func() Shot { return m.frame(n.Turn, m.members(key.node), key.flat) })
}

// Whole frames all the points, as a pass turns them.
func (r *Run) Whole(turn trace.Turn) viz.Rect {
	return widened(viz.Span(r.World.Place(r.corners[0], int(turn)), r.World.Place(r.corners[1], int(turn))))
}

// corners are the least and the greatest of each coordinate.
func corners(points []geom.Point) (box [2]geom.Point) {
	for i, p := range points {
		if i == 0 {
			box = [2]geom.Point{p, p}
		}
		box = [2]geom.Point{{X: min(box[0].X, p.X), Y: min(box[0].Y, p.Y)}, {X: max(box[1].X, p.X), Y: max(box[1].Y, p.Y)}}
	}
	return box
}

// Closeup frames the points that decide a step, for a question about it. Algorithm 2's are sheared
// level, since their edges are too nearly parallel for the eye to judge otherwise.
func (r *Run) Closeup(s trace.Step) (Shot, bool) {
	var compared []trace.PointID
	turn, flat := r.TurnAt(s), r.Method.Shears
	switch e := r.Event(s).(type) {
	case trace.Probe:
		if hulls := r.Hulls(s); int(max(e.I, e.J)) < len(hulls) {
			neighbours := []trace.PointID{e.P.Prev, e.P.Next, e.Q.Prev, e.Q.Next}
			compared = slices.Concat(r.Between(turn, hulls[e.I], e.P.Before), r.Between(turn, hulls[e.J], e.Q.Before), neighbours)
		}
	case trace.Survive:
		compared = slices.Concat(r.Hulls(s)...)
	default:
		// These are judged by what is left of what, or above what, which is easier to see unsheared.
		flat = false
		if r.Method.Compared != nil {
			compared = r.Method.Compared(s)
		}
	}
	if len(compared) == 0 || len(compared) > MostMarks {
		return Shot{}, false
	}
	return r.frame(turn, slices.DeleteFunc(compared, func(i trace.PointID) bool { return i == trace.None }), flat), true
}

// members are the points that a node is given.
func (r *Run) members(id trace.NodeID) (ids []trace.PointID) {
	n := r.Node(id)
	if e, ok := r.Event(n.Open).(trace.Outside); ok {
		return append([]trace.PointID{e.From, e.To}, e.Points...)
	}
	lo, hi := n.Lo, n.Hi
	if e, ok := r.Event(n.Open).(trace.Call); ok && len(e.Lists) == 0 {
		lo, hi = e.Lo, e.Hi
	} else {
		for _, l := range r.Lists(id) {
			ids = append(ids, l.Heads...)
		}
	}
	for i := lo; i < hi; i++ {
		ids = append(ids, i)
	}
	return ids
}

func (r *Run) frame(turn trace.Turn, ids []trace.PointID, flat bool) Shot {
	box := r.bounds(turn, ids, 0)
	if !flat {
		return Shot{View: box, Points: len(ids)}
	}
	return Shot{r.bounds(turn, ids, box.H/box.W), box.H / box.W, len(ids)}
}

func (r *Run) bounds(turn trace.Turn, ids []trace.PointID, shear float64) (box viz.Rect) {
	for k, i := range ids {
		at := r.World.Place(r.Points[r.Source(turn, i)], int(turn))
		at.Y -= shear * at.X
		if k == 0 {
			box = viz.Span(at, at)
		}
		box = box.Union(viz.Span(at, at))
	}
	return widened(box)
}

// widened gives a flat box its other side's size, and a single point the whole world's.
func widened(box viz.Rect) viz.Rect {
	side := max(box.W, box.H)
	if side < 1e-9 {
		side = viz.Home.W
	}
	if box.W < 1e-9 {
		box = box.Inset(-side/2, 0)
	}
	if box.H < 1e-9 {
		box = box.Inset(0, -side/2)
	}
	return box
}
