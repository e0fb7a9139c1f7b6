package measure

import (
	"context"
	"fmt"
	"image"
	"image/color"
	"math"
	"slices"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/internal/measure/study"
	"github.com/hullscope/hullscope/scenes/shell/dashboard"
	"github.com/hullscope/hullscope/scenes/shell/job"
	"github.com/hullscope/hullscope/trace/cost"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/plot"
)

// fewMisses is the most misses that are each drawn as a cross.
const fewMisses = 1500

// memoryView is the picture of the accesses on screen.
type memoryView struct {
	run run
	*accessMap
	pictures []bandPicture
	painted  painting
}

// painting is all that the pictures depend on, besides the accesses.
type painting struct {
	area  viz.Rect
	theme *viz.Theme
}

// bandPicture is one band: its accesses, and where its crosses go, as fractions of its size.
type bandPicture struct {
	image   *image.NRGBA
	crosses []viz.Vec
}

// memory draws every read and write of one run.
func (p *sheet) memory(r viz.Rect) {
	v, card := &p.picture, plot.Card{Title: "Where and when are the misses?"}
	p.atlases.Keep, p.accesses.Keep = 1, 1
	for _, run := range p.storable(p.field()[:1]) {
		card.Note = run.String()
		if run.n == 0 {
			card.Sentence, *v = noPoints, memoryView{}
		} else {
			p.simulateAccesses(run)
		}
	}
	if v.accessMap == nil || card.Note == "" {
		p.card(r, card)
		return
	}
	card.Sentence = v.summary()
	v.draw(&p.Canvas, p.card(r, card))
}

// simulateAccesses leaves the old picture of a run until the new one is ready, so that the sliders do not flicker.
func (p *sheet) simulateAccesses(r run) {
	if p.picture.run != r {
		p.picture = memoryView{}
	}
	key := simulation{r, machine{procs: p.MemoryProcs}}
	at, ok := need(p, &p.atlases, key, r.source, "Mapping the memory", func(ctx context.Context, points []geom.Point) (*atlas, error) {
		rec, err := study.Record(ctx, points, r.options)
		if err != nil {
			return nil, err
		}
		return newAtlas(ctx, rec, key.procs)
	})
	if !ok {
		return
	}
	cache := p.cache()
	label := "Simulating a cache of " + byteSize(cache.M) + " in blocks of " + byteSize(cache.B)
	simulate := func(ctx context.Context) (*accessMap, error) { return at.simulate(ctx, cache) }
	got, ok := dashboard.Need(&p.jobs, &p.accesses, simulation{r, machine{key.procs, cache}}, job.Long, label, simulate)
	if ok && got != p.picture.accessMap {
		p.picture = memoryView{run: r, accessMap: got}
	}
}

func (m *accessMap) summary() string {
	caches, sharing := "A cache", ""
	if m.procs > 1 {
		caches, sharing = "On "+viz.Counted(m.procs, "processor")+", a private cache", ", with "+viz.Counted(m.FalseShares, "false share")
	}
	text := fmt.Sprintf("%s of %s in blocks of %s misses %s of %s touches%s.",
		caches, byteSize(m.cache.M), byteSize(m.cache.B), viz.Count(m.Misses), viz.Count(m.Touches), sharing)
	if m.Misses > 0 {
		share := func(s cost.Share) string { return plot.Percent(float64(s.Misses), float64(m.Misses)) }
		text += fmt.Sprintf(" The array “%s” has %s of the misses, and the phase “%s” %s.",
			m.ByArray[0].Name, share(m.ByArray[0]), m.ByPhase[0].Name, share(m.ByPhase[0]))
	}
	return text + " The run never learns M or B."
}

func hitColor(theme *viz.Theme) viz.Color { return theme.Tint(theme.Series(0), 0.5) }

func missColor(theme *viz.Theme) viz.Color { return theme.Bad }

func missMark(c *viz.Canvas, at viz.Vec) { c.Cross(at, 3, viz.Solid(missColor(c.Theme), 1.8)) }

