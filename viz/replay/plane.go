package replay

import (
	"math"
	"slices"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
)

// mostNumbered is how many points may have their index written beside them.
const mostNumbered = 70

// plane is the drawing of the points and of what the algorithm is doing to them.
type plane struct {
	*View
	lens   *viz.Lens
	area   viz.Rect
	turn   trace.Turn
	radius float64
	labels labels
	// dress says how the points in play are drawn. All others are plain.
	dress map[trace.PointID]dress
	// over holds what goes on top of the points.
	over  []func()
	named map[trace.PointID]bool
}

// dress is the look of a point in play.
type dress struct {
	// series picks the colour and the marker. It is negative for a point in no list or hull.
	series int
	// dead is how far the point has turned into a cross.
	dead float64
	copy bool
}

// Plane draws the points through a lens.
func (v *View) Plane(area viz.Rect, lens *viz.Lens) {
	defer v.Clip(area)()
	v.cloud.update(v.Points, cloudKey{*lens, area, v.Theme.Faint})
	p := &plane{
		View: v, lens: lens, area: area, turn: v.Turn(), labels: labels{within: area},
		dress: map[trace.PointID]dress{}, named: map[trace.PointID]bool{},
		radius: viz.Clamp(min(area.H/40, 48/math.Sqrt(float64(len(v.cloud.visible)+1))), 1.6, 5),
	}
	if img := v.cloud.density; img != nil {
		v.Image(viz.R(area.X, area.Y, float64(bin*img.Rect.Dx()), float64(bin*img.Rect.Dy())), img)
		p.radius = 3.5
	}
	first := len(v.Shapes)
	p.passes()
	switch {
	case v.Here() == 0:
	case v.Algorithm.MergesLists():
		p.multiway()
	default:
		p.presorted()
	}
	p.points()
	for _, draw := range p.over {
		draw()
	}
	p.selection()
	if !v.Wordless {
		p.numbers()
		p.labels.avoid(v.Shapes[first:])
		p.labels.draw(v.Canvas)
	}
}

func (p *plane) at(i trace.PointID) viz.Vec { return p.atIn(p.turn, i) }

func (p *plane) atIn(turn trace.Turn, i trace.PointID) viz.Vec {
	return p.lens.Screen(p.Points[p.Source(turn, i)])
}

// chain joins points that run left to right. Halving lets it skip what is off screen or too fine to see.
func (p *plane) chain(turn trace.Turn, ids []trace.PointID, pen viz.Pen) {
	if len(ids) < 2 {
		return
	}
	mid := len(ids) / 2
	a, m, b := p.atIn(turn, ids[0]), p.atIn(turn, ids[mid]), p.atIn(turn, ids[len(ids)-1])
	box := viz.Span(a, b).Union(viz.Span(m, m))
	switch {
	case len(ids) > 16 && turn == p.turn && (box.Right() < p.area.X || box.X > p.area.Right()):
	case len(ids) > 16 && box.Inset(-box.W-box.H, -box.W-box.H).Meet(p.area).Empty():
	case len(ids) == 2 || box.W+box.H < 8:
		p.Line(a, b, pen)
	default:
		p.chain(turn, ids[:mid+1], pen)
		p.chain(turn, ids[mid:], pen)
	}
}

// wear dresses the points of a chain, unless they are too many to tell apart.
func (p *plane) wear(ids []trace.PointID, series int) {
	if len(ids) > mostMarks || len(p.dress) > 2*mostMarks {
		return
	}
	for _, i := range ids {
		d := dress{series: series}
		if p.Here() != 0 {
			d.dead = p.deadness(p.turn, i)
		}
		p.dress[i] = d
	}
}

// passes draws the chains of the passes that have ended, and at last the hull.
func (p *plane) passes() {
	if hull, ok := p.Event(p.Step).(trace.Hull); ok {
		p.hull(hull.Vertices)
	}
	if n := p.Node(p.Here()); n.Depth == 1 && p.Step == n.Open {
		p.wearNode(n, -1)
	}
	for _, id := range p.Node(0).Children {
		n := p.Node(id)
		if !p.State.Done(n.Close) {
			continue
		}
		pen := viz.Solid(p.Theme.Tint(p.Theme.Good, 0.5), 2)
		if id == p.Here() || p.Here() == 0 {
			pen = viz.Solid(p.Theme.Good, 3)
			p.wronglyKept(n.Turn, p.Chain(id))
		}
		p.chain(n.Turn, p.Chain(id), pen)
		if id == p.Here() {
			p.wear(p.Chain(id), -1)
		}
	}
}

