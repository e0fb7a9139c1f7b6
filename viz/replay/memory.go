package replay

import (
	"slices"

	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
)

const (
	// wholeArray is the longest A that a low strip shows whole.
	wholeArray = 64
	// roomyStrip is the height from which the strip closes in on the node, and names each hop.
	roomyStrip    = 170
	narrowestCell = 4
	legibleCell   = 24
	widestCell    = 56
)

// Memory draws the algorithm's arrays, and returns a few words on what it chose to show.
func (v *Painter) Memory(area viz.Rect) string {
	defer v.Clip(area)()
	return v.Method.memory(v, area)
}

// array is the drawing of A with D under it.
type array struct {
	*Painter
	turn       trace.Turn
	lo, hi     trace.PointID
	row, below viz.Rect
	width      float64
	levels     int
	roomy      bool
	// The labels under A, in order of their claim to a place.
	urgent, hops, other []label
}

func (v *Painter) array(area viz.Rect) string {
	const nameWidth, headroom = 30, 14
	a := &array{Painter: v, turn: v.Turn(), hi: trace.PointID(len(v.Points)), roomy: area.H >= roomyStrip}
	shown := v.PassOf(v.Here())
	if len(v.Points) > wholeArray || a.roomy {
		shown = v.Framed()
		a.lo, a.hi = v.Node(shown).Lo, v.Node(shown).Hi
	}
	if a.roomy {
		a.closeIn(trace.PointID((area.W - nameWidth) / legibleCell))
	}
	if a.hi == a.lo {
		return "A is empty"
	}
	names := area.CutLeft(nameWidth)
	area.CutRight(3)
	a.width = min(area.W/float64(a.hi-a.lo), widestCell)
	area.CutTop(headroom)
	a.row, a.below = area.CutTop(viz.Clamp(area.H/5, 24, 40)), area.Inset(0, 2)
	title := func(text string, r viz.Rect) {
		v.Text(viz.R(names.X, r.Y, names.W, r.H), viz.Left, text, viz.Strong, v.Theme.Muted)
	}
	title("A", a.row)
	a.cells()
	if pack, ok := v.Event(v.Step).(trace.Pack); ok {
		title("out", a.packed(pack.Chain))
	} else if v.Method.HasDividers && v.Here() != 0 {
		title("D", a.below)
		a.levels = max(1, v.Node(shown).Level-ones(v.Node(shown).Depth == 1))
		a.dividers()
	}
	a.pointers()
	placer := labels{within: a.below.Inset(0, -2), wanted: slices.Concat(a.urgent, a.hops, a.other)}
	placer.beside(v.Canvas)
	return a.about()
}

// closeIn narrows the strip to about so many cells, around all that the step's pointers join.
func (a *array) closeIn(cells trace.PointID) {
	landing := func(slot trace.Slot) trace.PointID {
		if d, made := a.State.Divider(a.turn, slot); made {
			return d.Landing
		}
		return trace.None
	}
	var joined []trace.PointID
	switch e := a.Event(a.Step).(type) {
	case trace.Follow:
		joined = []trace.PointID{e.Path.From, e.Path.To}
	case trace.Dividers:
		joined = []trace.PointID{e.LeftLanding, e.RightLanding}
	case trace.Wrap:
		joined = []trace.PointID{landing(e.Slot), landing(e.Wrapper)}
	case trace.Mark:
		joined = []trace.PointID{e.First, e.Last, landing(e.LeftPar), landing(e.RightPar)}
	}
	if len(joined) == 0 || slices.Contains(joined, trace.None) || a.Selected.Thing != Nothing || len(a.Steps) > 1 {
		return
	}
	first, last := slices.Min(joined), slices.Max(joined)
	cells = max(cells, last-first+3)
	if cells < a.hi-a.lo {
		a.lo = max(a.lo, min(a.hi-cells, (first+last+1-cells)/2))
		a.hi = a.lo + cells
	}
}

func (a *array) about() string {
	about := "A[" + viz.Count(a.lo) + "] to A[" + viz.Count(a.hi-1) + "]"
	switch {
	case a.width < narrowestCell:
		about += ", several to a column"
	case a.turn == trace.Lower:
		about += ", reversed for this pass"
	}
	return about
}

// packed draws the live points copied side by side, and returns their row.
func (a *array) packed(chain []trace.PointID) viz.Rect {
	row := viz.R(a.row.X, min(a.below.Y+a.below.H/3, a.below.Bottom()-a.row.H), a.width*float64(len(chain)), a.row.H)
	ground := a.keyed(AsBand, "packed", a.Theme.Tint(a.Theme.Good, 0.35))
	if a.width < narrowestCell {
		row.W = max(row.W, narrowestCell)
		a.Round(row, 2, ground)
		return row
	}
	for k, i := range chain {
		from := a.cell(i)
		r := viz.R(viz.Lerp(from.X, row.X+float64(k)*a.width, a.Ease), viz.Lerp(from.Y, row.Y, a.Ease), from.W, from.H).Inset(0.5, 0)
		a.Round(r, 3, ground)
		if a.Ease == 1 {
			a.caption(r, a.nameIn(r, i), a.font(), a.Theme.Ink)
		}
	}
	return row
}

func (a *array) font() viz.Font {
	if a.roomy && a.width > legibleCell+narrowestCell {
		return viz.Large
	}
	return viz.Small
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
	seen := map[trace.NodeID]bool{}
	for _, s := range a.drawnSteps() {
		id := a.Owner(s)
		n := a.Node(id)
		if n.Depth < 2 || seen[id] {
			continue
		}
		seen[id] = true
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
	slices.SortFunc(parts, func(a, b part) int { return int(a.lo - b.lo) })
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
	tight, strength := viz.Small.Width(number(len(a.Points)-1)) > a.width, 0.35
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
		} else if a.finished() && dead < 1 {
			ground = a.keyed(AsBand, "in the result", a.Theme.Tint(a.colour(hullSeries), strength))
		}
		a.Round(r, 3, ground.Mix(a.Theme.Panel, dead))
		a.Outline(r, 3, 1, a.Theme.Border.Fade(dead))
		if dead > 0 {
			a.key(AsSquare, "empty: dead", viz.Solid(a.Theme.Border, 1))
		}
		if !tight || dead < 1 || i%5 == 0 {
			a.caption(r.Inset(1, 0), a.nameIn(r, i), a.font(), a.Theme.Ink.Mix(a.Theme.Faint, dead))
		}
		a.hit(r, PointItem(a.turn, i))
	}
}

func (a *array) finished() bool {
	_, ok := a.Event(a.Step).(trace.Hull)
	return ok
}

// offHull is the deadness of a point once both passes are over: it must have died in both.
// At the end the result decides, since a trace may leave out a pass, or disagree with its own.
func (a *array) offHull(i trace.PointID) float64 {
	if a.finished() && len(a.Hull) <= mostMarks {
		if slices.Contains(a.Vertices(), i) {
			return 0
		}
		return 1
	}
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
				a.Fill(r.Inset(0.5, 2), a.keyed(AsBand, "a bar: some are live", col))
				a.hit(r, PointItem(a.turn, i))
				break
			}
		}
	}
}
