package diagram

import (
	"cmp"
	"math"

	"github.com/hullscope/hullscope/viz"
)

// Plane is the part of a diagram that shows points. Lines go down at once. Rings and labels wait for [Plane.Finish].
type Plane struct {
	*Sheet
	Area viz.Rect
	// Radius is that of a point's mark.
	Radius float64
	labels labels
	// first is the index of the plane's first shape, and later holds what goes on top of the points.
	first  int
	later  []func()
	titles []Placed
	// crowded says that the points are too many for labels to keep off.
	crowded bool
}

// Plane starts a plane in which about so many points are in view.
func (s *Sheet) Plane(area viz.Rect, points int) *Plane {
	const smallest, largest, labelGap = 1.6, 6, 12
	return &Plane{
		Sheet: s, Area: area, first: len(s.Shapes), crowded: points > mostAvoided,
		Radius: viz.Clamp(min(area.H/40, 48/math.Sqrt(float64(points+1))), smallest, largest),
		labels: labels{within: area, gap: labelGap},
	}
}

// Dot is the look of a point.
type Dot struct {
	// Series picks the marker, and the colour unless Ink is set. Plain points have neither.
	Series int
	Ink    viz.Color
	// Dead is how far the point has turned into a cross, and Dying says that this step kills it.
	Dead  float64
	Dying bool
	// Copy draws it hollow, and Idle small: it is not in play.
	Copy, Idle bool
}

// Plain is the series of points that belong to no subhull or list.
const Plain = -1

// InkOf is the colour of a series.
func (s *Sheet) InkOf(series int) viz.Color {
	if series == Plain {
		return s.Theme.Ink
	}
	return s.Theme.Series(series)
}

// Reach is how near a point the pointer must be to be on it.
const Reach = 11

// Put draws a point.
func (p *Plane) Put(key Key, name string, at viz.Vec, d Dot) {
	const idle, hollow = 0.7, 0.55
	defer p.Tagged(key.tag(inPlane))()
	ink, radius := cmp.Or(d.Ink, p.InkOf(d.Series)), p.Radius
	if d.Idle {
		radius *= idle
	}
	p.Marker(d.Series, at, radius, ink.Fade(1-d.Dead))
	if d.Copy {
		p.Explain(AsRing, "a copy", viz.Solid(ink, 3))
		p.Marker(d.Series, at, radius*hollow, p.Theme.Panel.Fade(1-d.Dead))
	}
	switch {
	case d.Dead > 0 && d.Dying:
		ink = p.Theme.Bad
		p.Cross(at, p.Radius+1, Faded(p.Explain(AsCross, "dies now", viz.Solid(ink, 2.5)), d.Dead))
	case d.Dead > 0:
		ink = p.Theme.Muted
		p.Cross(at, p.Radius*idle, Faded(p.Explain(AsCross, "dead", viz.Solid(p.Theme.Faint, 1.5)), d.Dead))
	case d.Idle:
		ink = p.Theme.Muted
	}
	p.Note(Mark{key, name, ink, viz.Around(at, Reach)})
	if !p.crowded {
		p.labels.points = append(p.labels.points, at)
		p.labels.taken = append(p.labels.taken, viz.Around(at, p.Radius))
	}
}

// Circle rings a point that the step is about. A light ring is another task's.
func (p *Plane) Circle(at viz.Vec, ink viz.Color, light bool) {
	reach, width := p.Radius+6, 2.5
	if light {
		reach, width = p.Radius+4, 1.3
	}
	p.Later(func() { p.Ring(at, reach, width, ink) })
	if ink.A > 0 {
		p.Reserve(viz.Around(at, reach))
	}
}

// Box frames a point that the user, or a rule, has picked out.
func (p *Plane) Box(at viz.Vec, ink viz.Color) {
	box := viz.Around(at, p.Radius+8)
	p.Outline(box, 4, 2.5, ink)
	p.Reserve(box)
}

// Edge draws an arrow that stops short of the mark at its head.
func (p *Plane) Edge(tail, head viz.Vec, pen viz.Pen) {
	if along := head.Sub(tail); along.Len() > 2*p.Radius+10 {
		p.Arrow(tail, head.Sub(along.Unit().Mul(p.Radius+1)), pen)
		return
	}
	p.Line(tail, head, pen)
}

// Ruler draws the whole line through two places.
func (p *Plane) Ruler(a, b viz.Vec, pen viz.Pen) {
	far := b.Sub(a).Unit().Mul(p.Area.W + p.Area.H)
	p.Line(a.Sub(far), b.Add(far), pen)
}

// Upright draws the first part of a line from the top of the plane to its foot.
func (p *Plane) Upright(x, part float64, pen viz.Pen) {
	p.Line(viz.V(x, p.Area.Y), viz.V(x, viz.Lerp(p.Area.Y, p.Area.Bottom(), part)), pen)
}

// Band shades the plane between two x.
func (p *Plane) Band(left, right float64, ink viz.Color) {
	p.Fill(viz.Span(viz.V(left, p.Area.Y), viz.V(right, p.Area.Bottom())), ink)
}

// Later puts off some drawing until the points are down.
func (p *Plane) Later(draw func()) { p.later = append(p.later, draw) }

// Reserve keeps labels out of a box.
func (p *Plane) Reserve(box viz.Rect) {
	if len(p.labels.taken) < 2*mostAvoided {
		p.labels.taken = append(p.labels.taken, box)
	}
}

// Title writes a few words in a place of their own, on top of everything.
func (p *Plane) Title(box viz.Rect, text string) {
	p.Reserve(box)
	p.titles = append(p.titles, Placed{Text: text, Box: box})
}

// Avoid keeps labels off some wide lines. They keep off thin ones by themselves.
func (p *Plane) Avoid(lines []viz.Shape) {
	p.labels.lines = append(p.labels.lines, lines[:min(len(lines), mostAvoided)]...)
}

// Label asks for a label, if its place is in view. Those that ask first get the best places.
func (p *Plane) Label(l Label) {
	if p.Area.Has(l.At) && l.Ink.A > 0 {
		p.labels.wanted = append(p.labels.wanted, l)
	}
}

// Finish draws what was put off, and then the labels.
func (p *Plane) Finish() []Placed {
	for _, draw := range p.later {
		draw()
	}
	p.labels.avoid(p.Shapes[p.first:])
	placed := p.labels.draw(p.Canvas)
	for _, t := range p.titles {
		p.Round(t.Box, 3, p.Theme.Panel)
		p.Text(t.Box, viz.Centre, t.Text, viz.SmallBold, p.Theme.Muted)
	}
	return placed
}

// HullPen draws a subhull or a list.
func HullPen(ink viz.Color) viz.Pen { return viz.Solid(ink, 2.5) }

// TangentPen draws the line that a search is trying, or has just found.
func (s *Sheet) TangentPen() viz.Pen { return viz.Solid(s.Theme.Focus, 2.5) }

// FoundPen draws a tangent that was found earlier.
func (s *Sheet) FoundPen() viz.Pen {
	return s.Explain(AsLine, "tangent found", viz.Dashed(s.Theme.Muted, 1.3))
}

// PivotPen draws the boundary between two buckets.
func (s *Sheet) PivotPen() viz.Pen {
	return s.Explain(AsLine, "pivot", viz.Dashed(s.Theme.Muted, 1.5))
}
