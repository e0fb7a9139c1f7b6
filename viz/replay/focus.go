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

// Focus is the part of the turned world that a following camera shows.
func (m *Moment) Focus(world viz.World) viz.Rect {
	id := m.Framed()
	n := m.Node(id)
	if n.Depth <= 1 || (n.Size == len(m.Points) && n.Depth == 2) {
		return viz.Home
	}
	if box, known := m.bounds[id]; known {
		return box
	}
	var box viz.Rect
	first := true
	include := func(i trace.PointID) {
		at := world.Place(m.Points[m.Source(n.Turn, i)], int(n.Turn))
		if first {
			box, first = viz.Span(at, at), false
		}
		box = box.Union(viz.Span(at, at))
	}
	for i := n.Lo; i < n.Hi; i++ {
		include(i)
	}
	for _, l := range m.Lists(id) {
		for _, i := range l.Heads {
			include(i)
		}
	}
	// A flat box takes its other side's size, and a single point the whole world's.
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
	m.bounds[id] = box
	return box
}
