package figures

import (
	"fmt"
	"slices"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/diagram"
)

// evenlySpaced makes points that stand over their cells. The heights run from 0 to 100.
func evenlySpaced(heights []float64) (points []geom.Point) {
	for i, y := range heights {
		points = append(points, geom.Point{X: float64(i) + 0.5, Y: y})
	}
	return points
}

// pairwise merges two subhulls at a time.
func pairwise(a algo.Algorithm, leaf int) algo.Options {
	return algo.Options{Algorithm: a, Leaf: leaf, Fanout: 2}
}

// subhulls takes the top of the room for the points, as some nodes leave them.
func (s *sheet) subhulls(t *trace.Trace, nodes []trace.Node) plane {
	share := pick(top(t).Level > 2, 0.3, 0.42)
	p := s.plane(s.room.CutTop(s.room.H*share).Inset(0, gap), viz.V(float64(len(t.Points)), 100), t.Points)
	for k, n := range nodes {
		p.chain(survivors(t, n), diagram.HullPen(s.InkOf(k)))
		p.dots(span(n.Lo, n.Hi-1), survivors(t, n), k)
	}
	return p
}

// array is laid out as a replay is: the points, their cells, and a row for each level with the intervals that it made.
type array struct {
	*diagram.Rows
	axis      diagram.Axis
	cells     viz.Rect
	intervals []trace.Dividers
	dividers  map[trace.Slot]diagram.Divider
}

// array draws a run as some nodes leave it, all but the intervals.
func (s *sheet) array(t *trace.Trace, nodes []trace.Node) *array {
	names := s.room.CutLeft(gutter)
	s.subhulls(t, nodes)
	a := &array{Rows: s.Rows(s.room, names), axis: diagram.Spread(len(t.Points), s.room), dividers: map[trace.Slot]diagram.Divider{}}
	s.labellers = append(s.labellers, a.Finish)
	a.cells = s.room.CutTop(rowHeight)
	a.Title(a.cells, "array", s.Theme.Muted, false)
	a.Reserve(a.cells)
	s.room.CutTop(gap)
	rows, height := make([]viz.Rect, top(t).Level+1), s.room.H/float64(top(t).Level)
	for level := 1; level < len(rows); level++ {
		rows[level] = s.room.CutTop(height).Inset(0, height/8)
		a.Title(rows[level], fmt.Sprint("level ", level), s.Theme.Muted, false)
		for _, n := range levels(t)[level] {
			progress := pick(level <= nodes[0].Level, diagram.Done, diagram.NotBegun)
			a.DrawNode(a.axis.Cells(int(n.Lo), int(n.Hi)-1, rows[level]), diagram.Node{Progress: progress})
		}
	}
	for k, n := range nodes {
		live, state := survivors(t, n), t.At(n.Close)
		for _, i := range span(n.Lo, n.Hi-1) {
			s.cell(a.box(i), pick(a.axis.Pitch > viz.Small.Size, itoa(i), ""), k, slices.Contains(live, i))
		}
		for step, e := range within[trace.Dividers](t, n) {
			a.intervals = append(a.intervals, e)
			for _, slot := range []trace.Slot{e.Left, e.Right} {
				d, _ := state.Divider(trace.Upper, slot)
				a.dividers[slot] = diagram.Divider{Row: rows[t.Node(t.Owner(step)).Level], Ink: s.DividerInk(d.Wrapper != slot)}
				a.land(slot, state)
			}
		}
	}
	return a
}

func (a *array) box(i trace.PointID) viz.Rect { return a.axis.Cell(int(i), a.cells) }

func (a *array) foot(i trace.PointID) viz.Vec { return a.box(i).At(0.5, 1.1) }

// land stands a divider by its Landing.
func (a *array) land(slot trace.Slot, state trace.State) {
	stored, _ := state.Divider(trace.Upper, slot)
	d := a.dividers[slot]
	d.X = diagram.DividerX(a.box(stored.Landing), stored.Left)
	a.dividers[slot] = d
}

func (a *array) drawIntervals() {
	for _, e := range a.intervals {
		drawInterval(a.Sheet, a.dividers[e.Left], a.dividers[e.Right])
	}
}

func drawInterval(s *diagram.Sheet, left, right diagram.Divider) {
	s.Interval(diagram.Interval{Left: left.X, Right: right.X, Row: left.Row, Ink: left.Ink})
	s.Divider(left)
	s.Divider(right)
}

// follow draws the intervals, and the hops to the left from a cell. It returns their path and their number.
func (a *array) follow(state trace.State, from trace.PointID) (path trace.Path, hops int) {
	a.drawIntervals()
	path = state.Path(trace.Upper, from, false)
	pen, named := viz.Solid(a.Theme.Focus, 2), path.Climbs == 0
	number := func(field string) string {
		hops++
		return itoa(hops) + pick(named, " "+field, "")
	}
	use := func(slot trace.Slot) viz.Rect {
		d := a.dividers[slot]
		d.Ink = a.Theme.Focus
		a.Divider(d)
		a.Reserve(d.Box())
		if named {
			a.Label(diagram.Label{At: d.Box().Centre(), Text: "D" + itoa(slot), Ink: d.Ink, Strong: true, Under: true})
		}
		return d.Box()
	}
	at := from
	if path.Leaf != trace.None {
		a.Hop(a.foot(at), a.foot(path.Leaf), -gap, 1, pen)
		a.Label(diagram.Label{At: a.foot(at), Text: number("leaf link"), Ink: pen.Color, Strong: true, Under: true})
		at = path.Leaf
	}
	for at != path.To {
		parent := state.Point(trace.Upper, at).LeftPar
		inner, _ := state.Divider(trace.Upper, parent)
		outer, _ := state.Divider(trace.Upper, inner.Wrapper)
		box := use(parent)
		a.Pointer(number("LeftPar"), a.foot(at), box.At(1, 0), 1, pen)
		if inner.Wrapper != parent {
			wrapper := use(inner.Wrapper)
			a.Pointer(number("Wrapper"), box.Nearest(wrapper.Centre()), wrapper.Nearest(box.Centre()), 1, pen)
			box = wrapper
		}
		at = outer.Landing
		a.Pointer(number("Landing"), box.At(0.5, 0), a.foot(at), 1, pen)
	}
	a.Frame(a.box(from), a.Theme.Accent)
	return path, hops
}
