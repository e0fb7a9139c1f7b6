package lists

import (
	"math"
	"slices"

	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/diagram"
	"github.com/hullscope/hullscope/viz/replay"
)

// Each list is a row under the plane, with every cell under its point. So an arrow from a TAIL to its HEAD spans the
// range of x in which that edge is active, and a pivot is one line through the points and their lists.

const (
	// usualRows is how many lists have a row of full height, and mostRows how many have one at all.
	usualRows, mostRows = 4, 8
	rowPitch            = 29
	trailHeight         = 34
	widestCell          = 28
	// mostCells is the longest list that is drawn cell by cell.
	mostCells = 600
)

func rowsHeight(most float64) float64 { return min(most, (usualRows+1)*rowPitch+trailHeight+6) }

type rows struct {
	*replay.Rows
	run Run
	// gone are the elements that this step deletes.
	gone map[trace.PointID]bool
}

// lane is a row with the lists that it holds.
type lane struct {
	title string
	lists []List
}

func drawRows(under *replay.Rows) {
	r := rows{Rows: under, run: Run{under.Run}, gone: map[trace.PointID]bool{}}
	if r.Assignment != nil {
		r.calls()
		return
	}
	area := r.Area
	r.trail(area.CutBottom(trailHeight).Inset(0, 3))
	area.CutTop(6)
	r.pivots(area)
	merged := area.CutBottom(area.H / (usualRows + 1))
	for _, i := range r.run.deletes(r.Step) {
		r.gone[i] = true
	}
	lanes, result := r.lanes()
	pitch := area.H / float64(max(usualRows, len(lanes)))
	for _, l := range lanes {
		r.lane(area.CutTop(pitch), l, 0)
	}
	if len(result) > 0 && r.Ease > 0 { // before that, the merged list would give the answer away
		r.gone = nil
		r.lane(merged, lane{"merged", []List{plainList(result)}}, 1)
	}
}

func plainList(heads []trace.PointID) List {
	return List{List: trace.List{Tail: trace.None, Heads: heads}, Series: diagram.Plain}
}

// lanes gives each list in hand a row, and says what the step has merged them into.
func (r rows) lanes() (lanes []lane, merged []trace.PointID) {
	lists := r.run.InHand(r.Step)
	switch e := r.Event(r.Step).(type) {
	case nil, trace.Pass:
		return []lane{r.singles(r.Node(0))}, nil
	case trace.Pack, trace.Hull, trace.Halt:
		return r.quarters(), nil
	case trace.Base:
		merged = e.Kept
	case trace.Splice:
		merged = e.Kept
	case trace.Relink, trace.Cut, trace.Return, trace.Trim:
		return nil, r.Chain(r.Here())
	}
	if n := r.Node(r.Here()); len(lists) == 0 && n.Size > 0 {
		return []lane{{title: "lists"}}, merged
	}
	return r.shareOut(lists), merged
}

func (r rows) singles(n trace.Node) lane {
	all := lane{title: "lists"}
	for i := n.Lo; i < n.Hi && n.Size <= mostCells; i++ {
		all.lists = append(all.lists, plainList([]trace.PointID{i}))
	}
	return all
}

func (r rows) quarters() (lanes []lane) {
	for _, id := range r.Node(0).Children {
		if n := r.Node(id); r.State.Done(n.Close) {
			lanes = append(lanes, lane{r.Method.ShortPassName(n.Turn), []List{plainList(r.Chain(id))}})
		}
	}
	return lanes
}

// shareOut puts lists of one colour in one row. A slice of a list stays in the row that the list had.
func (r rows) shareOut(lists []List) []lane {
	_, _, joining := replay.Latest[trace.Chains](r.Trace, r.Here(), r.Step)
	_, grouping := r.Event(r.Step).(trace.Runs)
	var lanes []lane
	for k, l := range lists {
		row, title := l.Series, "list "+replay.Number(l.Series+1)
		switch {
		case joining:
			row, title = k, replay.HullName(k)
		case grouping:
			title = "group " + replay.Number(l.Series+1)
		}
		if row < 0 || row >= mostRows {
			return []lane{{"lists", lists}}
		}
		lanes = append(lanes, make([]lane, max(0, row+1-len(lanes)))...)
		lanes[row] = lane{title, append(lanes[row].lists, l)}
	}
	return lanes
}

// lane draws a row. Group tells its cells from other cells of the same points.
func (r rows) lane(row viz.Rect, l lane, group int32) {
	row = row.Inset(0, min(2.5, row.H/10))
	ink := r.Theme.Muted
	if len(l.lists) > 0 && l.lists[0].Series != diagram.Plain && l.title != "lists" {
		ink = r.InkOf(l.lists[0].Series)
	}
	r.Title(row, l.title, ink, false)
	defer r.Clip(r.Area)()
	var places []float64
	for _, list := range l.lists {
		for _, i := range list.Heads[:min(len(list.Heads), mostCells+1)] {
			places = append(places, r.Above.Spot(i).X)
		}
	}
	if len(places) > mostCells || (len(l.lists) == 0 && l.title != "") {
		r.bar(row, l, ink)
		return
	}
	slices.Sort(places)
	for _, list := range l.lists {
		r.list(row, list, places, group)
	}
}

