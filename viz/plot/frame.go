package plot

import "github.com/hullscope/hullscope/viz"

// Frame is a pair of axes that have been drawn, and the area inside them.
type Frame struct {
	*viz.Canvas
	Area viz.Rect
	x, y scale
}

// NewFrame fills r with axes that cover the values. It reports false if there is no room for them.
func NewFrame(c *viz.Canvas, r viz.Rect, xAxis, yAxis Axis, values []viz.Vec) (Frame, bool) {
	r.CutTop(textRow / 2)
	if yAxis.Upright {
		for _, line := range viz.Body.Wrap(yAxis.Title, r.H) {
			c.TextUp(r.CutLeft(textRow), line, viz.Body, c.Theme.Muted)
		}
	}
	xTitle, xLabels := r.CutBottom(textRow-2), r.CutBottom(textRow+4)
	xs, ys := make([]float64, len(values)), make([]float64, len(values))
	for i, v := range values {
		xs[i], ys[i] = v.X, v.Y
	}
	x, y := xAxis.fit(xs, int(r.W/(2*tickRoom))), yAxis.fit(ys, min(8, int(r.H/tickRoom*1.4)))
	widest := 0.0
	for _, tick := range y.Ticks {
		widest = max(widest, viz.Body.Width(y.Format(tick)))
	}
	yLabels := r.CutLeft(max(widest+12, viz.Body.Width(x.Format(x.lo))/2))
	r.CutRight(max(8, viz.Body.Width(x.Format(x.hi))/2+1))
	if r.Empty() {
		return Frame{}, false
	}
	g := Frame{c, r, x, y}
	g.rules(yLabels, xLabels)
	c.Text(viz.R(r.X, xTitle.Y, r.W, xTitle.H), viz.Centre, x.Title, viz.Body, c.Theme.Muted)
	return g, true
}

// At is where a value is drawn.
func (g Frame) At(x, y float64) viz.Vec { return g.Area.At(g.x.place(x), 1-g.y.place(y)) }

// Shows reports whether a value has a place: it must be finite, and on a log axis positive.
func (g Frame) Shows(x, y float64) bool { return g.x.shows(x) && g.y.shows(y) }

// Floor is the least y on the axis.
func (g Frame) Floor() float64 { return g.y.lo }

// Right is the greatest x on the axis.
func (g Frame) Right() float64 { return g.x.hi }

// Cursor points out an x.
func (g Frame) Cursor(x float64) {
	g.Round(viz.R(g.At(x, g.y.lo).X-7, g.Area.Y, 14, g.Area.H), 3, CursorColour(g.Theme))
}

// CursorColour is for the cursor's entry in a legend.
func CursorColour(theme *viz.Theme) viz.Color { return theme.Accent.Fade(0.18) }

func (g Frame) rules(left, below viz.Rect) {
	stride := g.y.stride(g.Area.H, func(string) float64 { return textRow })
	for i, tick := range g.y.Ticks {
		y := g.At(g.x.lo, tick).Y
		if i%stride == 0 {
			g.Fill(viz.R(g.Area.X, y-0.5, g.Area.W, 1), g.Theme.Border.Fade(0.7))
			g.Text(viz.R(left.X, y-textRow/2, left.W-10, textRow), viz.Right, g.y.Format(tick), viz.Body, g.Theme.Muted)
		}
	}
	g.Fill(viz.R(g.Area.X, g.Area.Bottom()-0.5, g.Area.W, 1), g.Theme.Faint)
	stride = g.x.stride(g.Area.W, func(s string) float64 { return viz.Body.Width(s) + 10 })
	for i, tick := range g.x.Ticks {
		x, label := g.At(tick, g.y.lo).X, g.x.Format(tick)
		g.Fill(viz.R(x-0.5, g.Area.Bottom(), 1, 4), g.Theme.Faint)
		if w := viz.Body.Width(label); i%stride == 0 {
			g.Text(viz.R(x-w/2, below.Y+6, w, textRow), viz.Centre, label, viz.Body, g.Theme.Muted)
		}
	}
}
