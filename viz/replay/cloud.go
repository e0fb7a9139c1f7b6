package replay

import (
	"image"
	"math"

	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
)

const (
	// mostMarks is how many points in view are drawn one by one. More become a density picture.
	mostMarks = 2500
	// bin is the side of a cell of that picture, in layout pixels.
	bin = 2
)

// Cloud is the points in view. It costs a pass over all of them, so a panel keeps it until the camera moves.
type Cloud struct {
	key cloudKey
	// visible indexes Header.Points. With a density picture it has only the points that stand alone.
	visible []trace.PointID
	density *image.NRGBA
	// counts and last have each cell's number of points and the last of them.
	counts []uint32
	last   []trace.PointID
}

type cloudKey struct {
	run  *Run
	lens viz.Lens
	area viz.Rect
	ink  viz.Color
}

func (c *Cloud) update(key cloudKey) {
	if key == c.key {
		return
	}
	w, h := max(0, int(key.area.W/bin)), max(0, int(key.area.H/bin))
	c.key, c.visible, c.density = key, c.visible[:0], nil
	if len(c.counts) != w*h {
		c.counts, c.last = make([]uint32, w*h), make([]trace.PointID, w*h)
	}
	clear(c.counts)
	for i, p := range key.run.Points {
		at := key.lens.Screen(p)
		x, y := (at.X-key.area.X)/bin, (at.Y-key.area.Y)/bin
		if x >= 0 && y >= 0 && x < float64(w) && y < float64(h) {
			cell := int(y)*w + int(x)
			c.counts[cell]++
			c.last[cell] = trace.PointID(i)
			if len(c.visible) <= mostMarks {
				c.visible = append(c.visible, trace.PointID(i))
			}
		}
	}
	if len(c.visible) > mostMarks {
		c.visible, c.density = c.outliers(w), shade(c.counts, w, h, key.ink)
	}
}

// outliers are the points with hardly any neighbours. They make the hull, so they keep a mark of their own.
func (c *Cloud) outliers(w int) (lone []trace.PointID) {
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
func shade(counts []uint32, w, h int, ink viz.Color) *image.NRGBA {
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
