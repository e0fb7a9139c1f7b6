package cull

import (
	"math"
	"slices"
	"testing"

	"github.com/hullscope/hullscope/algo/internal/par"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/internal/testkit/oracle"
)

func oracleHull(_ *par.Task, points par.Array[geom.Point]) []geom.Point {
	return oracle.Hull(points.Unmetered())
}

// probes returns points on, and one step either side of, the edges of every box.
func probes(b *boxes) (points []geom.Point) {
	around := func(v float64) []float64 {
		return []float64{math.Nextafter(v, math.Inf(-1)), v, math.Nextafter(v, math.Inf(1))}
	}
	wild := []float64{math.NaN(), math.Inf(-1), math.Inf(1), -math.MaxFloat64, math.MaxFloat64, 0}
	for s, r := range b.ranges {
		for _, x := range slices.Concat(around(b.origin+float64(s)/b.scale), wild) {
			for _, y := range slices.Concat(around(r.low), around(r.high), wild) {
				points = append(points, geom.Point{X: x, Y: y})
			}
		}
	}
	return points
}

func TestBothKernelsDiscardOnlyPointsStrictlyInside(t *testing.T) {
	discarded := 0
	for _, family := range oracle.Families() {
		drawn := family.Points(40, 1)
		hull := oracle.Hull(drawn)
		b := fit(hull, 13)
		if b == nil {
			continue
		}
		points := append(probes(b), drawn...)
		marks := make([]uint64, par.CeilDiv(len(points), wordBits))
		portable := slices.Clone(marks)
		b.mark(points, marks)
		b.markPortable(points, portable)
		if !slices.Equal(marks, portable) {
			t.Errorf("%s: the vector and portable kernels disagree", family.Name)
		}
		for i, p := range points {
			if marks[i/wordBits]>>(i%wordBits)&1 == 1 {
				continue
			}
			discarded++
			for v, a := range hull {
				if !p.Finite() || oracle.Cross(a, hull[(v+1)%len(hull)], a, p).Sign() <= 0 {
					t.Fatalf("%s: %v was discarded, but is not strictly inside %v", family.Name, p, hull)
				}
			}
		}
	}
	if discarded < 1000 {
		t.Errorf("only %d probes were discarded, which tests little", discarded)
	}
}

func TestItKeepsFewPointsOrStepsAside(t *testing.T) {
	const n = 200_000
	for d, helps := range map[sample.Distribution]bool{
		sample.Square: true, sample.Disk: true, sample.Kuzmin: true, sample.Grid: true,
		sample.Circle: false, sample.Parabola: false, sample.Line: false,
	} {
		points, err := sample.Generate(d, n, 1)
		if err != nil {
			t.Fatal(err)
		}
		c := Config{Hull: oracleHull}
		c.Sample, c.Slabs = Sizes(n)
		if kept, ok := c.Keep(new(par.Task), points); ok != helps || kept.Len() > n/10 {
			t.Errorf("%s: culled %t, keeping %d of %d", d, ok, kept.Len(), n)
		}
	}
}
