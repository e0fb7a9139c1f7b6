package trees

import (
	"slices"

	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/diagram"
	"github.com/hullscope/hullscope/viz/replay"
)

// trees draws the ways down that the steps take, what they cut off, and the trees that stand.
func (g *grove) trees(shown trace.NodeID) {
	for _, s := range g.DrawnSteps() {
		switch e := g.Event(s).(type) {
		case trace.Probe:
			g.probe(s, e.I, "p", e.P)
			g.probe(s, e.J, "q", e.Q)
		case trace.Prune:
			g.trim(s, e)
		case trace.Graft:
			g.pens[e.Node] = viz.Solid(g.FocusInk(), 2.5)
		}
	}
	drawnTo := g.Area.X - g.Area.W
	for _, root := range g.standing(g.Run, g.State, shown) {
		if x := g.spot(root).X; x >= drawnTo { // of trees that share a column, one stands for all
			drawnTo = x + diagram.NarrowestCell
			g.walk(g.State, g.Turn(), root, func(id trace.TreeID, _ int) bool { return g.part(id) })
		}
	}
	for _, id := range g.tops {
		g.node(id)
	}
	g.nameTrees()
}

// span is a leaf's live range of V. A leaf that is cut off keeps the range that it had.
func (g *grove) span(leaf trace.TreeID) viz.Rect {
	p := g.parts[leaf]
	among := func(alive func(killed trace.Step) bool) (box viz.Rect) {
		for k, i := range p.chain {
			if cell := g.slot(p.lo + trace.PointID(k)); alive(g.State.Point(g.Turn(), i).Killed) {
				if box.Empty() {
					box = cell
				}
				box = box.Union(cell)
			}
		}
		return box
	}
	before := among(func(killed trace.Step) bool { return killed == 0 || g.HappensNow(killed) })
	after := among(func(killed trace.Step) bool { return killed == 0 })
	switch {
	case before.Empty():
		return g.slot(p.lo)
	case after.Empty():
		return before
	}
	return viz.R(viz.Lerp(before.X, after.X, g.Ease), g.v.Y, viz.Lerp(before.W, after.W, g.Ease), g.v.H)
}

// spot is where the links of a leaf or a node meet.
func (g *grove) spot(id trace.TreeID) viz.Vec {
	switch {
	case !g.has(id):
		return g.crown.At(0, 0)
	case id.IsLeaf():
		return viz.V(g.span(id).Centre().X, g.crown.Y)
	}
	return viz.V(g.Box(g.parts[id-1].hi).X, g.crown.Y+g.rise*float64(g.parts[id].height))
}

func (g *grove) narrow(id trace.TreeID) bool {
	return !id.IsLeaf() && float64(g.parts[id].hi-g.parts[id].lo)*g.Axis.Pitch < narrowestSubtree
}

func (g *grove) bracket(leaf trace.TreeID, pen viz.Pen) {
	r := g.span(leaf)
	r = r.Inset(min(2, r.W/4), 0)
	top, foot := g.crown.Y, g.v.Bottom()+3
	g.Line(viz.V(r.X, top), viz.V(r.Right(), top), pen)
	g.Line(viz.V(r.X, top), viz.V(r.X, foot), pen)
	g.Line(viz.V(r.Right(), top), viz.V(r.Right(), foot), pen)
}

func (g *grove) wedge(id trace.TreeID, col viz.Color) {
	p, foot := g.parts[id], g.v.Bottom()+3
	g.Convex(col.Fade(wedgeStrength), g.spot(id), viz.V(g.Box(p.hi).X, foot), viz.V(g.Box(p.lo).X, foot))
}

// ink is a part's colour: its hull's, unless the merge in progress made it.
func (g *grove) ink(id trace.TreeID) viz.Color {
	p := g.parts[id]
	if !id.IsLeaf() && !g.State.Done(g.Node(g.Owner(p.born)).Close) {
		return g.Theme.Ink
	}
	return g.colourOf(p.lo)
}

// part draws a leaf, or the links below a node, and reports whether there is room to go on down.
func (g *grove) part(id trace.TreeID) bool {
	pen := viz.Solid(g.ink(id), 2)
	n, isNode := g.State.TreeNode(g.Turn(), id)
	switch {
	case !isNode:
		g.bracket(id, diagram.Faded(g.Explain(diagram.AsLine, "bracket: a leaf", pen), g.Shown(g.parts[id].born)))
		return false
	case g.narrow(id):
		g.wedge(id, pen.Color)
		g.ExplainFill(diagram.AsBand, "triangle: a subtree", pen.Color.Fade(wedgeStrength))
		return false
	}
	old, existed := g.At(n.Linked-1).TreeNode(g.Turn(), id)
	for _, child := range [][2]trace.TreeID{{n.Left, old.Left}, {n.Right, old.Right}} {
		from, to := g.spot(id), g.spot(child[0])
		switch {
		case !g.HappensNow(n.Linked) || (existed && child[0] == child[1]):
			g.Line(from, to, pen)
		case g.Ease > 0:
			g.Line(from, from.Lerp(to, g.Ease), g.Explain(diagram.AsLine, "new link", viz.Solid(g.Theme.Focus, 3)))
		}
	}
	g.tops = append(g.tops, id)
	return true
}

