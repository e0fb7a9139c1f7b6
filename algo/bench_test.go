package algo

import (
	"fmt"
	"slices"
	"testing"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/geom/sample"
)

func generate(tb testing.TB, d sample.Distribution, n int, sorted bool) []geom.Point {
	tb.Helper()
	points, err := sample.Generate(d, n, 1)
	if err != nil {
		tb.Fatal(err)
	}
	if sorted {
		slices.SortFunc(points, geom.Compare)
	}
	return points
}

// BenchmarkHull gives each algorithm a million points, sorted if it wants them so.
func BenchmarkHull(b *testing.B) {
	for _, d := range sample.All() {
		for _, a := range correct {
			for _, noCull := range []bool{false, true} {
				b.Run(fmt.Sprintf("%s/%s/cull=%t", d, a, !noCull), func(b *testing.B) {
					timeHull(b, generate(b, d, 1_000_000, !a.MergesLists()), Options{Algorithm: a, NoCull: noCull})
				})
			}
		}
	}
}

func BenchmarkTrace(b *testing.B) {
	for _, d := range []sample.Distribution{sample.Disk, sample.Circle} {
		for _, a := range correct {
			for _, n := range []int{500, 100_000, 1_000_000} {
				b.Run(fmt.Sprintf("%s/%s/n=%d", d, a, n), func(b *testing.B) {
					points := generate(b, d, n, false)
					b.ReportAllocs()
					for b.Loop() {
						if _, err := Trace(b.Context(), points, Options{Algorithm: a}, TraceOptions{}); err != nil {
							b.Fatal(err)
						}
					}
				})
			}
		}
	}
}

// BenchmarkSmall uses the settings of a replay, whose time the window shows.
func BenchmarkSmall(b *testing.B) {
	for _, n := range []int{48, 500} {
		for name, o := range map[string]Options{
			"presorted":  {Algorithm: Presorted, Paper: true},
			"tiny-nodes": {Algorithm: Presorted, Paper: true, Leaf: 3, Fanout: 3},
			"multiway":   {Paper: true},
			"tuned":      {},
		} {
			b.Run(fmt.Sprintf("%s/n=%d", name, n), func(b *testing.B) { timeHull(b, generate(b, sample.Disk, n, false), o) })
		}
	}
}

func timeHull(b *testing.B, points []geom.Point, o Options) {
	b.ReportAllocs()
	for b.Loop() {
		if _, err := Hull(points, o); err != nil {
			b.Fatal(err)
		}
	}
}

// BenchmarkSmallSets takes a different set each call, so that no branch can be learnt.
func BenchmarkSmallSets(b *testing.B) {
	points := generate(b, sample.Disk, 200_000, false)
	for _, n := range []int{10, 100, 1000, 10_000} {
		b.Run(fmt.Sprintf("n=%d", n), func(b *testing.B) {
			b.ReportAllocs()
			for at := 0; b.Loop(); at = (at + n) % len(points) {
				if _, err := Hull(points[at:at+n], Options{}); err != nil {
					b.Fatal(err)
				}
			}
			b.ReportMetric(float64(b.Elapsed())/float64(b.N*n), "ns/point")
		})
	}
}
