package replay

import (
	"fmt"
	"slices"

	"github.com/hullscope/hullscope/trace"
)

// listFamily is Algorithm 2, which merges lists of unsorted points.
var listFamily = &Family{
	Shears: true,
	passes: [4][2]string{
		{"upper-left quarter", "Q1"}, {"upper-right quarter", "Q2"}, {"lower-right quarter", "Q3"}, {"lower-left quarter", "Q4"},
	},
	whole: "four quarters",

	plane: (*plane).multiway, memory: (*Painter).grid, sentence: narrator.multiway,
	hulls: joinedChains,
	// By steps, so that partitions have room.
	weight: func(n trace.Node) float64 { return float64(n.Close - n.Open + 1) },

	killer: (*Run).listKiller, writes: rewrites, facts: (*sheet).element,
}

func joinedChains(r *Run, step trace.Step) (hulls [][]trace.PointID) {
	e, _, _ := Latest[trace.Chains](r.Trace, r.Owner(step), step)
	for _, l := range e.Lists {
		hulls = append(hulls, l.Heads)
	}
	return hulls
}

func rewrites(r *Run, s trace.Step, i trace.PointID) bool {
	switch e := r.Event(s).(type) {
	case trace.Relink:
		return slices.ContainsFunc(e.Changes, func(c trace.TailChange) bool { return c.Head == i })
	case trace.Base, trace.Splice, trace.Cut, trace.Return:
		return s == r.Killer(r.TurnAt(s), i)
	}
	return false
}

// element gives a point's fields in the lists of the node in focus.
func (s *sheet) element(i trace.PointID) {
	here, lists := s.Here(), s.InHand(s.Step)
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
		s.text("Place", where)
		s.point("TAIL", lists[k].TailOf(place))
	} else {
		s.text("Place", "in no list of this node")
	}
	partition, ok := s.Partition(here)
	if !ok {
		return
	}
	if rank, _, ok := Latest[trace.Rank](s.Trace, partition, s.Step); ok {
		value := "not in the sample"
		if k := slices.Index(rank.Points, i); k >= 0 {
			value = number(k + 1)
		}
		s.text("RANK", value)
	}
	if _, _, ok := Latest[trace.Pivots](s.Trace, partition, s.Step); ok && s.Home(partition, i) >= 0 {
		s.text("HOME", "bucket "+number(s.Home(partition, i)+1))
	}
}
