package stage

import (
	"math"
	"strconv"
	"time"

	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/replay"
	"github.com/hullscope/hullscope/viz/ui"
)

const (
	// glide is the time in which the camera covers about two thirds of its way.
	glide = 110 * time.Millisecond
	// The margins keep labels of the outermost points in view.
	marginX, marginY = 44, 30
	// A shot is stretched if, at true scale, it gives each point less than a square of this side,
	// or covers less than leastCover of the panel.
	roomPerPoint = 60
	leastCover   = 0.12
	// Stretching that gains less than this is not worth the distortion.
	leastGain = 1.6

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

// needsStretch reports whether a shot's points could not be told apart in the view that keeps true scale.
func needsStretch(shot replay.Shot, trueScale, area viz.Rect) bool {
	cover := shot.View.W * shot.View.H / (trueScale.W * trueScale.H)
	crowded := cover*area.W*area.H < float64(shot.Points)*roomPerPoint*roomPerPoint
	return cover*leastGain < 1 && (shot.Shear != 0 || cover < leastCover || crowded)
}

// aim moves the camera on, and sets its lens for area.
func (c *camera) aim(p *pane, area viz.Rect) {
	shot, turn := shotOf(p), int(p.Paint.Turn())
	inner := area.Inset(min(marginX, area.W/10), min(marginY, area.H/9))
	goal := viz.Camera{View: p.Run.World.TrueScale(shot.View, turn, inner), Shear: shot.Shear, Turn: float64(turn), Stretch: true}
	stretch := p.View.Camera.Stretch
	_, asked := closeup(p)
	c.stretched = stretch == view.Stretched || (stretch == view.StretchIfNeeded && (asked || needsStretch(shot, goal.View, inner)))
	// Processors share the points out by x, so they need all the width that there is.
	c.stretched = c.stretched || (stretch == view.StretchIfNeeded && p.Now != nil && p.Paint.Here() != 0 && p.View.Camera.Framing != view.Free)
	if c.stretched {
		goal.View = shot.View
	}
	part := 1 - math.Exp(-min(p.In.Elapsed, session.LongestFrame).Seconds()/glide.Seconds())
	if area != c.area || p.Run.World != c.world || p.View.Camera.Framing == view.Free || (p.Still && p.In.Elapsed == 0) {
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
	p.look(held)
}

func (p *pane) look(c view.Camera) { p.Change(func(v *view.View) { v.Camera = c }) }

// fit shows all the points. While they are edited it must not go on following them.
func (p *pane) fit() {
	if p.View.Editing {
		p.look(view.Camera{Framing: view.Free, Rect: p.Run.Whole(p.Paint.Turn())})
	} else {
		p.look(view.Camera{Framing: view.Whole})
	}
}

func (p *pane) toggleFollow() {
	if p.View.Camera.Framing == view.Follow || p.View.Editing {
		p.fit()
	} else {
		p.look(view.Camera{})
	}
}

func (p *pane) toggleFlat() {
	if !p.View.Editing && p.Run.Method.Shears {
		p.look(view.Camera{Flat: !p.View.Camera.Flat})
	}
}

func (c *camera) toggleStretch(p *pane) {
	next := p.View.Camera
	next.Stretch = view.Stretched
	if c.stretched {
		next.Stretch = view.TrueScale
	}
	p.look(next)
}

func (c *camera) keys(p *pane) {
	switch {
	case c.area.Empty():
		return
	case p.Key('f'):
		p.fit()
	case p.Key('c'):
		p.toggleFollow()
	case p.Key('x'):
		c.toggleStretch(p)
	case p.Key('h'):
		p.toggleFlat()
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
