package hand

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/hullscope/hullscope/scenes/teach/exercise"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/diagram"
	"github.com/hullscope/hullscope/viz/replay"
	"github.com/hullscope/hullscope/viz/ui"
)

// board is the diagram of a moment: the plane, and the rows under it.
type board struct {
	*diagram.Sheet
	*exercise.Picture
	moment
	task *exercise.Task
	area viz.Rect
	axis diagram.Axis
	// spots are where the points are drawn, and cells their boxes in the array or the lists.
	spots []viz.Vec
	cells []viz.Rect
	// dividers are where each slot's is drawn.
	dividers map[int]viz.Rect
}

func pointKey(i int) diagram.Key { return diagram.KeyOf(diagram.APoint, i) }

func drawBoard(sheet *diagram.Sheet, area viz.Rect, m moment) *board {
	const narrowestWithNames, headroom, tallestRow = 500, 12, 38
	b := &board{Sheet: sheet, Picture: m.shown.Picture(), moment: m, task: m.shown.Task, area: area, dividers: map[int]viz.Rect{}}
	caption := b.task.Turned
	if b.task.Shear != 0 {
		caption += "Every chain really rises: the picture is tilted, so that the bends show."
	}
	if caption != "" {
		area.CutTop(b.Paragraph(area, caption, viz.Small, b.Theme.Ink))
		b.area = area
	}
	rowHeight := min(tallestRow, area.H*0.45/float64(b.rowCount()))
	under := area.CutBottom(headroom + rowHeight*float64(b.rowCount()))
	var gutter viz.Rect
	if area.W >= narrowestWithNames {
		gutter = under.CutLeft(diagram.GutterWidth)
		area.CutLeft(diagram.GutterWidth)
	}
	b.axis = diagram.Spread(len(b.Dots), under)
	b.place(area)
	plane, rows := sheet.Plane(area, len(b.Dots)), sheet.Rows(under, gutter)
	under.CutTop(headroom)
	b.rows(rows, func() viz.Rect { return under.CutTop(rowHeight).Inset(0, rowHeight/10) })
	rows.Finish()
	b.drops(area.Bottom())
	defer sheet.Clip(area)()
	b.plane(plane)
	plane.Finish()
	return b
}

// place stretches the points over the plane. Evenly spaced ones stand over their cells.
func (b *board) place(area viz.Rect) {
	area = area.Inset(b.axis.Pitch/2, min(ui.Row, area.H/8))
	var seen viz.Rect
	for i := range b.Dots {
		p := b.task.Seen(i)
		at := viz.V(p.X/2, p.Y/2) // so that no difference overflows
		if i == 0 {
			seen = viz.Span(at, at)
		}
		seen, b.spots = seen.Union(viz.Span(at, at)), append(b.spots, at)
	}
	share := func(part, whole float64) float64 {
		if f := part / whole; !math.IsNaN(f) {
			return f
		}
		return 0.5
	}
	for i, at := range b.spots {
		b.spots[i] = area.At(share(at.X-seen.X, seen.W), 1-share(at.Y-seen.Y, seen.H))
	}
}

// mentions reports whether the sentence names a mark.
func (b *board) mentions(name string) bool { return strings.Contains(b.Words, diagram.Link(name)) }

// reasonInk is the colour of the drawing that explains.
func (b *board) reasonInk() viz.Color {
	if b.tone == wrong {
		return b.Theme.Bad
	}
	return b.Theme.Good
}

func (b *board) candidateInk() viz.Color { return b.Theme.Tint(b.Theme.Focus, 0.35) }

// drops join the points in play to their cells.
func (b *board) drops(foot float64) {
	for _, n := range b.Notes {
		b.Drop(b.spots[n.Point], foot, b.cells[n.Point].At(0.5, 0), b.Theme.Focus)
		b.Frame(b.cells[n.Point], b.Theme.Focus)
	}
	for _, i := range b.reason.Points {
		b.Frame(b.cells[i], b.reasonInk())
	}
}

func (b *board) plane(p *diagram.Plane) {
	for _, c := range b.Candidates {
		halo := viz.Solid(b.ExplainFill(diagram.AsBand, "candidates", b.candidateInk()), 3*p.Radius)
		p.Disc(b.spots[c.First], halo.Width/2, halo.Color)
		b.chain(p, slices.DeleteFunc(slices.Concat(b.task.Hulls...), func(i int) bool { return !c.Has(i) }), halo)
	}
	for _, bucket := range b.Buckets {
		if last := bucket.Range.Last; last < len(b.Dots)-1 {
			p.Upright(b.spots[last].X, 1, b.PivotPen())
		}
	}
	for _, c := range b.Chains {
		b.chain(p, c.Points, diagram.HullPen(b.InkOf(c.Series)))
	}
	for _, line := range b.Trials {
		p.Line(b.spots[line.First], b.spots[line.Last], b.TangentPen())
		if b.task.Topic == exercise.Tangent {
			p.Ruler(b.spots[line.First], b.spots[line.Last], viz.Solid(b.Theme.Focus.Fade(0.5), 1))
		}
	}
	for _, line := range b.reason.Rulers {
		p.Ruler(b.spots[line.First], b.spots[line.Last], b.Explain(diagram.AsLine, "a ruler", viz.Dashed(b.reasonInk(), 2.5)))
	}
	for i, dot := range b.Dots {
		p.Put(pointKey(i), b.task.Names[i], b.spots[i], dot)
	}
	b.labels(p)
}

