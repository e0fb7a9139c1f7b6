package viz

import (
	"image"
	"math"

	"github.com/hullscope/hullscope/geom"
)

const (
	// MostMarks is how many points in view are drawn one by one. More become a density picture.
	MostMarks = 2500
	// cloudCell is the side of a cell of that picture, in layout pixels.
	cloudCell = 2
)

// Cloud is the points in view. It costs a pass over all of them, so it is kept until the camera moves.
// While the camera only pans, one picture of more than is in view slides along with it.
type Cloud struct {
	// Visible indexes the points to mark. With a density picture it has only those that stand alone.
	Visible []int32
	Density *image.NRGBA

	// Rough says that the picture is an earlier one, slid along. The next frame with the same lens makes it exact,
	// unless the caller has set Held to say that the pan will go on.
	Rough, Held bool

	// key is what was last asked for. The picture covers an area of the screen as seen through made, and is drawn at place.
	key           cloudKey
	made          Lens
	covers, place Rect
	// counts and last have each cell's number of points and the last of them.
	counts []uint32
	last   []int32
}

type cloudKey struct {
	first *geom.Point
	count int
	lens  Lens
	area  Rect
	ink   Color
}

// Update finds the points that the lens puts in area. A slice of points must not change between calls.
func (c *Cloud) Update(points []geom.Point, lens Lens, area Rect, ink Color) {
	key := cloudKey{nil, len(points), lens, area, ink}
	if len(points) > 0 {
		key.first = &points[0]
	}
	if key == c.key && (!c.Rough || c.Held) {
		return
	}
	last := c.key
	last.lens = lens
	by, panned := lens.pannedFrom(&c.made)
	c.Rough = panned && c.Density != nil && key == last && key != c.key
	c.key, c.place = key, Rect{c.covers.X + by.X, c.covers.Y + by.Y, c.covers.W, c.covers.H}
	switch {
	case !c.Rough:
		c.count(points, area)
	case !c.place.Holds(area):
		c.count(points, area.Inset(-area.W/4, -area.H/2))
	}
}

func (c *Cloud) count(points []geom.Point, area Rect) {
	w, h := max(0, int(area.W/cloudCell)), max(0, int(area.H/cloudCell))
	c.made, c.covers, c.place = c.key.lens, area, area
	c.Visible, c.Density = c.Visible[:0], nil
	if cap(c.counts) < w*h {
		c.counts, c.last = make([]uint32, w*h), make([]int32, w*h)
	}
	c.counts = c.counts[:w*h]
	clear(c.counts)
	for i, p := range points {
		at := c.made.Screen(p)
		x, y := (at.X-area.X)/cloudCell, (at.Y-area.Y)/cloudCell
		if x >= 0 && y >= 0 && x < float64(w) && y < float64(h) {
			cell := int(y)*w + int(x)
			c.counts[cell]++
			c.last[cell] = int32(i)
			if len(c.Visible) <= MostMarks {
				c.Visible = append(c.Visible, int32(i))
			}
		}
	}
	if len(c.Visible) > MostMarks {
		c.Visible, c.Density = c.outliers(w), shade(c.counts, w, h, c.key.ink)
	}
}

// DrawDensity draws the picture, if there is one.
func (c *Cloud) DrawDensity(canvas *Canvas) {
	if c.Density != nil {
		size := c.Density.Rect.Size()
		canvas.Image(R(c.place.X, c.place.Y, float64(size.X*cloudCell), float64(size.Y*cloudCell)), c.Density)
	}
}

// outliers are the points with hardly any neighbours. They make the hull, so they keep a mark of their own.
func (c *Cloud) outliers(w int) (lone []int32) {
	const patch, fewest = 8, 3
	across := w/patch + 1
	patchOf := func(cell int) int { return cell/w/patch*across + cell%w/patch }
	crowd := make([]uint32, patchOf(len(c.counts)-1)+across)
	for cell, n := range c.counts {
		if n > 0 {
			crowd[patchOf(cell)] += n
		}
	}
	for cell, n := range c.counts {
		if n > 0 && crowd[patchOf(cell)] <= fewest {
			lone = append(lone, c.last[cell])
		}
	}
	return lone
}

// shade maps counts to opacity on a log scale.
func shade(counts []uint32, w, h int, ink Color) *image.NRGBA {
	most := uint32(16)
	for _, n := range counts {
		most = max(most, n)
	}
	opacity := func(n uint32) uint8 { return uint8(130 + 110*math.Log(float64(n))/math.Log(float64(most))) }
	var small [256]uint8
	for n := uint32(1); n <= min(most, 255); n++ {
		small[n] = opacity(n)
	}
	img := image.NewNRGBA(image.Rect(0, 0, w, h))
	for i, n := range counts {
		if n == 0 {
			continue
		}
		pixel := img.Pix[4*i:][:4]
		pixel[0], pixel[1], pixel[2], pixel[3] = ink.R, ink.G, ink.B, small[n&255]
		if n > 255 {
			pixel[3] = opacity(n)
		}
	}
	return img
}
