// Package array draws and words Algorithm 1 and its relatives, which delete points from one sorted array.
package array

import (
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/trace/check"
	"github.com/hullscope/hullscope/viz/replay"
)

// Family is the way that a run is shown.
func Family(r *replay.Run) replay.Family {
	return replay.Family{
		Passes: [4]replay.PassName{
			trace.Upper: {Long: "upper chain", Short: "Upper"},
			trace.Lower: {Long: "lower chain", Short: "Lower"},
		},
		Together: "two chains", StillUpTo: 64,
		Plane: drawPlane, Rows: drawRows,
		RowsHeight: func(most float64) float64 { return StripHeight + r.LevelsHeight(most-StripHeight) },
		Sentence:   sentence, Brief: brief, Facts: describe, Illustrate: illustrate, Gist: gist,
		Hulls:  func(s trace.Step) [][]trace.PointID { return childHulls(r, s) },
		Killer: func(turn trace.Turn, i trace.PointID) trace.Step { return r.At(r.Len()).Point(turn, i).Killed },
		Writes: func(s trace.Step, i trace.PointID) bool {
			return r.At(s-1).Point(r.TurnAt(s), i) != r.At(s).Point(r.TurnAt(s), i)
		},
	}
}

func childHulls(r *replay.Run, step trace.Step) (hulls [][]trace.PointID) {
	for _, child := range r.Node(r.Owner(step)).Children {
		if chain := r.Chain(child); len(chain) > 0 {
			hulls = append(hulls, chain)
		}
	}
	return hulls
}

func illustrate(m *replay.Moment, rule check.Rule) (light replay.Spotlight) {
	n := m.Node(m.Framed())
	switch rule {
	case check.DividerCount, check.Nesting, check.Wrappers, check.LiveLandings:
		return illustrateDividers(m, n, rule)
	case check.Parents, check.MarkedOnce:
		for i := n.Lo; i < n.Hi && len(light.Points) < replay.MostLit; i++ {
			if m.State.Point(n.Turn, i).Marks > 0 {
				light.Points = append(light.Points, i)
			}
		}
		if k := len(light.Points); rule == check.Parents && k > 3 {
			// Every point's two arrows would hide one another, so three stand for all.
			light.Points = []trace.PointID{light.Points[k/6], light.Points[k/2], light.Points[5*k/6]}
		}
		light.Parents = rule == check.Parents
	}
	return light
}

func illustrateDividers(m *replay.Moment, n trace.Node, rule check.Rule) (light replay.Spotlight) {
	onlyOutermost := rule == check.LiveLandings || rule == check.Wrappers
	for slot := range m.Slots(n.Turn) {
		d, made := m.State.Divider(n.Turn, slot)
		if !made || d.Landing < n.Lo || d.Landing >= n.Hi || (onlyOutermost && nested(m, n.Turn, slot)) {
			continue
		}
		light.Slots = append(light.Slots, slot)
		if other, _ := m.State.Divider(n.Turn, d.Partner); rule == check.Nesting && d.Left {
			light.Lines = append(light.Lines, trace.Range{First: d.Landing, Last: other.Landing})
		}
		if rule == check.LiveLandings {
			light.Points = append(light.Points, d.Landing)
		}
	}
	light.Wrappers = rule == check.Wrappers
	return light
}
