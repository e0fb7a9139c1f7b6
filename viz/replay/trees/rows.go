package trees

import (
	"cmp"
	"slices"

	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/diagram"
	"github.com/hullscope/hullscope/viz/replay"
	"github.com/hullscope/hullscope/viz/replay/array"
)

// A node hangs under the boundary that owns it, which is also its order in memory, and at the
// depth that it was made with. So nothing moves from step to step, and no two links cross.
//
//	A       [0][1][2][3][4][5]
//	V       [0][2][ ][3][5][ ]
//	Leaves  |_____|  |__|
//	            \     /
//	Nodes         (2)

const (
	// narrowestSubtree is the width below which a subtree is drawn as one triangle.
	narrowestSubtree = 20
	wedgeStrength    = 0.5
	tallestTreeRow   = 60
	tallestRows      = 240
	// keyHeight is that of a node with its key written in it.
	keyHeight = 18
	// leafHeight is the room between V and the place where a leaf's link ends.
	leafHeight = 9
)

// grove is the drawing of the hull trees, under A and V.
type grove struct {
	*array.Strip
	*forest
	v, crown viz.Rect
	// rise is the distance between two heights of node.
	rise float64
	// tops are drawn after all the links, and pens say how a part stands out.
	tops []trace.TreeID
	pens map[trace.TreeID]viz.Pen
}

func (t *woods) drawRows(r *replay.Rows) {
	const gap, height = 10, 24
	g := &grove{Strip: array.DrawStrip(r), forest: t.of(r.Turn()), pens: map[trace.TreeID]viz.Pen{}}
	if g.Assignment != nil { // a machine's question is who works where
		g.Levels(g.Below, g.Extent).Draw()
		return
	}
	g.crown = g.Below
	g.crown.CutTop(gap)
	g.v = g.crown.CutTop(height)
	g.crown.CutTop(leafHeight)
	g.Title(g.v, "V", g.Theme.Muted, false)
	g.Title(g.crown, "trees", g.Theme.Muted, false)
	defer g.Clip(g.Area.Inset(-3, 0))()
	if g.Here() != 0 {
		g.rise = min(tallestTreeRow, (g.crown.H-keyHeight/2-1)/float64(g.tallest()))
		g.vertices()
		g.trees(g.PassOf(g.Here()))
		g.Ranges(g.stretch)
	}
	// Only a scan works in A.
	g.FramePointed(func(i trace.PointID) viz.Rect {
		if box := g.stretch(trace.Range{First: i, Last: i}); !box.Empty() && g.Node(g.Here()).Level > 0 && g.Here() != 0 {
			return box
		}
		return g.Box(i)
	})
}

// each visits the leaves in view, and the nodes between them.
func (g *grove) each(visit func(trace.TreeID, treePart)) {
	first, _ := g.locate(trace.PointID(g.Axis.Lo))
	last, _ := g.locate(trace.PointID(g.Axis.Hi - 1))
	if last == trace.None { // the run stopped before it reached this leaf
		last = trace.TreeID(len(g.parts) - 1)
	}
	for id := first; g.has(id) && id <= last; id++ {
		visit(id, g.parts[id])
	}
}

func (g *grove) tallest() int {
	height := 1
	g.each(func(_ trace.TreeID, p treePart) { height = max(height, p.height) })
	return height
}

func (g *grove) slot(place trace.PointID) viz.Rect {
	return g.Axis.Cell(int(place), g.v)
}

// stretch is the cells of V from one vertex to another. It is empty unless both are vertices.
func (g *grove) stretch(r trace.Range) viz.Rect {
	_, first := g.locate(r.First)
	_, last := g.locate(r.Last)
	if first == trace.None || last == trace.None {
		return viz.Rect{}
	}
	return g.slot(first).Union(g.slot(last))
}

// colourOf is that of a point's hull in the plane.
func (g *grove) colourOf(i trace.PointID) viz.Color { return cmp.Or(g.PointInk(i), g.Theme.Faint) }

// vertices draws V. A vertex that is trimmed away keeps its place.
func (g *grove) vertices() {
	drawnTo := g.v.X
	g.each(func(id trace.TreeID, p treePart) {
		if !id.IsLeaf() || g.Shown(p.born) == 0 {
			return
		}
		for k, i := range p.chain {
			box, key := g.slot(p.lo+trace.PointID(k)), g.PointKey(i)
			key.Group = 1 // A has the point's first cell
			switch dead := g.Deadness(g.Turn(), i); {
			case g.Axis.Pitch >= diagram.NarrowestCell:
				g.Cell(box, diagram.Cell{Key: key, Name: g.NameIn(box, i), Ink: g.PointInk(i), Dead: dead})
			case dead < 1 && box.X >= drawnTo:
				box.W, drawnTo = diagram.NarrowestCell, box.X+diagram.NarrowestCell
				g.Fill(box.Inset(0.5, 2), g.colourOf(i))
				g.Note(diagram.Mark{Key: key, Box: box})
			}
		}
	})
}

// pickedPen says how a node stands out whose key is selected or in the spotlight.
func (g *grove) pickedPen(key trace.PointID) (viz.Pen, bool) {
	if i, ok := g.SelectedPoint(); ok && i == key {
		return viz.Solid(g.Theme.Accent, 2.5), true
	}
	return viz.Solid(g.SpotInk(g.Theme), 2.5), slices.Contains(g.Spotlight.Points, key)
}
