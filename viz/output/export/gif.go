package export

import (
	"cmp"
	"errors"
	"image"
	"image/color"
	"image/gif"
	"io"
	"maps"
	"slices"
	"time"

	"github.com/hullscope/hullscope/viz/output/raster"
)

// maxGIFPixels bounds the memory of a GIF, whose frames are all held until it is written.
const maxGIFPixels = 1 << 30

// GIF builds an animation. A frame stores only the pixels that changed, with a palette
// of its own. The zero value is ready.
type GIF struct {
	painter raster.Painter
	last    []byte
	movie   gif.GIF
	pixels  int
}

// Add appends a frame that stays for the given time. All frames must have one size.
func (g *GIF) Add(f Figure, stay time.Duration) error {
	changed, delay := g.painter.Paint(f.Shapes, f.Size, f.Scale), max(2, int(stay/(10*time.Millisecond)))
	if changed.Empty() {
		g.movie.Delay[len(g.movie.Delay)-1] += delay
		return nil
	}
	g.pixels += changed.Dx() * changed.Dy()
	if g.pixels > maxGIFPixels {
		return errors.New("the animation is too large: choose fewer steps or a smaller size")
	}
	if g.last == nil {
		g.last = make([]byte, len(g.painter.Image().Pix))
	}
	g.movie.Image = append(g.movie.Image, g.frame(changed))
	g.movie.Delay = append(g.movie.Delay, delay)
	g.movie.Disposal = append(g.movie.Disposal, gif.DisposalNone)
	return nil
}

// Write writes the animation, looping.
func (g *GIF) Write(w io.Writer) error { return gif.EncodeAll(w, &g.movie) }

// fresh visits the pixels of r that differ from the last frame.
func (g *GIF) fresh(r image.Rectangle, visit func(x, y int, c color.RGBA)) {
	img := g.painter.Image()
	for y := r.Min.Y; y < r.Max.Y; y++ {
		for x, at := r.Min.X, img.PixOffset(r.Min.X, y); x < r.Max.X; x, at = x+1, at+4 {
			if px := [4]byte(img.Pix[at:]); px != [4]byte(g.last[at:]) {
				visit(x, y, color.RGBA{px[0], px[1], px[2], 255})
			}
		}
	}
}

func (g *GIF) frame(r image.Rectangle) *image.Paletted {
	counts := map[color.RGBA]int{}
	g.fresh(r, func(_, _ int, c color.RGBA) { counts[c]++ })
	frame := image.NewPaletted(r, palette(counts))
	nearest := make(map[color.RGBA]uint8, len(counts))
	for c := range counts {
		nearest[c] = uint8(1 + frame.Palette[1:].Index(c))
	}
	g.fresh(r, func(x, y int, c color.RGBA) { frame.SetColorIndex(x, y, nearest[c]) })
	copy(g.last, g.painter.Image().Pix)
	return frame
}

// palette is transparency and then the commonest colours. Flat areas stay exact; rare
// edge colours get an entry only if none is near, so that no hue is crowded out.
func palette(counts map[color.RGBA]int) color.Palette {
	colours := slices.SortedFunc(maps.Keys(counts), func(a, b color.RGBA) int {
		return cmp.Or(counts[b]-counts[a], cmp.Compare(a.R, b.R), cmp.Compare(a.G, b.G), cmp.Compare(a.B, b.B))
	})
	p, taken := color.Palette{color.RGBA{}}, map[color.RGBA]bool{}
	for i, c := range colours {
		if cell := (color.RGBA{R: c.R / 20, G: c.G / 20, B: c.B / 20}); len(p) < 256 && (i < 32 || !taken[cell]) {
			p, taken[cell] = append(p, c), true
		}
	}
	return p
}
