package check

import (
	"math"
	"slices"

	"github.com/hullscope/hullscope/trace"
)

// levels is the state of a merge in two levels: runs of its lists, and then the runs' results.
type levels struct {
	// width is the length of a run, as the step runsAt gave it, or 0.
	width  int
	runsAt trace.Step
	// handed counts the lists given to runs so far.
	handed int
	// results are those of the calls that no later call has taken.
	results []trace.List
}

// hasEveryPoint judges the first call of a pass.
func (g *merge) hasEveryPoint() {
	claim := g.judge(g.n, Calls, g.n.Open)
	if len(g.call.Lists) == 0 && g.n.Size == len(g.plane) {
		return
	}
	given := g.plane.sorted(appendHeads(nil, g.lists))
	for id := range trace.PointID(len(g.plane)) {
		if _, found := slices.BinarySearchFunc(given, id, g.plane.order); !found {
			claim.fail(say("the first call to get every point"), say("it lacks point %v", id))
			return
		}
	}
}

func (g *merge) runs(step trace.Step, e trace.Runs) {
	g.width, g.runsAt = int(e.G), step
	claim := g.judge(g.n, CallSize, step)
	if g.t.Event(g.n.Open).Kind() == "call" && int64(g.n.Size) > g.call.Bound {
		claim.fail(say("a call of %d points, which is over its bound of %d, to be partitioned", g.n.Size, g.call.Bound), say("it is cut into runs"))
	}
}

// handsOver holds a child's lists to the next run, or else to the results of them all.
func (g *merge) handsOver(child *merge) {
	claim := g.judge(child.n, Calls, child.n.Open)
	if g.handed == len(g.lists) {
		sameLists(claim, child.lists, slices.DeleteFunc(g.results, func(l trace.List) bool { return len(l.Heads) == 0 }))
		g.results = nil
		return
	}
	rest := g.lists[g.handed:]
	count := min(len(child.lists), len(rest))
	if want := min(g.width, len(rest)); g.width > 0 && count != want {
		// Runs and call disagree. The one that departs from the square root of r is to blame.
		if r := g.enclosingR(); g.width != int(math.Ceil(math.Sqrt(float64(r)))) {
			g.judge(g.n, Calls, g.runsAt).fail(say("runs of %d lists", want), say("the call of step %d gets %d", child.n.Open, len(child.lists)))
		} else {
			count = want
		}
	}
	g.handed += count
	sameLists(claim, child.lists, rest[:count])
}

// enclosingR is the r of a call, or of the call that a bucket belongs to.
func (g *merge) enclosingR() int32 {
	if call, ok := g.t.Event(g.n.Open).(trace.Call); ok {
		return call.R
	}
	call, _ := g.t.Event(g.t.Node(g.n.Parent).Open).(trace.Call)
	return call.R
}

func (g *merge) gather(step trace.Step) {
	if claim := g.judge(g.n, Calls, step); g.handed < len(g.lists) {
		claim.fail(say("all %d lists to be merged in runs before the results are gathered", len(g.lists)), say("only %d are", g.handed))
	}
}

// levelsDone holds a node that made calls to ending with the one result of all its lists.
func (g *merge) levelsDone(step trace.Step) bool {
	return len(g.results) == 0 || (len(g.results) == 1 && g.handed == len(g.lists)) || g.judge(g.n, Calls, step).fail(
		say("the calls to merge all %d lists into one", len(g.lists)), say("they take %d and leave %d", g.handed, len(g.results)))
}

func sameLists(claim claim, got, want []trace.List) bool {
	if len(got) != len(want) {
		return claim.fail(say("%d lists", len(want)), say("there are %d", len(got)))
	}
	for i := range got {
		if slices.Equal(got[i].Heads, want[i].Heads) && got[i].Tail == want[i].Tail {
			continue // as nearly all are, and without building a phrase
		}
		if what := say("list %d", i); !claim.samePoints(what, got[i].Heads, want[i].Heads) || !sameTail(claim, what, got[i].Tail, want[i].Tail) {
			return false
		}
	}
	return true
}

func sameTail(claim claim, what phrase, got, want trace.PointID) bool {
	return claim.plane.same(got, want) || claim.fail(say("the first TAIL of %v to be %v", what, point(want)), say("it is %v", point(got)))
}