func (p *plane) hull(vertices []trace.PointID) {
	p.wear(vertices, -1)
	var ring []viz.Vec
	for k := 0; k < len(vertices); k += 1 + len(vertices)/128 {
		ring = append(ring, p.at(vertices[k]))
	}
	if p.Algorithm != trace.MultiwayPrinted && p.Note == "" {
		p.Convex(p.Theme.Good.Fade(0.1*p.Ease), ring...)
	}
	// Algorithm 2's quarters stop short of the hull's upright and level edges.
	if len(vertices) <= mostMarks && len(vertices) > 1 {
		for k, i := range vertices {
			p.Line(p.at(i), p.at(vertices[(k+1)%len(vertices)]), viz.Solid(p.Theme.Good.Fade(p.Ease), 3))
		}
	}
}

func (p *plane) points() {
	for _, source := range p.cloud.visible {
		i := p.Source(p.turn, source)
		if _, dressed := p.dress[i]; dressed {
			continue
		}
		at := p.at(i)
		p.hit(viz.Around(at, 11), PointItem(p.turn, i))
		switch {
		case p.Here() != 0 && p.State.Dead(p.turn, i):
			p.Cross(at, p.radius*0.7, viz.Solid(p.Theme.Faint, 1.3))
		case p.Step <= 1 || p.Here() == 0:
			p.Disc(at, p.radius*0.85, p.Theme.Muted)
		default:
			p.Disc(at, p.radius*0.7, p.Theme.Faint)
		}
	}
	for _, i := range p.dressed() {
		if at := p.at(i); p.area.Has(at) {
			p.hit(viz.Around(at, 11), PointItem(p.turn, i))
			p.mark(at, p.radius, p.dress[i])
		}
	}
}

// dressed lists the points in play in a fixed order, so that the same moment gives the same shapes.
func (p *plane) dressed() []trace.PointID {
	ids := make([]trace.PointID, 0, len(p.dress))
	for i := range p.dress {
		ids = append(ids, i)
	}
	slices.Sort(ids)
	return ids
}

func (v *View) colour(series int) viz.Color {
	if series < 0 {
		return v.Theme.Ink
	}
	return v.Theme.Series(series)
}

func (v *View) mark(at viz.Vec, radius float64, d dress) {
	v.Marker(d.series, at, radius, v.colour(d.series).Fade(1-d.dead))
	if d.copy {
		v.Marker(d.series, at, radius*0.55, v.Theme.Panel.Fade(1-d.dead))
	}
	v.Cross(at, radius*0.75, viz.Solid(v.Theme.Faint.Fade(d.dead), 1.6))
}

// ring circles a point, above the others, and labels it unless text is empty.
func (p *plane) ring(i trace.PointID, col viz.Color, text string) {
	if i == trace.None {
		return
	}
	p.over = append(p.over, func() { p.Ring(p.at(i), p.radius+5.5, 2.5, col) })
	if col.A > 0 && len(p.labels.taken) < mostNumbered {
		p.labels.taken = append(p.labels.taken, viz.Around(p.at(i), p.radius+6))
	}
	p.say(i, col, text)
}

// say labels a point. With many steps at once there is no room for words.
func (p *plane) say(i trace.PointID, col viz.Color, text string) {
	if text != "" && len(p.Steps) <= 3 && !p.named[i] && col.A > 0 {
		p.named[i] = true
		p.labels.wanted = append(p.labels.wanted, label{p.at(i), text, col, true})
	}
}

// kill crosses a point out as the step unfolds.
func (p *plane) kill(i trace.PointID) {
	d, dressed := p.dress[i]
	if !dressed {
		d.series = -1
	}
	d.dead = p.Ease
	p.dress[i] = d
	p.over = append(p.over, func() { p.Cross(p.at(i), p.radius+1, viz.Solid(p.Theme.Bad.Fade(p.Ease), 2.5)) })
}

