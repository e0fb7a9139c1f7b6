package replay

import (
	"slices"

	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
)

// Family is how one kind of algorithm is shown. Nothing outside a family's own files asks
// which kind a run is: a new one adds a Family, and a [Method] for each of its variants.
type Family struct {
	// Sorted says that it works on the points in order of x, and Shears that its passes are quarters.
	Sorted, Shears bool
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

// Method is one algorithm, as the app names and offers it.
type Method struct {
	ID trace.Algorithm
	// Name stands alone, and Phrase within a sentence.
	Name, Phrase string
	*Family
	// Example is the built-in point set that it opens on.
	Example string
	// These say which settings it has: a leaf size and fan-out, faults, and Algorithm 2's strides and base.
	HasLeaves, HasFaults, HasStrides bool
	// Doubtful says that its result may be wrong. Twin is its repaired or printed form.
	Doubtful bool
	Twin     trace.Algorithm

	hasDividers bool
	opening     string
}

// methods are in the order of their colours in a chart.
var methods = []*Method{{
	ID: trace.Presorted, Name: "Algorithm 1", Phrase: "Algorithm 1", Family: arrayFamily, Example: "island-48",
	HasLeaves: true, HasFaults: true, hasDividers: true,
	opening: "Algorithm 1 finds many small hulls in parallel, then joins them by tangents, level by level.",
}, {
	ID: trace.Multiway, Name: "Algorithm 2", Phrase: "Algorithm 2", Family: listFamily, Example: "crossing-36",
	HasStrides: true, Twin: trace.MultiwayPrinted,
	opening: "Algorithm 2 needs no sorting first. It merges many lists at once, a quarter of the hull at a time.",
}, {
	ID: trace.AtallahGoodrich, Name: "Atallah-Goodrich", Phrase: "Atallah-Goodrich", Family: arrayFamily, Example: "island-48",
	opening: "Atallah-Goodrich joins small hulls by tangents, and copies the survivors together after every merge.",
}, {
	ID: trace.Chain, Name: "Serial scan", Phrase: "the serial scan", Family: arrayFamily, Example: "island-48",
	opening: "The serial scan goes from left to right with a stack.",
}, hullTree, sixthRootTree, {
	ID: trace.MultiwayPrinted, Name: "Algorithm 2 as printed", Phrase: "Algorithm 2 as printed", Family: listFamily, Example: "bridge-40",
	HasStrides: true, Doubtful: true, Twin: trace.Multiway,
	opening: "This is Algorithm 2 as the paper prints it, so its result may be wrong.",
}}

// Methods lists the algorithms that can be replayed.
func Methods() []*Method { return methods }

// MethodOf describes an algorithm. One with no entry is drawn as Algorithm 1 is, under its flag's name.
func MethodOf(a trace.Algorithm) *Method {
	if i := slices.IndexFunc(methods, func(m *Method) bool { return m.ID == a }); i >= 0 {
		return methods[i]
	}
	return &Method{ID: a, Name: string(a), Phrase: string(a), Family: arrayFamily, Example: methods[0].Example}
}

// PassName is the part of the hull that a pass computes.
func (f *Family) PassName(turn trace.Turn) string { return f.passes[turn&3][0] }

// ShortPassName fits on a small button.
func (f *Family) ShortPassName(turn trace.Turn) string { return f.passes[turn&3][1] }
