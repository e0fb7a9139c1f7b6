package replay

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
)

// mostNumbered is how many points may have their name written beside them.
const mostNumbered = 70

// The series of points that belong to no subhull or list.
const (
	plainSeries = -1
	hullSeries  = -2
)

// plane is the drawing of the points and of what the algorithm is doing to them.
type plane struct {
	*Painter
	lens   *viz.Lens
	cloud  *viz.Cloud
	area   viz.Rect
	turn   trace.Turn
	radius float64
	labels labels
	// styles says how the points in play are drawn. All others are small and grey.
	styles map[trace.PointID]pointStyle
	// over holds what goes on top of the points.
	over []func()
	// titles have a place of their own, on top of everything.
	titles []Tag
	named  map[trace.PointID]bool
	// aside is set while a step other than the one in focus is drawn. It gets no words.
	aside bool
	// joins are those whose hulls are drawn already, by the step that began each.
	joins map[trace.Step]bool
}

// mostMarks is the most points that any part of a step marks one by one.
const mostMarks = viz.MostMarks

// pointStyle is the look of a point in play.
type pointStyle struct {
	// series picks the colour and the marker.
	series int
	// dead is how far the point has turned into a cross.
	dead float64
	// dying says that this step kills it, and draws its cross.
	dying bool
	copy  bool
	// ink, if it is set, replaces the colour of the series.
	ink viz.Color
}

// Plane draws the points through a lens. The cloud is the caller's, to keep from frame to frame.
func (v *Painter) Plane(area viz.Rect, lens *viz.Lens, cloud *viz.Cloud) {
	defer v.Clip(area)()
	cloud.Update(v.Points, *lens, area, v.Theme.Faint)
	p := &plane{
		Painter: v, lens: lens, cloud: cloud, area: area, turn: v.Turn(), labels: labels{within: area},
		styles: map[trace.PointID]pointStyle{}, named: map[trace.PointID]bool{}, joins: map[trace.Step]bool{},
		radius: viz.Clamp(min(area.H/40, 48/math.Sqrt(float64(len(cloud.Visible)+1))), 1.6, 5),
	}
	if cloud.Density != nil {
		cloud.DrawDensity(v.Canvas)
		v.keyed(AsBand, "many points", v.Theme.Faint)
		p.radius = 3
	}
	first := len(v.Shapes)
	p.passes()
	if v.Here() != 0 {
		v.Method.plane(p)
	}
	p.aside = false
	p.points()
	p.selection()
	if v.Assignment != nil {
		defer p.inked(v.Assignment.Ink(v.Step))()
	}
	for _, draw := range p.over {
		draw()
	}
	p.numbers()
	p.labelOthers()
	p.labels.avoid(v.Shapes[first:])
	v.Tags = p.labels.draw(v.Canvas)
	for _, t := range p.titles {
		v.Round(t.Box, 3, v.Theme.Panel)
		v.Text(t.Box, viz.Centre, t.Text, viz.SmallBold, v.Theme.Muted)
	}
}

