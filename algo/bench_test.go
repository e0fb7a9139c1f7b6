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
					points := generate(b, d, 1_000_000, !a.MergesLists())
					b.ReportAllocs()
					for b.Loop() {
						if _, err := Hull(points, Options{Algorithm: a, NoCull: noCull}); err != nil {
							b.Fatal(err)
						}
					}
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
