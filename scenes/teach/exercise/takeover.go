package exercise

import (
	"fmt"
	"slices"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz/replay"
)

// The largest task that can be taken over.
const (
	MostPoints = 48
	mostLists  = 6
)

// TakeOver makes a task of what a run does next after a step. If that is too large, or is nothing that a topic
// teaches, it takes the next that is, and from the end it starts again. The run must be sound.
func TakeOver(r *replay.Run, after trace.Step) (t *Task, ok bool) {
	const farthest = 5000 // so that a frame is not kept waiting
	for k := range min(r.Len(), farthest) {
		step := (after+k)%r.Len() + 1
		if t := (taker{r, step, r.Node(r.Owner(step))}).task(); t != nil {
			return t, true
		}
	}
	return nil, false
}

// taker makes a task that begins just before a step.
type taker struct {
	*replay.Run
	step trace.Step
	node trace.Node
}

func (k taker) task() *Task {
	switch e := k.Event(k.step).(type) {
	case trace.Push, trace.Pop, trace.Scan, trace.Base:
		return k.scan()
	case trace.Follow:
		return k.tangent(e.I, e.J)
	case trace.Probe:
		return k.tangent(e.I, e.J)
	case trace.Survive, trace.Dividers, trace.Wrap, trace.Mark:
		return k.dividers()
	case trace.Sample, trace.Rank, trace.Pivots, trace.Fill, trace.Chains:
		return k.buckets()
	}
	return nil
}

// start makes a task of some of the pass's points, in order.
func (k taker) start(topic Topic, cells []trace.PointID) *Task {
	t := &Task{Topic: topic}
	if turn := k.node.Turn; turn != 0 {
		t.Turned = fmt.Sprintf("This is the %s, turned %d° so that it lies on top. ", k.Method.PassName(turn), 90*int(turn))
	}
	for _, i := range cells {
		t.Points = append(t.Points, k.Point(k.node.Turn, i))
		t.Names = append(t.Names, k.Name(k.node.Turn, i))
		t.IDs = append(t.IDs, int32(k.Source(k.node.Turn, i)))
	}
	if first, last := t.Points[0], t.Points[len(cells)-1]; k.Method.Shears && topic != Scan && first.X < last.X {
		t.Shear = (last.Y - first.Y) / (last.X - first.X)
	}
	return t
}

func places(cells, points []trace.PointID) (found []int) {
	for _, i := range points {
		found = append(found, slices.Index(cells, i))
	}
	return found
}

func cellsOf(n trace.Node) (cells []trace.PointID) {
	for i := n.Lo; i < n.Hi; i++ {
		cells = append(cells, i)
	}
	return cells
}

// members are the node's points in order, without repeats.
func (k taker) members() []trace.PointID {
	cells := cellsOf(k.node)
	for _, l := range k.Lists(k.Owner(k.step)) {
		cells = append(cells, l.Heads...)
	}
	order := func(a, b trace.PointID) int { return geom.Compare(k.Point(k.node.Turn, a), k.Point(k.node.Turn, b)) }
	slices.SortStableFunc(cells, order)
	return slices.CompactFunc(cells, func(a, b trace.PointID) bool { return order(a, b) == 0 })
}

// past lists the node's events before the step.
func (k taker) past() (events []trace.Event) {
	for _, s := range k.node.Steps {
		if s < k.step {
			events = append(events, k.Event(s))
		}
	}
	return events
}

// give makes the algorithm's moves for the user, for as long as the run has made them.
func (t *Task) give(made func(*Attempt, Move) bool) *Task {
	var given []Move
	if t.solve(func(a *Attempt, m Move) bool { given = append(given, m); return made(a, m) }) {
		return nil
	}
	t.Given = given[:len(given)-1]
	return t
}

func (k taker) scan() *Task {
	if k.node.Size > MostPoints || len(k.members()) < 3 {
		return nil
	}
	made := len(slices.DeleteFunc(k.past(), func(e trace.Event) bool { return e.Kind() != "push" && e.Kind() != "pop" }))
	return k.start(Scan, k.members()).give(func(*Attempt, Move) bool { made--; return made >= 0 })
}

// hasDividers reports whether the run leaves its dead points in place, behind dividers.
func (k taker) hasDividers() bool { return k.Algorithm == trace.Presorted && k.WhatIf == 0 }