// node draws a node with its key or, where that would cover another, as a dot.
func (g *grove) node(id trace.TreeID) {
	const dot = 3.5
	n, _ := g.State.TreeNode(g.Turn(), id)
	pen, standsOut := g.pickedPen(n.Key)
	if !standsOut {
		pen, standsOut = g.pens[id]
	}
	if !standsOut {
		pen = viz.Solid(g.ink(id), 1.5)
	}
	at, text, part := g.spot(id), g.PointName(n.Key), g.Shown(n.Born)
	half := viz.V(max(keyHeight, viz.Small.Width(text)+8), keyHeight).Mul(0.5)
	box := viz.Span(at.Sub(half), at.Add(half))
	roomy := g.rise*float64(g.parts[id].height) >= half.Y && float64(g.parts[id].hi-g.parts[id].lo)*g.Axis.Pitch >= 2*box.W
	if roomy && g.Free(box) {
		g.Explain(diagram.AsRing, "node and key", pen)
		g.Round(box, half.Y, g.Theme.Panel.Fade(part))
		g.Outline(box, half.Y, pen.Width, pen.Color.Fade(part))
		g.Text(box, viz.Centre, text, viz.Small, g.Theme.Ink.Fade(part))
	} else {
		box = viz.Around(at, dot)
		g.Disc(at, dot, g.ExplainFill(diagram.AsDot, "node", pen.Color).Fade(part))
	}
	g.Reserve(box)
	g.Note(diagram.Mark{Key: g.PointKey(n.Key), Name: text, Box: box})
}

// way draws a wide stroke under the links from a root down.
func (g *grove) way(ids []trace.TreeID) {
	for k := 1; k < len(ids); k++ {
		g.Line(g.spot(ids[k-1]), g.spot(ids[k]), viz.Solid(g.ExplainFill(diagram.AsBand, "way down", g.Above.CandidateInk()), 9))
	}
}

func (g *grove) probe(s trace.Step, hull int32, name string, l trace.Look) {
	way := g.descent(g.State, g.Turn(), g.rootOf(g.Run, s, hull), l.Before)
	if len(way) == 0 {
		return
	}
	cursor := way[len(way)-1]
	g.pens[cursor] = viz.Solid(g.FocusInk(), 2.5)
	if s == g.Step {
		g.way(way)
		g.tag(cursor, name, g.Theme.Focus)
	}
}

// trim draws the walks to the two ends of what stays, and the links that go.
func (g *grove) trim(s trace.Step, e trace.Prune) {
	before, root := g.At(s-1), g.rootOf(g.Run, s, e.Hull)
	if e.Root != trace.None && s == g.Step {
		for _, end := range []trace.PointID{e.Kept.First, e.Kept.Last} {
			// No key lies in an empty range, so the way goes on to the end's leaf.
			g.way(g.descent(before, g.Turn(), root, trace.Range{First: end, Last: end - 1}))
		}
	}
	g.walk(before, g.Turn(), root, func(id trace.TreeID, _ int) bool {
		gone := g.parts[id].cut == s
		pen := func() viz.Pen {
			return viz.Dashed(g.ink(id).Mix(g.Explain(diagram.AsLine, "cut off", viz.Dashed(g.Theme.Bad, 1.5)).Color, g.Ease), 1.5)
		}
		n, isNode := before.TreeNode(g.Turn(), id)
		switch {
		case !isNode && gone:
			g.bracket(id, viz.Solid(pen().Color, 1.5))
		case g.narrow(id) && gone:
			g.wedge(id, pen().Color)
		case isNode && !g.narrow(id):
			for _, child := range []trace.TreeID{n.Left, n.Right} {
				if gone || (g.has(child) && g.parts[child].cut == s) {
					g.Line(g.spot(id), g.spot(child), pen())
				}
			}
			if gone {
				g.tops, g.pens[id] = append(g.tops, id), viz.Solid(pen().Color, 1.5)
			}
			return true
		}
		return false
	})
}

func (g *grove) tag(id trace.TreeID, text string, ink viz.Color) {
	g.Label(diagram.Label{At: g.spot(id), Text: text, Ink: ink, Strong: true, Under: true})
}

// nameTrees names the trees of the merge in focus as the plane names their hulls, until they are joined.
func (g *grove) nameTrees() {
	n := g.Node(g.Here())
	hulls, _, merging := replay.Latest[trace.Subhulls](g.Trace, g.Here(), g.Step)
	joining := slices.ContainsFunc(g.edits[g.Here()], func(s trace.Step) bool {
		return g.Event(s).Kind().Phase() == trace.PhaseGraft && g.State.Done(s)
	})
	if !merging || joining || g.Step == n.Close || len(hulls.Hulls) > replay.MostHullNames {
		return
	}
	for k := range int32(len(hulls.Hulls)) {
		root := g.rootOf(g.Run, g.Step, k)
		for _, s := range g.edits[g.Here()] {
			if e, ok := g.Event(s).(trace.Prune); ok && e.Hull == k && g.State.Done(s) && !g.HappensNow(s) {
				root = e.Root
			}
		}
		if g.has(root) {
			g.tag(root, replay.HullName(k), g.Theme.Series(int(k)))
		}
	}
}
