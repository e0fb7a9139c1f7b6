package plot

import (
	"math"
	"strconv"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/viz"
)

// PlaneAxes are scales along the left and the bottom of a plane that is seen through a lens.
type PlaneAxes struct {
	// X and Y name the points' own coordinates.
	X, Y string
	// Note stands at the left, on the line of the lower name.
	Note string

	plane, left, bottom, above, below viz.Rect
}

const (
	scaleWidth, scaleHeight, nameHeight = 68, 20, 18
	markLength                          = 4
	// The least distance between ticks, across and up.
	tickPitchX, tickPitchY = 90, 44
)

// Take cuts the axes' room from area, and leaves the plane's.
func (a *PlaneAxes) Take(area *viz.Rect) {
	a.above, a.below = area.CutTop(nameHeight), area.CutBottom(nameHeight)
	a.bottom = area.CutBottom(scaleHeight)
	a.left = area.CutLeft(scaleWidth)
	a.plane = *area
}

// Draw labels the axes of a plane that is turned by some quarter turns. While it swings round neither
// coordinate runs along an axis, and under a shear none runs up the left one, so those go without.
func (a *PlaneAxes) Draw(c *viz.Canvas, lens *viz.Lens, quarters float64, sheared bool) {
	if quarters != math.Round(quarters) || a.plane.Empty() {
		return
	}
	across, up, odd := a.X, a.Y, int(quarters)%2 != 0
	if odd {
		across, up = up, across
	}
	at := func(fx, fy float64, second bool) float64 { return coordinate(lens.Point(a.plane.At(fx, fy)), second) }
	pen, r := viz.Solid(c.Theme.Faint, 1), a.plane

	c.Line(r.At(0, 1), r.At(1, 1), pen)
	name := c.Text(a.below, viz.Right, viz.Strong.Fit(across, a.below.W/2), viz.Strong, c.Theme.Muted)
	if viz.Small.Width(a.Note)+name.W+scaleHeight < a.below.W {
		c.Text(a.below, viz.Left, a.Note, viz.Small, c.Theme.Muted)
	}
	free := r.X - scaleWidth/2
	for _, t := range ticksBetween(at(0, 1, odd), at(1, 1, odd), int(r.W/tickPitchX)) {
		x, half := r.X+t.share*r.W, viz.Small.Width(t.text)/2+1
		c.Line(viz.V(x, r.Bottom()), viz.V(x, r.Bottom()+markLength), pen)
		if x-half > free && x+half < r.Right() {
			c.Text(viz.R(x-half, a.bottom.Y+markLength, 2*half, scaleHeight-markLength), viz.Centre, t.text, viz.Small, c.Theme.Muted)
			free = x + half + 2*markLength
		}
	}
	if sheared {
		return
	}
	c.Line(r.At(0, 0), r.At(0, 1), pen)
	c.Text(a.above, viz.Left, viz.Strong.Fit(up, a.above.W), viz.Strong, c.Theme.Muted)
	for _, t := range ticksBetween(at(0, 0, !odd), at(0, 1, !odd), int(r.H/tickPitchY)) {
		y := r.Y + t.share*r.H
		c.Line(viz.V(r.X-markLength, y), viz.V(r.X, y), pen)
		box := viz.R(a.left.X, y-nameHeight/2, scaleWidth-markLength-2, nameHeight)
		if width := viz.Small.Width(t.text); width > box.W { // it stands inside the plane instead
			box.X, box.W = r.X+markLength, width+1
		}
		if box.Y > r.Y-markLength && box.Bottom() < r.Bottom()+markLength {
			c.Text(box, viz.Right, t.text, viz.Small, c.Theme.Muted)
		}
	}
}

func coordinate(p geom.Point, second bool) float64 {
	if second {
		return p.Y
	}
	return p.X
}

type tick struct {
	text string
	// share is how far along the axis it is, from 0 to 1.
	share float64
}

// ticksBetween gives the round values between two ends, in order from the first. There are none where float64 cannot tell them apart.
func ticksBetween(from, to float64, room int) (ticks []tick) {
	const finest, least, most = 1e-13, 1e-290, 1e290
	lo, hi := min(from, to), max(from, to)
	size := max(math.Abs(lo), math.Abs(hi))
	if usable := hi-lo > max(size*finest, least) && size < most; !usable {
		return nil
	}
	values := Steps(lo, hi, room+2)
	place := int(math.Floor(math.Log10(1.001 * (values[1] - values[0]))))
	for i := range values {
		v := values[i]
		if from > to {
			v = values[len(values)-1-i]
		}
		text := Fixed(v, -place)
		if v == 0 {
			text = "0"
		} else if size >= 1e10 || size < 1e-4 {
			text = strconv.FormatFloat(v, 'g', int(math.Log10(size))-place+2, 64)
		}
		if v >= lo && v <= hi {
			ticks = append(ticks, tick{text, (v - from) / (to - from)})
		}
	}
	return ticks
}
