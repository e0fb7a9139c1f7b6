package replay

import (
	"github.com/hullscope/hullscope/internal/catalog"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
)

// Family is how one kind of algorithm is shown. Nothing outside a family's own files asks
// which kind a run is: a new one adds a Family, and a [Method] for each of its variants.
type Family struct {
	// Shears says that its passes are quarters.
	Shears bool
	// MemoryHeight is the height that its memory panel needs, or 0 for the usual strip.
	MemoryHeight int

	// passes has the long and the short name of the pass with each turn, and whole what they are together.
	passes [4][2]string
	whole  string

	// prepare indexes a new run, and brief is [Run.Brief] for the family's own events. Either may be nil.
	prepare func(*Run)
	brief   func(narrator) string

	plane    func(*plane)
	memory   func(*Painter, viz.Rect) (caption string)
	sentence func(narrator) string
	// needsMemory reports whether a step is about the memory more than the plane. It may be nil.
	needsMemory func(trace.Event) bool
	// hulls are the chains that the tangent events at a step number from 0.
	hulls func(*Run, trace.Step) [][]trace.PointID
	// weight is a node's share of its parent's width in the tree.
	weight func(trace.Node) float64

	// killer is the step at which a point leaves a pass for good, or 0.
	killer func(*Run, trace.Turn, trace.PointID) trace.Step
	// writes reports whether a step changes a point of its pass.
	writes func(*Run, trace.Step, trace.PointID) bool
	// facts adds a point's fields in the pass in focus.
	facts func(*sheet, trace.PointID)
}

// Method is an algorithm with the way that it is shown.
type Method struct {
	*catalog.Algorithm
	*Family
}

// MethodOf describes an algorithm.
func MethodOf(id trace.Algorithm) *Method {
	a := catalog.Of(id)
	families := map[catalog.Family]*Family{catalog.Array: arrayFamily, catalog.Lists: listFamily, catalog.Trees: treeFamily}
	return &Method{a, families[a.Family]}
}

// PassName is the part of the hull that a pass computes.
func (f *Family) PassName(turn trace.Turn) string { return f.passes[turn&3][0] }

// ShortPassName fits on a small button.
func (f *Family) ShortPassName(turn trace.Turn) string { return f.passes[turn&3][1] }
