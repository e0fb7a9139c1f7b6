package viz

import (
	"math"

	"github.com/hullscope/hullscope/geom"
)

// World maps a point set into the square from -1 to 1, each axis by its own scale.
// The camera works there, so that offset, lopsided and huge coordinates all draw alike.
type World struct{ centre, half Vec }

// NewWorld fits a world to the points.
func NewWorld(points []geom.Point) World {
	if len(points) == 0 {
		return World{half: V(1, 1)}
	}
	lo, hi := Vec(points[0]), Vec(points[0])
	for _, p := range points {
		lo, hi = V(min(lo.X, p.X), min(lo.Y, p.Y)), V(max(hi.X, p.X), max(hi.Y, p.Y))
	}
	half := V(halfSpan(lo.X, hi.X), halfSpan(lo.Y, hi.Y))
	w := World{lo.Add(half), half}
	// A flat axis borrows the other's scale.
	some := max(half.X, half.Y)
	if some == 0 {
		some = 1
	}
	if half.X == 0 {
		w.half.X = some
	}
	if half.Y == 0 {
		w.half.Y = some
	}
	return w
}

// WorldAround makes the world of which [World.Extent] gave these.
func WorldAround(centre, half Vec) World { return World{centre, half} }

// Extent is the centre and the half sides of the box that the world was fitted to.
func (w World) Extent() (centre, half Vec) { return w.centre, w.half }

func halfSpan(lo, hi float64) float64 {
	span := hi - lo
	switch {
	case math.IsInf(span, 0):
		return hi/2 - lo/2
	case span/2 == 0:
		return span // zero, or the least subnormal
	}
	return span / 2
}

// Place is where p lies in the world once that is turned by quarter turns.
func (w World) Place(p geom.Point, quarters int) Vec {
	return Vec(geom.Point{X: (p.X - w.centre.X) / w.half.X, Y: (p.Y - w.centre.Y) / w.half.Y}.Turn(quarters))
}

// TrueScale widens or heightens a view of the turned world until, filling an area, it has the same scale on both axes.
func (w World) TrueScale(view Rect, quarters int, area Rect) Rect {
	aspect := Clamp(w.half.X/w.half.Y, 1e-9, 1e9)
	if quarters%2 != 0 {
		aspect = 1 / aspect
	}
	shape := max(area.W, 1) / max(area.H, 1) / aspect
	return view.Inset(min(0, view.W-view.H*shape)/2, min(0, view.H-view.W/shape)/2)
}

// Home is the view of a whole world.
var Home = R(-1, -1, 2, 2)

// Camera says what part of a turned world is in view.
type Camera struct {
	// View is in the turned world, with y upwards.
	View Rect
	// Turn is in quarter turns, and is fractional only while the plane swings round.
	Turn float64
	// Stretch fills the screen by scaling the axes separately, which keeps convexity.
	Stretch bool
	// Shear is subtracted from every slope. That too keeps convexity, and the order in x.
	Shear float64
}

// Approach moves the camera a fraction t of the way to goal, and reports whether it has arrived.
func (c *Camera) Approach(goal Camera, t float64) bool {
	turn := math.Remainder(goal.Turn-c.Turn, 4)
	a, b := c.View, goal.View
	off := (math.Abs(a.X-b.X)+math.Abs(a.W-b.W))/b.W + (math.Abs(a.Y-b.Y)+math.Abs(a.H-b.H))/b.H
	if t >= 1 || !(off+math.Abs(turn)+math.Abs(goal.Shear-c.Shear)*b.W/b.H > 0.004) {
		*c = goal
		return true
	}
	*c = Camera{R(Lerp(a.X, b.X, t), Lerp(a.Y, b.Y, t), Lerp(a.W, b.W, t), Lerp(a.H, b.H, t)), c.Turn + turn*t, goal.Stretch, Lerp(c.Shear, goal.Shear, t)}
	return false
}

// Lens is a camera's mapping onto part of the screen.
type Lens struct {
	world         World
	camera        Camera
	middle, scale Vec
	sin, cos      float64
}

// Lens maps the camera's view into area.
func (c Camera) Lens(w World, area Rect) Lens {
	l := Lens{world: w, camera: c, middle: area.Centre(), scale: V(max(area.W, 1)/c.View.W, max(area.H, 1)/c.View.H)}
	l.sin, l.cos = math.Sincos(c.Turn * math.Pi / 2)
	if c.Turn == math.Round(c.Turn) {
		l.sin, l.cos = math.Round(l.sin), math.Round(l.cos)
	}
	if !c.Stretch {
		aspect := math.Pow(Clamp(w.half.X/w.half.Y, 1e-9, 1e9), l.cos*l.cos-l.sin*l.sin)
		l.scale.X = min(l.scale.X, l.scale.Y*aspect)
		l.scale.Y = l.scale.X / aspect
	}
	return l
}

// Turn is that of the camera.
func (l *Lens) Turn() float64 { return l.camera.Turn }

// Screen is where p is drawn.
func (l *Lens) Screen(p geom.Point) Vec {
	x, y := (p.X-l.world.centre.X)/l.world.half.X, (p.Y-l.world.centre.Y)/l.world.half.Y
	x, y = x*l.cos-y*l.sin, x*l.sin+y*l.cos
	view := &l.camera.View
	return Vec{
		l.middle.X + (x-(view.X+view.W/2))*l.scale.X,
		l.middle.Y - (y-l.camera.Shear*x-(view.Y+view.H/2))*l.scale.Y,
	}
}

// pannedFrom is how far the picture has moved on screen from an earlier lens, if that is all that has changed.
func (l *Lens) pannedFrom(earlier *Lens) (by Vec, only bool) {
	same := *earlier
	same.camera.View.X, same.camera.View.Y = l.camera.View.X, l.camera.View.Y
	now, then := l.camera.View, earlier.camera.View
	return V((then.X-now.X)*l.scale.X, (now.Y-then.Y)*l.scale.Y), same == *l
}

func (l *Lens) turned(screen Vec) Vec {
	return l.camera.View.Centre().Add(V((screen.X-l.middle.X)/l.scale.X, (l.middle.Y-screen.Y)/l.scale.Y))
}

// Point is the inverse of Screen. It may overflow to infinity.
func (l *Lens) Point(screen Vec) geom.Point {
	u := l.turned(screen)
	u.Y += l.camera.Shear * u.X
	return geom.Point{
		X: l.world.centre.X + (u.X*l.cos+u.Y*l.sin)*l.world.half.X,
		Y: l.world.centre.Y + (u.Y*l.cos-u.X*l.sin)*l.world.half.Y,
	}
}

// Panned is the view after the picture is dragged by an offset on screen.
func (l *Lens) Panned(by Vec) Rect {
	view := l.camera.View
	return R(view.X-by.X/l.scale.X, view.Y+by.Y/l.scale.Y, view.W, view.H)
}

// Zoomed is the view magnified about a point on screen, within what float64 can resolve.
func (l *Lens) Zoomed(about Vec, factor float64) Rect {
	view, u := l.camera.View, l.turned(about)
	k := Clamp(1/factor, min(1, 1e-12/min(view.W, view.H)), max(1, 100/max(view.W, view.H)))
	return R(u.X+(view.X-u.X)*k, u.Y+(view.Y-u.Y)*k, view.W*k, view.H*k)
}
