package experiment

import (
	"context"
	"fmt"
	"slices"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/internal/catalog"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/trace/cost"
)

// Measure names a number that can be taken from one point set.
type Measure string

// The measures.
const (
	Vertices   Measure = "vertices"
	Area       Measure = "area"
	Perimeter  Measure = "perimeter"
	Layers     Measure = "layers"
	Convex     Measure = "convex"
	Dividers   Measure = "dividers"
	Nesting    Measure = "nesting"
	Probes     Measure = "probes"
	Hops       Measure = "hops"
	Partitions Measure = "partitions"
	Copies     Measure = "copies"
	Rewrites   Measure = "rewrites"
	Work       Measure = "work"
	Span       Measure = "span"
	Misses     Measure = "misses"
)

// CacheBytes and BlockBytes are the M and B with which misses are counted.
const (
	CacheBytes = 16384
	BlockBytes = 64
)

// method is a way to get a number from some points, which it may reorder.
type method struct {
	take func(ctx context.Context, points []geom.Point, o algo.Options) (float64, error)
	// maxSize is the most points that it accepts, and bytesPerPoint roughly the memory that it needs.
	maxSize, bytesPerPoint int
	// pilotSize is a size that is quick to try, past which its time grows about linearly.
	pilotSize int
}

type definition struct {
	name         Measure
	title, about string
	method
	algorithms []algo.Algorithm
}

var (
	algorithm1 = []algo.Algorithm{algo.Presorted}
	algorithm2 = []algo.Algorithm{algo.Multiway}
	searchers  = []algo.Algorithm{algo.Presorted, algo.Multiway, algo.Packing, algo.AtallahGoodrich}
	// Algorithm 2 as printed is left out, as its hull may be wrong.
	correct = func() []algo.Algorithm {
		all := slices.Clone(algorithm2)
		for _, a := range catalog.All() {
			if !a.Doubtful && a.ID != algo.Multiway {
				all = append(all, a.ID)
			}
		}
		return all
	}()
)

var definitions = []definition{
	{Vertices, "Hull vertices", "The corners of the hull.", ofHull(countVertices), nil},
	{Area, "Hull area", "The area inside the hull.", ofHull(area), nil},
	{Perimeter, "Hull perimeter", "The length of the hull's boundary.", ofHull(perimeter), nil},
	{Layers, "Convex layers", "How many times the hull's vertices can be peeled off before no point is left.", peeled, nil},
	{Convex, "Convex position", "1 if every point is a vertex, and otherwise 0, so the mean is a probability.", ofHull(allVertices), nil},
	{Dividers, "Dividers", "The dividers that Algorithm 1 makes in its two passes.", ofTrace(sumOf(dividersIn)), algorithm1},
	{Nesting, "Deepest nesting", "The most intervals of Algorithm 1 that lie one inside another.", ofTrace(nestingOf), algorithm1},
	{Probes, "Probes", "The rounds of all the tangent searches.", ofTrace(sumOf(probesIn)), searchers},
	{Hops, "Hops past dead points", "The look-ups in which a search goes from a dead point to the nearest live one.",
		ofTrace(hopsOf), algorithm1},
	{Partitions, "Partitions", "The calls of Algorithm 2 that cut their lists into buckets.", ofTrace(sumOf(partitionsIn)), algorithm2},
	{Copies, "Copies", "The points that Algorithm 2 copies into a bucket that is not their HOME.", ofTrace(sumOf(copiesIn)), algorithm2},
	{Rewrites, "TAIL rewrites", "The TAILs that Algorithm 2 changes, in base cases and in joins.", ofTrace(sumOf(rewritesIn)), algorithm2},
	{Work, "Work", "All the steps of the run.", ofMeter(func(t cost.Totals) int64 { return t.Work }), correct},
	{Span, "Span", "The steps on the run's longest path.", ofMeter(func(t cost.Totals) int64 { return t.Span }), correct},
	{Misses, "Cache misses", "The misses of one processor with a 16 KiB cache of 64-byte blocks.", ofMeter(func(t cost.Totals) int64 { return t.Misses }), correct},
}

// Measures lists the measures: those of the geometry, and then those of the algorithms.
func Measures() []Measure {
	all := make([]Measure, len(definitions))
	for i, d := range definitions {
		all[i] = d.name
	}
	return all
}

// definition is the zero value for an unknown measure.
func (m Measure) definition() definition {
	for _, d := range definitions {
		if d.name == m {
			return d
		}
	}
	return definition{}
}

// Title is the measure's name in a heading.
func (m Measure) Title() string { return m.definition().title }

// About is a sentence that defines the measure.
func (m Measure) About() string { return m.definition().about }

// MaxSize is the most points that a set may have.
func (m Measure) MaxSize() int { return m.definition().maxSize }

// Algorithms lists those whose runs have this measure. A measure of the geometry has none.
func (m Measure) Algorithms() []algo.Algorithm { return m.definition().algorithms }

// Whole reports whether every value is a whole number.
func (m Measure) Whole() bool { return m != Area && m != Perimeter }

func countVertices(hull []geom.Point, _ int) float64 { return float64(len(hull)) }
func area(hull []geom.Point, _ int) float64          { return geom.Area(hull) }
func perimeter(hull []geom.Point, _ int) float64     { return geom.Perimeter(hull) }

func allVertices(hull []geom.Point, n int) float64 {
	if len(hull) == n {
		return 1
	}
	return 0
}

// Each trial runs on one worker, since the trials themselves fill the cores.

func ofHull(value func(hull []geom.Point, n int) float64) method {
	take := func(ctx context.Context, points []geom.Point, _ algo.Options) (float64, error) {
		hull, err := algo.HullContext(ctx, points, algo.Options{Workers: 1})
		return value(hull, len(points)), err
	}
	return method{take, sample.MaxPoints, 64, 30_000}
}

var peeled = method{countLayers, 1_000_000, 100, 4000}

func countLayers(ctx context.Context, points []geom.Point, _ algo.Options) (float64, error) {
	layers, err := Peel(ctx, points)
	return float64(len(layers)), err
}

// ofTrace stops at the size past which a trace folds its small subproblems, and so hides their steps.
func ofTrace(count func(*trace.Trace) int) method {
	take := func(ctx context.Context, points []geom.Point, o algo.Options) (float64, error) {
		run, err := algo.Trace(ctx, points, o, algo.TraceOptions{})
		if err != nil {
			return 0, err
		}
		if halt, ok := run.Event(run.Len()).(trace.Halt); ok {
			return 0, fmt.Errorf("the run could not go on: %s", halt.Reason)
		}
		return float64(count(run)), nil
	}
	return method{take, 100_000, 4000, 2000}
}

func ofMeter(read func(cost.Totals) int64) method {
	take := func(ctx context.Context, points []geom.Point, o algo.Options) (float64, error) {
		meter, err := cost.NewMeter(cost.Config{Cache: CacheBytes, Block: BlockBytes})
		if err != nil {
			return 0, err
		}
		err = algo.Measure(ctx, points, o, meter)
		return float64(read(meter.Totals())), err
	}
	return method{take, 10_000_000, 200, 2000}
}
