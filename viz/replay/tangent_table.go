package replay

import (
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
)

// TangentTable draws the pairwise tangents of the hulls being joined, and reports whether
// there are any. Of many hulls it shows the rows and columns around the current pair.
func (v *Painter) TangentTable(area viz.Rect) bool {
	n := v.Node(v.Here())
	hulls := int32(len(v.Hulls(v.Step)))
	if n.Depth < 2 || v.Step == n.Open || hulls < 2 || v.Method.Doubtful {
		return false
	}
	i, j, _ := PairOf(v.Event(v.Step))
	if e, ok := v.Event(v.Step).(trace.Survive); ok {
		i, j = e.Hull, e.Hull
	}
	const name, line = 34, 24
	columns := max(1, min(hulls-1, int32((area.W-name)/(viz.Small.Width(number(len(v.Points)))*2+12))))
	rows := max(1, min(hulls-1, int32(area.H/line)-1))
	top, left := max(0, min(i, hulls-2)-rows+1), max(1, min(j, hulls-1)-columns+1)
	cell := func(row, column int32) viz.Rect {
		return viz.R(area.X+name, area.Y+line*float64(row-top+1), area.W-name, line).Column(int(column-left), int(columns), 0).Inset(1, 1)
	}
	colour := func(k int32) viz.Color { return v.Theme.Series(v.hullSeries(v.Step, int(k))) }
	for c := left; c < left+columns; c++ {
		v.caption(cell(top-1, c), HullName(c), viz.SmallBold, colour(c))
	}
	if min(rows, columns) < hulls-1 {
		v.caption(viz.R(area.X, area.Y, name, line), "of "+number(hulls), viz.Small, v.Theme.Muted)
	}
	// A hull has no tangent to those before it, so later rows would be empty.
	for r := top; r < min(top+rows, left+columns-1); r++ {
		v.Text(viz.R(area.X, cell(r, left).Y, name, line-2), viz.Left, HullName(r), viz.SmallBold, colour(r))
		for c := max(left, r+1); c < left+columns; c++ {
			v.Round(cell(r, c), 4, v.Theme.Tint(v.Theme.Faint, 0.15))
			if (r == i && c == j) || (i == j && (r == i || c == i)) {
				v.Outline(cell(r, c), 4, 2, v.Theme.Focus)
			}
		}
	}
	for _, s := range v.joinSteps(v.Step) {
		if r, c, ok := PairOf(v.Event(s)); ok && r >= top && r < top+rows && c >= left && c < left+columns {
			v.searchCell(cell(r, c), s)
		}
	}
	return true
}

// searchCell shows a search's result once it has one, and until then that it is under way.
func (v *Painter) searchCell(cell viz.Rect, s trace.Step) {
	t, found := v.Event(s).(trace.Tangent)
	item := Item{Thing: ATangent, Turn: v.Turn(), Step: s}
	if v.happensNow(s) && s != v.Step {
		item = Item{Thing: ATask, Step: s}
		v.Outline(cell, 4, 1, v.Theme.Focus)
	}
	switch {
	case found && v.State.Done(s):
		if item == v.Selected {
			v.Outline(cell, 4, 2.5, v.Theme.Accent)
		}
		v.caption(cell, v.name(t.P)+"–"+v.name(t.Q), viz.Small, v.Theme.Ink)
		v.hit(cell, item)
	case item.Thing == ATask:
		v.hit(cell, item)
	}
}
