package replay

import (
	"maps"
	"slices"

	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/diagram"
)

// mostNumbered is how many points may have their name written beside them.
const mostNumbered = 70

// MostMarks is the most points that any part of a step marks one by one.
const MostMarks = viz.MostMarks

// Plane is the drawing of the points and of what the algorithm is doing to them.
type Plane struct {
	*diagram.Plane
	*Moment
	Options
	Lens *viz.Lens
	// Looks says how the points in play are drawn. All others are small and grey.
	Looks map[trace.PointID]diagram.Dot
	// Pointed are the points that the steps are about, whose cells the rows then frame.
	Pointed []Pointed
	// Aside is set while a step other than the one in focus is drawn. It gets no words.
	Aside bool
	// OverCells says that each point stands over a cell with its name, and so needs none beside it.
	OverCells bool

	cloud *viz.Cloud
	named map[trace.PointID]bool
	// joins are those whose hulls are drawn already, by the step that began each.
	joins map[trace.Step]bool
}

// Pointed is a point that a step is about, or that is picked out.
type Pointed struct {
	Point trace.PointID
	Ink   viz.Color
	// Named says that the plane gives it a label.
	Named bool
}

func (v *Painter) plane(area viz.Rect, lens *viz.Lens, cloud *viz.Cloud) *Plane {
	const radiusAmongMany = 3
	cloud.Update(v.Points, *lens, area, v.Theme.Faint)
	cloud.DrawDensity(v.Canvas)
	p := &Plane{
		Plane: v.Plane(area, len(cloud.Visible)), Moment: v.Moment, Options: v.Options, Lens: lens, cloud: cloud,
		Looks: map[trace.PointID]diagram.Dot{}, named: map[trace.PointID]bool{}, joins: map[trace.Step]bool{},
	}
	if cloud.Density != nil {
		p.ExplainFill(diagram.AsBand, "many points", v.Theme.Faint)
		p.Radius = radiusAmongMany
	}
	p.passes()
	v.Method.Plane(p)
	p.Aside = false
	p.points()
	p.selection()
	return p
}

// Finish names the points that the step has not, and draws the labels.
func (p *Plane) Finish() []diagram.Placed {
	switch {
	case p.NoNumbers || p.OverCells:
	case p.AllNumbers && len(p.Points) <= mostNumbered/3:
		for i := range trace.PointID(len(p.Points)) {
			if !p.named[i] {
				p.Label(diagram.Label{At: p.Spot(i), Text: p.PointName(i), Ink: p.Theme.Muted})
			}
		}
	default:
		p.nameInPlay()
		p.nameOthers()
	}
	return p.Plane.Finish()
}

// EachStep draws every step that happens now.
func (p *Plane) EachStep(draw func(trace.Step)) {
	for _, s := range p.DrawnSteps() {
		if p.Node(p.Owner(s)).Depth > 1 {
			p.Aside = s != p.Step || p.Overview
			p.taking(s, draw)
		}
	}
	p.Aside = false
}

// Spot is where a point of the pass in focus is drawn.
func (p *Plane) Spot(i trace.PointID) viz.Vec { return p.SpotIn(p.Turn(), i) }

// SpotIn is where a point of any pass is drawn.
func (p *Plane) SpotIn(turn trace.Turn, i trace.PointID) viz.Vec {
	return p.Lens.Screen(p.Points[p.Source(turn, i)])
}

// DrawChain joins points of the pass in focus that run left to right. If any of it is in view, the legend calls it text.
func (p *Plane) DrawChain(text string, ids []trace.PointID, pen viz.Pen) {
	p.drawChain(text, p.Turn(), ids, pen)
}

func (p *Plane) drawChain(text string, turn trace.Turn, ids []trace.PointID, pen viz.Pen) {
	drawn := len(p.Shapes)
	p.halves(turn, ids, pen)
	if len(p.Shapes) > drawn {
		p.Explain(diagram.AsLine, text, pen)
	}
}

// halves draws a chain by halving it, which lets it skip what is off screen or too fine to see.
func (p *Plane) halves(turn trace.Turn, ids []trace.PointID, pen viz.Pen) {
	const long, finest = 16, 8
	if len(ids) < 2 {
		return
	}
	mid := len(ids) / 2
	a, m, b := p.SpotIn(turn, ids[0]), p.SpotIn(turn, ids[mid]), p.SpotIn(turn, ids[len(ids)-1])
	box := viz.Span(a, b).Union(viz.Span(m, m))
	switch {
	case len(ids) > long && turn == p.Turn() && (box.Right() < p.Area.X || box.X > p.Area.Right()):
	case len(ids) > long && box.Inset(-box.W-box.H, -box.W-box.H).Meet(p.Area).Empty():
	case len(ids) == 2 || box.W+box.H < finest:
		p.Line(a, b, pen)
	default:
		p.halves(turn, ids[:mid+1], pen)
		p.halves(turn, ids[mid:], pen)
	}
}

