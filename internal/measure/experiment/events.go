package experiment

import (
	"cmp"
	"slices"

	"github.com/hullscope/hullscope/trace"
)

// sumOf adds up what each event of a run counts for.
func sumOf(count func(trace.Event) int) func(*trace.Trace) int {
	return func(run *trace.Trace) (sum int) {
		for step := range run.Len() {
			sum += count(run.Event(step + 1))
		}
		return sum
	}
}

func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}

func is[E trace.Event](e trace.Event) bool {
	_, ok := e.(E)
	return ok
}

func dividersIn(e trace.Event) int   { return 2 * oneIf(is[trace.Dividers](e)) }
func probesIn(e trace.Event) int     { return oneIf(is[trace.Probe](e)) }
func partitionsIn(e trace.Event) int { return oneIf(is[trace.Pivots](e)) }

// hopsOf counts one for each path from a dead point, and one for each further step that a what-if makes it take.
func hopsOf(run *trace.Trace) int {
	return sumOf(func(e trace.Event) (hops int) {
		probe, _ := e.(trace.Probe)
		if follow, ok := e.(trace.Follow); ok {
			probe.Paths = []trace.Path{follow.Path}
		}
		for _, path := range probe.Paths {
			hops += 1 + int(path.Climbs)
			if run.WhatIf.Has(trace.NoLeafLinks) && path.Leaf != trace.None {
				hops += int(max(path.Leaf-path.From, path.From-path.Leaf)) - 1
			}
		}
		return hops
	})(run)
}

func copiesIn(e trace.Event) (copies int) {
	fill, _ := e.(trace.Fill)
	for _, slice := range fill.Slices {
		copies += oneIf(slice.Copy)
	}
	return copies
}

func rewritesIn(e trace.Event) int {
	relink, _ := e.(trace.Relink)
	return len(relink.Changes)
}

func nestingOf(run *trace.Trace) int {
	depth, _ := DeepestNest(run)
	return depth
}

// DeepestNest returns the most intervals that lie one inside another in a run of Algorithm 1,
// and the step that makes the outermost of them.
func DeepestNest(run *trace.Trace) (depth int, made trace.Step) {
	type interval struct {
		trace.Dividers
		turn trace.Turn
		made trace.Step
	}
	var all []interval
	for step := trace.Step(1); step <= run.Len(); step++ {
		if pair, ok := run.Event(step).(trace.Dividers); ok {
			all = append(all, interval{pair, run.Node(run.Owner(step)).Turn, step})
		}
	}
	// In this order an interval comes after all those around it.
	slices.SortFunc(all, func(a, b interval) int {
		return cmp.Or(cmp.Compare(a.turn, b.turn), cmp.Compare(a.LeftLanding, b.LeftLanding), cmp.Compare(b.RightLanding, a.RightLanding))
	})
	var open []interval
	for _, next := range all {
		open = slices.DeleteFunc(open, func(v interval) bool { return v.turn != next.turn || v.RightLanding < next.RightLanding })
		open = append(open, next)
		if len(open) > depth {
			depth, made = len(open), open[0].made
		}
	}
	return depth, made
}
