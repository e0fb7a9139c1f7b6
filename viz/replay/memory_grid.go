package replay

import (
	"slices"

	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
)

// grid draws Algorithm 2's lists as rows of cells. In a partition the columns are buckets.
func (v *Painter) grid(area viz.Rect) string {
	if id, ok := v.Partition(v.Here()); ok && v.Framed() != v.PassOf(id) && (id != v.Here() || v.filling(id)) {
		return v.bucketGrid(area, id)
	}
	if v.Node(v.Here()).Depth < 2 {
		return v.quarters(area)
	}
	lists := v.InHand(v.Step)
	g := table{Painter: v, gone: map[trace.PointID]bool{}}
	var kept []trace.PointID
	switch e := v.Event(v.Step).(type) {
	case trace.Base:
		kept = e.Kept
	case trace.Splice:
		kept = e.Kept
	case trace.Relink, trace.Cut, trace.Return:
		if v.Ease > 0 {
			lists, kept = nil, v.Chain(v.Here())
		}
	}
	if v.Ease == 0 {
		kept = nil // the merged list would give a new TAIL away
	}
	if kept != nil {
		for _, i := range v.dropped(lists, kept) {
			g.gone[i] = true
		}
	}
	if n := v.Node(v.Here()).Size; lists == nil && kept == nil && n > 0 && v.Step != v.Node(v.Here()).Close {
		g.lay(area, 1, 1)
		g.title(0, "lists", v.Theme.Muted)
		v.Round(g.area.CutTop(g.height), 3, v.Theme.Control)
		return viz.Counted(n, "list") + " of one point each"
	}
	longest, total := len(kept), 0
	for _, l := range lists {
		longest, total = max(longest, len(l.Heads)), total+len(l.Heads)
	}
	// Many short lists read better end to end.
	inLine := len(lists) > 4
	if inLine {
		g.lay(area, 2, float64(max(total, longest))+0.3*float64(len(lists)))
		g.title(0, "lists", v.Theme.Muted)
	} else {
		g.lay(area, len(lists)+1, float64(longest))
	}
	row, column := 0, 0.0
	for k, l := range lists {
		g.cells(row, column, l, 1)
		if inLine {
			column += float64(len(l.Heads)) + 0.3
			continue
		}
		name := listName(k)
		if _, _, joining := Latest[trace.Chains](v.Trace, v.Here(), v.Step); joining {
			name = HullName(k)
		}
		g.title(row, name, v.colour(l.Series))
		row++
	}
	if inLine {
		row++
	}
	if kept == nil {
		return viz.Counted(len(lists), "list") + ", " + viz.Counted(total, "point")
	}
	g.title(row, "out", v.Theme.Muted)
	g.cells(row, 0, List{List: trace.List{Tail: trace.None, Heads: kept}, Series: plainSeries}, 1)
	return viz.Counted(len(kept), "point") + " in the merged list"
}

// filling reports whether a partition has yet to start its join.
func (v *Painter) filling(id trace.NodeID) bool {
	children := v.Node(id).Children
	return len(children) > 0 && v.Step < v.Node(children[0]).Open
}

func (v *Painter) quarters(area viz.Rect) string {
	passes, longest := v.Node(0).Children, 1
	for _, id := range passes {
		longest = max(longest, len(v.Chain(id)))
	}
	g := table{Painter: v}
	g.lay(area, len(passes), float64(longest))
	for row, id := range passes {
		g.title(row, v.Method.ShortPassName(v.Node(id).Turn), v.Theme.Muted)
		g.cells(row, 0, List{List: trace.List{Tail: trace.None, Heads: v.Chain(id)}, Series: plainSeries}, v.shown(v.Node(id).Close))
	}
	return "the quarter hulls found so far"
}

func (v *Painter) bucketGrid(area viz.Rect, id trace.NodeID) string {
	const gap, titleHeight = 0.6, 16
	lists, fills := v.Lists(id), v.Fills(id)
	starts := make([]float64, len(fills)+1)
	for k, f := range fills {
		widest := 1
		for _, s := range f.Slices {
			widest = max(widest, int(s.Hi-s.Lo)+ones(s.Copy))
		}
		starts[k+1] = starts[k] + float64(widest) + gap
	}
	heads := area.CutTop(titleHeight)
	g := table{Painter: v}
	g.lay(area, len(lists), starts[len(fills)])
	_, pivoted, _ := Latest[trace.Pivots](v.Trace, id, v.Step)
	// What no bucket has taken yet waits at the first unfilled column, and slides on as that fills.
	taken, waiting, current := make([]int32, len(lists)), 0.0, v.bucketAt(id, v.Step)
	for k, f := range fills {
		box := viz.R(g.area.X+(starts[k]-gap/4)*g.width, heads.Y, (starts[k+1]-starts[k]-gap/2)*g.width, heads.H+area.H)
		part := v.shown(pivoted + 1 + trace.Step(k))
		if pivoted == 0 || part == 0 {
			break
		}
		ground := v.Theme.Faint.Fade(0.12)
		if int32(k) == current && v.Ease > 0 {
			ground = v.Theme.Accent.Fade(0.18)
		}
		v.Round(box, 4, ground)
		v.hit(box, Item{Thing: ABucket, Node: id, Bucket: int32(k)})
		v.caption(box.CutTop(titleHeight), "bucket "+number(k+1), viz.SmallBold, v.Theme.Muted)
		g.gone = v.lost(id, int32(k))
		for _, s := range f.Slices {
			l := List{List: trace.List{Tail: lists[s.List].TailOf(int(s.Lo)), Heads: lists[s.List].Heads[s.Lo : int(s.Hi)+ones(s.Copy)]}, Series: int(s.List), Copy: s.Copy}
			g.cells(int(s.List), starts[k], l, 1)
			taken[s.List] = s.Hi
		}
		waiting = viz.Lerp(starts[k], starts[k+1], part)
	}
	g.gone = nil
	for row, l := range lists {
		g.title(row, listName(row), v.Theme.Series(row))
		g.cells(row, waiting, List{List: trace.List{Tail: l.TailOf(int(taken[row])), Heads: l.Heads[taken[row]:]}, Series: row}, 1)
	}
	about := viz.Counted(len(lists), "list")
	if pivoted != 0 {
		about += " by " + viz.Counted(len(fills), "bucket")
	}
	return about
}

