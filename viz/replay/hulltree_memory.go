package replay

import (
	"slices"

	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
)

// A node stands over the boundary that owns it, which is also its order in memory, and at the
// height that it was made with. So nothing moves from step to step, and no two links cross.
//
//	Nodes         (2)
//	            /     \
//	Leaves  |_____|  |__|
//	V       [0][2][ ][3][5][ ]
//	A       [0][1][2][3][4][5]

const (
	// narrowestSubtree is the width below which a subtree is drawn as one triangle.
	narrowestSubtree = 20
	wedgeStrength    = 0.5
	tallestTreeRow   = 60
	// keyHeight is that of a node with its key written in it.
	keyHeight = 18
	// leafHeight is the room between V and the place where a leaf's link ends.
	leafHeight = 9
)

// grove is the drawing of the hull trees, over V and A.
type grove struct {
	*array
	*forest
	v, crown viz.Rect
	// rise is the distance between two heights of node.
	rise     float64
	seriesOf func(trace.PointID) int
	// tops are drawn after all the links, and pens say how a part stands out.
	tops []trace.TreeID
	pens map[trace.TreeID]viz.Pen
	tags labels
}

func (v *Painter) grove(area viz.Rect) string {
	const nameWidth, rowGap = 56, 10
	shown := v.shownForest()
	n := v.Node(shown)
	if n.Hi == n.Lo {
		return "A is empty"
	}
	a := &array{Painter: v, turn: n.Turn, lo: n.Lo, hi: n.Hi}
	g := &grove{array: a, forest: &v.forests[n.Turn&3], seriesOf: a.series(), pens: map[trace.TreeID]viz.Pen{}}
	names, height := area.CutLeft(nameWidth), viz.Clamp(area.H/9, 16, 36)
	area = area.Inset(3, 3)
	a.width, a.row = min(area.W/float64(a.hi-a.lo), widestCell), area.CutBottom(height)
	area.CutBottom(rowGap)
	g.v = area.CutBottom(height)
	title := func(text string, r viz.Rect) {
		v.Text(viz.R(names.X, r.Y, names.W, r.H), viz.Left, text, viz.Strong, v.Theme.Muted)
	}
	title("A", a.row)
	a.cells()
	if v.Here() == 0 {
		g.marks()
		return a.about()
	}
	area.CutBottom(leafHeight)
	g.crown, g.tags.within = area, area.Inset(-3, -3)
	g.rise = min(tallestTreeRow, (area.H-keyHeight/2)/float64(g.tallest()))
	title("V", g.v)
	title("Trees", area)
	g.vertices()
	g.trees(shown)
	g.marks()
	g.tags.beside(v.Canvas)
	return a.about()
}

// shownForest is the node whose trees are drawn: a whole pass if it is short.
func (m *Moment) shownForest() trace.NodeID {
	if len(m.Points) <= wholeArray {
		return m.PassOf(m.Here())
	}
	return m.Framed()
}

// each visits the leaves in view, and the nodes between them.
func (g *grove) each(visit func(trace.TreeID, treePart)) {
	first, _ := g.locate(g.lo)
	last, _ := g.locate(g.hi - 1)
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
	return viz.R(g.cell(place).X, g.v.Y, g.width, g.v.H)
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
func (g *grove) colourOf(i trace.PointID) viz.Color {
	if k := g.seriesOf(i); k >= 0 {
		return g.Theme.Series(k)
	}
	if _, output := g.Event(g.Step).(trace.Pack); output {
		return g.Theme.Good
	}
	return g.Theme.Faint
}

// vertices draws V. A vertex that is trimmed away keeps its place.
func (g *grove) vertices() {
	if g.width < narrowestCell {
		g.Outline(g.v, 3, 1, g.Theme.Border)
	}
	drawnTo := g.v.X
	g.each(func(id trace.TreeID, p treePart) {
		if !id.IsLeaf() || g.shown(p.born) == 0 {
			return
		}
		for k, i := range p.chain {
			r, dead := g.slot(p.lo+trace.PointID(k)), g.deadness(g.turn, i)
			switch {
			case g.width >= narrowestCell:
				r = r.Inset(0.5, 0)
				g.Round(r, 3, g.Theme.Tint(g.colourOf(i), 0.35).Mix(g.Theme.Panel, dead).Fade(g.shown(p.born)))
				g.Outline(r, 3, 1, g.Theme.Border.Fade(dead))
				g.caption(r.Inset(1, 0), g.name(i), viz.Small, g.Theme.Ink.Mix(g.Theme.Faint, dead).Fade(g.shown(p.born)))
			case dead < 1 && r.X >= drawnTo:
				r.W, drawnTo = narrowestCell, r.X+narrowestCell
				g.Fill(r.Inset(0.5, 2), g.colourOf(i))
			default:
				continue
			}
			g.hit(r, PointItem(g.turn, i))
		}
	})
}

// marks frames the points that the steps use, and those that are picked out. Only a scan works in A.
func (g *grove) marks() {
	frame := func(r trace.Range, col viz.Color) {
		if box := g.stretch(r); !box.Empty() {
			g.Outline(box.Inset(-1.5, -2), 4, 2, col)
		}
	}
	for _, s := range g.drawnSteps() {
		var used []trace.PointID
		switch e := g.Event(s).(type) {
		case trace.Push, trace.Pop:
			g.touched(e)
		case trace.Probe:
			used = []trace.PointID{e.P.At, e.Q.At}
		case trace.Tangent:
			used = []trace.PointID{e.P, e.Q}
		case trace.Graft:
			used = []trace.PointID{e.Key, e.Next}
		case trace.Survive:
			if e.Alive && g.Ease > 0 {
				frame(e.Kept, g.key(AsSquare, "survives", viz.Solid(g.Theme.Good, 2)).Color.Fade(g.Ease))
			}
		}
		for _, i := range used {
			frame(single(i), g.touchedPen().Color)
		}
	}
	if e, ok := g.Event(g.Step).(trace.Probe); ok {
		bar := g.key(AsLine, "candidates", viz.Solid(g.Theme.Focus, 4)).Color
		for _, l := range []trace.Look{e.P, e.Q} {
			before, after := g.stretch(l.Before), g.stretch(l.After)
			g.Round(viz.R(viz.Lerp(before.X, after.X, g.Ease), g.v.Bottom()+3, viz.Lerp(before.W, after.W, g.Ease), 4), 2, bar)
		}
	}
	for _, i := range g.Spotlight.Points[:min(len(g.Spotlight.Points), mostMarks)] {
		g.frame(single(i), g.spotPen().Color)
	}
	if i, ok := g.selectedPoint(); ok {
		g.frame(single(i), g.selectedPen().Color)
	}
}

// pickedPen says how a node stands out whose key is selected or in the spotlight.
func (g *grove) pickedPen(key trace.PointID) (viz.Pen, bool) {
	if i, ok := g.selectedPoint(); ok && i == key {
		return g.selectedPen(), true
	}
	if slices.Contains(g.Spotlight.Points, key) {
		return g.spotPen(), true
	}
	return viz.Pen{}, false
}
