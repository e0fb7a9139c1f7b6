// Package families gives each algorithm the package that draws and words it.
package families

import (
	"github.com/hullscope/hullscope/internal/catalog"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/replay"
	"github.com/hullscope/hullscope/viz/replay/array"
	"github.com/hullscope/hullscope/viz/replay/classic"
	"github.com/hullscope/hullscope/viz/replay/lists"
	"github.com/hullscope/hullscope/viz/replay/trees"
)

var all = map[catalog.Family]func(*replay.Run) replay.Family{
	catalog.Array:   array.Family,
	catalog.Lists:   lists.Family,
	catalog.Classic: classic.Family,
	catalog.Trees:   trees.Family,
}

// NewRun prepares a trace for drawing in a world, which need not be fitted to exactly its points.
func NewRun(t *trace.Trace, names replay.Names, world viz.World) *replay.Run {
	return replay.NewRun(t, names, world, all[catalog.Of(t.Algorithm).Family])
}
