package replay

import (
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
)

const (
	// A camera that dived into every tiny node would never rest, so it frames this many points at least.
	fewestFramed = 14
	// A partition up to this size stays framed whole while its buckets are merged.
	mostFramedWhole = 200
)

// Framed is the node that the camera and the memory strip show around the one in focus.
func (m *Moment) Framed() trace.NodeID {
	id := m.Here()
	if len(m.Steps) > 1 {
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
}

type framing struct {
	node  trace.NodeID
	world viz.World
	flat  bool
}

// Focus frames the points around the node in focus. A quarter hull hugs its diagonal,
// where nothing can be told apart, so flat shears that diagonal level.
func (m *Moment) Focus(world viz.World, flat bool) Shot {
	key := framing{m.Framed(), world, flat}
	n := m.Node(key.node)
	if len(m.Points) == 0 || (!flat && (n.Depth <= 1 || (n.Size == len(m.Points) && n.Depth == 2))) {
		return Shot{View: viz.Home}
	}
	shot, known := m.shots[key]
	if !known {
		shot.View = m.bounds(key, 0)
		if flat {
			shot.Shear = shot.View.H / shot.View.W
			shot.View = m.bounds(key, shot.Shear)
		}
		m.shots[key] = shot
	}
	return shot
}

func (r *Run) bounds(f framing, shear float64) (box viz.Rect) {
	n, first := r.Node(f.node), true
	include := func(i trace.PointID) {
		at := f.world.Place(r.Points[r.Source(n.Turn, i)], int(n.Turn))
		if at.Y -= shear * at.X; first {
			box, first = viz.Span(at, at), false
		}
		box = box.Union(viz.Span(at, at))
	}
	for i := n.Lo; i < n.Hi; i++ {
		include(i)
	}
	if e, ok := r.Event(n.Open).(trace.Call); ok && len(e.Lists) == 0 {
		for i := e.Lo; i < e.Hi; i++ {
			include(i)
		}
		return widened(box)
	}
	for _, l := range r.Lists(f.node) {
		for _, i := range l.Heads {
			include(i)
		}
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