func (v *memoryView) draw(c *viz.Canvas, r viz.Rect) {
	const timesHeight = 24
	miss := plot.Swatch("misses, stronger where more", missColor(c.Theme))
	if v.Misses <= fewMisses {
		miss = plot.Key{Name: "miss", Mark: func(c *viz.Canvas, r viz.Rect) { missMark(c, r.Centre()) }}
	}
	plot.Legend(c, &r, []plot.Key{plot.Swatch("hits", hitColor(c.Theme)), miss, {Name: "Addresses rise within each array's band."}})
	r.CutTop(4)
	widest := viz.Strong.Width(rateName)
	for _, name := range v.names {
		widest = max(widest, viz.Body.Width(name))
	}
	names := r.CutLeft(widest + 10)
	totals := r.CutRight(viz.Strong.Width(viz.Count(v.Misses)) + 10)
	times := r.CutBottom(timesHeight)
	if r.Empty() || len(v.bands) == 0 {
		return
	}
	timeAxis(c, times, 0, float64(v.time+1))
	height := r.H / float64(len(v.bands)+1)
	c.Text(viz.R(names.X, r.Y, widest, height), viz.Right, rateName, viz.Strong, c.Theme.Ink)
	c.Text(totals.CutTop(height), viz.Right, viz.Count(v.Misses), viz.Strong, c.Theme.Ink)
	v.drawRate(c, r.CutTop(height).Inset(0, 2))
	if now := (painting{area: r, theme: c.Theme}); now != v.painted {
		v.painted, v.pictures = now, nil
		for _, grid := range v.bands {
			v.pictures = append(v.pictures, v.paint(grid, viz.V(r.W, height-8), c.Theme))
		}
	}
	for i, picture := range v.pictures {
		band := r.CutTop(height).Inset(0, 1.5)
		c.Text(viz.R(names.X, band.Y, widest, band.H), viz.Right, v.names[i], viz.Body, c.Theme.Ink)
		c.Text(totals.CutTop(height), viz.Right, viz.Count(v.missed[i]), viz.Body, c.Theme.Ink)
		c.Round(band, 3, c.Theme.Tint(c.Theme.Faint, 0.08))
		band = band.Inset(0, 2.5)
		c.Image(band, picture.image)
		for _, at := range picture.crosses {
			missMark(c, band.At(at.X, at.Y))
		}
	}
}

const rateName = "all misses"

// drawRate shows when the misses come, by height and so not by colour alone.
func (v *memoryView) drawRate(c *viz.Canvas, r viz.Rect) {
	c.Fill(viz.R(r.X, r.Bottom(), r.W, 1), c.Theme.Border)
	most := slices.Max(v.rate[:])
	for i, misses := range v.rate {
		if misses > 0 {
			bar := r.Column(i, len(v.rate), 1)
			c.Fill(bar.CutBottom(max(1, r.H*float64(misses)/float64(most))), missColor(c.Theme))
		}
	}
}

func (v *memoryView) paint(grid []cell, size viz.Vec, theme *viz.Theme) (p bandPicture) {
	// The fewer the accesses, the larger each is drawn.
	dot := viz.Clamp(math.Round(7-math.Log10(float64(v.Touches))), 2, 4)
	columns, rows := int(viz.Clamp(size.X/dot, 1, gridColumns)), int(viz.Clamp(size.Y/dot, 1, gridRows))
	p.image = image.NewNRGBA(image.Rect(0, 0, columns, rows))
	for i, c := range reduce(grid, columns, rows) {
		x, y, col := i%columns, i/columns, hitColor(theme)
		switch {
		case c.touches == 0:
			continue
		case c.misses > 0 && v.Misses <= fewMisses:
			p.crosses = append(p.crosses, viz.V((float64(x)+0.5)/float64(columns), (float64(y)+0.5)/float64(rows)))
		case c.misses > 0:
			col = col.Mix(missColor(theme), 0.45+0.55*math.Sqrt(float64(c.misses)/float64(c.touches)))
		}
		p.image.SetNRGBA(x, y, color.NRGBA(col))
	}
	return p
}

// timeAxis labels the whole times from lo to hi along the top of r.
func timeAxis(c *viz.Canvas, r viz.Rect, lo, hi float64) {
	text := r.Inset(0, 2)
	text.Y += 2
	text.CutRight(c.Text(text, viz.Right, "time", viz.Body, c.Theme.Muted).W + 10)
	room := r.W / (1.5*viz.Body.Width(viz.Count(int64(hi))) + 30)
	for _, tick := range plot.Steps(lo, hi, int(min(room, hi-lo))) {
		x, label := r.X+(tick-lo)/(hi-lo)*r.W, viz.Count(int64(tick))
		w := viz.Body.Width(label)
		if left := max(r.X, x-w/2); tick >= lo && tick == math.Trunc(tick) && left+w <= text.Right() {
			c.Fill(viz.R(x-0.5, r.Y, 1, 4), c.Theme.Faint)
			c.Text(viz.R(left, text.Y, w, text.H), viz.Left, label, viz.Body, c.Theme.Muted)
		}
	}
}
