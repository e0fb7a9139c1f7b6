package experiment

import (
	"fmt"
	"math"
	"os"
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

func TestTheFamiliesGiveTheirTable(t *testing.T) {
	for d, row := range map[sample.Distribution][3]float64{
		sample.Triangle: {3.667, 5.658, 10.355}, "beta:-0.5": {3.750, 6.677, 22.426}, "beta:2": {3.668, 5.677, 10.708},
		"student:3": {3.614, 5.064, 6.530}, "student:5": {3.627, 5.208, 7.273},
	} {
		for i, n := range []int{4, 10, 100} {
			if got := Theory(Vertices, d).At(n); !(math.Abs(got-row[i]) <= 0.0005) {
				t.Errorf("%s, n = %d: got %.6f, want %.3f", d, n, got, row[i])
			}
		}
	}
}

func TestThePolygonsIntegralMeetsTheKnownLaws(t *testing.T) {
	for _, n := range []int{3, 10, 1000, sample.MaxPoints} {
		for sides, want := range map[float64]float64{3: 2 * harmonic(n-1), 4: squareVertices(n)} {
			if got := regularVertices(sides, n); !(math.Abs(got/want-1) < precision) {
				t.Errorf("%d points in %v sides: got %v, want %v", n, sides, got, want)
			}
		}
	}
	if many, disk := regularVertices(200, 100), Theory(Vertices, sample.Disk).At(100); !(math.Abs(many/disk-1) < 1e-4) {
		t.Errorf("200 sides give %v, and the disk %v", many, disk)
	}
	if slope := (regularVertices(7, 1e8) - regularVertices(7, 1e7)) / math.Ln10; !(math.Abs(slope-14.0/3) < 1e-4) {
		t.Errorf("a heptagon's hull grows as %v ln n", slope)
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
		{Convex, sample.Square, 5, 49.0 / 144},
		{Convex, sample.Triangle, 5, 11.0 / 36},
		{Convex, "polygon:6", 4, 683.0 / 972},
		{Vertices, "student:0.1", 3, 3},
		{Vertices, "student:1000", 3, 3},
		{Vertices, "beta:-0.999", 3, 3},
		{Vertices, "beta:1000", 3, 3},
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
		for _, d := range append(sample.All(), sample.Triangle, "beta:-0.5", "student:0.1", "student:3") {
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
	families := []sample.Distribution{sample.Triangle, "polygon:5", "polygon:12", "beta:-0.5", "beta:2", "student:0.5", "student:3"}
	for _, s := range []Spec{
		{Distributions: known, Sizes: []int{3, 4, 10, 100, 1000}, Measure: Vertices, Trials: 1000},
		{Distributions: families, Sizes: []int{4, 10, 200}, Measure: Vertices, Trials: 1000},
		{Distributions: families[:2], Sizes: []int{3, 30}, Measure: Area, Trials: 1000},
		{Distributions: []sample.Distribution{sample.Square, sample.Triangle}, Sizes: []int{5, 8}, Measure: Convex, Trials: 10_000},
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
	tally := Tally{Trials: trials, Mean: mean, squares: 1e-4 * float64(trials*(trials-1))}
	return Cell{N: n, Theory: theory, Tally: tally, measure: Area, judged: 10}
}

func TestAWrongTheoryIsCaught(t *testing.T) {
	for m, wrong := range map[Measure]float64{Vertices: 1.03, Area: 0.95, Convex: 0.1} {
		c := run(t, Spec{Distributions: classical[:1], Sizes: []int{8}, Measure: m, Trials: 3000}, 0).Cells[0]
		c.Theory *= wrong
		if got := Compare(c); got.Verdict != Disagrees {
			t.Errorf("%s: %v against %v %s", m, c.Mean, c.Theory, got)
		}
	}
}

// The runs share no seed. The first of them used to be a false alarm.
func TestFalseAlarmsAreRare(t *testing.T) {
	runs := 20
	if os.Getenv("CI") == "true" {
		runs = 10_000
	}
	for _, s := range []Spec{
		{Distributions: []sample.Distribution{sample.Kuzmin}, Measure: Vertices, Sizes: []int{3, 4, 5, 6, 8, 10, 16, 32, 64, 128}},
		{Distributions: []sample.Distribution{"student:0.3"}, Measure: Vertices, Sizes: []int{4, 6, 10, 30}},
		{Distributions: classical[:2], Measure: Area, Sizes: []int{3, 4, 10, 30}},
		{Distributions: classical[:1], Measure: Convex, Sizes: []int{4, 6, 8, 10}},
	} {
		s.Trials = enoughTrials
		empty, alarms := newResults(s), 0
		for i := range runs {
			empty.Spec.Seed = uint64(931 + i*s.Trials)
			r, err := Resume(t.Context(), empty, 1, nil)
			if err != nil {
				t.Fatal(err)
			}
			alarms += oneIf(Compare(r.Cells...).Verdict == Disagrees)
		}
		t.Logf("%s in %s: %d false alarms in %d runs", s.Measure, s.Distributions, alarms, runs)
		if float64(alarms) >= 0.002*float64(runs) {
			t.Error("that is 0.2% or more")
		}
	}
}

func TestVerdicts(t *testing.T) {
	for want, cells := range map[string][]Cell{
		"agrees with theory, to within chance":          {cell(9, 100, 5.001, 5), cell(9, 100, 4.9612, 5), cell(9, 5, 9, 5)},
		"disagrees with theory, by 4.2 standard errors": {cell(9, 100, 4.958, 5), cell(9, 100, 5, 5)},
		"too few trials to compare with theory":         {cell(9, 29, 5, 5), cell(9, 100, 5, math.NaN())},
		"no formula for the mean is known here":         {cell(9, 100, 5, math.NaN())},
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
		"2.67 ln n − 0.339": exact(sample.Square),
		"3.32 n^0.335":      exact(sample.Disk),
		"4.93":              exact(sample.Kuzmin),
		"0":                 func(float64) float64 { return 0 },
		"60 n^1":            func(n float64) float64 { return 60 * n },
		"7 n ln n":          func(n float64) float64 { return 7 * n * math.Log(n) },
		"":                  func(n float64) float64 { return 30 - 300/math.Sqrt(n) },
	} {
		var cells []Cell
		for _, n := range []int{10, 100, 1000, 10_000, 100_000} {
			cells = append(cells, cell(n, 100, mean(float64(n)), 0))
		}
		fit := FitGrowth(cells, Mean)
		if fit.String() != want {
			t.Errorf("got %q, want %q", fit, want)
		}
		var factor, power float64
		if _, err := fmt.Sscanf(fit.String(), "%g n^%g", &factor, &power); err == nil && factor*math.Pow(1e4, power) != fit.At(1e4) {
			t.Errorf("%s is not the curve, which gives %v at 10,000", fit, fit.At(1e4))
		}
	}
}
