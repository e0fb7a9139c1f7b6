package check_test

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/trace"
)

// otherSearch finds a tangent as hullscope does not: from the upper midpoint, by the right path.
type otherSearch struct {
	tr    *trace.Trace
	state trace.State
	turn  trace.Turn
	pair  trace.Tangent
	hulls [2]trace.Range
}

func (s otherSearch) at(i trace.PointID) geom.Point { return s.tr.Point(s.turn, i) }

func (s otherSearch) events() (events []trace.Event) {
	left := s.hulls
	for {
		var looks [2]trace.Look
		for side, r := range left {
			path := s.state.Path(s.turn, (r.First+r.Last+1)/2, true)
			if path.To != path.From {
				events = append(events, trace.Follow{I: s.pair.I, J: s.pair.J, Path: path})
			}
			looks[side] = trace.Look{At: path.To, Prev: trace.None, Next: trace.None, Before: r, After: r}
			if path.To > s.hulls[side].First {
				looks[side].Prev = s.state.Path(s.turn, path.To-1, false).To
			}
			if path.To < s.hulls[side].Last {
				looks[side].Next = s.state.Path(s.turn, path.To+1, true).To
			}
		}
		p, q := &looks[0], &looks[1]
		p.Class, q.Class = s.class(*p, *q, p.Prev, p.Next), s.class(*p, *q, q.Next, q.Prev)
		done := s.narrow(p, q)
		events, left = append(events, trace.Probe{I: s.pair.I, J: s.pair.J, P: *p, Q: *q}), [2]trace.Range{p.After, q.After}
		if done {
			return append(events, s.pair)
		}
	}
}

func (s otherSearch) class(p, q trace.Look, away, toward trace.PointID) trace.Class {
	switch {
	case away != trace.None && geom.Orient(s.at(p.At), s.at(q.At), s.at(away)) >= 0:
		return trace.Outer
	case toward != trace.None && geom.Orient(s.at(p.At), s.at(q.At), s.at(toward)) > 0:
		return trace.Inner
	}
	return trace.Supporting
}

// narrow settles two inner edges by the start of Y, where hullscope takes the end of X.
func (s otherSearch) narrow(p, q *trace.Look) (done bool) {
	switch p.Class + q.Class {
	case "SUPSUP":
		p.After, q.After = trace.Range{First: p.At, Last: p.At}, trace.Range{First: q.At, Last: q.At}
		return true
	case "SUPOUT":
		p.After.Last, q.After.First = p.At, q.Next
	case "SUPIN":
		p.After.Last, q.After.Last = p.At, q.Prev
	case "OUTSUP":
		p.After.Last, q.After.First = p.Prev, q.At
	case "OUTOUT":
		p.After.Last, q.After.First = p.Prev, q.Next
	case "OUTIN":
		p.After.Last = p.Prev
	case "INSUP":
		p.After.First, q.After.First = p.Next, q.At
	case "INOUT":
		q.After.First = q.Next
	default:
		if geom.CompareCrossing(s.at(p.At), s.at(p.Next), s.at(q.Prev), s.at(q.At), s.at(s.hulls[1].First)) < 0 {
			p.After.First = p.Next
		} else {
			q.After.Last = q.Prev
		}
	}
	return false
}

// otherChoices rewrites a run of Algorithm 1 with that search, the last of tied tangents in place of the
// first, and each merge's searches, survivals, wraps and marks in any order. It counts the ties that changed.
func otherChoices(tr *trace.Trace, random *rand.Rand) (events []trace.Event, ties int) {
	var hulls []trace.Range
	var tangents []trace.Tangent
	var loose [][]trace.Event
	for i, event := range eventsOf(tr) {
		step := trace.Step(i + 1)
		turn := tr.Node(tr.Owner(step)).Turn
		switch e := event.(type) {
		case trace.Follow, trace.Probe:
		case trace.Subhulls:
			hulls, tangents, events = e.Hulls, nil, append(events, e)
		case trace.Tangent:
			tangents = append(tangents, e)
			loose = append(loose, otherSearch{tr, tr.At(step), turn, e, [2]trace.Range{hulls[e.I], hulls[e.J]}}.events())
		case trace.Survive:
			for _, other := range tangents {
				if other.J == e.Hull && other.P > e.In.First && geom.Orient(tr.Point(turn, e.In.First), tr.Point(turn, e.In.Last), tr.Point(turn, other.P)) == 0 {
					e.In.First = other.P
					ties++
				}
			}
			loose = append(loose, []trace.Event{e})
		case trace.Wrap, trace.Mark, trace.Order:
			loose = append(loose, []trace.Event{e})
		case trace.Join:
			random.Shuffle(len(loose), reflect.Swapper(loose))
			events, loose = append(append(events, slices.Concat(loose...)...), e), nil
		default:
			events = append(events, e)
		}
	}
	return events, ties
}

func TestOtherSoundChoicesBreakNoRule(t *testing.T) {
	random, allTies := rand.New(rand.NewPCG(1, 2)), 0
	for name, points := range inputs(t, 130, 4) {
		tr := record(t, points, algo.Options{Algorithm: trace.Presorted, Leaf: 3, Fanout: 4}, algo.TraceOptions{})
		events, ties := otherChoices(tr, random)
		other, err := trace.New(tr.Header, events)
		if err != nil {
			t.Fatal(err)
		}
		wantSound(t, name, other)
		allTies += ties
	}
	if allTies == 0 {
		t.Error("no tangents tied")
	}
}
