package check_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/trace/check"
)

// These are the faults that no change to one field of hullscope's own runs brings out by itself.

// opening is the start of a run, which is sound so far.
type opening struct {
	header trace.Header
	events []trace.Event
}

func begin(a trace.Algorithm, heights ...float64) opening {
	o := opening{trace.Header{Algorithm: a, Leaf: len(heights)}, []trace.Event{trace.Pass{}}}
	for x, y := range heights {
		o.header.Points = append(o.header.Points, geom.Point{X: float64(x), Y: y})
	}
	return o
}

func (o opening) then(events ...trace.Event) opening {
	return opening{o.header, slices.Concat(o.events, events)}
}

// leaves adds a leaf between each two bounds.
func (o opening) leaves(bounds ...trace.PointID) opening {
	for i := 1; i < len(bounds); i++ {
		o = o.then(trace.Fork{Lo: bounds[i-1], Hi: bounds[i]}, trace.Join{})
	}
	return o
}

// want requires the first violation, with these words, at a number of steps before the last.
func (o opening) want(t *testing.T, back trace.Step, words string) {
	t.Helper()
	tr, err := trace.New(o.header, o.then(trace.Halt{}).events)
	if err != nil {
		t.Fatal(err)
	}
	found, step := run(t, tr).Violations, trace.Step(len(o.events))-back
	says := func(v check.Violation) bool { return v.Step == step && strings.Contains(v.String(), words) }
	if found[0].Step != step || !slices.ContainsFunc(found, says) {
		t.Errorf("got %v\nwant %q at step %d", found, words, step)
	}
}

func span(first, last trace.PointID) trace.Range { return trace.Range{First: first, Last: last} }

func hulls(ranges ...trace.Range) trace.Event { return trace.Subhulls{Hulls: ranges} }

// arch is two hulls of five points, whose tangent joins points 4 and 5.
func arch(a trace.Algorithm) opening {
	return begin(a, 0, 8, 14, 18, 20, 20, 18, 14, 8, 0).then(trace.Fork{Hi: 10}).leaves(0, 5, 10).then(hulls(span(0, 4), span(5, 9)))
}

func inner(at trace.PointID, before, after trace.Range) trace.Look {
	return trace.Look{At: at, Prev: at - 1, Next: at + 1, Class: trace.Inner, Before: before, After: after}
}

// stay is a path that takes no hop.
func stay(at trace.PointID) trace.Event {
	return trace.Follow{J: 1, Path: trace.Path{From: at, Leaf: trace.None, Parent: trace.None, Wrapper: trace.None, To: at}}
}

func TestRareFaultsOfASearch(t *testing.T) {
	x, y, start := span(0, 4), span(5, 9), arch(trace.Presorted)
	probed := start.then(trace.Probe{J: 1, P: inner(2, x, span(3, 4)), Q: inner(7, y, span(5, 6))})
	probed.then(stay(0)).want(t, 0, "a midpoint among the candidates on hull H1")
	probed.then(stay(9)).want(t, 0, "a midpoint among the candidates on hull H2")
	probed.then(trace.Probe{J: 1, P: inner(1, span(3, 4), span(3, 4)), Q: inner(6, span(5, 6), span(5, 5))}).want(t, 0, "to look at a candidate")
	start.then(trace.Probe{J: 1, P: inner(2, x, span(1, 4)), Q: inner(7, y, y)}).want(t, 0, "to be cut at point 2")
	start.then(trace.Probe{J: 1, P: inner(2, x, x), Q: inner(7, y, span(5, 8))}).want(t, 0, "to be cut at point 7")
	start.then(stay(3), trace.Tangent{J: 1, P: 4, Q: 5}).want(t, 1, "the path to lead to point 4")
	start.then(stay(6), trace.Tangent{J: 1, P: 4, Q: 5}).want(t, 1, "the path to lead to point 5")

	begin(trace.Presorted, 0, -5, 1, 0).then(trace.Fork{Hi: 4}, trace.Fork{Hi: 3}, trace.Scan{Live: points{0, 2}}, trace.Join{}).leaves(3, 4).
		then(hulls(span(0, 2), span(3, 3)), stay(1)).want(t, 0, "to end on the nearest live point")

	found := begin(trace.Presorted, 0, 1, 2, 3).then(trace.Fork{Hi: 4}).leaves(0, 2, 4).then(hulls(span(0, 1), span(2, 3)), trace.Probe{
		J: 1,
		P: trace.Look{At: 0, Prev: trace.None, Next: 1, Class: trace.Supporting, Before: span(0, 1), After: span(0, 0)},
		Q: trace.Look{At: 3, Prev: 2, Next: trace.None, Class: trace.Supporting, Before: span(2, 3), After: span(3, 3)},
	})
	found.then(trace.Tangent{J: 1, P: 1, Q: 3}).want(t, 0, "the tangent that the last probe found")
	found.then(trace.Tangent{J: 1, P: 0, Q: 2}).want(t, 0, "the tangent that the last probe found")
}

