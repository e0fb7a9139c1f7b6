package check

import (
	"slices"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/internal/sys/yield"
	"github.com/hullscope/hullscope/trace"
)

// The rules of Quickhull and gift wrapping.
const (
	Anchors   Rule = "anchors"
	Farthests Rule = "farthests"
	Splits    Rule = "splits"
	Swings    Rule = "swings"
	Edges     Rule = "edges"
)

var (
	quickhullFamily = family{[]Rule{Anchors, Farthests, Splits, Result}, func(c *checker, n node) { roundPass(c, n, round.quickhull) }}
	wrappingFamily  = family{[]Rule{Anchors, Swings, Edges, Result}, func(c *checker, n node) { roundPass(c, n, round.wrap) }}
)

// round judges a pass that goes round the whole hull.
type round struct {
	*checker
	// ring is the true hull, and place gives each of its vertices' places.
	ring  []trace.PointID
	place map[geom.Point]int
}

func roundPass(c *checker, n node, judge func(r round, n node, anchor trace.PointID)) {
	r := round{c, c.plane.hull(), map[geom.Point]int{}}
	for i, id := range r.ring {
		r.place[c.plane[id]] = i
	}
	anchor := item(r.ring, 0)
	for _, step := range n.Steps {
		switch e := c.t.Event(step).(type) {
		case trace.Anchor:
			if claim := c.judge(n, Anchors, step); c.plane.same(e.Point, anchor) {
				anchor = e.Point
			} else {
				claim.fail(say("the hull to start from the least point, %v", anchor), say("it starts from point %v", e.Point))
			}
		case trace.Pack:
			c.judge(n, Result, step).sameHull(e.Chain, r.ring)
		}
	}
	judge(r, n, anchor)
}

func (r round) quickhull(n node, anchor trace.PointID) {
	others := slices.DeleteFunc(indices(n.Lo, n.Hi), func(i trace.PointID) bool { return i == anchor })
	r.call(n, trace.Outside{From: anchor, To: anchor, Points: others})
}

// call judges a node of Quickhull, which was rightly given these points, up to its first false event.
func (r round) call(n node, given trace.Outside) {
	if r.ctx.Err() != nil {
		return
	}
	// With no farthest point the call is folded, and only the vertices stay.
	inside, calls, vertex := r.notVertices(given.Points), []trace.Outside(nil), trace.PointID(trace.None)
	for _, step := range n.Steps {
		switch e := r.t.Event(step).(type) {
		case trace.Farthest:
			if !r.farthest(r.judge(n, Farthests, step), given, e.Point) {
				return
			}
			vertex = e.Point
			inside, calls = r.split(given, vertex)
		case trace.Discard:
			if !r.judge(n, Splits, step).sameSet(say("the discarded points"), e.Points, inside) {
				return
			}
			inside = nil
		}
	}
	if len(inside) > 0 && n.ended && given.From != given.To {
		r.judge(n, Splits, n.Close).fail(say("point %v to be discarded", inside[0]), say("it is live"))
		return
	}
	for _, id := range n.Children {
		child := r.node(id)
		got, _ := r.t.Event(child.Open).(trace.Outside)
		claim := r.judge(child, Splits, child.Open)
		i := slices.IndexFunc(calls, func(o trace.Outside) bool { return o.From == got.From && o.To == got.To })
		if i < 0 {
			claim.about(got.From, got.To, vertex).fail(
				say("one call for each new edge with points outside it"), say("there is one from point %v to point %v", got.From, got.To))
			return
		}
		if !claim.sameSet(say("the points outside the edge"), got.Points, calls[i].Points) {
			return
		}
		calls = slices.Delete(calls, i, i+1)
		r.call(child, got)
	}
	if len(calls) > 0 && n.ended {
		r.judge(n, Splits, n.Close).fail(say("a call on the edge from point %v to point %v", calls[0].From, calls[0].To), say("there is none"))
	}
}

