package replay

import (
	"slices"

	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
)

// wholeArray is the longest A that the strip always shows whole.
const wholeArray = 64

// Memory draws the algorithm's arrays, and returns a few words on what it chose to show.
func (v *View) Memory(area viz.Rect) string {
	defer v.Clip(area)()
	if v.Algorithm.MergesLists() {
		return v.grid(area)
	}
	a := array{View: v, turn: v.Turn(), hi: trace.PointID(len(v.Points))}
	if n := v.Node(v.Framed()); len(v.Points) > wholeArray {
		a.lo, a.hi = n.Lo, n.Hi
	}
	if a.hi == a.lo {
		return "A is empty"
	}
	names := area.CutLeft(22)
	a.width = min(area.W/float64(a.hi-a.lo), 44)
	area.CutTop(12)
	a.row, a.below = area.CutTop(24), area.Inset(0, 2)
	v.Text(viz.R(names.X, a.row.Y, names.W, a.row.H), viz.Left, "A", viz.Strong, v.Theme.Muted)
	a.cells()
	if v.Algorithm == trace.Presorted {
		v.Text(viz.R(names.X, a.below.Y, names.W, a.below.H), viz.Left, "D", viz.Strong, v.Theme.Muted)
		a.levels = max(1, v.Node(v.PassOf(v.Here())).Level-1)
		if len(v.Points) > wholeArray {
			a.levels = max(1, min(a.levels, v.Node(v.Framed()).Level))
		}
		a.dividers()
	}
	a.pointers()
	about := "points " + viz.Count(a.lo) + " to " + viz.Count(a.hi-1)
	if n := v.Node(v.Here()); n.Depth > 1 && len(n.Children) == 0 && a.width >= narrowestCell {
		about += "; the coloured cells are the stack"
	} else if a.turn == trace.Lower {
		about += " of the reversed array"
	}
	if a.width < narrowestCell {
		about += ", several to a column: a bar shows that some are live"
	}
	return about
}

const narrowestCell = 4

// array is the drawing of A with D under it.
type array struct {
	*View
	turn       trace.Turn
	lo, hi     trace.PointID
	row, below viz.Rect
	width      float64
	levels     int
}

func (a *array) cell(i trace.PointID) viz.Rect {
	return viz.R(a.row.X+float64(i-a.lo)*a.width, a.row.Y, a.width, a.row.H)
}

func (a *array) run(r trace.Range) viz.Rect { return a.cell(r.First).Union(a.cell(r.Last)) }

// series gives each point in play the colour that it has in the plane.
func (a *array) series() func(trace.PointID) int {
	type part struct {
		lo, hi trace.PointID
		series int
	}
	var parts []part
	for _, s := range a.drawnSteps() {
		id := a.Owner(s)
		n := a.Node(id)
		if n.Depth < 2 {
			continue
		}
		if len(n.Children) == 0 || s == n.Close {
			parts = append(parts, part{n.Lo, a.scanned(s), a.place(id)})
			continue
		}
		k := 0
		for _, child := range n.Children {
			if s == n.Open || len(a.Chain(child)) > 0 {
				parts = append(parts, part{a.Node(child).Lo, a.Node(child).Hi, k})
				k++
			}
		}
	}
	return func(i trace.PointID) int {
		k, _ := slices.BinarySearchFunc(parts, i, func(p part, i trace.PointID) int { return int(p.hi - 1 - i) })
		if k < len(parts) && parts[k].lo <= i {
			return parts[k].series
		}
		return -1
	}
}

func (a *array) cells() {
	series := a.series()
	if a.width < narrowestCell {
		a.columns(series)
		return
	}
	// In tight cells the numbers would run together, so few of the dead keep theirs.
	tight, strength := viz.Small.Width(number(a.hi-1)) > a.width, 0.35
	if a.width < viz.Small.Size {
		strength = 0.8 // there is no number to keep legible
	}
	for i := a.lo; i < a.hi; i++ {
		r, ground, dead := a.cell(i).Inset(0.5, 0), a.Theme.Control, a.deadness(a.turn, i)
		if a.Here() == 0 {
			dead = a.offHull(i)
		}
		if k := series(i); k >= 0 {
			ground = a.Theme.Tint(a.Theme.Series(k), strength)
		} else if a.finished() {
			ground = a.Theme.Tint(a.Theme.Good, strength)
		}
		a.Round(r, 3, ground.Mix(a.Theme.Panel, dead))
		a.Outline(r, 3, 1, a.Theme.Border.Fade(dead))
		a.Line(r.At(0.15, 0.85), r.At(0.85, 0.15), viz.Solid(a.Theme.Faint.Fade(0.6*dead), 1))
		if !tight || dead < 1 || i%5 == 0 {
			a.caption(r, number(i), viz.Small, a.Theme.Ink.Mix(a.Theme.Faint.Mix(a.Theme.Muted, 0.5), dead))
		}
		a.hit(r, PointItem(a.turn, i))
	}
}

func (a *array) finished() bool {
	_, ok := a.Event(a.Step).(trace.Hull)
	return ok
}

// offHull is the deadness of a point once both passes are over: it must have died in both.
func (a *array) offHull(i trace.PointID) float64 {
	return min(a.deadness(trace.Upper, i), a.deadness(trace.Lower, a.Source(trace.Lower, i)))
}

