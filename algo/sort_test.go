package algo

import (
	"slices"
	"testing"

	"github.com/hullscope/hullscope/algo/internal/par"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/internal/testkit/oracle"
)

func TestTheSortAgreesWithTheStandardLibrary(t *testing.T) {
	for _, family := range slices.Concat(oracle.Round()[:1], oracle.Degenerate()) {
		t.Run(family.Name, func(t *testing.T) {
			for i, o := range append(slices.Clone(constants), Options{}) {
				sizes := []int{0, 1, 2, 25, 700 + i}
				if o == (Options{}) {
					sizes = append(sizes, 30_000)
				}
				for _, n := range sizes {
					points := family.Points(n, 1)
					want := slices.SortedFunc(slices.Values(points), geom.Compare)
					var got []geom.Point
					err := par.Run(t.Context(), par.Config{Workers: 3, Grain: 2000}, func(task *par.Task) {
						got = o.plan(n).multiway().Sort(task, par.Wrap(task, "A", points)).Unmetered()
					})
					if err != nil || !slices.Equal(got, want) {
						t.Fatalf("%+v sorted %d points wrongly (error %v)", o, n, err)
					}
				}
			}
		})
	}
}
