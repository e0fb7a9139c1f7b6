package experiment

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/internal/distribution"
	"github.com/hullscope/hullscope/internal/sys/budget"
)

// Draw names one random point set.
type Draw struct {
	Distribution sample.Distribution
	N            int
	Seed         uint64
}

// Grows reports whether a larger set from d, with the same seed, begins with all of a smaller one.
// The others lay their points out by how many there are.
func Grows(d sample.Distribution) bool {
	return !slices.ContainsFunc(distribution.PartsOf(d), func(part distribution.Part) bool {
		return slices.Contains([]sample.Distribution{sample.Grid, sample.Line, sample.Arcs}, sample.Distribution(part.Spelling))
	})
}

// Points generates the set.
func (d Draw) Points(ctx context.Context) ([]geom.Point, error) {
	// In a browser this is also where the work gives way to the page.
	if err := cmp.Or(ctx.Err(), budget.Holds(ctx, d.N)); err != nil {
		return nil, err
	}
	return sample.Generate(d.Distribution, d.N, d.Seed)
}

// Set is a point set and its hull.
type Set struct {
	Draw
	Points []geom.Point
	// Outline is the hull, thinned for drawing. The figures are those of the whole hull.
	Outline         []geom.Point
	Vertices        int
	Area, Perimeter float64
}

// Set generates the set and finds its hull.
func (d Draw) Set(ctx context.Context) (*Set, error) {
	points, err := d.Points(ctx)
	if err != nil {
		return nil, err
	}
	hull, err := algo.HullContext(ctx, points, algo.Options{})
	if err != nil {
		return nil, err
	}
	return &Set{d, points, thin(hull), len(hull), geom.Area(hull), geom.Perimeter(hull)}, nil
}

// Outlines returns the thinned hulls of the sets with the next count seeds.
func (d Draw) Outlines(ctx context.Context, count int) ([][]geom.Point, error) {
	outlines := make([][]geom.Point, count)
	for i := range outlines {
		d.Seed++
		set, err := d.Set(ctx)
		if err != nil {
			return nil, err
		}
		outlines[i] = set.Outline
	}
	return outlines, nil
}

// Onion is enough of a set's convex layers to draw.
type Onion struct {
	Layers int
	// Outlines holds every Every-th layer, thinned, from the hull inward.
	Outlines [][]geom.Point
	Every    int
}

// Onion peels the set, and keeps at most the given number of its layers.
func (d Draw) Onion(ctx context.Context, most int) (Onion, error) {
	points, err := d.Points(ctx)
	if err != nil {
		return Onion{}, err
	}
	layers, err := Peel(ctx, points)
	onion := Onion{Layers: len(layers), Every: max(1, (len(layers)+most-1)/most)}
	for i := 0; i < len(layers); i += onion.Every {
		onion.Outlines = append(onion.Outlines, thin(layers[i]))
	}
	return onion, err
}

// outlineSteps is the most vertices that thinning leaves alone.
const outlineSteps = 1024

// thin drops vertices of a long ring, but moves its boundary by under a thousandth of its length.
func thin(ring []geom.Point) []geom.Point {
	if len(ring) <= outlineSteps {
		return ring
	}
	step, kept := geom.Perimeter(ring)/outlineSteps, []geom.Point{ring[0]}
	for _, p := range ring[1:] {
		if last := kept[len(kept)-1]; max(math.Abs(p.X-last.X), math.Abs(p.Y-last.Y)) >= step/2 {
			kept = append(kept, p)
		}
	}
	return kept
}
