package stage

import (
	"math"
	"strconv"
	"time"

	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/diagram"
	"github.com/hullscope/hullscope/viz/replay"
	"github.com/hullscope/hullscope/viz/ui"
)

const (
	// glide is the time in which the camera covers about two thirds of its way.
	glide = 110 * time.Millisecond
	// marginY keeps the labels of the highest and the lowest points in view.
	marginY = 26
	// Points that would cover less than this much of the plane at true scale are stretched.
	leastCover = 0.12

	zoomStep, panStep, mostNotches = 1.5, 40, 5
)

// camera glides towards what the view asks for.
type camera struct {
	now   viz.Camera
	world viz.World
	area  viz.Rect
	lens  viz.Lens
	// stretched says that the goal's axes have different scales.
	stretched bool
}

func shotOf(p *pane) replay.Shot {
	if p.leader != nil && p.leader.Paint.Turn() == p.Paint.Turn() {
		p = p.leader
	}
	if near, ok := closeup(p); ok {
		return near
	}
	switch c := p.View.Camera; c.Framing {
	case view.Free:
		return replay.Shot{View: c.Rect, Shear: c.Shear}
	case view.Whole:
		return replay.Shot{View: p.Run.Whole(p.Paint.Turn())}
	}
	return p.Paint.Focus(p.View.Camera.Flat)
}

// closeup is the shot in which a posed question was found fair to judge.
func closeup(p *pane) (replay.Shot, bool) {
	if !p.View.Quiz.Posed || p.View.Camera.Framing == view.Free {
		return replay.Shot{}, false
	}
	return p.Run.Closeup(p.Paint.Step)
}

// stretches reports whether a shot fills the plane, or is widened to the view that keeps true scale. Unless the user
// has chosen, the points spread over their cells while the algorithm works on them, and an example's always do.
// Other points keep their shape before and after that, and so do those of a race.
func stretches(p *pane, shot, trueScale viz.Rect) bool {
	_, asked := closeup(p)
	racing := p.Now != nil && p.View.Comparing()
	switch {
	case p.View.Camera.Stretch != view.StretchIfNeeded:
		return p.View.Camera.Stretch == view.Stretched
	case asked, !racing && (p.Paint.Here() != 0 || onExample(p)):
		return true
	}
	return shot.W*shot.H < leastCover*trueScale.W*trueScale.H
}

// onExample reports whether the points are a built-in set, or an edit of one.
func onExample(p *pane) bool {
	doc := p.Session.Doc(p.Replay.View.Input)
	return p.Replay.View.OnExample() || (doc != nil && doc.From.Example != "")
}

// aim moves the camera on, and sets its lens for area.
func (c *camera) aim(p *pane, area viz.Rect) {
	shot, turn := shotOf(p), int(p.Paint.Turn())
	inner := area.Inset(area.W*diagram.Margin, min(marginY, area.H/9))
	goal := viz.Camera{View: p.Run.World.TrueScale(shot.View, turn, inner), Shear: shot.Shear, Turn: float64(turn), Stretch: true}
	c.stretched = stretches(p, shot.View, goal.View)
	if c.stretched {
		goal.View = shot.View
	}
	part := 1 - math.Exp(-min(p.In.Elapsed, session.LongestFrame).Seconds()/glide.Seconds())
	if area != c.area || p.Run.World != c.world || p.View.Camera.Framing == view.Free || p.Session.Settings.ReducedMotion || (p.Still && p.In.Elapsed == 0) {
		part = 1
	}
	if !c.now.Approach(goal, part) {
		p.Again()
	}
	c.area, c.world, c.lens = area, p.Run.World, c.now.Lens(p.Run.World, inner)
}

// hold puts the camera in the user's hands, on a view.
func (c *camera) hold(p *pane, rect viz.Rect) {
	held := view.Camera{Framing: view.Free, Stretch: view.TrueScale, Rect: rect, Shear: c.now.Shear}
	if c.stretched {
		held.Stretch = view.Stretched
	}
	p.Send(look(held))
}

func look(c view.Camera) session.Action { return session.Change(func(v *view.View) { v.Camera = c }) }

// fit shows all the points. While they are edited it must not go on following them.
func fit(p *pane) session.Action {
	if p.View.Editing {
		return look(view.Camera{Framing: view.Free, Stretch: p.View.Camera.Stretch, Rect: p.Run.Whole(p.Paint.Turn())})
	}
	return look(view.Camera{Framing: view.Whole})
}

func toggleFollow(p *pane) session.Action {
	if p.View.Camera.Framing == view.Follow || p.View.Editing {
		return fit(p)
	}
	return look(view.Camera{})
}

func toggleFlat(p *pane) session.Action { return look(view.Camera{Flat: !p.View.Camera.Flat}) }

func (c *camera) toggleStretch(p *pane) session.Action {
	next := p.View.Camera
	next.Stretch = view.Stretched
	if c.stretched {
		next.Stretch = view.TrueScale
	}
	return look(next)
}

func (c *camera) keys(p *pane) {
	switch {
	case c.area.Empty():
		return
	case p.Key('f'):
		p.Send(fit(p))
	case p.Key('c'):
		p.Send(toggleFollow(p))
	case p.Key('x'):
		p.Send(c.toggleStretch(p))
	case !p.View.Editing && p.Run.Method.Shears && p.Key('h'):
		p.Send(toggleFlat(p))
	case p.Key('i'):
		c.hold(p, c.lens.Zoomed(c.area.Centre(), zoomStep))
	case p.Key('o'):
		c.hold(p, c.lens.Zoomed(c.area.Centre(), 1/zoomStep))
	}
	for key, by := range map[ui.Key]viz.Vec{'a': {X: 1}, 'd': {X: -1}, 'w': {Y: 1}, 's': {Y: -1}} {
		if p.Key(key) {
			c.hold(p, c.lens.Panned(by.Mul(panStep)))
		}
	}
}

func (c *camera) wheel(p *pane) {
	c.hold(p, c.lens.Zoomed(p.In.Mouse, math.Pow(ui.ZoomPerNotch, viz.Clamp(p.In.Wheel, -mostNotches, mostNotches))))
}

// coordinates gives a place on screen to as many digits as tell its pixel from the next.
func (c *camera) coordinates(at viz.Vec) string {
	p, next := c.lens.Point(at), c.lens.Point(at.Add(viz.V(1, 1)))
	write := func(v, beside float64) string {
		digits := 3.0
		if needed := math.Ceil(math.Log10(math.Abs(v / (beside - v)))); needed > digits {
			digits = min(needed+1, 15)
		}
		if whole := math.Floor(math.Log10(math.Abs(v))) + 1; whole > digits && whole <= 10 {
			digits = whole // 5400000 reads better than 5.4e+06
		}
		return strconv.FormatFloat(v, 'g', int(digits), 64)
	}
	return "x " + write(p.X, next.X) + "   y " + write(p.Y, next.Y)
}