// bar stands for more cells than could be told apart.
func (r rows) bar(row viz.Rect, l lane, ink viz.Color) {
	count := r.Node(r.Here()).Size
	if len(l.lists) == 1 {
		heads := l.lists[0].Heads
		ends := viz.Span(r.Above.Spot(heads[0]), r.Above.Spot(heads[len(heads)-1]))
		row, count = viz.R(ends.X, row.Y, max(ends.W, 1), row.H).Meet(row), len(heads)
	}
	r.Round(row, 4, r.Theme.Tint(ink, 0.25))
	r.Caption(row, viz.Counted(count, "point"), viz.Small, r.Theme.Ink)
}

// box is a point's cell, narrowed until it covers no other of the row, whose places are given in order.
func (r rows) box(row viz.Rect, i trace.PointID, places []float64) viz.Rect {
	x, width := r.Above.Spot(i).X, float64(widestCell)
	k, _ := slices.BinarySearch(places, x)
	for _, other := range []int{k - 1, k + 1} {
		if other >= 0 && other < len(places) {
			width = min(width, math.Abs(places[other]-x))
		}
	}
	width = max(width, diagram.NarrowestCell)
	return viz.R(x-width/2, row.Y, width, row.H)
}

func (r rows) list(row viz.Rect, l List, places []float64, group int32) {
	for k, i := range l.Heads {
		box, key := r.box(row, i, places), r.PointKey(i)
		key.Group = group
		cell := diagram.Cell{Key: key, Name: r.NameIn(box, i), Copy: r.Above.Looks[i].Copy}
		if l.Series != diagram.Plain {
			cell.Ink = r.InkOf(l.Series)
		}
		if r.gone[i] {
			cell.Dead = r.Ease
		}
		if k > 0 {
			r.tail(r.box(row, l.Heads[k-1], places), box, i, r.InkOf(l.Series))
		}
		r.Cell(box, cell)
		if at := slices.IndexFunc(r.Above.Pointed, func(p replay.Pointed) bool { return p.Point == i }); at >= 0 {
			r.Frame(box, r.Above.Pointed[at].Ink)
		}
	}
}

// tail draws the edge from the cell of a TAIL to that of its HEAD. One that this step rewrites stands out.
func (r rows) tail(from, to viz.Rect, head trace.PointID, ink viz.Color) {
	const shortest = 8
	pen := viz.Solid(ink, 1.5)
	relink, _ := r.Event(r.Step).(trace.Relink)
	if slices.ContainsFunc(relink.Changes, func(c trace.TailChange) bool { return c.Head == head }) {
		pen = viz.Solid(r.Theme.Focus, 3)
	}
	if to.X-from.Right() >= shortest {
		r.Arrow(from.At(1, 0.5), to.At(0, 0.5), pen)
	}
}

// pivots carries a partition's pivot lines, and the shade of its bucket in hand, on down through the lists.
func (r rows) pivots(area viz.Rect) {
	defer r.Clip(r.Area)()
	for _, b := range buckets(r.Above) {
		r.Fill(viz.Span(viz.V(b.left, r.Area.Y), viz.V(b.right, area.Bottom())), b.shade)
		if b.pivot == 1 {
			r.Line(viz.V(b.right, r.Area.Y), viz.V(b.right, area.Bottom()), r.PivotPen())
		}
	}
}

// trail draws the calls that led to the one in focus, from the first on the left. The number of lists, r, shrinks along it.
func (r rows) trail(row viz.Rect) {
	const step, arrow = 160, 18
	r.Title(row, "calls", r.Theme.Muted, false)
	var path []trace.NodeID
	for id := r.Here(); r.Node(id).Depth > 1; id = r.Node(id).Parent {
		path = append(path, id)
	}
	if fit := max(1, int((row.W+arrow)/(step+arrow))); len(path) > fit {
		path = path[:fit]
	}
	for k, id := range slices.Backward(path) {
		look := diagram.Node{Key: diagram.KeyOf(replay.ANode, id), Progress: diagram.Waiting, Captions: r.captions(id, diagram.Waiting)}
		if k == 0 {
			look.Progress = diagram.AtWork
		}
		r.DrawNode(row.CutLeft(step), look)
		if gap := row.CutLeft(arrow); k > 0 {
			r.Arrow(gap.At(0, 0.5), gap.At(1, 0.5), viz.Solid(r.Theme.Faint, 1.5))
		}
	}
}

func (r rows) captions(id trace.NodeID, _ diagram.Progress) []string {
	n := r.Node(id)
	if b, ok := r.Event(n.Open).(trace.Bucket); ok {
		return []string{"bucket " + replay.Number(b.Index+1)}
	}
	lists, size := r.ListCount(id), ", n = "+viz.Count(n.Size)
	return []string{"r = " + viz.Counted(lists, "list") + size, "r = " + viz.Count(lists) + size, "r = " + viz.Count(lists)}
}

// calls draws all the calls of the pass in place of one call's lists, since on a machine many are at work.
// A call is as wide as it has steps, so that the partitions have room.
func (r rows) calls() {
	levels := r.Levels(r.Area.Inset(0, 3), func(n trace.Node) (left, right float64) {
		pass := r.Node(r.PassOf(r.Owner(n.Open)))
		perStep := r.Area.W / float64(max(1, pass.Close-pass.Open-1))
		return r.Area.X + perStep*float64(n.Open-pass.Open-1), r.Area.X + perStep*float64(n.Close-pass.Open)
	})
	levels.Captions = r.captions
	levels.Draw()
}
