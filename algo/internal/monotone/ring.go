package monotone

import (
	"github.com/hullscope/hullscope/algo/internal/lookup"
	"github.com/hullscope/hullscope/algo/internal/par"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/trace"
)

// RecordRing ends the trace of a run that goes round the whole hull in one pass.
func RecordRing(t *par.Task, input par.Array[geom.Point], hull []geom.Point) {
	t.Phase(trace.PhaseOutput)
	if !t.Recording() {
		return
	}
	table, ring := lookup.New(input.Unmetered()), make([]trace.PointID, len(hull))
	for i, p := range hull {
		ring[i] = trace.PointID(table.Find(p))
	}
	par.Record(t, trace.Pack{Chain: ring})
	par.Record(t, trace.Hull{Vertices: ring})
}