// lost are the elements that a small bucket has deleted so far.
func (v *Painter) lost(partition trace.NodeID, bucket int32) map[trace.PointID]bool {
	children := v.Node(partition).Children
	if len(children) > mostAtOnce {
		return nil
	}
	gone := map[trace.PointID]bool{}
	for _, id := range children {
		n := v.Node(id)
		if v.Event(n.Open) != (trace.Bucket{Index: bucket}) || n.Size > mostMarks || !v.State.Done(n.Open) {
			continue
		}
		var deleted []trace.PointID
		if v.State.Done(n.Close) {
			deleted = v.dropped(v.InHand(n.Open), v.Chain(id))
		}
		for s := n.Open; !v.State.Done(n.Close) && s < min(n.Close, n.Open+mostAvoided); s++ {
			if v.shown(s) > 0 {
				deleted = append(deleted, v.deletes(s)...)
			}
		}
		for _, i := range deleted {
			gone[i] = true
		}
	}
	return gone
}

func ones(b bool) int {
	if b {
		return 1
	}
	return 0
}

// table is rows of equal cells.
type table struct {
	*Painter
	names, area   viz.Rect
	width, height float64
	// tails says that a cell has room for its TAIL.
	tails bool
	// gone are the elements that this step deletes.
	gone map[trace.PointID]bool
}

func (g *table) lay(area viz.Rect, rows int, columns float64) {
	const titleWidth, tallest = 36, 40
	g.names = area.CutLeft(titleWidth)
	widest := 2*viz.Small.Width(number(len(g.Points))) + 30 // a TAIL and a HEAD
	g.area, g.width, g.height = area, min(widest, area.W/max(1, columns)), min(tallest, area.H/float64(max(1, rows)))
	g.tails = g.width >= widest-8
}

func (g *table) title(row int, name string, col viz.Color) {
	g.caption(viz.R(g.names.X, g.area.Y+float64(row)*g.height, g.names.W-4, g.height), name, viz.SmallBold, col)
}

// lit are the points that the step in focus is about.
func (g *table) lit() []trace.PointID {
	switch e := g.Event(g.Step).(type) {
	case trace.Sample:
		return e.Points
	case trace.Rank:
		return e.Points
	case trace.Pivots:
		return e.Points
	case trace.Probe:
		return []trace.PointID{e.P.At, e.Q.At}
	case trace.Tangent:
		return []trace.PointID{e.P, e.Q}
	case trace.Boundary:
		return []trace.PointID{e.A, e.B}
	case trace.Relink:
		if len(e.Changes) == 1 {
			return []trace.PointID{e.Changes[0].Head}
		}
	}
	return nil
}

func (g *table) cells(row int, column float64, l List, strength float64) {
	r := viz.R(g.area.X+column*g.width, g.area.Y+float64(row)*g.height, g.width, g.height).Inset(0, min(1.5, g.height/8))
	col, lit := g.colour(l.Series), g.lit()
	if strength == 0 || len(l.Heads) == 0 {
		return
	}
	if g.width < narrowestCell {
		r.W *= float64(len(l.Heads))
		if r.W >= 1 || int(r.X) != int(r.Right()+g.width) {
			g.Fill(viz.R(r.X, r.Y, max(1, r.W), r.H), g.Theme.Tint(col, 0.6*strength))
		}
		return
	}
	selected, selecting := g.selectedPoint()
	for k, i := range l.Heads {
		cell, ink := r.Inset(0.5, 0), g.Theme.Ink
		switch {
		case g.gone[i]:
			g.Round(cell, 3, g.Theme.Panel)
			g.Line(cell.At(0.15, 0.85), cell.At(0.85, 0.15), g.key(AsLine, "deleted", viz.Solid(g.Theme.Bad.Fade(0.6), 1.2)))
			ink = g.Theme.Muted
		case l.Copy && k == len(l.Heads)-1:
			g.Outline(cell, cell.H/2, 1.5, g.key(AsRing, "copy", viz.Solid(col, 1.5)).Color)
		case l.Series < 0:
			g.Round(cell, 3, g.Theme.Control.Fade(strength))
		default:
			g.Round(cell, 3, g.Theme.Tint(col, 0.35))
		}
		text := g.nameIn(cell, i)
		if tail := l.TailOf(k); g.tails && tail != trace.None && viz.Small.Width(g.name(tail)+"→"+text) < cell.W {
			g.key(AsArrow, "TAIL to HEAD", viz.Solid(ink, 1))
			text = g.name(tail) + "→" + text
		}
		g.caption(cell, text, viz.Small, ink.Fade(strength))
		switch {
		case selecting && i == selected:
			g.Outline(cell, 3, 2.5, g.selectedPen().Color)
		case slices.Contains(g.Spotlight.Points, i):
			g.Outline(cell, 3, 2.5, g.spotPen().Color)
		case slices.Contains(lit, i):
			g.Outline(cell, 3, 2.5, g.touchedPen().Color)
		}
		g.hit(cell, PointItem(g.Turn(), i))
		r.X += g.width
	}
}
