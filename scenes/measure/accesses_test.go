package measure

import (
	"testing"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/internal/measure/study"
)

func record(t *testing.T, a algo.Algorithm, n int) *study.Recording {
	t.Helper()
	points, err := sample.Generate(sample.Arcs, n, 1)
	if err != nil {
		t.Fatal(err)
	}
	rec, err := study.Record(t.Context(), points, algo.Options{Algorithm: a})
	if err != nil {
		t.Fatal(err)
	}
	return rec
}

func TestTheMemoryMapHoldsEveryMiss(t *testing.T) {
	at, err := newAtlas(t.Context(), record(t, algo.Multiway, 300), 1)
	if err != nil {
		t.Fatal(err)
	}
	m, err := at.simulate(t.Context(), study.Cache{M: 128, B: 128})
	drawn := int64(0)
	for i, grid := range m.bands {
		if got := int64(reduce(grid, 1, 1)[0].misses); got != m.missed[i] {
			t.Errorf("band %d shows %d misses, and says %d", i, got, m.missed[i])
		}
		drawn += m.missed[i]
	}
	if err != nil || drawn != m.Misses || drawn == 0 {
		t.Errorf("error %v, and the picture has %d of %d misses", err, drawn, m.Misses)
	}
}
