package stats

import (
	"fmt"
	"math"
	"slices"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/internal/distribution"
	"github.com/hullscope/hullscope/internal/measure/experiment"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/plot"
)

// Plane draws one set in true proportions. It keeps the picture of a large set from frame to frame.
type Plane struct {
	Set   *experiment.Set
	Style Style
	// Onion and Others, the hulls of the next seeds, are drawn unless they are empty.
	Onion  experiment.Onion
	Others [][]geom.Point
	// Measured, if set, is one more figure of the set, with its name.
	Measured string

	cloud viz.Cloud
}

// region is the outline of what a distribution fills, so that what a hull misses can be seen. Most have none.
func region(d sample.Distribution) []geom.Point {
	const circleCorners = 120
	spec, _ := distribution.Parse(d) // a set was drawn from it
	switch spec.Kind {
	case distribution.Kind(sample.Square):
		return []geom.Point{{X: 0, Y: 0}, {X: 1, Y: 0}, {X: 1, Y: 1}, {X: 0, Y: 1}}
	case distribution.Kind(sample.Triangle):
		return regular(3)
	case distribution.Polygon:
		return regular(int(spec.Parameter))
	case distribution.Kind(sample.Disk), distribution.Beta:
		return regular(circleCorners)
	case distribution.Inside:
		return spec.Points
	}
	return nil
}

// regular has its corners on the unit circle, and its bottom edge level.
func regular(corners int) []geom.Point {
	ring := make([]geom.Point, corners)
	for i := range ring {
		ring[i].X, ring[i].Y = math.Sincos(math.Pi * float64(2*i+1-corners) / float64(corners))
	}
	return ring
}

// mostVertexMarks is the largest hull whose vertices are marked. Any more would run together.
const mostVertexMarks = 400

// Draw fills r with the set, its figures and a legend.
func (p *Plane) Draw(c *viz.Canvas, r viz.Rect) {
	set, col := p.Set, p.Style.Color(c.Theme)
	hullPen, layerPen, otherPen := viz.Solid(col, 2.5), viz.Solid(c.Theme.Ink.Fade(0.75), 1.2), viz.Solid(col.Fade(0.25), 1)
	figures := fmt.Sprintf("%s, area %s, perimeter %s", vertices(set.Vertices), Figure(set.Area), Figure(set.Perimeter))
	r.CutTop(c.Paragraph(r, figures, viz.Body, c.Theme.Ink))
	if p.Measured != "" {
		r.CutTop(c.Paragraph(r, p.Measured, viz.Strong, c.Theme.Ink))
	}
	keys := []plot.Key{lineKey("hull", hullPen)}
	outline, regionPen := region(set.Distribution), viz.Solid(c.Theme.Faint, 1.2)
	if outline != nil {
		keys = append(keys, lineKey("the region", regionPen))
	}
	if p.Onion.Layers > 0 {
		keys = append(keys, lineKey(layersName(p.Onion), layerPen))
	}
	if len(p.Others) > 0 {
		keys = append(keys, lineKey(fmt.Sprintf("the next %d seeds", len(p.Others)), viz.Solid(col.Fade(0.5), 1)))
	}
	if set.N > viz.MostMarks {
		keys = append(keys, plot.Swatch("points, shaded by density", c.Theme.Faint))
	}
	plot.Legend(c, &r, keys)
	if r.Inset(2*gap, 2*gap).Empty() || set.N == 0 {
		return
	}
	defer c.Clip(r)()
	lens := viz.Camera{View: viz.Home}.Lens(viz.NewWorld(p.extent()), r.Inset(2*gap, 2*gap))
	ring := func(points []geom.Point) []viz.Vec {
		path := make([]viz.Vec, len(points)+1)
		for i := range path {
			path[i] = lens.Screen(points[i%len(points)])
		}
		return path
	}
	if outline != nil {
		c.Path(ring(outline), regionPen)
	}
	hull := ring(set.Outline)
	c.Convex(col.Fade(bandOpacity/2), hull[1:]...)
	p.drawPoints(c, lens, r)
	for _, other := range p.Others {
		c.Path(ring(other), otherPen)
	}
	for _, layer := range p.Onion.Outlines {
		c.Path(ring(layer), layerPen)
	}
	c.Path(hull, hullPen)
	if set.Vertices <= mostVertexMarks {
		for _, at := range hull[1:] {
			c.Disc(at, dotSize(set.Vertices)+1, col)
		}
	}
}

func vertices(n int) string {
	if n == 1 {
		return "1 vertex"
	}
	return viz.Count(n) + " vertices"
}

func layersName(o experiment.Onion) string {
	if o.Every > 1 {
		return fmt.Sprintf("%s, 1 in %d drawn", viz.Counted(o.Layers, "layer"), o.Every)
	}
	return viz.Counted(o.Layers, "layer")
}

// extent is what must be in view. Where it can it is the distribution's own region, so that the
// picture holds still as points are added.
func (p *Plane) extent() []geom.Point {
	extent, longTail := slices.Clone(p.Set.Outline), false
	for _, part := range distribution.PartsOf(p.Set.Distribution) {
		switch d := sample.Distribution(part.Spelling); {
		case d == sample.Circle || d == sample.Annulus || distribution.KindOf(d) == distribution.Polygon:
			extent = append(extent, geom.Point{X: -1, Y: -1}, geom.Point{X: 1, Y: 1})
		case d == sample.Gaussian:
			extent = append(extent, geom.Point{X: -4.5, Y: -4.5}, geom.Point{X: 4.5, Y: 4.5})
		case d == sample.Parabola:
			extent = append(extent, geom.Point{X: -1, Y: 0}, geom.Point{X: 1, Y: 1})
		case d == sample.Kuzmin || distribution.KindOf(d) == distribution.Student:
			longTail = true
		default:
			extent = append(extent, region(d)...)
		}
	}
	// With a long tail one hull can be thousands of times another's size, so the others run off the edge.
	if longTail {
		return extent
	}
	return append(extent, slices.Concat(p.Others...)...)
}

// dotSize is the radius for each of n marks.
func dotSize(n int) float64 { return viz.Clamp(4-float64(n)/60, 1.5, 3.5) }

func (p *Plane) drawPoints(c *viz.Canvas, lens viz.Lens, area viz.Rect) {
	p.cloud.Update(p.Set.Points, lens, area, c.Theme.Muted)
	p.cloud.DrawDensity(c)
	for _, i := range p.cloud.Visible {
		c.Disc(lens.Screen(p.Set.Points[i]), dotSize(p.Set.N), c.Theme.Muted)
	}
}
