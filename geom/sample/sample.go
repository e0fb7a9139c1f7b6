// Package sample draws seeded point sets for tests, benchmarks and demonstrations.
// A distribution, a count and a seed give the same points, bit for bit, on every platform.
package sample

import (
	"fmt"
	"math/rand/v2"
	"strings"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/internal/distribution"
	"github.com/hullscope/hullscope/internal/sys/yield"
)

// Distribution names a way of scattering points. It is one of the constants, or has one of these forms:
//
//	polygon:K             uniform in the regular K-gon whose corners are on the unit circle
//	beta:B                density (1 - r^2)^B in the unit disk, for B above -1
//	student:NU            density (1 + r^2)^(-(NU + 2)/2), for NU from 0.1
//	inside:X,Y/X,Y/...    uniform in a polygon that does not cross itself
//	resample:X,Y/X,Y/...  each point is any one of these
//	mix:9*disk+gaussian   each point is from one of the parts, by their weights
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
	Triangle Distribution = "triangle" // another name for polygon:3
)

// MaxPoints is the largest count that Generate accepts.
const MaxPoints = 100_000_000

var shapes = []struct {
	name Distribution
	fill filler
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

// All lists, in display order, the distributions that are not of a family or of the caller's own.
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
	fill, err := d.filler()
	if err != nil {
		return nil, err
	}
	points := make([]geom.Point, n)
	fill(newSource(seed), points)
	return points, nil
}

// Validate says what is wrong with the spelling of d, if anything.
func (d Distribution) Validate() error {
	_, err := d.filler()
	return err
}

// filler draws all the points of a set.
type filler func(source, []geom.Point)

func (d Distribution) filler() (filler, error) {
	var names []string
	for _, s := range shapes {
		if s.name == d {
			return s.fill, nil
		}
		names = append(names, string(s.name))
	}
	spec, err := distribution.Parse(d)
	if err != nil {
		return nil, err
	}
	switch spec.Kind {
	case distribution.Kind(Triangle):
		return each(regular(3)), nil
	case distribution.Polygon:
		return each(regular(int(spec.Parameter))), nil
	case distribution.Beta:
		return each(beta(spec.Parameter)), nil
	case distribution.Student:
		return each(student(spec.Parameter)), nil
	case distribution.Inside:
		return each(inside(spec.Triangles)), nil
	case distribution.Resample:
		return each(func(s source) geom.Point { return spec.Points[s.IntN(len(spec.Points))] }), nil
	case distribution.Mix:
		return mixture(spec.Parts)
	}
	return nil, fmt.Errorf("unknown distribution %q: choose one of %s, %s, %s",
		distribution.Short(d), strings.Join(names, ", "), Triangle, distribution.Forms)
}

func newSource(seed uint64) source { return source{rand.New(rand.NewPCG(seed, stream))} }

// stream is the fixed half of the generator's state. Changing it changes every sample.
const stream = 0x9e3779b97f4a7c15

func each(draw func(source) geom.Point) filler {
	return func(s source, points []geom.Point) {
		for i := range points {
			yield.Every(i)
			points[i] = draw(s)
		}
	}
}
