package replay

import (
	"slices"
	"sync"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/internal/catalog"
	"github.com/hullscope/hullscope/internal/sys/yield"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
)

// Run is a trace and what the views have worked out about it. Goroutines may share it.
type Run struct {
	*trace.Trace
	Method *Method
	Names  Names
	World  viz.World
	// Player is at the start. Making one takes a pass over the trace, so use a copy of this.
	Player trace.Player
	// Partitions are the steps at which Algorithm 2 takes a sample, in order.
	Partitions []trace.Step
	// Kinds are those of the events that occur.
	Kinds []trace.Kind
	Code  []Line
	// Hull is the run's result, which is empty if it stopped early.
	Hull            []geom.Point
	Area, Perimeter float64

	corners [2]geom.Point
	convex  bool
	chains  cache[trace.NodeID, []trace.PointID]
	shots   cache[framing, Shot]
	killers cache[Item, trace.Step]
}

// NewRun prepares a trace for a family to draw. Package families knows which.
func NewRun(t *trace.Trace, names Names, world viz.World, family func(*Run) Family) *Run {
	r := &Run{Trace: t, Names: names, World: world, corners: corners(t.Points)}
	r.Code = replaceLines(pseudocode(t.Algorithm), t.WhatIf)
	r.Player = trace.NewPlayer(t)
	for s := trace.Step(1); s <= t.Len(); s++ {
		yield.Every(s)
		if _, ok := t.Event(s).(trace.Sample); ok {
			r.Partitions = append(r.Partitions, s)
		}
		if kind := t.Event(s).Kind(); !slices.Contains(r.Kinds, kind) {
			r.Kinds = append(r.Kinds, kind)
		}
	}
	slices.Sort(r.Kinds)
	for _, i := range r.Vertices() {
		r.Hull = append(r.Hull, t.Points[i])
	}
	r.Area, r.Perimeter, r.convex = geom.Area(r.Hull), geom.Perimeter(r.Hull), true
	for k, p := range r.Hull {
		r.convex = r.convex && geom.Orient(p, r.Hull[(k+1)%len(r.Hull)], r.Hull[(k+2)%len(r.Hull)]) >= 0
	}
	r.Method = &Method{catalog.Of(t.Algorithm), family(r)}
	return r
}

// cache keeps answers that take a search.
type cache[K comparable, V any] struct {
	mu    sync.Mutex
	known map[K]V
}

func (c *cache[K, V]) get(key K, find func() V) V {
	c.mu.Lock()
	value, known := c.known[key]
	c.mu.Unlock()
	if known {
		return value
	}
	value = find()
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.known == nil {
		c.known = map[K]V{}
	}
	c.known[key] = value
	return value
}

// Vertices index the trace's points, in the order of Hull.
func (r *Run) Vertices() []trace.PointID {
	end, _ := r.Event(r.Len()).(trace.Hull)
	return end.Vertices
}

// TurnAt is that of the pass that a step belongs to.
func (r *Run) TurnAt(s trace.Step) trace.Turn { return r.Node(r.Owner(s)).Turn }

// Chain is the result of a node, left to right. It is empty if the node never ends.
func (r *Run) Chain(id trace.NodeID) []trace.PointID {
	n := r.Node(id)
	switch e := r.Event(n.Close).(type) {
	case trace.Pack:
		return e.Chain
	case trace.Return:
		return e.Out.Heads
	case trace.Trim:
		return e.Kept.Heads
	case trace.Join:
		return r.chains.get(id, func() []trace.PointID { return Live(r.At(n.Close), n.Turn, n.Lo, n.Hi) })
	}
	return nil
}

// Live lists the points of a range that are not dead.
func Live(s trace.State, turn trace.Turn, lo, hi trace.PointID) (ids []trace.PointID) {
	for i := lo; i < hi; i++ {
		if !s.Dead(turn, i) {
			ids = append(ids, i)
		}
	}
	return ids
}

// Hulls are the chains that the tangent events at a step number from 0.
func (r *Run) Hulls(step trace.Step) [][]trace.PointID { return r.Method.Hulls(step) }

// Killer is the step at which a point leaves a pass for good, or 0 if it never does.
func (r *Run) Killer(turn trace.Turn, i trace.PointID) trace.Step {
	return r.killers.get(PointItem(turn, i), func() trace.Step { return r.Method.Killer(turn, i) })
}

// Changes reports whether a step writes to a point, in any pass, or to a divider.
func (r *Run) Changes(s trace.Step, item Item) bool {
	turn := r.TurnAt(s)
	switch {
	case r.Owner(s) == 0:
		return false
	case item.Thing == APoint:
		return r.Method.Writes(s, r.Source(turn, r.Source(item.Turn, item.Point)))
	}
	old, _ := r.At(s-1).Divider(item.Turn, item.Slot)
	now, _ := r.At(s).Divider(item.Turn, item.Slot)
	return old != now
}

// Between is the part of a chain from one point to another, both included.
func (r *Run) Between(turn trace.Turn, chain []trace.PointID, ends trace.Range) []trace.PointID {
	if ends.First == trace.None || ends.Last == trace.None {
		return nil
	}
	order := func(a, b trace.PointID) int { return geom.Compare(r.Point(turn, a), r.Point(turn, b)) }
	lo, _ := slices.BinarySearchFunc(chain, ends.First, order)
	hi, found := slices.BinarySearchFunc(chain, ends.Last, order)
	if found {
		hi++
	}
	return chain[lo:max(lo, hi)]
}

// Latest finds a node's last event of type E up to a step.
func Latest[E trace.Event](t *trace.Trace, id trace.NodeID, upTo trace.Step) (E, trace.Step, bool) {
	steps := t.Node(id).Steps
	end, _ := slices.BinarySearch(steps, upTo+1)
	for _, s := range slices.Backward(steps[:end]) {
		if e, ok := t.Event(s).(E); ok {
			return e, s, true
		}
	}
	var none E
	return none, 0, false
}

// PassOf is the pass that a node belongs to, or the root.
func (r *Run) PassOf(id trace.NodeID) trace.NodeID {
	for r.Node(id).Depth > 1 {
		id = r.Node(id).Parent
	}
	return id
}

// Place is a node's number among its siblings, which gives it the colour that it will have in their merge.
func (r *Run) Place(id trace.NodeID) int {
	return max(0, slices.Index(r.Node(r.Node(id).Parent).Children, id))
}
