package diff

import (
	"cmp"
	"reflect"
	"slices"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/trace"
)

// subject is what a fact is about. Facts about different subjects may come in any order.
type subject struct {
	kind trace.Kind
	// round and chain tell the joins of one call apart, and at is a point in a list.
	round     int32
	chain, at geom.Point
	// i and j are indices, slots or the numbers of hulls.
	i, j int32
	// from is where a path starts.
	from trace.PointID
	// nth counts the earlier facts about the same thing.
	nth int
}

// fact is an event, or the part of one that concerns one point.
type fact struct {
	step    trace.Step
	kind    trace.Kind
	subject subject
	values  []value
	// omitted marks the stand-in for a fact that only the other run has.
	omitted bool
}

func (f fact) agrees(g fact) bool {
	return f.kind == g.kind && slices.EqualFunc(f.values, g.values, value.equals)
}

// death and marking are what a Scan or a Mark says of one point.
type (
	death struct {
		Point trace.PointID `json:"dead"`
	}
	marking struct {
		Point    trace.PointID `json:"point"`
		LeftPar  trace.Slot    `json:"left_par"`
		RightPar trace.Slot    `json:"right_par"`
	}
)

// fact drops from an event what cannot make two runs differ.
func (c *comparison) fact(side int, step trace.Step, event trace.Event) fact {
	switch e := event.(type) {
	case trace.Halt:
		event = trace.Halt{}
	case trace.Call:
		e.Folded = false
		if len(e.Lists) > 0 {
			e.Lo, e.Hi = 0, 0
		}
		event = e
	case trace.Fill:
		e.Slices = slices.SortedFunc(slices.Values(e.Slices), func(a, b trace.Slice) int { return cmp.Compare(a.List, b.List) })
		event = e
	case trace.Probe:
		e.Paths = slices.SortedFunc(slices.Values(e.Paths), func(a, b trace.Path) int { return cmp.Compare(a.From, b.From) })
		if !c.withPaths {
			e.Paths = nil
		}
		event = e
	}
	return c.partOf(side, step, event.Kind(), reflect.ValueOf(event))
}

func (c *comparison) partOf(side int, step trace.Step, kind trace.Kind, part reflect.Value) fact {
	return fact{step: step, kind: kind, subject: subject{kind: kind}, values: c.runs[side].values(step, part)}
}

// facts breaks some steps of a node into facts. Unless stacks is set, a leaf's are only its deaths.
func (c *comparison) facts(side int, n trace.Node, steps []trace.Step, stacks bool) (facts []fact) {
	r, counts := c.runs[side], map[subject]int{}
	var join subject
	add := func(f fact, about subject) {
		about.kind, about.round, about.chain = cmp.Or(about.kind, f.kind), join.round, join.chain
		f.subject = about
		f.subject.nth = counts[about]
		counts[about]++
		facts = append(facts, f)
	}
	die := func(step trace.Step, i trace.PointID) {
		add(c.partOf(side, step, "scan", reflect.ValueOf(death{i})), subject{i: int32(i)})
	}
	for _, step := range steps {
		event := r.Event(step)
		if slices.Contains(c.result.Skipped, event.Kind()) {
			continue
		}
		switch e := event.(type) {
		case trace.Scan:
			for i := n.Lo; i < n.Hi; i++ {
				if r.At(step).Point(n.Turn, i).Killed == step {
					die(step, i)
				}
			}
		case trace.Push, trace.Pop, trace.Ghost:
			switch victim, kills := victimOf(e); {
			case stacks:
				add(c.fact(side, step, e), subject{kind: "stack"})
			case kills:
				die(step, victim)
			}
		case trace.Mark:
			for i := e.First; i <= e.Last; i++ {
				add(c.partOf(side, step, e.Kind(), reflect.ValueOf(marking{i, e.LeftPar, e.RightPar})), subject{i: int32(i)})
			}
		case trace.Relink:
			join = subject{}
			end, _ := r.Event(r.last(n)).(trace.Return)
			for _, change := range e.Changes {
				if isFirst := len(end.Out.Heads) > 0 && r.Points[end.Out.Heads[0]] == r.Points[change.Head]; isFirst || change.Old == change.New {
					continue // the first element may keep its TAIL or drop it
				}
				add(c.partOf(side, step, e.Kind(), reflect.ValueOf(change)), subject{at: r.Points[change.Head]})
			}
		case trace.Cut:
			join = subject{}
			if len(e.Dropped) > 0 {
				add(c.fact(side, step, e), subject{})
			}
		case trace.Chains:
			join = subject{round: e.Round}
			if len(e.Lists) > 0 {
				join.chain = r.Points[e.Lists[0].Heads[0]]
			}
			add(c.fact(side, step, e), subject{})
		default:
			add(c.fact(side, step, e), r.subjectOf(e))
		}
	}
	return facts
}

func victimOf(event trace.Event) (victim trace.PointID, kills bool) {
	switch e := event.(type) {
	case trace.Pop:
		return e.Point, true
	case trace.Ghost:
		return e.Point, true
	}
	return trace.None, false
}

// subjectOf serves the events that are one fact each. Those not named keep the order of their kind.
func (r run) subjectOf(event trace.Event) subject {
	switch e := event.(type) {
	case trace.Follow:
		// A round looks at its two hulls in either order.
		return subject{i: e.I, j: e.J, from: e.Path.From}
	case trace.Probe:
		return subject{i: e.I, j: e.J}
	case trace.Tangent:
		return subject{i: e.I, j: e.J}
	case trace.Survive:
		return subject{i: e.Hull}
	case trace.Dividers:
		return subject{i: int32(e.Left)}
	case trace.Wrap:
		return subject{i: int32(e.Slot)}
	case trace.Boundary:
		return subject{at: r.Points[e.B]}
	}
	return subject{}
}
