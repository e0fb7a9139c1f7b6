package raster

import (
	"image"
	"math"

	"github.com/hullscope/hullscope/viz"
)

// brush paints one colour into part of an opaque image.
type brush struct {
	img   *image.RGBA
	area  image.Rectangle
	color viz.Color
}

func blend(px []byte, c viz.Color, alpha uint32) {
	rest := 255 - alpha
	px[0] = uint8((uint32(px[0])*rest + uint32(c.R)*alpha + 127) / 255)
	px[1] = uint8((uint32(px[1])*rest + uint32(c.G)*alpha + 127) / 255)
	px[2] = uint8((uint32(px[2])*rest + uint32(c.B)*alpha + 127) / 255)
	px[3] = 255
}

func (b *brush) pixel(x, y int) []byte {
	at := y*b.img.Stride + 4*x
	return b.img.Pix[at : at+4 : at+4]
}

// dot paints a pixel of which the shape covers the given fraction.
func (b *brush) dot(x, y int, cover float64) {
	if cover > 0 {
		blend(b.pixel(x, y), b.color, uint32(min(cover, 1)*float64(b.color.A)+0.5))
	}
}

// run paints whole pixels from x0 up to x1.
func (b *brush) run(x0, x1, y int) {
	if x0 >= x1 {
		return
	}
	row := b.img.Pix[y*b.img.Stride+4*x0 : y*b.img.Stride+4*x1]
	if b.color.A < 255 {
		for ; len(row) >= 4; row = row[4:] {
			blend(row[:4], b.color, uint32(b.color.A))
		}
		return
	}
	blend(row[:4], b.color, 255)
	for done := 4; done < len(row); done *= 2 {
		copy(row[done:], row[:done])
	}
}

// column limits x to the brush's area.
func (b *brush) column(x float64) int {
	return int(viz.Clamp(x, float64(b.area.Min.X), float64(b.area.Max.X)))
}

func (p *Painter) box(b brush, s *viz.Shape) {
	r := viz.R(s.Rect.X*p.scale, s.Rect.Y*p.scale, s.Rect.W*p.scale, s.Rect.H*p.scale)
	radius, width := s.Radius*p.scale, s.Width*p.scale
	// Straight edges are crisp on the pixel grid. Discs stay off it, to move smoothly.
	if 2*s.Radius < max(s.Rect.W, s.Rect.H)-0.01 {
		px := p.pixels(s.Rect)
		r = viz.R(float64(px.Min.X), float64(px.Min.Y), float64(max(px.Dx(), 1)), float64(max(px.Dy(), 1)))
		radius, width = min(radius, r.W/2, r.H/2), math.Ceil(width-0.25)
	}
	centre, edge := r.Centre(), math.Ceil(max(radius, width))+1
	cover := func(x, y int) float64 {
		dx, dy := math.Abs(float64(x)+0.5-centre.X)-r.W/2+radius, math.Abs(float64(y)+0.5-centre.Y)-r.H/2+radius
		outside := max(dx, dy) - radius
		if dx > 0 && dy > 0 {
			outside = math.Sqrt(dx*dx+dy*dy) - radius
		}
		if width > 0 {
			return min(0.5-outside, outside+width+0.5)
		}
		return 0.5 - outside
	}
	// Between the corners every pixel of a row is alike.
	from := b.column(r.X + edge)
	to := max(from, b.column(r.Right()-edge))
	for y := b.area.Min.Y; y < b.area.Max.Y; y++ {
		for x := b.area.Min.X; x < from; x++ {
			b.dot(x, y, cover(x, y))
		}
		if middle := b; from < to {
			middle.color = b.color.Fade(cover(from, y))
			if middle.color.A > 0 {
				middle.run(from, to, y)
			}
		}
		for x := to; x < b.area.Max.X; x++ {
			b.dot(x, y, cover(x, y))
		}
	}
}

func (b *brush) segment(from, to viz.Vec, half, dash float64) {
	along, length, reach := to.Sub(from).Unit(), to.Sub(from).Len(), half+1
	for y := b.area.Min.Y; y < b.area.Max.Y; y++ {
		dy := float64(y) + 0.5 - from.Y
		x0, x1 := b.area.Min.X, b.area.Max.X
		if math.Abs(along.Y) > 1e-6 {
			cross, spread := from.X+dy*along.X/along.Y, reach/math.Abs(along.Y)
			x0, x1 = b.column(cross-spread), b.column(cross+spread+1)
		}
		for x := x0; x < x1; x++ {
			dx := float64(x) + 0.5 - from.X
			t := dx*along.X + dy*along.Y
			near := viz.Clamp(t, 0, length)
			ox, oy := dx-near*along.X, dy-near*along.Y
			cover := half + 0.5 - math.Sqrt(ox*ox+oy*oy)
			if dash > 0 && cover > 0 {
				cover = min(cover, 1) * viz.Clamp(dash/2+0.5-math.Abs(math.Remainder(t-dash/2, 2*dash)), 0, 1)
			}
			b.dot(x, y, cover)
		}
	}
}

// polygon samples each row at a few heights. A convex ring gives one span at each.
func (b *brush) polygon(ring []viz.Vec, scale float64) {
	const samples = 4
	var edges [][2]viz.Vec
	for i, p := range ring {
		p, q := p.Mul(scale), ring[(i+1)%len(ring)].Mul(scale)
		if max(p.Y, q.Y) >= float64(b.area.Min.Y) && min(p.Y, q.Y) <= float64(b.area.Max.Y) {
			edges = append(edges, [2]viz.Vec{p, q})
		}
	}
	for y := b.area.Min.Y; y < b.area.Max.Y; y++ {
		var left, right [samples]float64
		for k := range samples {
			at := float64(y) + (float64(k)+0.5)/samples
			left[k], right[k] = math.Inf(1), math.Inf(-1)
			for _, e := range edges {
				if p, q := e[0], e[1]; (p.Y <= at) != (q.Y <= at) {
					x := p.X + (at-p.Y)/(q.Y-p.Y)*(q.X-p.X)
					left[k], right[k] = min(left[k], x), max(right[k], x)
				}
			}
		}
		solid := b.column(max(left[0], left[1], left[2], left[3]) + 1)
		solidEnd := b.column(min(right[0], right[1], right[2], right[3]))
		end := b.column(max(right[0], right[1], right[2], right[3]) + 1)
		for x := b.column(min(left[0], left[1], left[2], left[3])); x < end; x++ {
			if x == solid && solid < solidEnd {
				b.run(solid, solidEnd, y)
				x = solidEnd - 1
				continue
			}
			cover := 0.0
			for k := range samples {
				cover += max(0, min(right[k], float64(x+1))-max(left[k], float64(x)))
			}
			b.dot(x, y, cover/samples)
		}
	}
}

// picture stretches img over to, by nearest pixel.
func (b *brush) picture(img *image.NRGBA, to image.Rectangle) {
	area := b.area.Intersect(to)
	if area.Empty() || img.Rect.Empty() {
		return
	}
	step := (img.Rect.Dx() << 16) / to.Dx()
	for y := area.Min.Y; y < area.Max.Y; y++ {
		row := img.Pix[(y-to.Min.Y)*img.Rect.Dy()/to.Dy()*img.Stride:]
		for x := area.Min.X; x < area.Max.X; x++ {
			if src := row[((x-to.Min.X)*step>>16)*4:]; src[3] > 0 {
				blend(b.pixel(x, y), viz.Color{R: src[0], G: src[1], B: src[2]}, uint32(src[3]))
			}
		}
	}
}
