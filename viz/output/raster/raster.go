// Package raster turns shapes into pixels, for the window and for files alike.
//
// A classroom machine may have no GPU, and software OpenGL draws a thousand
// anti-aliased circles in over a second. Batched sprites would do for marks, but lines
// and polygons would then need a second path, and exported figures a third. So all of
// it is drawn here, by distance to each shape's edge, and the window shows one image.
// What keeps that fast is drawing little: the image is cut into tiles, each remembers a
// hash of the shapes that touched it, and only tiles whose hash changed are painted.
package raster

import (
	"hash/maphash"
	"image"
	"math"
	"runtime"
	"sync"

	"github.com/hullscope/hullscope/internal/sys/yield"
	"github.com/hullscope/hullscope/viz"
)

const tileW, tileH = 64, 32

// Painter keeps an image up to date with a list of shapes. The zero value is ready.
type Painter struct {
	// Unbroken keeps a web page from hearing any event until the picture is finished.
	Unbroken bool

	img    *image.RGBA
	scale  float64
	seed   maphash.Seed
	bands  []band
	glyphs glyphCache
	// pictures keeps the last frame's images alive, since tiles know them by address.
	pictures []*image.NRGBA
}

// band is one row of tiles.
type band struct {
	old, hashes []uint64
	shapes      []int32
}

// Image is the picture as last painted. The next Paint overwrites it.
func (p *Painter) Image() *image.RGBA { return p.img }

// Paint draws shapes at a scale into an image of the given size, and returns the part that changed.
func (p *Painter) Paint(shapes []viz.Shape, size image.Point, scale float64) image.Rectangle {
	if p.img == nil || p.img.Rect.Max != size || p.scale != scale {
		p.reset(size, scale)
	}
	p.sort(shapes)
	var changed image.Rectangle
	work := make(chan image.Rectangle, len(p.bands))
	for row := range p.bands {
		if dirty := p.bands[row].dirty(row).Intersect(p.img.Rect); !dirty.Empty() {
			changed = changed.Union(dirty)
			work <- dirty
		}
	}
	close(work)
	var painters sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), len(work)) {
		painters.Go(func() {
			for dirty := range work {
				if !p.Unbroken {
					yield.Point()
				}
				for _, i := range p.bands[dirty.Min.Y/tileH].shapes {
					p.draw(&shapes[i], dirty)
				}
			}
		})
	}
	painters.Wait()
	return changed
}

func (p *Painter) reset(size image.Point, scale float64) {
	p.img, p.scale = image.NewRGBA(image.Rectangle{Max: size}), scale
	p.seed, p.glyphs = maphash.MakeSeed(), glyphCache{}
	p.bands = make([]band, (size.Y+tileH-1)/tileH)
	for i := range p.bands {
		columns := (size.X + tileW - 1) / tileW
		p.bands[i] = band{old: make([]uint64, columns), hashes: make([]uint64, columns)}
	}
}

// sort gives each band its shapes and each tile its hash.
func (p *Painter) sort(shapes []viz.Shape) {
	for i := range p.bands {
		b := &p.bands[i]
		b.old, b.hashes, b.shapes = b.hashes, b.old, b.shapes[:0]
		clear(b.hashes)
	}
	var pictures []*image.NRGBA
	for i := range shapes {
		s := &shapes[i]
		box := p.bounds(s)
		if box.Empty() {
			continue
		}
		switch s.Form {
		case viz.Label:
			p.glyphs.load(s, p.scale)
		case viz.Picture:
			pictures = append(pictures, s.Image)
		}
		h := p.hash(s)
		for row := box.Min.Y / tileH; row <= (box.Max.Y-1)/tileH; row++ {
			b := &p.bands[row]
			b.shapes = append(b.shapes, int32(i))
			for col := box.Min.X / tileW; col <= (box.Max.X-1)/tileW; col++ {
				b.hashes[col] = b.hashes[col]*0x9e3779b97f4a7c15 + h
			}
		}
	}
	p.pictures = pictures
}

func (p *Painter) hash(s *viz.Shape) uint64 {
	type key struct {
		form                viz.Form
		color               viz.Color
		rect, clip          viz.Rect
		a, b                viz.Vec
		radius, width, dash float64
		text                string
		font                viz.Font
		image               *image.NRGBA
	}
	h := maphash.Comparable(p.seed, key{s.Form, s.Color, s.Rect, s.Clip, s.A, s.B, s.Radius, s.Width, s.Dash, s.Text, s.Font, s.Image})
	for _, v := range s.Ring {
		h = h*31 + maphash.Comparable(p.seed, v)
	}
	return h
}

func (b *band) dirty(row int) (r image.Rectangle) {
	for col, h := range b.hashes {
		if h != b.old[col] {
			r = r.Union(image.Rect(col*tileW, row*tileH, (col+1)*tileW, (row+1)*tileH))
		}
	}
	return r
}

// bounds is every pixel that s may touch.
func (p *Painter) bounds(s *viz.Shape) image.Rectangle {
	spill := 2 / p.scale
	if s.Form == viz.Label {
		spill += s.Font.Size / 4 // accents and descenders
	}
	return p.pixels(s.Rect.Inset(-spill, -spill).Meet(s.Clip)).Intersect(p.img.Rect)
}

func (p *Painter) pixels(r viz.Rect) image.Rectangle {
	at := func(v float64) int { return int(math.Round(v * p.scale)) }
	return image.Rectangle{Min: image.Pt(at(r.X), at(r.Y)), Max: image.Pt(at(r.Right()), at(r.Bottom()))}
}

func (p *Painter) draw(s *viz.Shape, within image.Rectangle) {
	b := brush{p.img, p.bounds(s).Intersect(within), s.Color}
	if b.area.Empty() {
		return
	}
	switch s.Form {
	case viz.Box:
		p.box(b, s)
	case viz.Segment:
		b.segment(s.A.Mul(p.scale), s.B.Mul(p.scale), s.Width*p.scale/2, s.Dash*p.scale)
	case viz.Polygon:
		b.polygon(s.Ring, p.scale)
	case viz.Label:
		p.glyphs.draw(b, s, p.scale)
	case viz.Picture:
		b.picture(s.Image, p.pixels(s.Rect))
	}
}
