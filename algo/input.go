package algo

import (
	"fmt"
	"math"
	"slices"

	"github.com/hullscope/hullscope/algo/internal/par"
	"github.com/hullscope/hullscope/geom"
)

// findings is what one pass learns about the input.
type findings struct{ finite, sorted bool }

func survey(t *par.Task, input par.Array[geom.Point]) findings {
	part := func(t *par.Task, lo, hi int) findings { return surveyRun(input.Read(t, max(lo-1, 0), hi)) }
	return par.Reduce(t, input.Len(), 1, part, func(a, b findings) findings {
		return findings{a.finite && b.finite, a.sorted && b.sorted}
	})
}

func surveyRun(points []geom.Point) findings {
	// x*0 is 0 if x is finite and NaN if not, and a NaN stays in a sum.
	sumX, sumY, sorted := 0.0, 0.0, true
	prev := geom.Point{X: math.Inf(-1)}
	for _, p := range points {
		sumX, sumY = sumX+p.X*0, sumY+p.Y*0
		if sorted && p.X <= prev.X {
			sorted = !geom.Less(p, prev)
		}
		prev = p
	}
	return findings{sumX+sumY == 0, sorted}
}

// notFinite is the error for points of which one is known not to be finite.
func notFinite(points []geom.Point) error {
	i := slices.IndexFunc(points, func(p geom.Point) bool { return !p.Finite() })
	return fmt.Errorf("point %d is (%g, %g), but coordinates must be finite", i, points[i].X, points[i].Y)
}
