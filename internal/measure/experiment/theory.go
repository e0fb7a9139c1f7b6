package experiment

import (
	"math"

	"github.com/hullscope/hullscope/geom/sample"
)

// Law is what theory says of a measure's mean in one distribution. The zero value says nothing.
type Law struct {
	// Exact gives the expected value for n points, or NaN at a size that it does not cover.
	Exact func(n int) float64
	// Limit is what that tends to as n grows, and LimitText its formula.
	Limit     func(n int) float64
	LimitText string
	// Credit says who found the exact value and the limit.
	Credit string
	// Infinite says that the expected value is, so that no number of trials makes the mean settle.
	Infinite bool
}

// At is the expected value for n points, or NaN if the law does not give it.
func (l Law) At(n int) float64 {
	if l.Exact == nil {
		return math.NaN()
	}
	return l.Exact(n)
}

const eulerGamma = 0.5772156649015329

// Theory returns the law of a measure in a distribution.
func Theory(m Measure, d sample.Distribution) Law {
	switch {
	case m == Vertices:
		return vertexLaw(d)
	case m == Convex:
		return sylvester(d)
	case m == Area && d == sample.Square:
		return efron(vertexLaw(d), 1, "1 − (8/3)(ln n + γ − ln 2)/n")
	case m == Area && d == sample.Disk:
		return efron(vertexLaw(d), math.Pi, "π (1 − 3.383 n^(−2/3))")
	case (m == Area || m == Perimeter) && d == sample.Kuzmin:
		// Both grow in step with the furthest point, which passes radius r with probability about n/r.
		return Law{Infinite: true}
	}
	return Law{}
}

func vertexLaw(d sample.Distribution) Law {
	switch d {
	case sample.Square:
		return Law{
			Exact: squareVertices, LimitText: "(8/3)(ln n + γ − ln 2)", Credit: "Buchta 1984; Rényi and Sulanke 1963",
			Limit: func(n int) float64 { return 8.0 / 3 * (math.Log(float64(n)) + eulerGamma - math.Ln2) },
		}
	case sample.Disk:
		return Law{
			Exact: diskVertices, LimitText: "3.383 n^(1/3)", Credit: "Efron 1965; Rényi and Sulanke 1963",
			Limit: func(n int) float64 { return 2 * math.Gamma(5.0/3) * math.Cbrt(2*math.Pi*math.Pi/3*float64(n)) },
		}
	case sample.Gaussian:
		return Law{
			Exact: gaussianVertices, LimitText: "2 √(2π ln n)", Credit: "Efron 1965; Rényi and Sulanke 1963",
			Limit: func(n int) float64 { return 2 * math.Sqrt(2*math.Pi*math.Log(float64(n))) },
		}
	case sample.Kuzmin:
		return Law{
			Exact: kuzminVertices, LimitText: "π²/2", Credit: "Carnal 1970, for the limit",
			Limit: func(int) float64 { return math.Pi * math.Pi / 2 },
		}
	}
	return Law{}
}

// efron is the law of the area in a uniform region. The share that the hull misses is the
// chance that one more point would be a vertex.
func efron(vertices Law, region float64, limitText string) Law {
	return Law{
		Exact:     func(n int) float64 { return region * (1 - vertices.Exact(n+1)/float64(n+1)) },
		Limit:     func(n int) float64 { return region * (1 - vertices.Limit(n)/float64(n)) },
		LimitText: limitText, Credit: "Efron's identity, 1965",
	}
}

// sylvester is the chance that four points are in convex position. Their hull has four
// vertices if they are and three if not.
func sylvester(d sample.Distribution) Law {
	vertices := vertexLaw(d)
	if vertices.Exact == nil {
		return Law{}
	}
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

func squareVertices(n int) float64 {
	size := float64(n)
	if n > 1000 {
		// The sum is now the harmonic number less ln 2, to the last bit.
		return 8.0 / 3 * (math.Log(size) + eulerGamma + 1/(2*size) - 1/(12*size*size) + 1/(120*math.Pow(size, 4)) - math.Ln2)
	}
	sum := -math.Ldexp(1/size, -n)
	for k := 1; k <= n; k++ {
		sum += (1 - math.Ldexp(1, -k)) / float64(k)
	}
	return 8.0 / 3 * sum
}

// The other three count edges: each pair of points makes one if its line has all the rest on one side.

func orderedPairs(n int) float64 { return float64(n) * float64(n-1) }

// noneBeyond is the chance that the other n-2 points all miss the given share of the distribution.
func noneBeyond(share float64, n int) float64 {
	return math.Exp(float64(n-2) * math.Log1p(-min(share, 1)))
}

func diskVertices(n int) float64 {
	return 8 * orderedPairs(n) / (3 * math.Pi) * integrateAngle(func(t float64) float64 {
		sin, cos := math.Sincos(t)
		return sin * sin * sin * sin * noneBeyond((t-sin*cos)/math.Pi, n)
	})
}

func gaussianVertices(n int) float64 {
	const reach = 9
	return 2 * math.SqrtPi * orderedPairs(n) * integrate(-reach, reach, func(p float64) float64 {
		return noneBeyond(math.Erfc(p/math.Sqrt2)/2, n) * math.Exp(-p*p) / (2 * math.Pi)
	})
}

// kuzminVertices rests on the distribution being uniform on a hemisphere, seen from its centre.
// A line is then a great circle, which cuts off a wedge whose angle has density sin(t)/2.
func kuzminVertices(n int) float64 {
	return orderedPairs(n) / 2 * integrateAngle(func(t float64) float64 { return math.Sin(t) * noneBeyond(t/math.Pi, n) })
}

// integrateAngle integrates from 0 to π. The peak of f moves toward 0 and narrows as n grows,
// but keeps its width on the logarithmic scale that is used here.
func integrateAngle(f func(float64) float64) float64 {
	const smallestLog = -32
	return integrate(smallestLog, 0, func(u float64) float64 {
		t := math.Pi * math.Exp(u)
		return t * f(t)
	})
}

// integrate is Simpson's rule.
func integrate(lo, hi float64, f func(float64) float64) float64 {
	const panels = 2048
	width, sum := (hi-lo)/panels, f(lo)-f(hi)
	for i := 1.0; i <= panels; i++ {
		sum += 4*f(lo+(i-0.5)*width) + 2*f(lo+i*width)
	}
	return sum * width / 6
}
