package check

import (
	"slices"

	"github.com/hullscope/hullscope/trace"
)

// family is how the runs of one algorithm are judged.
type family struct {
	// rules say something about the algorithm's own runs. Of two broken at one step, the earlier here is reported first.
	rules []Rule
	// pass judges a pass: all that is inside it, and the chain that it ends with.
	pass func(c *checker, n node)
}

var packingFamily = family{[]Rule{Scans, Probes, Tangents, ProbeBound, Survival, NodeHull, Result}, sortedPass}

var families = map[trace.Algorithm]family{
	trace.Presorted: {
		[]Rule{DividerCount, Wrappers, Nesting, Parents, LiveLandings, MarkedOnce, Scans, Paths, Probes, Tangents, ProbeBound, Survival, Bridges, NodeHull, Result},
		sortedPass,
	},
	trace.AtallahGoodrich: packingFamily,
	trace.Packing:         packingFamily,
	trace.Chain:           {[]Rule{Scans, NodeHull, Result}, sortedPass},
	trace.Serial:          {[]Rule{Scans, NodeHull, Result}, sortedPass},
	trace.Quickhull:       quickhullFamily,
	trace.GiftWrapping:    wrappingFamily,
	trace.HullTree:        treeFamily,
	trace.HullTreeSixth:   treeFamily,
	trace.Multiway: {
		[]Rule{QuarterHulls, Tails, CallSize, BucketSize, Calls, Pivots, Buckets, Joins, Probes, Tangents, ProbeBound, Survival, MergeHull, Result},
		func(c *checker, n node) { listPass(c, n, false) },
	},
	trace.MultiwayPrinted: {
		[]Rule{QuarterHulls, Tails, CallSize, BucketSize, Calls, Pivots, Buckets, Joins, MergeHull, Result},
		func(c *checker, n node) { listPass(c, n, true) },
	},
}

// Rules lists the rules that say something about the given algorithm's own runs.
func Rules(a trace.Algorithm) []Rule {
	if f, ok := families[a]; ok {
		return slices.Clone(f.rules)
	}
	return []Rule{NodeHull, Result}
}
