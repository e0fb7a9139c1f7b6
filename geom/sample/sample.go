// Package sample draws seeded point sets for tests, benchmarks and demonstrations.
// A distribution, a count and a seed give the same points, bit for bit, on every platform.
package sample

import (
	"fmt"
	"math/rand/v2"
	"strings"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/internal/sys/yield"
)

// Distribution names a way of scattering points.
type Distribution string

// The distributions. None is sorted.
const (
	Square   Distribution = "square"   // uniform in the unit square
	Disk     Distribution = "disk"     // uniform in the unit disk
	Circle   Distribution = "circle"   // on the unit circle, up to rounding
	Gaussian Distribution = "gaussian" // standard normal in x and y
	Kuzmin   Distribution = "kuzmin"   // a dense core with a very long tail
	Annulus  Distribution = "annulus"  // uniform between radii 0.9 and 1
	Clusters Distribution = "clusters" // six round Gaussian clumps
	Grid     Distribution = "grid"     // distinct integer points that fill most of a square
	Line     Distribution = "line"     // exactly collinear integer points, some repeated
	Parabola Distribution = "parabola" // exactly on y = 1 - x^2
	Arcs     Distribution = "arcs"     // two crossing quarter circles, which make Algorithm 2 partition
)

// MaxPoints is the largest count that Generate accepts.
const MaxPoints = 100_000_000

var shapes = []struct {
	name Distribution
	fill func(source, []geom.Point)
}{
	{Square, each(source.square)},
	{Disk, each(source.disk)},
	{Circle, each(source.circle)},
	{Gaussian, each(source.gaussian)},
	{Kuzmin, each(source.kuzmin)},
	{Annulus, each(source.annulus)},
	{Clusters, source.clusters},
	{Grid, source.grid},
	{Line, source.line},
	{Parabola, each(source.parabola)},
	{Arcs, source.arcs},
}

// All lists the distributions in display order.
func All() []Distribution {
	all := make([]Distribution, len(shapes))
	for i, s := range shapes {
		all[i] = s.name
	}
	return all
}

// Generate draws n points from d.
func Generate(d Distribution, n int, seed uint64) ([]geom.Point, error) {
	if n < 0 || n > MaxPoints {
		return nil, fmt.Errorf("cannot generate %d points: the count must be from 0 to %d", n, MaxPoints)
	}
	var names []string
	for _, s := range shapes {
		if s.name == d {
			points := make([]geom.Point, n)
			s.fill(source{rand.New(rand.NewPCG(seed, stream))}, points)
			return points, nil
		}
		names = append(names, string(s.name))
	}
	return nil, fmt.Errorf("unknown distribution %q: choose one of %s", d, strings.Join(names, ", "))
}

// stream is the fixed half of the generator's state. Changing it changes every sample.
const stream = 0x9e3779b97f4a7c15

func each(draw func(source) geom.Point) func(source, []geom.Point) {
	return func(s source, points []geom.Point) {
		for i := range points {
			yield.Every(i)
			points[i] = draw(s)
		}
	}
}
