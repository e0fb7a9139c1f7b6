package experiment

import (
	"fmt"
	"math"

	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/internal/distribution"
)

// Law is what theory says of a measure's mean in one distribution. The zero value says nothing.
type Law struct {
	// Exact gives the expected value for n points, or NaN at a size that it does not cover.
	Exact func(n int) float64
	// Limit is what that tends to as n grows, and LimitText its formula. A formula with an unknown term has no Limit.
	Limit     func(n int) float64
	LimitText string
	// Credit says who found the exact value and the limit.
	Credit string
	// Infinite is the first statistic that is, if any. No number of trials makes that one settle.
	Infinite Statistic
}

// At is the expected value for n points, or NaN if the law does not give it.
func (l Law) At(n int) float64 {
	if l.Exact == nil {
		return math.NaN()
	}
	return l.Exact(n)
}

// Settles reports whether a statistic has a finite true value.
func (l Law) Settles(s Statistic) bool { return l.Infinite != Mean && l.Infinite != s }

const eulerGamma = 0.5772156649015329

// members are the families' members that have a name of their own, as far as their hulls' vertices go.
var members = map[sample.Distribution]sample.Distribution{
	sample.Triangle: "polygon:3", sample.Square: "polygon:4", sample.Disk: "beta:0", sample.Kuzmin: "student:1",
}

func familyOf(d sample.Distribution) (kind distribution.Kind, parameter float64) {
	if member, named := members[d]; named {
		d = member
	}
	return distribution.KindOf(d), distribution.ParameterOf(d)
}

// Theory returns the law of a measure in a distribution.
func Theory(m Measure, d sample.Distribution) Law {
	switch kind, parameter := familyOf(d); {
	case m == Vertices:
		return vertexLaw(d)
	case m == Convex:
		return convexLaw(d)
	case m == Area && d == sample.Square:
		return efron(vertexLaw(d), 1, "1 − (8/3)(ln n + γ − ln 2)/n")
	case m == Area && kind == distribution.Beta && parameter == 0:
		return efron(vertexLaw(d), math.Pi, "π (1 − 3.383 n^(−2/3))")
	case m == Area && kind == distribution.Polygon:
		return efron(vertexLaw(d), regularArea(parameter), "")
	case m == Area || m == Perimeter:
		return sizeLaw(d)
	}
	return Law{}
}

// sizeLaw follows from the furthest point, which passes radius r with probability about n/r^NU.
func sizeLaw(d sample.Distribution) (law Law) {
	for _, part := range distribution.PartsOf(d) {
		switch kind, nu := familyOf(sample.Distribution(part.Spelling)); {
		case kind == distribution.Student && nu <= 1:
			return Law{Infinite: Mean}
		case kind == distribution.Student && nu <= 2:
			law.Infinite = Variance
		}
	}
	return law
}

func vertexLaw(d sample.Distribution) Law {
	const smooth = "Efron 1965; Rényi and Sulanke 1963"
	switch kind, parameter := familyOf(d); {
	case d == sample.Gaussian:
		return Law{
			Exact: gaussianVertices, LimitText: "2 √(2π ln n)", Credit: smooth,
			Limit: func(n int) float64 { return 2 * math.Sqrt(2*math.Pi*math.Log(float64(n))) },
		}
	case kind == distribution.Polygon:
		return polygonLaw(parameter)
	case kind == distribution.Beta:
		r := round{parameter + 1.5, 2*parameter + 2.5}
		law := Law{Exact: r.vertices, Limit: r.limit, Credit: "Efron's integral, 1965"}
		law.LimitText = fmt.Sprintf("%s n^(1/%.6g)", digits(r.limit(1), 4), 2*parameter+3)
		if parameter == 0 {
			law.Credit = smooth
		}
		return law
	case kind == distribution.Student:
		r := round{parameter / 2, parameter}
		law := Law{Exact: r.vertices, Limit: r.limit, LimitText: digits(r.limit(1), 4), Credit: "Carnal 1970, for the limit"}
		if parameter == 1 {
			law.LimitText = "π²/2"
		}
		return law
	}
	return Law{}
}

func polygonLaw(sides float64) Law {
	const credit = "Buchta 1984; Rényi and Sulanke 1963"
	switch sides {
	case 3:
		return Law{
			Exact: func(n int) float64 { return 2 * harmonic(n-1) }, LimitText: "2 (ln n + γ)", Credit: credit,
			Limit: func(n int) float64 { return 2 * (math.Log(float64(n)) + eulerGamma) },
		}
	case 4:
		return Law{
			Exact: squareVertices, LimitText: "(8/3)(ln n + γ − ln 2)", Credit: credit,
			Limit: func(n int) float64 { return 8.0 / 3 * (math.Log(float64(n)) + eulerGamma - math.Ln2) },
		}
	}
	factor := fmt.Sprintf("(%.0f/3)", 2*sides)
	if int(sides)%3 == 0 {
		factor = fmt.Sprintf("%.0f", 2*sides/3)
	}
	return Law{
		Exact:     func(n int) float64 { return regularVertices(sides, n) },
		LimitText: factor + " ln n + O(1)", Credit: "Rényi and Sulanke 1963",
	}
}

// efron is the law of the area in a uniform region. The share that the hull misses is the
// chance that one more point would be a vertex.
func efron(vertices Law, region float64, limitText string) Law {
	law := Law{
		Exact:     func(n int) float64 { return region * (1 - vertices.Exact(n+1)/float64(n+1)) },
		LimitText: limitText, Credit: "Efron's identity, 1965",
	}
	if limitText != "" {
		law.Limit = func(n int) float64 { return region * (1 - vertices.Limit(n)/float64(n)) }
	}
	return law
}

// convexLaw is the chance that all the points are vertices.
func convexLaw(d sample.Distribution) Law {
	logFactorial := func(n int) float64 { return logGamma(float64(n + 1)) }
	switch kind, sides := familyOf(d); {
	case kind == distribution.Polygon && sides == 3:
		return Law{Credit: "Valtr 1996", Exact: func(n int) float64 {
			return min(1, math.Exp(float64(n)*math.Ln2+logFactorial(3*n-3)-3*logFactorial(n-1)-logFactorial(2*n)))
		}}
	case kind == distribution.Polygon && sides == 4:
		return Law{Credit: "Valtr 1995", Exact: func(n int) float64 {
			return min(1, math.Exp(2*(logFactorial(2*n-2)-2*logFactorial(n-1)-logFactorial(n))))
		}}
	}
	vertices := vertexLaw(d)
	if vertices.Exact == nil {
		return Law{}
	}
	// The hull of four points has four vertices if they are in convex position, and three if not.
	return Law{Credit: "Sylvester's four-point problem", Exact: func(n int) float64 {
		switch n {
		case 3:
			return 1
		case 4:
			return vertices.Exact(4) - 3
		}
		return math.NaN()
	}}
}
