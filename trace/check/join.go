package check

import (
	"cmp"
	"slices"

	"github.com/hullscope/hullscope/trace"
)

// join is the state of a call that makes one list of its buckets' chains.
type join struct {
	gathered bool
	// trimmed are the chains that the buckets left, and chains those that the joins so far have.
	trimmed []trace.List
	chains  []chain
	// joined is what the latest Chains event should be spliced into.
	joined []trace.PointID
}

// chain is a list, and the round that it is ready for.
type chain struct {
	trace.List
	round int32
}

// beginJoin accepts any run of neighbouring chains, and replaces it by what it should become.
func (g *merge) beginJoin(step trace.Step, e trace.Chains) {
	g.bucketsDone(step)
	g.searches.begin(nil)
	g.joined = nil
	claim := g.judge(g.n, Joins, step)
	at := 0
	if len(e.Lists) > 0 && !g.printed {
		at, _ = slices.BinarySearchFunc(g.chains, e.Lists[0].Heads[0], func(c chain, id trace.PointID) int {
			return g.plane.order(c.Heads[len(c.Heads)-1], id)
		})
	}
	run := g.chains[at:min(at+len(e.Lists), len(g.chains))]
	want, hulls, round := make([]trace.List, len(run)), make([]subhull, len(run)), int32(0)
	for i, c := range run {
		want[i], hulls[i], round = c.List, subhull{points: c.Heads, array: noRange}, max(round, c.round)
		if !g.printed && e.Lists[i].Tail == trace.None {
			want[i].Tail = trace.None // the repair's join has no use for TAILs
		}
	}
	if !sameLists(claim, e.Lists, want) {
		return
	}
	if e.Round != round {
		claim.fail(say("the join of these chains to be in round %d", round), say("it is in round %d", e.Round))
	}
	g.searches.begin(hulls)
	if g.printed {
		g.joined = g.printedJoin(want)
		return
	}
	g.joined = g.plane.upperHull(appendHeads(nil, want))
	if len(run) > 0 {
		g.chains = slices.Replace(g.chains, at, at+len(run), chain{trace.List{Tail: run[0].Tail, Heads: g.joined}, round + 1})
	}
}

// boundaryOf is the printed check between two neighbouring chains.
func (g *merge) boundaryOf(left, right trace.List) trace.Boundary {
	last := len(left.Heads) - 1
	e := trace.Boundary{Prev: left.TailOf(last), A: left.Heads[last], B: right.Heads[0]}
	e.Deleted = g.byX(e.B, e.A) <= 0 || (e.Prev != trace.None && g.plane.side(e.Prev, e.A, e.B) >= 0)
	return e
}

// printedJoin is what the boundary checks leave, in order of x and with the highest of equal x.
func (g *merge) printedJoin(lists []trace.List) (left []trace.PointID) {
	for i, l := range lists {
		left = append(left, l.Heads...)
		if i+1 < len(lists) && g.boundaryOf(l, lists[i+1]).Deleted {
			left = left[:len(left)-1]
		}
	}
	slices.SortFunc(left, func(a, b trace.PointID) int { return cmp.Or(g.byX(a, b), g.plane.order(b, a)) })
	return slices.CompactFunc(left, func(a, b trace.PointID) bool { return g.byX(a, b) == 0 })
}

func (g *merge) boundary(step trace.Step, e trace.Boundary) bool {
	g.bucketsDone(step)
	claim := g.judge(g.n, Joins, step)
	expected, actual := say("the end of one chain and the start of the next"), say("it has points %v and %v", e.A, e.B)
	// Copies can make several boundaries of the same two points.
	for i := 1; i < len(g.trimmed); i++ {
		switch want := g.boundaryOf(g.trimmed[i-1], g.trimmed[i]); {
		case !g.plane.same(want.A, e.A) || !g.plane.same(want.B, e.B):
		case !g.plane.same(want.Prev, e.Prev):
			expected, actual = say("the TAIL of point %v to be %v", e.A, point(want.Prev)), say("it is given as %v", point(e.Prev))
		case want.Deleted && !e.Deleted:
			expected, actual = say("point %v to delete point %v", e.B, e.A), say("it stays")
		case !want.Deleted && e.Deleted:
			expected, actual = say("point %v to stay, as the turn there to point %v is to the right", e.A, e.B), say("it is deleted")
		default:
			return true
		}
	}
	return claim.fail(expected, actual)
}

func (g *merge) splice(step trace.Step, e trace.Splice) {
	g.bucketsDone(step)
	g.beginTails(step, g.trimmed)
	switch {
	case g.joined != nil:
	case g.printed:
		g.joined = g.printedJoin(g.trimmed)
	default:
		g.joined = g.plane.upperHull(appendHeads(nil, g.trimmed)) // with no Chains event, of them all
	}
	g.judge(g.n, Joins, step).samePoints(say("the spliced chain"), e.Kept, g.joined)
}

func (g *merge) cut(step trace.Step, e trace.Cut) {
	g.bucketsDone(step)
	g.beginTails(step, g.trimmed)
	whole, rising := g.plane.upperHull(appendHeads(nil, g.trimmed)), 1
	for rising < len(whole) && g.plane.rises(whole[rising-1], whole[rising]) {
		rising++
	}
	g.judge(g.n, Joins, step).samePoints(say("the end of the chain that does not rise"), e.Dropped, whole[min(rising, len(whole)):])
}