func TestRareFaultsOfASortedArray(t *testing.T) {
	peak, dent := begin(trace.Presorted, 0, 5, 1), begin(trace.Presorted, 0, -5, 1)
	leaf := trace.Fork{Hi: 3}
	peak.then(leaf, trace.Pop{Point: 1, Prev: 0, By: 2}).want(t, 0, "popped point 1 to lie on or under")
	dent.then(leaf, trace.Pop{Point: 1, Prev: 1, By: 2}).want(t, 0, "popped point 1 to lie on or under")
	dent.then(leaf, trace.Pop{Point: 1, Prev: 0, By: 1}).want(t, 0, "popped point 1 to lie on or under")
	dent.then(leaf, trace.Scan{Live: points{0, 1, 2}}).want(t, 0, "point 1 to be dead")
	dent.then(trace.Pack{Chain: points{0, 2}}).want(t, 0, "point 1 to be dead")
	peak.then(leaf, trace.Fork{Hi: 2}).leaves(0, 1, 2).then(trace.Dividers{Right: 1, RightLanding: 2}).want(t, 0, "both within the node")
	peak.then(leaf).leaves(0, 1).then(trace.Fork{Lo: 1, Hi: 3}).leaves(1, 2, 3).
		then(trace.Dividers{Left: 2, Right: 3, RightLanding: 2}).want(t, 0, "both within the node")
}

func TestRareFaultsOfAPartition(t *testing.T) {
	list := func(heads ...trace.PointID) trace.List { return trace.List{Tail: trace.None, Heads: heads} }
	call := begin(trace.Multiway, 0, 3, 5, 6).then(trace.Call{R: 2, Lists: []trace.List{list(0, 2), list(1, 3)}, Bound: 9})
	call.then(trace.Sample{}).want(t, 0, "a stride of at least 1")
	call.then(trace.Pivots{Every: 1}, trace.Fill{Slices: []trace.Slice{{Hi: 2}, {List: 1, Hi: 2}, {List: 1, Hi: 2}}}).want(t, 0, "one slice of list 1")

	opened := call.then(trace.Pivots{Every: 1, Points: points{1}},
		trace.Fill{Slices: []trace.Slice{{Hi: 1, Copy: true}, {List: 1, Hi: 1}}},
		trace.Fill{Bucket: 1, Slices: []trace.Slice{{Lo: 1, Hi: 2}, {List: 1, Lo: 1, Hi: 2}}}, trace.Bucket{})
	opened.then(trace.Trim{Kept: list(1, 0), Dropped: points{2}}).want(t, 0, "x and y to rise")
	for _, early := range []trace.Event{trace.Boundary{}, trace.Splice{}, trace.Cut{}, trace.Relink{}, trace.Return{Out: list(0, 1, 2, 3)}} {
		opened.then(trace.Trim{Kept: list(0, 1), Dropped: points{2}}, early).want(t, 0, "bucket 1 to be filled and merged")
	}
}

func TestRareFaultsOfATree(t *testing.T) {
	x, y := span(0, 4), span(5, 9)
	arch(trace.HullTree).then(trace.Probe{J: 1, P: inner(1, x, x), Q: inner(7, y, y)}).want(t, 0, "point 2, the middle candidate")
	arch(trace.HullTree).then(trace.Graft{Node: 1, Left: 0, Right: 2, Key: 4, Next: 5}, trace.Prune{Hull: 1, Kept: y, Root: 2}).want(t, 0, "it has been joined")

	four := begin(trace.HullTree, 0, 8, 14, 18, 20).then(trace.Fork{Hi: 5}, trace.Fork{Hi: 4}).leaves(0, 1, 2, 3, 4)
	four.then(trace.Graft{Node: 1, Left: 0, Right: 4, Key: 0, Next: 2}).want(t, 0, "to be neighbours")
	balanced := four.then(
		trace.Graft{Node: 1, Left: 0, Right: 2, Key: 0, Next: 1}, trace.Graft{Node: 5, Left: 4, Right: 6, Key: 2, Next: 3},
		trace.Graft{Node: 3, Left: 1, Right: 5, Key: 1, Next: 2}, trace.Join{})
	lopsided := trace.Prune{Kept: span(0, 3), Root: 5, Links: []trace.TreeLink{{Node: 5, Left: 3, Right: 6}, {Node: 3, Left: 1, Right: 4}}}
	balanced.leaves(4, 5).then(hulls(span(0, 3), span(4, 4)), lopsided).want(t, 0, "to stay within its height of 2")
}
