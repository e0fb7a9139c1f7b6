package experiment

import (
	"math"
	"testing"

	"github.com/hullscope/hullscope/geom/sample"
)

var classical = []sample.Distribution{sample.Square, sample.Disk, sample.Gaussian}

func TestTheFormulasGiveThePublishedTable(t *testing.T) {
	for n, row := range map[int][3]float64{
		3: {3, 3, 3}, 4: {3.6944, 3.7045, 3.6490}, 10: {5.9621, 6.1145, 5.4547}, 100: {11.9846, 15.1713, 8.8892},
		1000: {18.1129, 33.5842, 11.4906}, 10_000: {24.2519, 72.7737, 13.6536},
		100_000: {30.3920, 156.9817, 15.5420}, 1_000_000: {36.5322, 338.2978, 17.2385},
	} {
		for i, d := range classical {
			if got := Theory(Vertices, d).At(n); !(math.Abs(got-row[i]) <= 0.00005) {
				t.Errorf("%s, n = %d: got %.6f, want %.4f", d, n, got, row[i])
			}
		}
	}
}

func TestClosedForms(t *testing.T) {
	const pi = math.Pi
	for _, c := range []struct {
		m    Measure
		d    sample.Distribution
		n    int
		want float64
	}{
		{Convex, sample.Square, 4, 25.0 / 36},
		{Convex, sample.Disk, 4, 1 - 35/(12*pi*pi)},
		{Convex, sample.Gaussian, 4, 6 / pi * math.Asin(1.0/3)},
		{Convex, sample.Kuzmin, 4, 3 - 24/(pi*pi)},
		{Area, sample.Square, 3, 11.0 / 144},
		{Area, sample.Disk, 3, 35 / (48 * pi)},
		{Vertices, sample.Kuzmin, 3, 3},
		// The first size for which the sum is not added up.
		{Vertices, sample.Square, 1001, squareVertices(1000) + 8.0/3/1001},
	} {
		if got := Theory(c.m, c.d).At(c.n); !(math.Abs(got-c.want) < 1e-8) {
			t.Errorf("%s of %d in %s: got %.12f, want %.12f", c.m, c.n, c.d, got, c.want)
		}
	}
}

func TestExactValuesApproachTheirLimits(t *testing.T) {
	for _, m := range []Measure{Vertices, Area} {
		for _, d := range sample.All() {
			law, within := Theory(m, d), 1e-4
			if d == sample.Gaussian {
				within = 0.07
			}
			if n := sample.MaxPoints; law.Limit != nil && !(math.Abs(law.At(n)/law.Limit(n)-1) < within) {
				t.Errorf("%s in %s: %v is far from the limit %v", m, d, law.At(n), law.Limit(n))
			}
		}
	}
	if got := Theory(Vertices, sample.Disk).Limit(1); math.Abs(got-3.383) > 0.0005 {
		t.Errorf("the disk's constant is %v, but its text says 3.383", got)
	}
}

func TestMeansAreWithinFourStandardErrorsOfTheory(t *testing.T) {
	known := append([]sample.Distribution{sample.Kuzmin}, classical...)
	for _, s := range []Spec{
		{Distributions: known, Sizes: []int{3, 4, 10, 100, 1000}, Measure: Vertices, Trials: 1000},
		{Distributions: classical[:2], Sizes: []int{3, 10, 300}, Measure: Area, Trials: 1000},
		{Distributions: known, Sizes: []int{4}, Measure: Convex, Trials: 10_000},
	} {
		s.Seed = 1
		for _, c := range run(t, s, 0).Cells {
			if !(math.Abs(c.Mean-c.Theory) <= 4*c.StdErr()+1e-7) || Compare(c).Verdict != Agrees {
				t.Errorf("%s of %d in %s: %v ± %v against %v: %v", s.Measure, c.N, c.Distribution, c.Mean, c.StdErr(), c.Theory, Compare(c))
			}
		}
	}
}

// cell has the given mean and a standard error of 0.01.
func cell(n, trials int, mean, theory float64) Cell {
	return Cell{N: n, Theory: theory, Tally: Tally{Trials: trials, Mean: mean, squares: 1e-4 * float64(trials*(trials-1))}}
}

func TestVerdicts(t *testing.T) {
	for want, cells := range map[string][]Cell{
		"agrees with theory, within 3.9 standard errors": {cell(9, 100, 5.001, 5), cell(9, 100, 4.9612, 5), cell(9, 5, 9, 5)},
		"disagrees with theory, by 4.2 standard errors":  {cell(9, 100, 4.958, 5), cell(9, 100, 5, 5)},
		"too few trials to compare with theory":          {cell(9, 29, 5, 5), cell(9, 100, 5, math.NaN())},
		"no formula for the mean is known here":          {cell(9, 100, 5, math.NaN())},
	} {
		if got := Compare(cells...).String(); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestFitsNameTheGrowth(t *testing.T) {
	exact := func(d sample.Distribution) func(float64) float64 {
		return func(n float64) float64 { return Theory(Vertices, d).At(int(n)) }
	}
	for want, mean := range map[string]func(float64) float64{
		"2.67 ln n − 0.306": exact(sample.Square),
		"3.33 n^0.33":       exact(sample.Disk),
		"level at 4.93":     exact(sample.Kuzmin),
		"level at 0":        func(float64) float64 { return 0 },
		"60 n^1.00":         func(n float64) float64 { return 60 * n },
		"7 n ln n":          func(n float64) float64 { return 7 * n * math.Log(n) },
		"":                  func(n float64) float64 { return 30 - 300/math.Sqrt(n) },
	} {
		var cells []Cell
		for _, n := range []int{10, 100, 1000, 10_000, 100_000} {
			cells = append(cells, cell(n, 100, mean(float64(n)), 0))
		}
		if got := FitGrowth(cells).String(); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