// eachStep draws every step that happens now.
func (p *plane) eachStep(draw func(trace.Step)) {
	for _, s := range p.drawnSteps() {
		if p.Node(p.Owner(s)).Depth > 1 {
			p.aside = s != p.Step || p.Overview
			p.taking(s, draw)
		}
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

// keyedChain draws a chain, and enters it in the legend if any of it is in view.
func (p *plane) keyedChain(text string, turn trace.Turn, ids []trace.PointID, pen viz.Pen) {
	drawn := len(p.Shapes)
	p.chain(turn, ids, pen)
	if len(p.Shapes) > drawn {
		p.key(AsLine, text, pen)
	}
}

// style puts the points of a chain in play, unless they are too many to tell apart.
func (p *plane) style(ids []trace.PointID, series int) {
	if len(ids) > mostMarks || len(p.styles) > 2*mostMarks {
		return
	}
	for _, i := range ids {
		s := pointStyle{series: series}
		if p.Here() != 0 {
			s.dead = p.deadness(p.turn, i)
		}
		p.styles[i] = s
	}
}

// passes draws the chains of the passes that have ended, and at last the hull.
func (p *plane) passes() {
	if _, ok := p.Event(p.Step).(trace.Hull); ok {
		p.hull()
	}
	if n := p.Node(p.Here()); n.Depth == 1 && p.Step == n.Open {
		p.styleNode(n, plainSeries)
	}
	for _, id := range p.Node(0).Children {
		n := p.Node(id)
		if !p.State.Done(n.Close) {
			continue
		}
		text, pen := "found in an earlier pass", viz.Solid(p.Theme.Tint(p.Theme.Good, 0.5), 2)
		if id == p.Here() || p.Here() == 0 {
			text, pen = p.resultKey()
			p.wronglyKept(n.Turn, p.Chain(id))
		}
		p.keyedChain(text, n.Turn, p.Chain(id), pen)
		if id == p.Here() {
			p.style(p.Chain(id), hullSeries)
		}
	}
}

func (p *plane) resultKey() (string, viz.Pen) {
	switch {
	case p.Here() != 0:
		return "the " + p.Method.PassName(p.turn), viz.Solid(p.Theme.Good, 3)
	case p.Wrong:
		return "the result, which is not the hull", viz.Solid(p.Theme.Ink, 3)
	}
	return "the hull", viz.Solid(p.Theme.Good, 3)
}

func (p *plane) hull() {
	vertices := p.Vertices()
	text, pen := p.resultKey()
	p.trueHull()
	p.style(vertices, hullSeries)
	var ring []viz.Vec
	for k := 0; k < len(vertices); k += 1 + len(vertices)/128 {
		ring = append(ring, p.at(vertices[k]))
	}
	if p.convex && !p.Wrong {
		p.Convex(p.Theme.Good.Fade(0.1*p.Ease), ring...)
	}
	// Algorithm 2's quarters stop short of the hull's upright and level edges.
	if len(vertices) <= mostMarks && len(vertices) > 1 {
		for k, i := range vertices {
			p.Line(p.at(i), p.at(vertices[(k+1)%len(vertices)]), faded(p.key(AsLine, text, pen), p.Ease))
		}
	}
}

func (p *plane) deadPen() viz.Pen { return p.key(AsCross, "dead", viz.Solid(p.Theme.Faint, 1.5)) }

// placed makes a point clickable, and keeps other points' labels away from it.
func (p *plane) placed(i trace.PointID, at viz.Vec) {
	p.hit(viz.Around(at, 11), PointItem(p.turn, i))
	if len(p.cloud.Visible) <= mostAvoided {
		p.labels.points, p.labels.taken = append(p.labels.points, at), append(p.labels.taken, viz.Around(at, p.radius))
	}
}

func (p *plane) points() {
	for _, source := range p.cloud.Visible {
		i := p.Source(p.turn, trace.PointID(source))
		if _, styled := p.styles[i]; styled {
			continue
		}
		at := p.at(i)
		p.placed(i, at)
		switch {
		case p.Here() == 0:
			p.Disc(at, p.radius*0.85, p.keyed(AsDot, "point", p.Theme.Muted))
		case p.State.Dead(p.turn, i):
			p.Cross(at, p.radius*0.7, p.deadPen())
		case p.cloud.Density != nil:
			p.Disc(at, p.radius*0.85, p.keyed(AsDot, "lone point", p.Theme.Muted))
		default:
			p.Disc(at, p.radius*0.7, p.keyed(AsDot, "not in play", p.Theme.Faint))
		}
	}
	for _, i := range p.styled() {
		if at := p.at(i); p.area.Has(at) {
			p.placed(i, at)
			p.mark(at, p.styles[i])
		}
	}
}

// styled lists the points in play in a fixed order, so that the same moment gives the same shapes.
func (p *plane) styled() []trace.PointID { return slices.Sorted(maps.Keys(p.styles)) }

func (v *Painter) colour(series int) viz.Color {
	switch {
	case series >= 0:
		return v.Theme.Series(series)
	case series == hullSeries && (!v.Wrong || v.Here() != 0):
		return v.Theme.Good
	}
	return v.Theme.Ink
}

func (p *plane) mark(at viz.Vec, s pointStyle) {
	if s.series == plainSeries && s.dead < 1 {
		p.keyed(AsDot, "in play", p.Theme.Ink)
	}
	p.Marker(s.series, at, p.radius, cmp.Or(s.ink, p.colour(s.series)).Fade(1-s.dead))
	if s.copy {
		p.key(AsRing, "hollow: a copy", viz.Solid(p.colour(s.series), 3))
		p.Marker(s.series, at, p.radius*0.55, p.Theme.Panel.Fade(1-s.dead))
	}
	if s.dead > 0 && !s.dying {
		p.Cross(at, p.radius*0.75, faded(p.deadPen(), s.dead))
	}
}

// ring circles a point, above the others, and labels it unless text is empty.
func (p *plane) ring(i trace.PointID, col viz.Color, text string) {
	if i == trace.None {
		return
	}
	reach, width := p.radius+5.5, 2.5
	if p.aside {
		reach, width = p.radius+4, 1.3
	}
	if text != "" && p.aside {
		p.key(AsRing, map[bool]string{false: "another task", true: "in hand"}[p.Overview], viz.Solid(p.Theme.Focus, width))
	}
	p.over = append(p.over, func() { p.Ring(p.at(i), reach, width, col) })
	if col.A > 0 && len(p.labels.taken) < mostAvoided {
		p.labels.taken = append(p.labels.taken, viz.Around(p.at(i), reach))
	}
	p.say(i, col, text)
}

// say labels a point of the step in focus.
func (p *plane) say(i trace.PointID, col viz.Color, text string) {
	if text != "" && !p.aside && !p.named[i] && col.A > 0 {
		p.named[i] = true
		p.sayAt(p.at(i), col, text)
	}
}

func (p *plane) sayAt(at viz.Vec, col viz.Color, text string) {
	if !p.aside && p.area.Has(at) {
		p.labels.wanted = append(p.labels.wanted, label{at: at, text: text, colour: col, strong: true})
	}
}

// kill crosses a point out as the step unfolds.
func (p *plane) kill(i trace.PointID) {
	s, styled := p.styles[i]
	if !styled {
		s.series = plainSeries
	}
	s.dead, s.dying = p.Ease, true
	p.styles[i] = s
	if p.Ease > 0 {
		pen := faded(p.key(AsCross, "dies now", viz.Solid(p.Theme.Bad, 2.5)), p.Ease)
		p.over = append(p.over, func() { p.Cross(p.at(i), p.radius+1, pen) })
	}
}

// labelOthers names the rest of a file's points, while no pass is under way and few are in view.
func (p *plane) labelOthers() {
	if p.Names.Label == nil || p.NoNumbers || p.Here() != 0 || len(p.cloud.Visible) > mostNumbered {
		return
	}
	for _, source := range p.cloud.Visible {
		i := trace.PointID(source)
		if _, styled := p.styles[i]; !p.named[i] && (!styled || len(p.styles) > mostNumbered) && p.area.Has(p.at(i)) {
			p.labels.wanted = append(p.labels.wanted, label{at: p.at(i), text: p.name(i), colour: p.Theme.Muted})
		}
	}
}

func (p *plane) numbers() {
	if len(p.styles) > mostNumbered || p.NoNumbers {
		return
	}
	for _, i := range p.styled() {
		killed := p.State.Point(p.turn, i).Killed
		crowding := p.Here() != 0 && killed != 0 && killed != p.Step && len(p.styles) > mostNumbered/3
		if !p.named[i] && !crowding && p.area.Has(p.at(i)) {
			p.labels.wanted = append(p.labels.wanted, label{at: p.at(i), text: p.name(i), colour: p.Theme.Muted})
		}
	}
}

// band shades the plane between two x.
func (p *plane) band(left, right float64, col viz.Color) {
	p.Fill(viz.Span(viz.V(left, p.area.Y), viz.V(right, p.area.Bottom())), col)
}
