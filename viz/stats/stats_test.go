package stats

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/internal/measure/experiment"
	"github.com/hullscope/hullscope/viz"
)

var area = viz.R(20, 20, 640, 420)

func canvas() *viz.Canvas {
	c := new(viz.Canvas)
	c.Reset(viz.V(700, 500), viz.Light)
	return c
}

func results(t *testing.T, m experiment.Measure, trials int, sizes []int, from ...sample.Distribution) experiment.Results {
	t.Helper()
	r, err := experiment.Run(t.Context(), experiment.Spec{Distributions: from, Sizes: sizes, Measure: m, Trials: trials, Seed: 1}, 0, nil)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func shapes(c *viz.Canvas, keep func(viz.Shape) bool) []viz.Shape {
	return slices.DeleteFunc(slices.Clone(c.Shapes), func(s viz.Shape) bool { return !keep(s) })
}

func labels(c *viz.Canvas) []viz.Shape {
	return shapes(c, func(s viz.Shape) bool { return s.Form == viz.Label })
}

func allText(c *viz.Canvas) string {
	text, last := "", viz.Rect{}
	for _, s := range labels(c) {
		if math.Abs(s.Rect.X-last.Right()) > 1e-6 { // the pieces of a formula touch
			text += " "
		}
		text, last = text+s.Text, s.Rect
	}
	return strings.ReplaceAll(text[1:], "\u00a0", " ")
}

// readAxes reads a place off the picture as a person would, from the numbers along its linear axes.
func readAxes(c *viz.Canvas) func(viz.Vec) viz.Vec {
	type tick struct {
		at    viz.Vec
		value float64
	}
	var ticks []tick
	for _, s := range labels(c) {
		if v, err := strconv.ParseFloat(strings.ReplaceAll(s.Text, ",", ""), 64); err == nil && alone(s, labels(c)) {
			ticks = append(ticks, tick{s.Rect.Centre(), v})
		}
	}
	// The y axis is drawn first.
	y0, y1, x0, x1 := ticks[0], ticks[1], ticks[len(ticks)-2], ticks[len(ticks)-1]
	return func(p viz.Vec) viz.Vec {
		return viz.V(viz.Lerp(x0.value, x1.value, (p.X-x0.at.X)/(x1.at.X-x0.at.X)), viz.Lerp(y0.value, y1.value, (p.Y-y0.at.Y)/(y1.at.Y-y0.at.Y)))
	}
}

// alone is false for a piece of a formula.
func alone(s viz.Shape, labels []viz.Shape) bool {
	touches := func(o viz.Shape) bool {
		return near(o.Rect.At(0, 0), s.Rect.At(1, 0)) || near(o.Rect.At(1, 0), s.Rect.At(0, 0))
	}
	return !slices.ContainsFunc(labels, touches)
}

func near(a, b viz.Vec) bool { return a.Sub(b).Len() < 1e-6 }

func TestMeansBandsAndTheoryAreWhereTheAxesSay(t *testing.T) {
	r, c := results(t, experiment.Vertices, 40, []int{200, 10, 50}, sample.Square, sample.Disk), canvas()
	spots := Growth{Results: r, Axes: Axes{LinearN: true}}.Draw(c, area)
	read := readAxes(c)
	for _, cell := range r.Cells {
		n, margin := float64(cell.N), 2*cell.StdErr()
		for what, found := range map[string]bool{
			"mean": slices.ContainsFunc(spots, func(s Spot) bool { return s.Cell.Mean == cell.Mean && near(read(s.At), viz.V(n, cell.Mean)) }),
			"theory": slices.ContainsFunc(c.Shapes, func(s viz.Shape) bool {
				return s.Radius == ringSize && near(read(s.Rect.Centre()), viz.V(n, cell.Theory))
			}),
			"band": slices.ContainsFunc(c.Shapes, func(s viz.Shape) bool {
				return near(read(s.A), viz.V(n, cell.Mean-margin)) && near(read(s.B), viz.V(n, cell.Mean+margin))
			}),
		} {
			if !found {
				t.Errorf("the %s of %d in %s is not in its place", what, cell.N, cell.Distribution)
			}
		}
	}
	fit := experiment.FitGrowth(r.Of(r.Cells[0].Series), experiment.Mean)
	for _, want := range []string{"square: " + fit.String(), "agrees with theory", "3.383 n1/3 (Efron"} {
		if !strings.Contains(allText(c), want) {
			t.Errorf("%q is not in %q", want, allText(c))
		}
	}
}

func TestALogAxisSaysWhenItLeavesOutZeros(t *testing.T) {
	for measure, want := range map[experiment.Measure]bool{experiment.Convex: true, experiment.Vertices: false} {
		c := canvas()
		Growth{Results: results(t, measure, 5, []int{4, 100}, sample.Disk), Axes: Axes{LogMean: true}}.Draw(c, area)
		if strings.Contains(allText(c), "Values of 0 have no place") != want {
			t.Errorf("%s: the plot says %q", measure, allText(c))
		}
	}
}

func TestBarsAreWhereTheAxesSay(t *testing.T) {
	cell, c := results(t, experiment.Vertices, 100, []int{50}, sample.Disk).Cells[0], canvas()
	bars := Histogram{Spec: experiment.Spec{Measure: experiment.Vertices}, Cell: cell, Shown: cell.Max.Value}.Draw(c, area)
	read := readAxes(c)
	for i, bin := range cell.Histogram.Bins {
		if bars[i].Bin != bin || !slices.ContainsFunc(c.Shapes, func(s viz.Shape) bool {
			return bars[i].Column.Holds(s.Rect) && near(read(s.Rect.At(0.5, 0)), viz.V(bin.Lo, float64(bin.Count)))
		}) {
			t.Errorf("no bar stands for %+v", bin)
		}
	}
	marks := shapes(c, func(s viz.Shape) bool { return s.Color == c.Theme.Focus && s.Form == viz.Box })
	if len(marks) != 1 || !bars[len(bars)-1].Column.Holds(marks[0].Rect) {
		t.Errorf("the marks %v are not on the last bar", marks)
	}
}

func TestAHistogramsLinesStandAtTheMeanAndTheTheory(t *testing.T) {
	c, cell := canvas(), results(t, experiment.Vertices, 40, []int{100}, sample.Disk).Cells[0]
	Histogram{Spec: experiment.Spec{Measure: experiment.Vertices}, Cell: cell, Shown: math.NaN()}.Draw(c, area)
	read := readAxes(c)
	for dashed, want := range map[bool]float64{false: cell.Mean, true: cell.Theory} {
		lines := shapes(c, func(s viz.Shape) bool { return s.Form == viz.Segment && s.A.X == s.B.X && (s.Dash > 0) == dashed })
		if len(lines) != 1 || math.Abs(read(lines[0].A).X-want) > 1e-6 {
			t.Errorf("want one upright line at %g, got %v", want, lines)
		}
	}
}

func TestThePlaneIsTrueToScale(t *testing.T) {
	for _, d := range []sample.Distribution{sample.Parabola, sample.Kuzmin, sample.Square} {
		set, err := experiment.Draw{Distribution: d, N: 30, Seed: 5}.Set(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		c := canvas()
		(&Plane{Set: set}).Draw(c, area)
		dots := shapes(c, func(s viz.Shape) bool { return s.Form == viz.Box && s.Color == c.Theme.Muted })
		if len(dots) != set.N {
			t.Fatalf("%s: %d dots", d, len(dots))
		}
		offset := func(i int) viz.Vec { return viz.V(set.Points[i].X-set.Points[0].X, set.Points[0].Y-set.Points[i].Y) }
		origin := dots[0].Rect.Centre()
		scale := dots[1].Rect.Centre().Sub(origin).Len() / offset(1).Len()
		hull, _ := algo.Hull(set.Points, algo.Options{})
		for i, p := range set.Points {
			at := origin.Add(offset(i).Mul(scale))
			marked := slices.ContainsFunc(c.Shapes, func(s viz.Shape) bool {
				return s.Form == viz.Box && s.Color == c.Theme.Series(0) && near(s.Rect.Centre(), at)
			})
			if !near(dots[i].Rect.Centre(), at) || !area.Has(at) || marked != slices.Contains(hull, p) {
				t.Errorf("%s: point %d is at %v, not %v, or is wrongly marked", d, i, dots[i].Rect.Centre(), at)
			}
		}
		if want := strconv.Itoa(len(hull)) + " vertices"; !strings.HasPrefix(allText(c), want) {
			t.Errorf("%s: %q does not say %q", d, allText(c), want)
		}
	}
}

// The cases include means of 0, single trials, values that never vary and ones that vary hugely.
func TestEveryPlotIsLegible(t *testing.T) {
	for _, m := range []experiment.Measure{experiment.Vertices, experiment.Area, experiment.Convex, experiment.Perimeter} {
		for _, trials := range []int{1, 40} {
			r := results(t, m, trials, []int{3, 4, 40}, append(sample.All(), "student:0.1")...)
			for i, cell := range r.Cells {
				growth, histogram := canvas(), canvas()
				Growth{r, Axes{Variance: i%3 == 0, LinearN: i%2 == 0, LogMean: i%4 < 2}, cell, i%5 == 0}.Draw(growth, area)
				Histogram{Spec: r.Spec, Cell: cell, Shown: math.NaN()}.Draw(histogram, area)
				for _, all := range [][]viz.Shape{labels(growth), labels(histogram)} {
					isTick := func(s viz.Shape) bool {
						_, err := strconv.ParseFloat(s.Text, 64)
						return err == nil && alone(s, all)
					}
					for k, s := range all {
						clash := func(o viz.Shape) bool {
							repeated := o.Text == s.Text && o.Font == viz.Body && isTick(o) && isTick(s) && (o.Rect.Y == s.Rect.Y || o.Rect.X == s.Rect.X)
							return !o.Rect.Inset(0.01, 0).Meet(s.Rect).Empty() || repeated
						}
						if s.Shortened || !area.Holds(s.Rect) || strings.Contains(s.Text, "NaN") || slices.ContainsFunc(all[:k], clash) {
							t.Fatalf("%s, %d trials of %d in %s: %q is cut, outside, repeated or overlapped", m, trials, cell.N, cell.Distribution, s.Text)
						}
					}
				}
			}
		}
	}
}

func TestAVarianceIsPlottedAgainstAParameter(t *testing.T) {
	r, c := results(t, experiment.Vertices, 40, []int{50}, "beta:2", "beta:0", "beta:4", sample.Square), canvas()
	spots := Growth{Results: r, Axes: Axes{Variance: true}, Paper: true}.Draw(c, area)
	read := readAxes(c)
	// The square has no parameter, so it stands at the end.
	for i, x := range []float64{2, 0, 4, 4} {
		want := viz.V(x, r.Cells[i].Deviation()*r.Cells[i].Deviation())
		if !slices.ContainsFunc(spots, func(s Spot) bool { return near(read(s.At), want) }) {
			t.Errorf("%s is not at %v", r.Cells[i].Distribution, want)
		}
	}
	if text := allText(c); !strings.Contains(text, "Hull vertices, variance") || !strings.Contains(text, "β, the pull toward the centre") {
		t.Errorf("the axes are not named in %q", text)
	}
}

func TestTheNormalCurveHasTheBarsArea(t *testing.T) {
	r, c := results(t, experiment.Area, 300, []int{10}, sample.Disk), canvas()
	cell := r.Cells[0]
	Histogram{Spec: r.Spec, Cell: cell, Shown: math.NaN()}.Draw(c, area)
	read, under, moment := readAxes(c), 0.0, 0.0
	for _, s := range shapes(c, func(s viz.Shape) bool { return s.Form == viz.Segment && s.Width == 2.5 })[1:] { // the first is the legend's
		a, b := read(s.A), read(s.B)
		strip := (b.X - a.X) * (a.Y + b.Y) / 2
		off := (a.X+b.X)/2 - cell.Mean
		under, moment = under+strip, moment+strip*off*off
	}
	if math.Abs(under/(300*cell.Histogram.Width)-1) > 0.02 || math.Abs(moment/under/cell.Variance()-1) > 0.1 {
		t.Errorf("the curve has area %v and variance %v, for %v", under, moment/under, cell)
	}
}
