package replay

import (
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
)

// Tree draws the recursion of the pass in focus: a row to a depth, each node above its children.
func (v *Painter) Tree(area viz.Rect) {
	defer v.Clip(area)()
	pass := v.PassOf(v.Here())
	if passes := v.Node(0).Children; pass == 0 && len(passes) > 0 {
		pass = passes[0]
		if v.State.Done(v.Node(pass).Close) {
			pass = passes[len(passes)-1]
		}
	}
	t := tree{Painter: v, active: map[trace.NodeID]bool{}}
	for _, s := range v.Steps {
		t.active[v.Owner(s)] = true
	}
	area.H = min(34, area.H/float64(max(1, v.Node(pass).Level)))
	t.children(pass, area)
}

type tree struct {
	*Painter
	active map[trace.NodeID]bool
}

func (t tree) weight(id trace.NodeID) float64 { return t.Method.weight(t.Node(id)) }

// children fills a row. Nodes too narrow to see are drawn several to a box, unless one holds the focus.
func (t tree) children(parent trace.NodeID, row viz.Rect) {
	children, total := t.Node(parent).Children, 0.0
	for _, id := range children {
		total += t.weight(id)
	}
	box := viz.R(row.X, row.Y, 0, row.H)
	for k, id := range children {
		box.W += row.W * t.weight(id) / total
		n := t.Node(id)
		onPath := n.Open <= t.Step && t.Step <= n.Close
		if box.W < 3 && !onPath && k < len(children)-1 {
			continue
		}
		t.node(id, box)
		if box.W >= 3 || onPath {
			t.children(id, viz.R(box.X, box.Bottom(), box.W, box.H))
		}
		box.X, box.W = box.Right(), 0
	}
}

func (t tree) node(id trace.NodeID, box viz.Rect) {
	n, ground, ink := t.Node(id), t.Theme.Tint(t.Theme.Faint, 0.15), t.Theme.Muted
	r := box.Inset(min(1, box.W/6), min(1.5, box.H/8))
	if t.Assignment != nil {
		t.assignedNode(id, r)
		t.hit(box, Item{Thing: ANode, Node: id})
		return
	}
	switch {
	case t.active[id]:
		ground, ink = t.keyed(AsBand, "at work", t.Theme.Accent), t.Theme.Panel
		r = r.Inset(min(0, r.W-3)/2, 0)
	case t.State.Done(n.Close):
		ground, ink = t.keyed(AsBand, "done", t.Theme.Tint(t.Theme.Faint, 0.5)), t.Theme.Ink
	case t.State.Done(n.Open):
		ground, ink = t.keyed(AsBand, "waiting", t.Theme.Tint(t.Theme.Accent, 0.3)), t.Theme.Ink
	}
	t.Round(r, 3, ground)
	if t.partitions(id) {
		t.Outline(r, 3, 2, t.key(AsSquare, "buckets", viz.Solid(t.Theme.Focus, 2)).Color)
	}
	t.hit(box, Item{Thing: ANode, Node: id})
	if r.W < 12 {
		return
	}
	switch e := t.Event(n.Open).(type) {
	case trace.Fork:
		t.caption(r.Inset(1, 0), t.Name(n.Turn, e.Lo)+"–"+t.Name(n.Turn, e.Hi-1), viz.Small, ink)
	case trace.Call:
		// It is the number of lists that shrinks from call to call, not always that of the points.
		text := number(t.ListCount(id))
		lists := viz.Counted(t.ListCount(id), "list")
		for _, longer := range []string{lists, lists + ", " + viz.Counted(n.Size, "point")} {
			if viz.Small.Width(longer) < r.W-2 {
				text = longer
			}
		}
		t.caption(r.Inset(1, 0), text, viz.Small, ink)
	case trace.Bucket:
		t.caption(r.Inset(1, 0), "b"+number(e.Index+1), viz.Small, ink)
	}
}
