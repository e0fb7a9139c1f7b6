// Package study makes the measurements of the Measure scene and turns them into figures, with
// no window, so that the manual's plots come from the same code. It is part of the app.
package study

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/internal/catalog"
	"github.com/hullscope/hullscope/internal/distribution"
	"github.com/hullscope/hullscope/trace/cost"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/plot"
)

// Figure is a chart in its card. The sentence is empty until there is enough to say.
type Figure struct {
	plot.Card
	Chart plot.Chart
}

// Cache is M and B, in bytes.
type Cache struct{ M, B int }

// pointBytes converts M and B to points, in which the paper's bounds are stated.
const pointBytes = 16

// Bound is one claim of a theorem: that a cost grows no faster than a formula.
type Bound struct {
	Cost, Formula string
	// Of picks the cost out of a run's totals, and At evaluates the formula.
	Of func(cost.Totals) int64
	At func(n float64, c Cache) float64
}

// Title names the ratio.
func (b Bound) Title() string { return b.Cost + " ÷ " + b.Formula }

// Ratio is the measured cost divided by the formula.
func (b Bound) Ratio(t cost.Totals, n int, c Cache) float64 {
	return float64(b.Of(t)) / b.At(float64(n), c)
}

// Theorem is the paper's bounds for one of its algorithms.
type Theorem struct {
	Name   string
	Sorted bool
	// Field is the algorithm and then its baselines, which are divided by the same formulas.
	Field  []algo.Algorithm
	Bounds [3]Bound
}

// Misses is the bound on cache misses.
func (t Theorem) Misses() Bound { return t.Bounds[2] }

// Label names a member of the field, with the sort that it must do first.
func (t Theorem) Label(a algo.Algorithm) string {
	if !t.Sorted && catalog.Of(a).Sorted {
		return "Sort + " + Phrase(a)
	}
	return Name(a)
}

func work(t cost.Totals) int64   { return t.Work }
func span(t cost.Totals) int64   { return t.Span }
func misses(t cost.Totals) int64 { return t.Misses }

func blocks(n float64, c Cache) float64 { return n * pointBytes / float64(c.B) }

// passes is log_M n. Input that fits in the cache must still be read once.
func passes(n float64, c Cache) float64 {
	return max(1, math.Log2(n)/math.Log2(max(2, float64(c.M)/pointBytes)))
}

// Theorems are those of Algorithm 1 and Algorithm 2.
var Theorems = [2]Theorem{
	{"Algorithm 1", true, []algo.Algorithm{algo.Presorted, algo.AtallahGoodrich, algo.Chain}, [3]Bound{
		{"Work", "n", work, func(n float64, _ Cache) float64 { return n }},
		{"Span", "log n", span, func(n float64, _ Cache) float64 { return math.Log2(n) }},
		{"Misses", "(n/B)", misses, blocks},
	}},
	{"Algorithm 2", false, []algo.Algorithm{algo.Multiway, algo.Presorted, algo.Chain}, [3]Bound{
		{"Work", "(n log n)", work, func(n float64, _ Cache) float64 { return n * math.Log2(n) }},
		{"Span", "(log n log log n)", span, func(n float64, _ Cache) float64 { return math.Log2(n) * math.Log2(math.Log2(n)) }},
		{"Misses", "((n/B) log n / log M)", misses, func(n float64, c Cache) float64 { return blocks(n, c) * passes(n, c) }},
	}},
}

// Trial is one run to count, with the paper's constants, on one processor.
type Trial struct {
	Algorithm    algo.Algorithm
	Distribution sample.Distribution
	N            int
	Sorted       bool
	Cache
}

// Seed is that of every sample and every schedule.
const Seed = 1

// Points draws the trial's input.
func (t Trial) Points(ctx context.Context) ([]geom.Point, error) {
	points, err := sample.Generate(t.Distribution, t.N, Seed)
	if err != nil || !t.Sorted {
		return points, err
	}
	return Sorted(ctx, points)
}

// Options are the trial's settings.
func (t Trial) Options() algo.Options {
	return algo.Options{Algorithm: t.Algorithm, Paper: true, NoCull: true}
}

// Measure runs the trial.
func (t Trial) Measure(ctx context.Context) (cost.Totals, error) {
	points, err := t.Points(ctx)
	if err != nil {
		return cost.Totals{}, err
	}
	return Count(ctx, points, t.Options(), t.Cache)
}

// Count meters a run without storing it, so the run may be of any size.
func Count(ctx context.Context, points []geom.Point, o algo.Options, c Cache) (cost.Totals, error) {
	meter, err := cost.NewMeter(cost.Config{Cache: c.M, Block: c.B})
	if err != nil {
		return cost.Totals{}, err
	}
	if err := algo.Measure(ctx, points, o, meter); err != nil {
		return cost.Totals{}, err
	}
	return meter.Totals(), meter.Err()
}