func (p *plane) numbers() {
	if len(p.dress) > mostNumbered {
		return
	}
	for _, i := range p.dressed() {
		p.labels.taken = append(p.labels.taken, viz.Around(p.at(i), p.radius))
		killed := p.State.Point(p.turn, i).Killed
		crowding := killed != 0 && killed != p.Step && len(p.dress) > mostNumbered/3
		if !p.named[i] && !crowding && p.area.Has(p.at(i)) && len(p.Steps) <= 3 {
			p.labels.wanted = append(p.labels.wanted, label{p.at(i), number(i), p.Theme.Muted, false})
		}
	}
}

// band shades the plane between two x.
func (p *plane) band(left, right float64, col viz.Color) {
	p.Fill(viz.Span(viz.V(left, p.area.Y), viz.V(right, p.area.Bottom())), col)
}

// selection draws the chosen item and the spotlight.
func (p *plane) selection() {
	p.over = p.over[:0]
	for _, l := range p.Spotlight.Lines {
		p.Line(p.at(l.First), p.at(l.Last), viz.Solid(p.spotColour(), 3))
	}
	for _, i := range p.Spotlight.Points[:min(len(p.Spotlight.Points), mostMarks)] {
		p.Outline(viz.Around(p.at(i), p.radius+7), 4, 2.5, p.spotColour())
		if len(p.Spotlight.Points) <= 8 {
			p.labels.taken = append(p.labels.taken, viz.Around(p.at(i), p.radius+7))
			p.say(i, p.spotColour(), number(i))
		}
	}
	if i, ok := p.selectedPoint(); ok {
		p.Outline(viz.Around(p.at(i), p.radius+9), 4, 2.5, p.Theme.Accent)
		p.say(i, p.Theme.Accent, number(i))
		for _, path := range p.pathsFrom(i) {
			p.path(path, 1, p.Theme.Accent)
		}
	}
	if ends, ok := p.selectedEnds(); ok {
		p.Line(p.at(ends.First), p.at(ends.Last), viz.Solid(p.Theme.Accent, 4))
		p.ring(ends.First, p.Theme.Accent, number(ends.First))
		p.ring(ends.Last, p.Theme.Accent, number(ends.Last))
	}
	for _, draw := range p.over {
		draw()
	}
}

// pathsFrom are a dead point's left and right paths.
func (m *Moment) pathsFrom(i trace.PointID) []trace.Path {
	if m.Here() == 0 || !m.State.Dead(m.Turn(), i) {
		return nil
	}
	return []trace.Path{m.State.Path(m.Turn(), i, false), m.State.Path(m.Turn(), i, true)}
}

// selectedEnds are the two points of a selected tangent or interval, or a divider's Landing twice.
func (m *Moment) selectedEnds() (trace.Range, bool) {
	s := m.Selected
	if t, ok := m.Event(s.Step).(trace.Tangent); ok && s.Thing == ATangent && s.Turn == m.Turn() {
		return trace.Range{First: t.P, Last: t.Q}, true
	}
	d, ok := m.State.Divider(m.Turn(), s.Slot)
	if !ok || s.Turn != m.Turn() || (s.Thing != ADivider && s.Thing != AnInterval) {
		return trace.Range{}, false
	}
	other := d
	if s.Thing == AnInterval {
		other, _ = m.State.Divider(m.Turn(), d.Partner)
	}
	return trace.Range{First: d.Landing, Last: other.Landing}, true
}

// Between is the part of a chain from one point to another, both included.
func (r *Run) Between(turn trace.Turn, chain []trace.PointID, ends trace.Range) []trace.PointID {
	if ends.First == trace.None || ends.Last == trace.None {
		return nil
	}
	order := func(a, b trace.PointID) int { return geom.Compare(r.Point(turn, a), r.Point(turn, b)) }
	lo, _ := slices.BinarySearchFunc(chain, ends.First, order)
	hi, found := slices.BinarySearchFunc(chain, ends.Last, order)
	if found {
		hi++
	}
	return chain[lo:max(lo, hi)]
}
