package replay

import (
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
)

// Tree draws the recursion of the pass in focus: a row to a depth, each node above its children.
func (v *View) Tree(area viz.Rect) {
	defer v.Clip(area)()
	pass := v.PassOf(v.Here())
	if passes := v.Node(0).Children; pass == 0 && len(passes) > 0 {
		pass = passes[0]
		if v.State.Done(v.Node(pass).Close) {
			pass = passes[len(passes)-1]
		}
	}
	t := tree{View: v, active: map[trace.NodeID]bool{}}
	for _, s := range v.Steps {
		t.active[v.Owner(s)] = true
	}
	area.H = min(34, area.H/float64(max(1, v.Node(pass).Level)))
	t.children(pass, area)
}

type tree struct {
	*View
	active map[trace.NodeID]bool
}

// weight is a node's share of its parent's width: points for Algorithm 1, so that the
// tree lines up with A, and steps for Algorithm 2, so that partitions have room.
func (t tree) weight(id trace.NodeID) float64 {
	n := t.Node(id)
	if t.Algorithm.MergesLists() {
		return float64(n.Close - n.Open + 1)
	}
	return float64(n.Size)
}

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
	switch {
	case t.active[id]:
		ground, ink = t.Theme.Accent, t.Theme.Panel
		r = r.Inset(min(0, r.W-3)/2, 0)
	case t.State.Done(n.Close):
		ground, ink = t.Theme.Tint(t.Theme.Faint, 0.5), t.Theme.Ink
	case t.State.Done(n.Open):
		ground, ink = t.Theme.Tint(t.Theme.Accent, 0.3), t.Theme.Ink
	}
	t.Round(r, 3, ground)
	if t.partitions(id) {
		t.Outline(r, 3, 2, t.Theme.Focus)
	}
	t.hit(box, Item{Thing: ANode, Node: id})
	if r.W < 12 {
		return
	}
	switch e := t.Event(n.Open).(type) {
	case trace.Fork:
		t.caption(r.Inset(1, 0), number(e.Lo)+"–"+number(e.Hi-1), viz.Small, ink)
	case trace.Call:
		text := "n=" + number(n.Size)
		if both := text + "  r=" + number(e.R); viz.Small.Width(both) < r.W-2 {
			text = both
		}
		t.caption(r.Inset(1, 0), text, viz.Small, ink)
	case trace.Bucket:
		t.caption(r.Inset(1, 0), "b"+number(e.Index+1), viz.Small, ink)
	}
}

// TangentTable draws the pairwise tangents of the hulls being joined, and reports whether
// there are any. Of many hulls it shows the rows and columns around the current pair.
func (v *View) TangentTable(area viz.Rect) bool {
	n := v.Node(v.Here())
	hulls := int32(len(v.Hulls(v.Step)))
	if n.Depth < 2 || v.Step == n.Open || hulls < 2 || v.Algorithm == trace.MultiwayPrinted {
		return false
	}
	var i, j int32 = -1, -1
	switch e := v.Event(v.Step).(type) {
	case trace.Follow:
		i, j = e.I, e.J
	case trace.Probe:
		i, j = e.I, e.J
	case trace.Tangent:
		i, j = e.I, e.J
	case trace.Survive:
		i, j = e.Hull, e.Hull
	}
	const name, line = 34, 24
	columns := max(1, min(hulls-1, int32((area.W-name)/(viz.Small.Width(number(len(v.Points)))*2+16))))
	rows := max(1, min(hulls-1, int32(area.H/line)-1))
	top, left := max(0, min(i, hulls-2)-rows+1), max(1, min(j, hulls-1)-columns+1)
	cell := func(row, column int32) viz.Rect {
		return viz.R(area.X+name, area.Y+line*float64(row-top+1), area.W-name, line).Column(int(column-left), int(columns), 0).Inset(1, 1)
	}
	for c := left; c < left+columns; c++ {
		v.caption(cell(top-1, c), HullName(c), viz.SmallBold, v.Theme.Series(int(c)))
	}
	if min(rows, columns) < hulls-1 {
		v.caption(viz.R(area.X, area.Y, name, line), "of "+number(hulls), viz.Small, v.Theme.Muted)
	}
	// A hull has no tangent to those before it, so later rows would be empty.
	for r := top; r < min(top+rows, left+columns-1); r++ {
		v.Text(viz.R(area.X, cell(r, left).Y, name, line-2), viz.Left, HullName(r), viz.SmallBold, v.Theme.Series(int(r)))
		for c := max(left, r+1); c < left+columns; c++ {
			v.Round(cell(r, c), 4, v.Theme.Tint(v.Theme.Faint, 0.15))
			if (r == i && c == j) || (i == j && (r == i || c == i)) {
				v.Outline(cell(r, c), 4, 2, v.Theme.Focus)
			}
		}
	}
	for _, s := range v.Tangents(v.Step) {
		if t, ok := v.Event(s).(trace.Tangent); ok && t.I >= top && t.I < top+rows && t.J >= left && t.J < left+columns {
			item := Item{Thing: ATangent, Turn: n.Turn, Step: s}
			if item == v.Selected {
				v.Outline(cell(t.I, t.J), 4, 2.5, v.Theme.Accent)
			}
			v.caption(cell(t.I, t.J), number(t.P)+"–"+number(t.Q), viz.Small, v.Theme.Ink)
			v.hit(cell(t.I, t.J), item)
		}
	}
	return true
}