// Sweep is a theorem tried on one distribution at several sizes.
type Sweep struct {
	Theorem
	Distribution sample.Distribution
	Sizes        []int
	Cache
}

// Trial is the sweep's run of one algorithm at one size.
func (s Sweep) Trial(a algo.Algorithm, n int) Trial {
	return Trial{a, s.Distribution, n, s.Sorted, s.Cache}
}

// Trials are all that the figures need at one size: the field, and the theorem's algorithm on a circle.
func (s Sweep) Trials(n int) (all []Trial) {
	for _, a := range s.Field {
		all = append(all, s.Trial(a, n))
	}
	if s.Distribution != sample.Circle {
		all = append(all, s.onCircle().Trial(s.Field[0], n))
	}
	return all
}

// onCircle is the sweep on the costliest input that we know, in which no point dies.
func (s Sweep) onCircle() Sweep {
	s.Distribution = sample.Circle
	return s
}

func (s Sweep) curve(b Bound, a algo.Algorithm, totals func(Trial) (cost.Totals, bool)) plot.Series {
	curve := plot.Series{Name: s.Label(a), Style: Style(a)}
	for _, n := range s.Sizes {
		if t, ok := totals(s.Trial(a, n)); ok {
			ratio := b.Ratio(t, n, s.Cache)
			tip := fmt.Sprintf("%s of %s on %s points: %s, which is %s times the formula.",
				b.Cost, curve.Name, viz.Count(n), viz.Count(b.Of(t)), viz.Number(ratio, 3))
			curve.Points = append(curve.Points, plot.Point{X: float64(n), Y: ratio, Tip: tip})
		}
	}
	return curve
}

// Figure plots one cost over its bound, for the trials that totals knows.
func (s Sweep) Figure(b Bound, totals func(Trial) (cost.Totals, bool)) Figure {
	order := "shuffled"
	if s.Sorted {
		order = "sorted"
	}
	f := Figure{Card: plot.Card{Title: b.Title(), Note: s.Name}}
	f.Chart.X = plot.Axis{Title: "n, " + order + " " + distribution.Short(s.Distribution) + " points", Log: true, Format: plot.PowerOfTwo}
	for _, a := range s.Field {
		f.Chart.Series = append(f.Chart.Series, s.curve(b, a, totals))
	}
	var circle plot.Series
	if s.Distribution != sample.Circle {
		circle = s.onCircle().curve(b, s.Field[0], totals)
		circle.Name, circle.Style, circle.Limit = s.Name+" on a circle", 0, true
		f.Chart.Series = append(f.Chart.Series, circle)
	}
	for _, n := range s.Sizes {
		f.Chart.X.Ticks = append(f.Chart.X.Ticks, float64(n))
	}
	// A serial baseline's span is so much longer that on a linear axis any curve would look flat.
	f.Chart.Y.Log = b.Cost == "Span"
	f.Sentence = s.trend(b, f.Chart.Series[0], circle)
	return f
}

// Flat is the growth, over trendSizes sizes, below which a ratio is taken to be bounded.
const Flat = 2

// trendSizes is how many of the largest sizes a trend is read from: a factor of 32 in n.
const trendSizes = 6

// nearlyFlat is the growth below which a ratio needs no explaining.
const nearlyFlat = 1.25

// trend reads a curve. A bound is a ceiling on the costliest input, so a ratio may rise towards it, and a rise is given its reason.
func (s Sweep) trend(b Bound, curve, circle plot.Series) string {
	if len(curve.Points) < 2 {
		return ""
	}
	from, to := curve.Points[max(0, len(curve.Points)-trendSizes)], curve.Points[len(curve.Points)-1]
	growth := to.Y / from.Y
	course := fmt.Sprintf("from %s at n = %s to %s at %s", viz.Number(from.Y, 3), plot.PowerOfTwo(from.X), viz.Number(to.Y, 3), plot.PowerOfTwo(to.X))
	switch {
	case growth < 1/nearlyFlat:
		return b.Title() + " falls, " + course + ": this input costs less than the bound allows."
	case growth < nearlyFlat:
		return b.Title() + " is nearly flat, " + course + ". That fits the bound, but only a proof covers every n."
	}
	why := "The recursion deepens by whole levels, so it climbs in steps."
	worst := slices.IndexFunc(circle.Points, func(p plot.Point) bool { return p.X == to.X })
	switch {
	case b.Cost == s.Misses().Cost && from.X*pointBytes < float64(s.M):
		why = "A run that fits in the cache misses each block once. As the arrays outgrow it, every pass misses again."
	case worst >= 0 && nearlyFlat*to.Y < circle.Points[worst].Y:
		why = fmt.Sprintf("Small hulls skip steps of a merge that larger ones take, and it is still under a circle's %s.",
			viz.Number(circle.Points[worst].Y, 3))
	}
	return fmt.Sprintf("%s rises %s, %s. %s A bound is a ceiling, so a rise that ends does not refute it.",
		b.Title(), plot.Times(growth), course, why)
}
