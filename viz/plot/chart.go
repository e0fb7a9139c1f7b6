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
	if ch.Y.Title != "" {
		keys = append([]Key{{Name: ch.Y.Title}}, keys...)
	}
	Legend(c, &r, keys)
	r.CutTop(textRow / 2)
	xTitle, xLabels := r.CutBottom(textRow-2), r.CutBottom(textRow+4)
	x, y := ch.scales(r)
	widest := 0.0
	for _, tick := range y.Ticks {
		widest = max(widest, viz.Body.Width(y.Format(tick)))
	}
	yLabels := r.CutLeft(max(widest+12, viz.Body.Width(x.Format(x.lo))/2))
	r.CutRight(max(8, viz.Body.Width(x.Format(x.hi))/2+1))
	if r.Empty() {
		return nil
	}
	g := grid{c, r, x, y}
	g.rules(yLabels, xLabels)
	c.Text(viz.R(r.X, xTitle.Y, r.W, xTitle.H), viz.Centre, x.Title, viz.Body, c.Theme.Muted)
	if ch.Cursor > 0 {
		c.Round(viz.R(g.at(ch.Cursor, y.lo).X-7, r.Y, 14, r.H), 3, c.Theme.Accent.Fade(0.18))
	}
	// The first series is the subject, so it goes on top.
	var spots []Spot
	for i := len(ch.Series) - 1; i >= 0; i-- {
		spots = append(spots, g.curve(ch.Series[i])...)
	}
	return spots
}

func (ch Chart) scales(r viz.Rect) (x, y scale) {
	var xs, ys []float64
	for _, s := range ch.Series {
		for _, p := range s.Points {
			xs, ys = append(xs, p.X), append(ys, p.Y)
			if p.Hi > p.Lo {
				ys = append(ys, p.Lo, p.Hi)
			}
		}
	}
	return ch.X.fit(xs, int(r.W/(2*tickRoom))), ch.Y.fit(ys, min(8, int(r.H/tickRoom*1.4)))
}

// grid is the area inside the axes.
type grid struct {
	*viz.Canvas
	area viz.Rect
	x, y scale
}

func (g grid) at(x, y float64) viz.Vec { return g.area.At(g.x.place(x), 1-g.y.place(y)) }

func (g grid) rules(left, below viz.Rect) {
	stride := g.y.stride(g.area.H, func(string) float64 { return textRow })
	for i, tick := range g.y.Ticks {
		y := g.at(g.x.lo, tick).Y
		g.Fill(viz.R(g.area.X, y-0.5, g.area.W, 1), g.Theme.Border.Fade(0.7))
		if i%stride == 0 {
			g.Text(viz.R(left.X, y-textRow/2, left.W-10, textRow), viz.Right, g.y.Format(tick), viz.Body, g.Theme.Muted)
		}
	}
	g.Fill(viz.R(g.area.X, g.area.Bottom()-0.5, g.area.W, 1), g.Theme.Faint)
	stride = g.x.stride(g.area.W, func(s string) float64 { return viz.Body.Width(s) + 10 })
	for i, tick := range g.x.Ticks {
		x, label := g.at(tick, g.y.lo).X, g.x.Format(tick)
		g.Fill(viz.R(x-0.5, g.area.Bottom(), 1, 4), g.Theme.Faint)
		if w := viz.Body.Width(label); i%stride == 0 {
			g.Text(viz.R(x-w/2, below.Y+6, w, textRow), viz.Centre, label, viz.Body, g.Theme.Muted)
		}
	}
}

func (g grid) curve(s Series) (spots []Spot) {
	pen, joined := s.pen(g.Theme), false
	for _, p := range s.Points {
		if !g.x.shows(p.X) || !g.y.shows(p.Y) {
			joined = false
			continue
		}
		at := g.at(p.X, p.Y)
		if joined {
			g.Line(spots[len(spots)-1].At, at, pen)
		}
		if p.Hi > p.Lo && g.y.shows(p.Lo) {
			whisker(g.Canvas, g.at(p.X, p.Lo), g.at(p.X, p.Hi), pen.Color.Fade(0.55))
		}
		spots, joined = append(spots, Spot{at, p.Tip}), true
	}
	if s.Limit {
		return nil
	}
	for _, spot := range spots {
		g.Marker(s.Style, spot.At, markSize, pen.Color)
	}
	return spots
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
		c.Marker(s.Style, r.Centre(), markSize, pen.Color)
	}
}