// subhulls makes a task of some of a merge's hulls, with their dead points and their intervals.
func (k taker) subhulls(topic Topic, numbers ...int) *Task {
	hulls, children := k.Hulls(k.step), []trace.Node{}
	for _, id := range k.node.Children {
		if len(k.Chain(id)) > 0 {
			children = append(children, k.Node(id))
		}
	}
	var cells []trace.PointID
	var parts []Span
	for _, h := range numbers {
		if h >= len(hulls) {
			return nil
		}
		own := hulls[h]
		if k.hasDividers() {
			own = cellsOf(children[h])
		}
		parts, cells = append(parts, Span{len(cells), len(cells) + len(own) - 1}), append(cells, own...)
	}
	// A child of nothing but repeats would leave a hole among the cells to be marked.
	if len(cells) > MostPoints || (topic == Dividers && len(cells) != k.node.Size) {
		return nil
	}
	t := k.start(topic, cells)
	t.Parts = parts
	for _, h := range numbers {
		t.Hulls = append(t.Hulls, places(cells, hulls[h]))
		if k.hasDividers() {
			t.Slots = append(t.Slots, 2*(int(children[h].Hi-1)/k.Leaf))
			t.Old = append(t.Old, k.intervals(children[h], cells)...)
		}
	}
	slices.SortStableFunc(t.Old, func(a, b Interval) int { return a.Level - b.Level })
	t.wrapOld()
	return t
}

func (k taker) intervals(child trace.Node, cells []trace.PointID) (all []Interval) {
	for s := child.Open; s < child.Close; s++ {
		if e, ok := k.Event(s).(trace.Dividers); ok {
			left, right := slices.Index(cells, e.LeftLanding), slices.Index(cells, e.RightLanding)
			all = append(all, newInterval(int(e.Left), left, right, k.Node(k.Owner(s)).Level))
		}
	}
	return all
}

func (k taker) tangent(i, j int32) *Task {
	if k.node.Size > mostLists*MostPoints {
		return nil
	}
	t := k.subhulls(Tangent, int(i), int(j))
	if t == nil || len(t.Hulls[0])+len(t.Hulls[1]) < 3 {
		return nil
	}
	t.Numbers = []int{int(i), int(j)}
	rounds := 0
	for _, event := range k.past() {
		if e, ok := event.(trace.Probe); ok && e.I == i && e.J == j {
			rounds++
		} else if _, ok := event.(trace.Tangent); ok {
			rounds = 0
		}
	}
	return t.give(func(_ *Attempt, m Move) bool {
		made := rounds > 0 && m.Verb != Found
		if m.Verb == Again {
			rounds--
		}
		return made
	})
}

func (k taker) dividers() *Task {
	if !k.hasDividers() || k.node.Size > MostPoints || len(k.Hulls(k.step)) < 2 {
		return nil
	}
	t := k.subhulls(Dividers, Span{0, len(k.Hulls(k.step)) - 1}.all()...)
	if t == nil {
		return nil
	}
	state, turn := k.At(k.step-1), k.node.Turn
	stage := map[trace.Kind]int{"dividers": placingDividers, "wrap": restoringInvariants, "mark": restoringInvariants}[k.Event(k.step).Kind()]
	if len(t.Hulls) == 2 {
		stage = max(stage, placingDividers) // both survive
	}
	return t.give(func(a *Attempt, m Move) bool {
		switch m.Verb {
		case Land, Wrap:
			d, made := state.Divider(turn, trace.Slot(m.A))
			return made && (m.Verb == Land || d.Wrapper == trace.Slot(m.B))
		case Mark:
			return state.Point(turn, k.node.Lo+trace.PointID(m.A)).Marks > 0
		}
		return a.stage < stage
	})
}

func (k taker) buckets() *Task {
	id := k.Owner(k.step)
	sample, _, sampled := replay.Latest[trace.Sample](k.Trace, id, k.Len())
	pivots, _, pivoted := replay.Latest[trace.Pivots](k.Trace, id, k.Len())
	if !sampled || !pivoted || k.Method.Doubtful || k.WhatIf != 0 || k.node.Size > MostPoints || len(k.Lists(id)) > mostLists {
		return nil
	}
	cells := k.members()
	t := k.start(Buckets, cells)
	t.SampleEvery, t.PivotEvery = int(sample.Every), int(pivots.Every)
	for _, l := range k.Lists(id) {
		if l.Tail != trace.None { // it is not among the points, and yet decides a copy
			return nil
		}
		t.Hulls = append(t.Hulls, places(cells, l.Heads))
	}
	if len(slices.CompactFunc(slices.Clone(t.Points), func(a, b geom.Point) bool { return a.X == b.X })) < k.node.Size {
		return nil
	}
	stage := map[trace.Kind]int{"rank": pivoting, "pivots": pivoting, "fill": sending, "chains": joining}[k.Event(k.step).Kind()]
	fill, _ := k.Event(k.step).(trace.Fill)
	return t.give(func(a *Attempt, m Move) bool { return a.stage < stage || (m.Verb == Send && m.B < int(fill.Bucket)) })
}
