package check

import (
	"math"
	"slices"

	"github.com/hullscope/hullscope/trace"
)

// multiway judges one pass of Algorithm 2.
type multiway struct {
	*checker
	// printed says that the run claims to be the paper's form, and not the repair.
	printed bool
	// bounds holds the first bound given for each r.
	bounds map[int32]int64
	// scratch and links are space that each call reuses.
	scratch []trace.PointID
	links   []link
	// byDepth holds the one merge that is open at each depth. Making each afresh is half of a check's garbage.
	byDepth []*merge
}

// merge is a Call or a Bucket, judged in the order of its steps.
type merge struct {
	*multiway
	n node
	// call is the zero Call for a bucket.
	call  trace.Call
	lists []trace.List
	// hull is the true quarter hull of the lists, once it has been asked for.
	hull []trace.PointID
	// allowance is how many points the calls inside may hold, if that is more than 3r^6.
	allowance int64

	levels
	partition
	tails
	searches searches
}

func listPass(c *checker, n node, printed bool) {
	m := &multiway{checker: c, printed: printed, bounds: map[int32]int64{}}
	for _, id := range n.Children {
		call := m.open(c.node(id), 0)
		call.hasEveryPoint()
		call.run(nil)
	}
	if pack, ok := c.t.Event(n.Close).(trace.Pack); ok {
		c.judge(n, Result, n.Close).samePoints(say("the chain"), pack.Chain, c.plane.quarterHull(indices(n.Lo, n.Hi)))
	}
}

// open judges the opening of a node, as far as that can be done without its parent.
func (m *multiway) open(n node, allowance int64) *merge {
	for len(m.byDepth) <= n.Depth {
		m.byDepth = append(m.byDepth, new(merge))
	}
	g := m.byDepth[n.Depth]
	*g = merge{multiway: m, n: n, lists: m.t.Lists(n.id), allowance: allowance, searches: searches{checker: m.checker, n: n}}
	call, isCall := m.t.Event(n.Open).(trace.Call)
	if !isCall {
		return g
	}
	g.call = call
	g.callSize()
	for _, l := range call.Lists {
		g.list(n.Open, l)
	}
	if len(call.Lists) > 0 && (call.Lo != 0 || call.Hi != 0) {
		m.judge(n, Calls, n.Open).fail(say("a call to have lists or a range of points"), say("it has both"))
	}
	if call.Folded && len(n.Children)+len(n.Steps) > 2 {
		m.judge(n, Calls, n.Open).fail(say("a folded call to record no steps"), say("it has some"))
	}
	// 3r^6 follows from buckets of 3r^3. Wider strides allow wider buckets, and so larger calls.
	g.allowance = 0
	if float64(call.Bound) > 3*math.Pow(float64(call.R), 3) {
		g.allowance = call.Bound
	}
	return g
}

// run judges the rest of the node. The parent is needed by a bucket, for its pivots.
func (g *merge) run(parent *merge) {
	children := g.n.Children
	for _, step := range g.n.Steps[1:] {
		for len(children) > 0 && g.t.Node(children[0]).Open < step {
			g.child(g.node(children[0]))
			children = children[1:]
		}
		g.see(step, parent)
	}
	for _, id := range children {
		g.child(g.node(id)) // the run halted in the last of them
	}
	if g.t.Event(g.n.Open).Kind() == "call" {
		g.pend(MergeHull, g.work(g.n), g.n.Close)
	}
}

func (g *merge) child(n node) {
	if g.ctx.Err() != nil {
		return
	}
	child := g.open(n, g.allowance)
	if bucket, ok := g.t.Event(n.Open).(trace.Bucket); ok {
		g.openBucket(n, bucket)
	} else {
		g.handsOver(child)
	}
	child.run(g)
	if end, ok := g.t.Event(n.Close).(trace.Return); ok {
		g.results = append(g.results, end.Out)
	}
}

func (g *merge) see(step trace.Step, parent *merge) {
	switch e := g.t.Event(step).(type) {
	case trace.Base:
		g.beginTails(step, g.lists)
		g.judge(g.n, MergeHull, step).samePoints(say("the list that the base case keeps"), e.Kept, g.trueHull())
	case trace.Runs:
		g.runs(step, e)
	case trace.Gather:
		g.gather(step)
	case trace.Sample:
		g.sample(step, e)
	case trace.Rank:
		g.rank(step, e)
	case trace.Pivots:
		g.choosePivots(step, e)
	case trace.Fill:
		g.fill(step, e)
	case trace.Trim:
		g.list(step, e.Kept)
		g.trim(step, e, parent)
	case trace.Chains:
		g.beginJoin(step, e)
	case trace.Boundary:
		g.boundary(step, e)
	case trace.Splice:
		g.splice(step, e)
	case trace.Cut:
		g.cut(step, e)
	case trace.Relink:
		g.relink(step, e)
	case trace.Return:
		g.list(step, e.Out)
		g.finish(step, e.Out)
	default:
		g.searches.see(step)
	}
}

func (g *merge) trueHull() []trace.PointID {
	if g.hull == nil {
		g.scratch = appendHeads(g.scratch[:0], g.lists)
		g.hull = slices.Clone(g.plane.quarterHull(g.scratch))
	}
	return g.hull
}

func appendHeads(heads []trace.PointID, lists []trace.List) []trace.PointID {
	size := 0
	for _, l := range lists {
		size += len(l.Heads)
	}
	heads = slices.Grow(heads, size)
	for _, l := range lists {
		heads = append(heads, l.Heads...)
	}
	return heads
}

// finish judges the list that a call returns.
func (g *merge) finish(step trace.Step, out trace.List) {
	g.bucketsDone(step)
	g.levelsDone(step)
	g.judge(g.n, MergeHull, step).samePoints(say("the merged list"), out.Heads, g.trueHull())
	g.finishTails(step, out)
}

func (g *merge) callSize() {
	claim, r := g.judge(g.n, CallSize, g.n.Open), g.call.R
	// Rounding cannot matter: the power is exact until it is far above any size.
	most := max(3*math.Pow(float64(r), 6), float64(g.allowance))
	if len(g.lists) > int(r) || float64(g.n.Size) > most {
		claim.fail(say("r = %d to mean at most that many lists and %.0f points", r, most), say("there are %d and %d", len(g.lists), g.n.Size))
	}
	if bound, seen := g.bounds[r]; !seen {
		g.bounds[r] = g.call.Bound
	} else if bound != g.call.Bound {
		claim.fail(say("the bound for r = %d to be %d, as in an earlier call", r, bound), say("it is %d", g.call.Bound))
	}
}

// list holds a list to the shape of a quarter hull.
func (g *merge) list(step trace.Step, l trace.List) {
	claim := g.judge(g.n, QuarterHulls, step)
	for i := 1; i < len(l.Heads); i++ {
		switch a, b, next := item(l.Heads, i-2), l.Heads[i-1], l.Heads[i]; {
		case !g.plane.rises(b, next):
			claim.about(next, b).fail(say("x and y to rise from point %v to point %v", b, next), say("they do not"))
			return
		case i > 1 && g.plane.side(a, b, next) >= 0:
			claim.about(b, a, next).fail(say("a right turn at point %v", b), say("it is not above the line from point %v to point %v", a, next))
			return
		}
	}
}
