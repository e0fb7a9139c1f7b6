package plot

import (
	"github.com/hullscope/hullscope/viz"
)

// Point is one measurement. Lo and Hi are its spread, if Hi is above Lo.
type Point struct {
	X, Y, Lo, Hi float64
	// Tip gives its exact values.
	Tip string
}

// Series is one curve.
type Series struct {
	Name string
	// Style picks the colour and marker. For a Limit it picks the length of the dashes.
	Style int
	// Limit draws it as a bound: dashed, grey and without markers.
	Limit  bool
	Points []Point
}

// Chart is some curves on shared axes.
type Chart struct {
	X, Y   Axis
	Series []Series
	// Cursor is an x to point out, or 0.
	Cursor float64
}

// Spot is where a point was drawn.
type Spot struct {
	At  viz.Vec
	Tip string
}

const (
	textRow  = 20
	tickRoom = 34
	markSize = 4.5
)

// Draw fills r with the legend, the axes and the curves.
func (ch Chart) Draw(c *viz.Canvas, r viz.Rect) []Spot {
	keys := make([]Key, len(ch.Series))
	for i, s := range ch.Series {
		keys[i] = Key{s.Name, s.sample}
	}
	if ch.Y.Title != "" && !ch.Y.Upright {
		keys = append([]Key{{Name: ch.Y.Title}}, keys...)
	}
	Legend(c, &r, keys)
	g, ok := NewFrame(c, r, ch.X, ch.Y, ch.reach())
	if !ok {
		return nil
	}
	if ch.Cursor > 0 {
		g.Cursor(ch.Cursor)
	}
	// The first series is the subject, so it goes on top.
	var spots []Spot
	for i := len(ch.Series) - 1; i >= 0; i-- {
		spots = append(spots, g.curve(ch.Series[i])...)
	}
	return spots
}

func (ch Chart) reach() (values []viz.Vec) {
	for _, s := range ch.Series {
		for _, p := range s.Points {
			values = append(values, viz.V(p.X, p.Y))
			if p.Hi > p.Lo {
				values = append(values, viz.V(p.X, p.Lo), viz.V(p.X, p.Hi))
			}
		}
	}
	return values
}

func (g Frame) curve(s Series) (spots []Spot) {
	pen, joined := s.pen(g.Theme), false
	for _, p := range s.Points {
		if !g.Shows(p.X, p.Y) {
			joined = false
			continue
		}
		at := g.At(p.X, p.Y)
		if joined {
			g.Line(spots[len(spots)-1].At, at, pen)
		}
		if p.Hi > p.Lo && g.y.shows(p.Lo) {
			whisker(g.Canvas, g.At(p.X, p.Lo), g.At(p.X, p.Hi), pen.Color.Fade(0.55))
		}
		spots, joined = append(spots, Spot{at, p.Tip}), true
	}
	if s.Limit {
		return nil
	}
	for _, spot := range spots {
		Mark(g.Canvas, s.Style, spot.At, markSize)
	}
	return spots
}

// Mark draws a style's marker in its colour. Styles past the sixth repeat those, hollow.
func Mark(c *viz.Canvas, style int, at viz.Vec, radius float64) {
	const solid = 6
	c.Marker(style, at, radius, c.Theme.Series(style))
	if style/solid%2 == 1 {
		c.Marker(style, at, radius/2, c.Theme.Panel)
	}
}

// whisker joins a to b, with a bar across b.
func whisker(c *viz.Canvas, a, b viz.Vec, col viz.Color) {
	along := b.Sub(a).Unit()
	across := viz.V(-along.Y, along.X).Mul(4)
	c.Line(a, b, viz.Solid(col, 1.5))
	c.Line(b.Sub(across), b.Add(across), viz.Solid(col, 1.5))
}

func (s Series) pen(theme *viz.Theme) viz.Pen {
	if s.Limit {
		return viz.Pen{Color: theme.Muted, Width: 2, Dash: 8 / float64(1+s.Style)}
	}
	return viz.Solid(theme.Series(s.Style), 2.5)
}

func (s Series) sample(c *viz.Canvas, r viz.Rect) {
	pen := s.pen(c.Theme)
	c.Line(r.At(0, 0.5), r.At(1, 0.5), pen)
	if !s.Limit {
		Mark(c, s.Style, r.Centre(), markSize)
	}
}
