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
type Cloud struct {
	// Visible indexes the points, and is nil when Density is not.
	Visible []int32
	Density *image.NRGBA

	key    cloudKey
	counts []uint32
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
	if key == c.key {
		return
	}
	w, h := max(0, int(area.W/cloudCell)), max(0, int(area.H/cloudCell))
	c.key, c.Visible, c.Density = key, c.Visible[:0], nil
	if len(c.counts) != w*h {
		c.counts = make([]uint32, w*h)
	}
	clear(c.counts)
	for i, p := range points {
		at := lens.Screen(p)
		x, y := (at.X-area.X)/cloudCell, (at.Y-area.Y)/cloudCell
		if x >= 0 && y >= 0 && x < float64(w) && y < float64(h) {
			c.counts[int(y)*w+int(x)]++
			if len(c.Visible) <= MostMarks {
				c.Visible = append(c.Visible, int32(i))
			}
		}
	}
	if len(c.Visible) > MostMarks {
		c.Visible, c.Density = nil, shade(c.counts, w, h, ink)
	}
}

// DrawDensity draws the picture, if there is one.
func (c *Cloud) DrawDensity(canvas *Canvas) {
	if c.Density != nil {
		size := c.Density.Rect.Size()
		canvas.Image(R(c.key.area.X, c.key.area.Y, float64(size.X*cloudCell), float64(size.Y*cloudCell)), c.Density)
	}
}

// shade maps counts to opacity on a log scale, on which a lone outlier still shows.
func shade(counts []uint32, w, h int, ink Color) *image.NRGBA {
	most := uint32(16)
	for _, n := range counts {
		most = max(most, n)
	}
	opacity := func(n uint32) uint8 { return uint8(70 + 150*math.Log(float64(n))/math.Log(float64(most))) }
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
