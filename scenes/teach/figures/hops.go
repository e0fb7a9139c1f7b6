package figures

import (
	"context"
	"fmt"
	"slices"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
)

var (
	// hopsFigure finds the live point to the left of a cell, by walking or by the pointers.
	hopsFigure = Figure{
		Name: "hops", least: viz.V(570, tallSheet), draw: drawHops,
		handles: []handle{number("cell", 0, 11, 8), number("level", 0, 2, 2), choice("way", "hop", "walk")},
	}
	// nestFigure counts the hops out of nested intervals, with Wrappers and without.
	nestFigure = Figure{
		Name: "nest", draw: drawNest,
		handles: []handle{number("depth", 1, 4, 4), choice("wrappers", "on", "off")},
	}
	// leavesFigure counts the dividers as the leaves shrink.
	leavesFigure = Figure{Name: "leaves", draw: drawLeaves, handles: []handle{number("leaf", 1, 16, 6)}}
	// invariantsFigure changes one pointer of a real run, and follows the hops from one cell.
	invariantsFigure = Figure{
		Name: "invariants", least: viz.V(phone.X, tallSheet), draw: drawInvariants,
		handles: []handle{number("rule", 2, 5, 2), choice("state", "broken", "kept")},
	}
)

// hopsPoints make four leaves of three, with an interval in each half and one around both.
var hopsPoints = evenlySpaced([]float64{45, 20, 98, 25, 44, 40, 14, 58, 24, 36, 30, 84})

// valley is points of which every merge keeps only its two ends, so that each interval holds all the older ones.
func valley(n int) []geom.Point {
	heights := make([]float64, n)
	for i := range heights {
		x := 20*float64(i)/float64(n-1) - 10
		heights[i] = x * x
	}
	return evenlySpaced(heights)
}

// holder is the node that has a point. The point's pointers are shown as that node left them.
func holder(nodes []trace.Node, i trace.PointID) trace.Node {
	return nodes[slices.IndexFunc(nodes, func(n trace.Node) bool { return i < n.Hi })]
}

func drawHops(s *sheet) {
	t, from := record(hopsPoints, pairwise(algo.Presorted, 3)), trace.PointID(s.get("cell"))
	nodes := levels(t)[s.get("level")]
	state := t.At(holder(nodes, from).Close)
	path := state.Path(trace.Upper, from, false)
	walking := s.is("way", "walk") && path.To != from

	s.heading("The nearest live point on the left", "Click a dead cell")
	s.keepLegend()
	if walking {
		s.verdict(s.Theme.Bad, fmt.Sprintf("Walking from cell %d to the live point %d takes %s. In a large array it could take millions.",
			from, path.To, viz.Counted(from-path.To, "step")))
	} else {
		s.verdict(s.Theme.Focus, hopStory(path))
	}
	s.tabs(s.controlRow(), "level", "After the leaves", "After level 1", "After level 2")
	a := s.array(t, nodes)
	for i := range hopsPoints {
		if pressed, _ := s.pressable("cell "+itoa(i), a.box(trace.PointID(i))); pressed {
			s.set("cell", i)
		}
	}
	s.Frame(a.box(path.To), s.Theme.Good)
	if !walking {
		a.follow(state, from)
		return
	}
	a.drawIntervals()
	s.Frame(a.box(from), s.Theme.Accent)
	for i := from; i > path.To; i-- {
		s.Hop(a.foot(i), a.foot(i-1), -gap, 1, viz.Solid(s.Theme.Bad, 2))
	}
}

func hopStory(path trace.Path) (story string) {
	at := path.From
	switch {
	case path.To == at:
		return fmt.Sprintf("Point %d is live, so a search that lands here has nothing to skip.", at)
	case path.Parent == trace.None:
		return fmt.Sprintf("Point %d died in its leaf, before any divider. Its leaf link leads to the live point %d.", at, path.To)
	case path.Leaf != trace.None:
		story, at = fmt.Sprintf("Point %d died in its leaf, so its leaf link leads to %d, which has died since. ", at, path.Leaf), path.Leaf
	}
	story += fmt.Sprintf("Point %d's LeftPar is D%d. ", at, path.Parent)
	if path.Wrapper != path.Parent {
		story += fmt.Sprintf("A later merge covered D%d, and set its Wrapper to D%d. ", path.Parent, path.Wrapper)
	}
	return story + fmt.Sprintf("D%d's Landing is the live point %d.", path.Wrapper, path.To)
}

