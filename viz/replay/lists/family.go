// Package lists draws and words Algorithm 2, which merges lists of unsorted points.
package lists

import (
	"fmt"
	"slices"

	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/trace/check"
	"github.com/hullscope/hullscope/viz/replay"
)

// Family is the way that a run is shown.
func Family(of *replay.Run) replay.Family {
	r := Run{of}
	return replay.Family{
		Passes: [4]replay.PassName{
			{Long: "upper-left quarter", Short: "Q1"}, {Long: "upper-right quarter", Short: "Q2"},
			{Long: "lower-right quarter", Short: "Q3"}, {Long: "lower-left quarter", Short: "Q4"},
		},
		Together: "four quarters", Shears: true, StillUpTo: 24,
		Plane: drawPlane, Rows: drawRows, RowsHeight: rowsHeight,
		Sentence: sentence, Brief: brief, Facts: describe, Illustrate: r.illustrate, Compared: r.compared,
		Hulls: r.joinedChains, Killer: r.killer, Writes: r.rewrites,
	}
}

func (r Run) illustrate(m *replay.Moment, rule check.Rule) (light replay.Spotlight) {
	for _, l := range r.InHand(m.Step) {
		switch rule {
		case check.QuarterHulls, check.Tails:
			light.Lines = append(light.Lines, replay.Edges(l.Heads)...)
		case check.CallSize, check.BucketSize:
			light.Points = append(light.Points, l.Heads...)
		}
	}
	return light
}

func (r Run) compared(s trace.Step) (ids []trace.PointID) {
	switch r.Event(s).(type) {
	case trace.Fill, trace.Base, trace.Splice:
		for _, l := range r.InHand(s) {
			ids = append(ids, l.Heads...)
		}
	}
	return ids
}

func (r Run) joinedChains(step trace.Step) (hulls [][]trace.PointID) {
	e, _, _ := replay.Latest[trace.Chains](r.Trace, r.Owner(step), step)
	for _, l := range e.Lists {
		hulls = append(hulls, l.Heads)
	}
	return hulls
}

func (r Run) rewrites(s trace.Step, i trace.PointID) bool {
	switch e := r.Event(s).(type) {
	case trace.Relink:
		return slices.ContainsFunc(e.Changes, func(c trace.TailChange) bool { return c.Head == i })
	case trace.Base, trace.Splice, trace.Cut, trace.Return:
		return s == r.Killer(r.TurnAt(s), i)
	}
	return false
}

// describe gives a point's fields in the lists of the node in focus.
func describe(s *replay.Facts) {
	if s.Selected.Thing != replay.APoint {
		return
	}
	r, i, here := Run{s.Run}, s.Subject, s.Here()
	lists := r.InHand(s.Step)
	switch s.Event(s.Step).(type) {
	case trace.Relink, trace.Cut:
		lists = []List{{List: trace.List{Tail: trace.None, Heads: s.Chain(here)}}}
	}
	if k := slices.IndexFunc(lists, func(l List) bool { return slices.Contains(l.Heads, i) }); k >= 0 {
		place := slices.Index(lists[k].Heads, i)
		where := fmt.Sprintf("%d of %d in list %d", place+1, len(lists[k].Heads), k+1)
		if lists[k].Copy && place == len(lists[k].Heads)-1 {
			where += ", a copy"
		}
		s.AddText("Place", where)
		s.AddPoint("TAIL", lists[k].TailOf(place))
	} else {
		s.AddText("Place", "in no list of this node")
	}
	partition, ok := s.Partition(here)
	if !ok {
		return
	}
	if rank, _, ok := replay.Latest[trace.Rank](s.Trace, partition, s.Step); ok {
		value := "not in the sample"
		if k := slices.Index(rank.Points, i); k >= 0 {
			value = replay.Number(k + 1)
		}
		s.AddText("RANK", value)
	}
	if _, _, ok := replay.Latest[trace.Pivots](s.Trace, partition, s.Step); ok && r.Home(partition, i) >= 0 {
		s.AddText("HOME", "bucket "+replay.Number(r.Home(partition, i)+1))
	}
}