// notVertices also lists each point that repeats a vertex before it.
func (r round) notVertices(ids []trace.PointID) []trace.PointID {
	seen := map[geom.Point]bool{}
	return slices.DeleteFunc(slices.Clone(ids), func(i trace.PointID) bool {
		p := r.plane[i]
		if _, vertex := r.place[p]; !vertex || seen[p] {
			return false
		}
		seen[p] = true
		return true
	})
}

func (r round) farthest(claim claim, given trace.Outside, found trace.PointID) bool {
	if !slices.Contains(given.Points, found) {
		return claim.fail(say("one of the call's points"), say("point %v is not", found))
	}
	for k, i := range given.Points {
		yield.Every(k + 1)
		beyond := r.plane.steeper(trace.Range{First: given.From, Last: given.To}, trace.Range{First: found, Last: i}) < 0
		if beyond || (given.From == given.To && r.plane.order(i, found) > 0) {
			return claim.fail(say("no point to be farther than point %v", found), say("point %v is", i))
		}
	}
	if _, vertex := r.place[r.plane[found]]; !vertex {
		return claim.fail(say("of equally far points, one at an end"), say("point %v is between others", found))
	}
	return true
}

func (r round) split(given trace.Outside, vertex trace.PointID) (inside []trace.PointID, calls []trace.Outside) {
	calls = []trace.Outside{{From: given.From, To: vertex}, {From: vertex, To: given.To}}
	for k, i := range given.Points {
		yield.Every(k + 1)
		switch {
		case r.plane.side(given.From, vertex, i) < 0:
			calls[0].Points = append(calls[0].Points, i)
		case r.plane.side(vertex, given.To, i) < 0:
			calls[1].Points = append(calls[1].Points, i)
		case i != vertex:
			inside = append(inside, i)
		}
	}
	return inside, slices.DeleteFunc(calls, func(o trace.Outside) bool { return len(o.Points) == 0 })
}

// sameSet holds points in any order to the true ones.
func (c claim) sameSet(what phrase, got, want []trace.PointID) bool {
	got, want = slices.Sorted(slices.Values(got)), slices.Sorted(slices.Values(want))
	for i := range max(len(got), len(want)) {
		switch has, needs := item(got, i), item(want, i); {
		case has == needs:
		case has == trace.None || (needs != trace.None && needs < has):
			return c.fail(say("point %v to be among %v", needs, what), say("it is missing"))
		default:
			return c.fail(say("point %v not to be among %v, or only once", has, what), say("it is there"))
		}
	}
	return true
}

// wrap judges gift wrapping's events up to the first that is false. It takes the points to be tested in order.
func (r round) wrap(n node, at trace.PointID) {
	best, tested := at, trace.PointID(0)
	for _, step := range n.Steps {
		if r.ctx.Err() != nil {
			return
		}
		switch e := r.t.Event(step).(type) {
		case trace.Swing:
			want := trace.Swing{From: at, To: r.better(at, best, tested)}
			if claim := r.judge(n, Swings, step); e != want {
				claim.fail(say("the line from point %v to swing next to %v", at, point(want.To)),
					say("it goes from point %v to point %v", e.From, e.To))
				return
			}
			best, tested = e.To, e.To+1
		case trace.Edge:
			next := r.ring[(r.place[r.plane[at]]+1)%len(r.ring)]
			if claim := r.judge(n, Edges, step); e.From != at || !r.plane.same(e.To, next) {
				claim.fail(say("the next edge to go from point %v to point %v", at, next), say("it goes from point %v to point %v", e.From, e.To))
				return
			}
			at, best, tested = e.To, e.To, 0
		}
	}
}

// better is the first point, of those not yet tested, that is right of the line or farther along it.
func (r round) better(at, best, tested trace.PointID) trace.PointID {
	for i := tested; int(i) < len(r.plane); i++ {
		yield.Every(i + 1)
		side, way := r.plane.side(at, best, i), r.plane.order(best, i)
		if side < 0 || (side == 0 && way != 0 && (at == best || way == r.plane.order(at, best))) {
			return i
		}
	}
	return trace.None
}