func (b *board) chain(p *diagram.Plane, points []int, pen viz.Pen) {
	for k := 1; k < len(points); k++ {
		tail, head := b.spots[points[k-1]], b.spots[points[k]]
		if b.task.Topic == exercise.Buckets {
			p.Edge(tail, head, b.Explain(diagram.AsArrow, "from TAIL to point", pen))
		} else {
			p.Line(tail, head, pen)
		}
	}
}

// labels names the points in play, those that the sentence names, and the subhulls.
func (b *board) labels(p *diagram.Plane) {
	notes := map[int]string{}
	for _, n := range b.Notes {
		notes[n.Point] = strings.TrimPrefix(n.Text+" = "+b.task.Names[n.Point], " = ")
		p.Circle(b.spots[n.Point], b.Theme.Focus, false)
	}
	for _, i := range b.reason.Points {
		p.Box(b.spots[i], b.reasonInk())
	}
	for i, at := range b.spots {
		switch name := b.task.Names[i]; {
		case notes[i] != "":
			p.Label(diagram.Label{At: at, Text: notes[i], Ink: b.Theme.Focus, Strong: true})
		case b.mentions(name):
			p.Label(diagram.Label{At: at, Text: name, Ink: b.Theme.Ink, Strong: true})
		}
	}
	for k, part := range b.task.Parts {
		hull, series := b.task.Hulls[k], b.task.Series(k)
		name, ink := replay.HullName(series), b.InkOf(series)
		box := viz.R(b.spots[part.First].X, p.Area.Bottom()-ui.Line, b.spots[part.Last].X-b.spots[part.First].X, ui.Line)
		b.Note(diagram.Mark{Name: name, Ink: ink, Box: box})
		if !slices.ContainsFunc(b.Chains, func(c exercise.Chain) bool { return c.Series == series }) {
			name += " dies"
		}
		p.Label(diagram.Label{At: b.spots[hull[len(hull)/2]], Text: name, Ink: ink, Strong: true})
	}
	for i, at := range b.spots {
		if name := b.task.Names[i]; notes[i] == "" && !b.mentions(name) && b.Dots[i].Dead == 0 {
			p.Label(diagram.Label{At: at, Text: name, Ink: b.Theme.Muted})
		}
	}
}

// nearest is the mark that is nearest to a place, within a distance. A kind, if given, is the only one looked at.
func (b *board) nearest(at viz.Vec, kind diagram.Kind, within float64) (key diagram.Key) {
	for _, m := range b.Marks {
		pickable := slices.Contains([]diagram.Kind{diagram.APoint, diagram.ADivider, diagram.ABucket}, m.Key.Kind)
		// Of marks that overlap, the one whose middle is nearest wins.
		distance := m.Box.Nearest(at).Sub(at).Len() + m.Box.Centre().Sub(at).Len()/100
		if pickable && cmp.Or(kind, m.Key.Kind) == m.Key.Kind && distance < within {
			key, within = m.Key, distance
		}
	}
	return key
}

func (b *board) marksOf(key diagram.Key) []diagram.Mark {
	return slices.DeleteFunc(slices.Clone(b.Marks), func(m diagram.Mark) bool { return m.Key != key })
}

// box is where a thing is in the rows, and name what it is called.
func (b *board) box(key diagram.Key) viz.Rect { return append(b.marksOf(key), diagram.Mark{})[0].Box }
func (b *board) name(key diagram.Key) string  { return append(b.marksOf(key), diagram.Mark{})[0].Name }

// nearestBox is the one of a thing's marks that is nearest to a place.
func (b *board) nearestBox(key diagram.Key, at viz.Vec) viz.Rect {
	distance := func(m diagram.Mark) float64 { return m.Box.Centre().Sub(at).Len() }
	return slices.MinFunc(b.marksOf(key), func(x, y diagram.Mark) int { return cmp.Compare(distance(x), distance(y)) }).Box
}

// light outlines all the marks of a thing.
func (b *board) light(key diagram.Key, ink viz.Color) {
	for _, m := range b.marksOf(key) {
		b.Outline(m.Box.Inset(-1, -1), ui.Corner, 2, ink)
	}
}
