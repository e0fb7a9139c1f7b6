package viz

import "math"

// Marker draws the i-th series' own shape, so that colour is never the only cue.
func (c *Canvas) Marker(i int, p Vec, r float64, col Color) {
	regular := func(corners int, reach, start float64) {
		ring := make([]Vec, corners)
		for k := range ring {
			sin, cos := math.Sincos((start + float64(k)/float64(corners)) * 2 * math.Pi)
			ring[k] = p.Add(V(sin, -cos).Mul(r * reach))
		}
		c.Convex(col, ring...)
	}
	switch max(i, 0) % 6 {
	case 0:
		c.Disc(p, r, col)
	case 1:
		c.Round(Around(p, r*0.9), 1, col)
	case 2:
		regular(3, 1.4, 0)
	case 3:
		regular(4, 1.3, 0)
	case 4:
		regular(3, 1.4, 0.5)
	default:
		regular(5, 1.15, 0)
	}
}

// Cross draws an x that reaches r from p.
func (c *Canvas) Cross(p Vec, r float64, pen Pen) {
	c.Line(p.Add(V(-r, -r)), p.Add(V(r, r)), pen)
	c.Line(p.Add(V(-r, r)), p.Add(V(r, -r)), pen)
}

// Icon is a small symbol. They are drawn, since the Go fonts lack most of them.
type Icon uint8

// The icons.
const (
	NoIcon Icon = iota
	IconPlay
	IconPause
	IconNext
	IconPrev
	IconNextPhase
	IconPrevPhase
	IconEnd
	IconStart
	IconUp
	IconDown
	IconTick
	IconCross
	IconPending
	IconTheme
	IconPresent
	IconPlus
	IconMinus
	IconEnlarge
)

// strokes are the icons that are made of lines, as paths within 7 pixels of the centre.
var strokes = map[Icon][][]Vec{
	IconNext:      {{{-2, -5}, {3, 0}, {-2, 5}}},
	IconPrev:      {{{2, -5}, {-3, 0}, {2, 5}}},
	IconNextPhase: {{{-6, -5}, {-1, 0}, {-6, 5}}, {{1, -5}, {6, 0}, {1, 5}}},
	IconPrevPhase: {{{6, -5}, {1, 0}, {6, 5}}, {{-1, -5}, {-6, 0}, {-1, 5}}},
	IconEnd:       {{{-5, -5}, {0, 0}, {-5, 5}}, {{4, -5}, {4, 5}}},
	IconStart:     {{{5, -5}, {0, 0}, {5, 5}}, {{-4, -5}, {-4, 5}}},
	IconUp:        {{{-5, 2}, {0, -3}, {5, 2}}},
	IconDown:      {{{-5, -2}, {0, 3}, {5, -2}}},
	IconTick:      {{{-5, 0}, {-2, 4}, {5, -4}}},
	IconCross:     {{{-4, -4}, {4, 4}}, {{-4, 4}, {4, -4}}},
	IconPending:   {{{-4, -6}, {4, -6}, {-4, 6}, {4, 6}, {-4, -6}}},
	IconPresent:   {{{-7, -2}, {-7, -6}, {-3, -6}}, {{7, -2}, {7, -6}, {3, -6}}, {{-7, 2}, {-7, 6}, {-3, 6}}, {{7, 2}, {7, 6}, {3, 6}}},
	IconPlus:      {{{-5, 0}, {5, 0}}, {{0, -5}, {0, 5}}},
	IconEnlarge:   {{{1, -5}, {5, -5}, {5, -1}}, {{-1, 5}, {-5, 5}, {-5, 1}}},
	IconMinus:     {{{-5, 0}, {5, 0}}},
}

// Icon draws a symbol about p.
func (c *Canvas) Icon(icon Icon, p Vec, col Color) {
	switch icon {
	case IconPlay:
		c.Convex(col, p.Add(V(-5, -7)), p.Add(V(7, 0)), p.Add(V(-5, 7)))
	case IconPause:
		c.Round(R(p.X-6, p.Y-7, 4, 14), 1, col)
		c.Round(R(p.X+2, p.Y-7, 4, 14), 1, col)
	case IconTheme:
		c.Ring(p, 8, 2, col)
		restore := c.Clip(R(p.X, p.Y-8, 8, 16))
		c.Disc(p, 8, col)
		restore()
	default:
		for _, path := range strokes[icon] {
			for i := 1; i < len(path); i++ {
				c.Line(p.Add(path[i-1]), p.Add(path[i]), Solid(col, 2))
			}
		}
	}
}

// Panel draws a panel's ground and returns the area inside its margins.
func (c *Canvas) Panel(r Rect) Rect {
	const sides, ends = 10, 6
	c.Round(r, 8, c.Theme.Panel)
	return r.Inset(sides, ends)
}

// Heading cuts a row from the top of r for a panel's title, and returns what is left of the row.
func (c *Canvas) Heading(r *Rect, title string) Rect {
	const height = 26
	row := r.CutTop(height)
	row.CutLeft(c.Text(row, Left, title, Strong, c.Theme.Ink).W + 10)
	return row
}
