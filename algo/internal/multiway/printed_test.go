package multiway

import (
	"slices"
	"testing"

	"github.com/hullscope/hullscope/algo/internal/par"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/trace/cost"
)

func TestTidyIsSerialOnlyWhereItHasToSort(t *testing.T) {
	const n = 1000
	rising := make([]geom.Point, n)
	for i := range rising {
		rising[i].X = float64(i)
	}
	for name, points := range map[string][]geom.Point{"in order": rising, "upset": slices.Concat(rising[n/2:], rising[:n/2+1])} {
		meter, err := cost.NewMeter(cost.Config{Cache: 1024, Block: 64})
		if err != nil {
			t.Fatal(err)
		}
		size := 0
		if err := par.Run(t.Context(), par.Config{Meter: meter}, func(t *par.Task) { size = tidy(t, par.Wrap(t, "list", points)) }); err != nil {
			t.Fatal(err)
		}
		if !slices.Equal(points[:size], rising) {
			t.Errorf("%s: the list was not mended", name)
		}
		if span := meter.Totals().Span; (span > 2*n) != (name == "upset") || (span > n/10) != (span > 2*n) {
			t.Errorf("%s: the span is %d", name, span)
		}
	}
}