// InPlay gives some points the look of a series, unless they are too many to tell apart.
func (p *Plane) InPlay(ids []trace.PointID, series int) { p.inPlay(ids, diagram.Dot{Series: series}) }

func (p *Plane) inPlay(ids []trace.PointID, look diagram.Dot) {
	if len(ids) > MostMarks || len(p.Looks) > 2*MostMarks {
		return
	}
	for _, i := range ids {
		if p.Here() != 0 {
			look.Dead = p.Deadness(p.Turn(), i)
		}
		p.Looks[i] = look
	}
}

// RangeInPlay is InPlay for all the points of a node that has a range of them.
func (p *Plane) RangeInPlay(n trace.Node, series int) {
	for i := n.Lo; i < n.Hi && n.Size <= MostMarks; i++ {
		p.Looks[i] = diagram.Dot{Series: series, Dead: p.Deadness(p.Turn(), i)}
	}
}

func (p *Plane) points() {
	turn := p.Turn()
	for _, source := range p.cloud.Visible {
		i := p.Source(turn, trace.PointID(source))
		if _, inPlay := p.Looks[i]; inPlay {
			continue
		}
		look := diagram.Dot{Series: diagram.Plain, Ink: p.Theme.Muted}
		if p.Here() != 0 {
			look = diagram.Dot{Series: diagram.Plain, Ink: p.Theme.Faint, Idle: true}
			if p.State.Dead(turn, i) {
				look.Dead = 1
			}
		}
		p.Put(p.PointKey(i), p.PointName(i), p.Spot(i), look)
	}
	for _, i := range p.playing() {
		if at := p.Spot(i); p.Area.Has(at) {
			p.Put(p.PointKey(i), p.PointName(i), at, p.Looks[i])
		}
	}
}

// playing lists the points in play in a fixed order, so that the same moment gives the same shapes.
func (p *Plane) playing() []trace.PointID { return slices.Sorted(maps.Keys(p.Looks)) }

// PointOut rings a point, and labels it unless text is empty.
func (p *Plane) PointOut(i trace.PointID, ink viz.Color, text string) {
	if i == trace.None || ink.A == 0 {
		return
	}
	if text != "" && p.Aside && !p.Overview {
		p.Explain(diagram.AsRing, "another task", viz.Solid(p.Theme.Focus, 1.3))
	}
	p.Circle(p.Spot(i), ink, p.Aside)
	p.Mention(i, ink, text)
}

// Mention says that a step is about a point, and labels it if the step is in focus and text is not empty.
func (p *Plane) Mention(i trace.PointID, ink viz.Color, text string) {
	labelled := text != "" && !p.Aside && !p.named[i] && ink.A > 0
	p.Pointed = append(p.Pointed, Pointed{i, ink, labelled})
	if labelled {
		p.named[i] = true
		p.LabelAt(p.Spot(i), ink, text)
		p.Later(func() {
			p.Note(diagram.Mark{Name: p.PointName(i), Ink: ink, Box: viz.Around(p.Spot(i), diagram.Reach)})
		})
	}
}

// LabelAt labels a place, for the step in focus.
func (p *Plane) LabelAt(at viz.Vec, ink viz.Color, text string) {
	if !p.Aside {
		p.Label(diagram.Label{At: at, Text: text, Ink: ink, Strong: true})
	}
}

// Kill crosses points out as the step unfolds.
func (p *Plane) Kill(ids ...trace.PointID) {
	for _, i := range ids[:min(len(ids), MostMarks)] {
		look, inPlay := p.Looks[i]
		if !inPlay {
			look.Series = diagram.Plain
		}
		look.Dead, look.Dying = p.Ease, true
		p.Looks[i] = look
	}
}

// nameOthers names the rest of a file's points, while no pass is under way and few are in view.
func (p *Plane) nameOthers() {
	if p.Names.Label == nil || p.Here() != 0 || len(p.cloud.Visible) > mostNumbered {
		return
	}
	for _, source := range p.cloud.Visible {
		i := trace.PointID(source)
		if _, inPlay := p.Looks[i]; !p.named[i] && (!inPlay || len(p.Looks) > mostNumbered) {
			p.Label(diagram.Label{At: p.Spot(i), Text: p.PointName(i), Ink: p.Theme.Muted})
		}
	}
}

func (p *Plane) nameInPlay() {
	if len(p.Looks) > mostNumbered {
		return
	}
	for _, i := range p.playing() {
		killed := p.State.Point(p.Turn(), i).Killed
		crowding := p.Here() != 0 && killed != 0 && killed != p.Step && len(p.Looks) > mostNumbered/3
		if !p.named[i] && !crowding {
			p.Label(diagram.Label{At: p.Spot(i), Text: p.PointName(i), Ink: p.Theme.Muted})
		}
	}
}
