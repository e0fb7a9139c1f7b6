package replay

import (
	"image"
	"math"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
)

const (
	// mostMarks is how many points in view are drawn one by one. More become a density picture.
	mostMarks = 2500
	// bin is the side of a cell of that picture, in layout pixels.
	bin = 2
)

// cloud is the points in view. It costs a pass over all of them, so it is kept until the camera moves.
type cloud struct {
	key cloudKey
	// visible indexes Header.Points, and is nil when density is not.
	visible []trace.PointID
	density *image.NRGBA
	counts  []uint32
}

type cloudKey struct {
	lens viz.Lens
	area viz.Rect
	ink  viz.Color
}

func (c *cloud) update(points []geom.Point, key cloudKey) {
	if key == c.key {
		return
	}
	w, h := max(0, int(key.area.W/bin)), max(0, int(key.area.H/bin))
	c.key, c.visible, c.density = key, c.visible[:0], nil
	if len(c.counts) != w*h {
		c.counts = make([]uint32, w*h)
	}
	clear(c.counts)
	for i, p := range points {
		at := key.lens.Screen(p)
		x, y := (at.X-key.area.X)/bin, (at.Y-key.area.Y)/bin
		if x >= 0 && y >= 0 && x < float64(w) && y < float64(h) {
			c.counts[int(y)*w+int(x)]++
			if len(c.visible) <= mostMarks {
				c.visible = append(c.visible, trace.PointID(i))
			}
		}
	}
	if len(c.visible) > mostMarks {
		c.visible, c.density = nil, shade(c.counts, w, h, key.ink)
	}
}

// shade maps counts to opacity on a log scale, on which a lone outlier still shows.
func shade(counts []uint32, w, h int, ink viz.Color) *image.NRGBA {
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
