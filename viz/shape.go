package viz

import (
	"image"
	"math"
)

// Form says which fields of a [Shape] matter.
type Form uint8

// The forms of shape.
const (
	// Box fills Rect, with corners of Radius, or outlines it if Width > 0. A disc is a Box too.
	Box Form = iota
	// Segment joins A to B with round ends, in dashes of length Dash if that is not 0.
	Segment
	// Polygon fills the convex ring Ring.
	Polygon
	// Label writes Text in Font from the baseline point A.
	Label
	// Picture stretches Image over Rect. The image must not change once drawn.
	Picture
)

// Shape is one thing to draw. Rect always bounds it.
type Shape struct {
	Form                Form
	Color               Color
	Rect, Clip          Rect
	A, B                Vec
	Radius, Width, Dash float64
	Ring                []Vec
	Text                string
	Font                Font
	// Shortened says that Text did not fit whole.
	Shortened bool
	// Turned says that Text reads from the bottom to the top.
	Turned bool
	Image  *image.NRGBA
	// Tag, unless it is 0, is the same in every picture that has this thing, so that it can be moved from one to the next.
	Tag uint64
}

// Canvas collects shapes, back to front.
type Canvas struct {
	Theme  *Theme
	Shapes []Shape
	// Narrow says that the screen is a phone's or like one: 320 to 950 across, at least 540 high, and worked by a finger.
	Narrow bool
	// Listener, if set, is told each line of text whole, even if it is cut or out of sight.
	Listener func(box Rect, text string, font Font)
	clip     Rect
	tag      uint64
}

// Reset starts a new picture of the given size, reusing the old one's memory.
func (c *Canvas) Reset(size Vec, theme *Theme) {
	c.Theme, c.Shapes, c.clip = theme, c.Shapes[:0], Rect{W: size.X, H: size.Y}
	c.Fill(c.clip, theme.Page)
}

// Clip keeps later shapes within r, until the returned function is called.
func (c *Canvas) Clip(r Rect) (restore func()) {
	old := c.clip
	c.clip = old.Meet(r)
	return func() { c.clip = old }
}

// Unclipped reports whether all of r is within the clip.
func (c *Canvas) Unclipped(r Rect) bool { return c.clip.Holds(r) }

// Tagged gives later shapes a [Shape.Tag], until the returned function is called.
func (c *Canvas) Tagged(tag uint64) (restore func()) {
	old := c.tag
	c.tag = tag
	return func() { c.tag = old }
}

func (c *Canvas) add(s Shape) {
	// Written so that a NaN, from a degenerate camera say, also drops the shape.
	if seen := s.Rect.Meet(c.clip); s.Color.A > 0 && seen.W > 0 && seen.H > 0 {
		s.Clip, s.Tag = c.clip, c.tag
		c.Shapes = append(c.Shapes, s)
	}
}

// Fill fills a rectangle.
func (c *Canvas) Fill(r Rect, col Color) { c.add(Shape{Rect: r.Meet(c.clip), Color: col}) }

// Round fills a rectangle with rounded corners.
func (c *Canvas) Round(r Rect, radius float64, col Color) { c.Outline(r, radius, 0, col) }

// Outline draws the inside edge of a rounded rectangle.
func (c *Canvas) Outline(r Rect, radius, width float64, col Color) {
	c.add(Shape{Rect: r, Radius: min(radius, r.W/2, r.H/2), Width: width, Color: col})
}

// Disc fills a circle.
func (c *Canvas) Disc(p Vec, r float64, col Color) { c.Round(Around(p, r), r, col) }

// Ring outlines a circle.
func (c *Canvas) Ring(p Vec, r, width float64, col Color) { c.Outline(Around(p, r), r, width, col) }

// Pen is how a line is drawn.
type Pen struct {
	Color       Color
	Width, Dash float64
}

// Solid is an unbroken pen.
func Solid(col Color, width float64) Pen { return Pen{Color: col, Width: width} }

// Dashed is a broken pen.
func Dashed(col Color, width float64) Pen { return Pen{col, width, 4 + width} }

// Line joins a to b. Either may be far off the canvas.
func (c *Canvas) Line(a, b Vec, pen Pen) {
	if a, b, ok := c.clip.Inset(-pen.Width, -pen.Width).cut(a, b); ok {
		bounds := Span(a, b).Inset(-pen.Width/2, -pen.Width/2)
		c.add(Shape{Form: Segment, Rect: bounds, A: a, B: b, Width: pen.Width, Dash: pen.Dash, Color: pen.Color})
	}
}

// Crosses reports whether the segment from a to b touches r.
func (r Rect) Crosses(a, b Vec) bool {
	_, _, ok := r.cut(a, b)
	return ok
}

// cut is the part of the segment from a to b that lies in r.
func (r Rect) cut(a, b Vec) (from, to Vec, ok bool) {
	enter, leave := 0.0, 1.0
	for _, axis := range [2][4]float64{{a.X, b.X - a.X, r.X, r.Right()}, {a.Y, b.Y - a.Y, r.Y, r.Bottom()}} {
		start, move, lo, hi := axis[0], axis[1], axis[2], axis[3]
		if move == 0 {
			if start < lo || start > hi {
				return a, b, false
			}
			continue
		}
		t, u := (lo-start)/move, (hi-start)/move
		enter, leave = max(enter, min(t, u)), min(leave, max(t, u))
	}
	return a.Lerp(b, enter), a.Lerp(b, leave), enter <= leave
}

// Path joins the points in turn, skipping those within a couple of pixels of the last drawn.
func (c *Canvas) Path(points []Vec, pen Pen) {
	for from, i := 0, 1; i < len(points); i++ {
		if d := points[i].Sub(points[from]); math.Abs(d.X)+math.Abs(d.Y) > 3 || i == len(points)-1 {
			c.Line(points[from], points[i], pen)
			from = i
		}
	}
}

// Convex fills a convex polygon.
func (c *Canvas) Convex(col Color, ring ...Vec) {
	if len(ring) < 3 {
		return
	}
	bounds := Span(ring[0], ring[0])
	for _, p := range ring {
		bounds = bounds.Union(Span(p, p))
	}
	c.add(Shape{Form: Polygon, Rect: bounds.Meet(c.clip), Ring: ring, Color: col})
}

// Arrow draws a line with a head at b.
func (c *Canvas) Arrow(a, b Vec, pen Pen) {
	along, size := b.Sub(a).Unit(), min(5+2*pen.Width, b.Sub(a).Len())
	base, across := b.Sub(along.Mul(size)), V(-along.Y, along.X).Mul(size*0.45)
	c.Line(a, base, pen)
	c.Convex(pen.Color, b, base.Add(across), base.Sub(across))
}

// Hop draws the first part, from 0 to 1, of an arrow that curves from a to b, rising by lift.
func (c *Canvas) Hop(a, b Vec, lift, part float64, pen Pen) {
	const pieces = 14
	top := a.Lerp(b, 0.5).Sub(V(0, 2*lift))
	curve := make([]Vec, pieces+1)
	for i := range curve {
		t := part * float64(i) / pieces
		curve[i] = a.Lerp(top, t).Lerp(top.Lerp(b, t), t)
	}
	neck := pieces - 1
	for neck > 0 && curve[neck].Sub(curve[pieces]).Len() < 5+2*pen.Width {
		neck--
	}
	c.Path(curve[:neck+1], pen)
	c.Arrow(curve[neck], curve[pieces], pen)
}

// Image stretches a picture over r.
func (c *Canvas) Image(r Rect, img *image.NRGBA) {
	c.add(Shape{Form: Picture, Rect: r, Image: img, Color: Color{A: 255}})
}