func drawNest(s *sheet) {
	const from = 30
	points, options, depth, off := valley(32), pairwise(algo.Presorted, 2), s.get("depth"), s.is("wrappers", "off")
	sound := record(points, options)
	options.WhatIf = pick(off, trace.NoWrappers, 0)
	t := record(points, options)

	s.heading("Intervals inside intervals", "Count the hops")
	s.keepLegend()
	say := s.keepVerdict()
	s.slider(s.controlRow(), "depth", fmt.Sprintf("Nested %d deep", depth))
	s.tabs(s.controlRow(), "wrappers", "With Wrappers", "Without Wrappers")
	a := s.array(sound, levels(sound)[depth])
	path, hops := a.follow(t.At(holder(levels(t)[depth], from).Close), from)
	s.Frame(a.box(path.To), s.Theme.Good)
	why := "The Wrapper leads straight to the outermost interval, past any that are between."
	switch {
	case depth == 1:
		why = "Nothing is nested yet, so the first Landing is live."
	case off:
		why = fmt.Sprintf("It meets %s on the way, and must take a LeftPar and a Landing again from each.",
			viz.Counted(path.Climbs, "dead Landing"))
	}
	say(pick(off, s.Theme.Bad, s.Theme.Good), fmt.Sprintf("The way from cell %d to the live point %d takes %d hops. %s",
		from, path.To, hops, why))
}

func drawLeaves(s *sheet) {
	const n = 64
	t := record(valley(n), pairwise(algo.Presorted, s.get("leaf")))
	writes := 0
	for range within[trace.Wrap](t, top(t)) {
		writes++
	}
	s.heading("How many dividers?", "Shrink the leaves")
	s.keepLegend()
	say := s.keepVerdict()
	s.slider(s.controlRow(), "leaf", "Leaves of "+viz.Counted(s.get("leaf"), "point"))
	a := s.array(t, []trace.Node{top(t)})
	a.drawIntervals()
	say(pick(writes > n, s.Theme.Bad, s.Theme.Good), fmt.Sprintf(
		"%d points make %d leaves and %d dividers. The merges set a Wrapper %d times, which is %s once for each point. Here log n is 6.",
		n, len(levels(t)[0]), len(a.dividers), writes, pick(writes > n, "more than", "no more than")))
}

// breaches break invariants 2 to 5, each at the end of a level.
var breaches = []struct {
	level      int
	set        trace.Set
	rule, harm string
}{
	{2, trace.Set{Item: 4, Field: trace.FieldWrapper, Value: 4}, "A Wrapper is the outermost divider", "D4's Wrapper was not updated."},
	{2, trace.Set{Item: 2, Field: trace.FieldLanding, Value: 3}, "Intervals nest, and never cross", "D2's interval begins inside D0's."},
	{1, trace.Set{Item: 9, Field: trace.FieldLeftPar, Value: 0}, "A point's parents enclose it", "Its LeftPar is D0, of another interval."},
	{2, trace.Set{Item: 2, Field: trace.FieldLanding, Value: 1}, "Outermost Landings are live", "D2 lands on a point that its leaf popped."},
}

func drawInvariants(s *sheet) {
	const from = 9
	breach, options := breaches[s.get("rule")-2], pairwise(algo.Presorted, 3)
	t := record(hopsPoints, options)
	nodes := levels(t)[breach.level]
	end := holder(nodes, from).Close
	state := t.At(end)
	right := state.Path(trace.Upper, from, false).To

	s.heading(fmt.Sprintf("Invariant %d: %s", s.get("rule"), breach.rule), "Keep it, or break it")
	s.keepLegend()
	say := s.keepVerdict()
	s.tabs(s.controlRow(), "rule", "2: Wrappers", "3: nesting", "4: parents", "5: Landings")
	s.tabs(s.controlRow(), "state", "Broken", "Kept")
	a := s.array(t, nodes)
	if s.is("state", "broken") {
		changes := []trace.Change{{After: end - 1, Set: breach.set}}
		state = must(algo.Trace(context.Background(), hopsPoints, options, algo.TraceOptions{Changes: changes})).At(end)
		for slot := range a.dividers {
			a.land(slot, state)
		}
	}
	path, _ := a.follow(state, from)
	col, story := s.Theme.Good, fmt.Sprintf("The hops from cell %d end on %d, the nearest live point.", from, right)
	if path.To != right {
		col, story = s.Theme.Bad, fmt.Sprintf("The search lands on cell %d. %s So the hops end on %d, %s. They should end on %d.",
			from, breach.harm, path.To, pick(state.Dead(trace.Upper, path.To), "which is dead", "and pass over live points"), right)
	}
	s.Frame(a.box(path.To), col)
	say(col, story)
}