// columns draws many cells to a column. A live point is rare late in a run, so each column looks for one.
func (a *array) columns(series func(trace.PointID) int) {
	a.Outline(a.row, 3, 1, a.Theme.Border)
	count, size := int(a.row.W/narrowestCell), float64(a.hi-a.lo)
	between := a.Here() == 0 // outside the passes, a point lives if it does in either
	for c := range count {
		from, to := a.lo+trace.PointID(size*float64(c)/float64(count)), a.lo+trace.PointID(size*float64(c+1)/float64(count))
		for i := from; i < to; i++ {
			if !a.State.Dead(a.turn, i) || (between && !a.State.Dead(trace.Lower, a.Source(trace.Lower, i))) {
				col := a.Theme.Faint
				if k := series(i); k >= 0 {
					col = a.Theme.Series(k)
				} else if a.finished() {
					col = a.Theme.Good
				}
				r := a.row.Column(c, count, 0)
				a.Fill(r.Inset(0.5, 2), col)
				a.hit(r, PointItem(a.turn, i))
				break
			}
		}
	}
}

func (a *array) frame(r trace.Range, col viz.Color) {
	if r.First != trace.None {
		a.Outline(a.run(r).Inset(-1.5, -2), 4, 2.5, col)
	}
}

func single(i trace.PointID) trace.Range { return trace.Range{First: i, Last: i} }

// pointers draws what this step reads and writes, then the selection.
func (a *array) pointers() {
	for _, s := range a.drawnSteps() {
		switch e := a.Event(s).(type) {
		case trace.Push:
			a.frame(single(e.Point), a.Theme.Focus)
		case trace.Pop:
			a.frame(single(e.Point), a.Theme.Bad)
			a.frame(single(e.By), a.Theme.Focus)
		case trace.Follow:
			a.path(e.Path, a.Ease, a.Theme.Focus)
		case trace.Probe:
			for _, l := range []trace.Look{e.P, e.Q} {
				before, after := a.run(l.Before), a.run(l.After)
				a.Round(viz.R(viz.Lerp(before.X, after.X, a.Ease), a.row.Y-8, viz.Lerp(before.W, after.W, a.Ease), 4), 2, a.Theme.Focus)
				a.frame(single(l.At), a.Theme.Focus)
			}
		case trace.Tangent:
			a.frame(single(e.P), a.Theme.Focus)
			a.frame(single(e.Q), a.Theme.Focus)
		case trace.Survive:
			a.frame(e.Kept, a.Theme.Good.Fade(a.Ease))
		case trace.Wrap:
			a.wrapper(e.Slot, a.Ease, viz.Solid(a.Theme.Focus, 2))
		case trace.Mark:
			a.frame(trace.Range{First: e.First, Last: e.Last}, a.Theme.Bad)
			a.link(a.cell(e.First).At(0.5, 1), a.knob(e.LeftPar), a.Ease, viz.Solid(a.Theme.Bad, 1.5))
			a.link(a.cell(e.Last).At(0.5, 1), a.knob(e.RightPar), a.Ease, viz.Solid(a.Theme.Bad, 1.5))
		}
	}
	for _, i := range a.Spotlight.Points[:min(len(a.Spotlight.Points), mostMarks)] {
		a.frame(single(i), a.spotColour())
	}
	for _, i := range a.Spotlight.Points {
		if p := a.State.Point(a.turn, i); a.Spotlight.Parents && p.Marks > 0 {
			a.link(a.cell(i).At(0.5, 1), a.knob(p.LeftPar), 1, viz.Solid(a.Theme.Focus, 1.5))
			a.link(a.cell(i).At(0.5, 1), a.knob(p.RightPar), 1, viz.Solid(a.Theme.Focus, 1.5))
		}
	}
	if i, ok := a.selectedPoint(); ok {
		a.frame(single(i), a.Theme.Accent)
		for _, path := range a.pathsFrom(i) {
			a.path(path, 1, a.Theme.Accent)
		}
	}
}

func (a *array) link(from, to viz.Vec, part float64, pen viz.Pen) {
	if part > 0 && from != to {
		a.Arrow(from, from.Lerp(to.Sub(to.Sub(from).Unit().Mul(3)), min(part, 1)), pen)
	}
}

// path draws the pointers one after another: leaf link, parent, Wrapper, Landing.
func (a *array) path(p trace.Path, part float64, col viz.Color) {
	pen, from := viz.Solid(col, 2), p.From
	a.frame(single(from), col.Fade(0.5))
	if p.Leaf != trace.None && part > 0 {
		a.Hop(a.cell(from).At(0.5, 0), a.cell(p.Leaf).At(0.5, 0), 9, min(1, 4*part), pen)
		from = p.Leaf
	}
	if p.Parent != trace.None {
		a.link(a.cell(from).At(0.5, 1), a.knob(p.Parent), 4*part-1, pen)
		a.link(a.knob(p.Parent), a.knob(p.Wrapper), 4*part-2, pen)
		a.link(a.knob(p.Wrapper), a.cell(p.To).At(0.5, 1), 4*part-3, pen)
	}
	a.frame(single(p.To), col.Fade(4*part-3))
}
