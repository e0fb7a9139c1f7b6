package array

import (
	"fmt"
	"slices"

	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/diagram"
	"github.com/hullscope/hullscope/viz/replay"
)

// rows is the array with the levels under it. Each node holds the intervals that it made.
type rows struct {
	*Strip
	levels *replay.Levels
}

func drawRows(under *replay.Rows) {
	r := rows{Strip: DrawStrip(under)}
	r.levels = r.Levels(r.Below, r.Extent)
	r.levels.Captions = r.captions
	if r.Method.HasDividers && r.Here() != 0 {
		r.levels.Inside = r.intervals
	}
	if r.Method.Packs && r.Here() != 0 {
		r.levels.Inside = r.copies
	}
	r.levels.Draw()
	defer r.Clip(r.Area.Inset(-3, 0))()
	r.Ranges(r.Boxes)
	r.FramePointed(r.Box)
	switch e := r.Event(r.Step).(type) {
	case trace.Pack:
		r.packed(e.Chain)
	case trace.Mark:
		r.Frame(r.Boxes(trace.Range{First: e.First, Last: e.Last}), r.Theme.Bad)
	}
	r.pointers()
}

// captions say what a node at work is doing, until it has dividers or copies to show.
func (r rows) captions(id trace.NodeID, progress diagram.Progress) []string {
	n := r.Node(id)
	filled := slices.ContainsFunc(n.Steps, func(s trace.Step) bool {
		kind := r.Event(s).Kind()
		return (kind == trace.Dividers{}.Kind() || kind == trace.Compact{}.Kind()) && r.State.Done(s)
	})
	hulls := len(n.Children)
	switch {
	case progress != diagram.AtWork || filled:
		return nil
	case r.HappensNow(n.Close):
		return []string{"done"}
	case hulls == 0:
		return []string{"scanning", "scan"}
	case r.HappensNow(n.Open) || !r.State.Done(r.Node(n.Children[0]).Close):
		return []string{fmt.Sprintf("splitting into %d tasks", hulls), "split"}
	case hulls > 2:
		searches := hulls * (hulls - 1) / 2
		if r.WhatIf.Has(trace.NeighboursOnly) {
			searches = hulls - 1
		}
		merging := fmt.Sprintf("merging %d subhulls", hulls)
		return []string{fmt.Sprintf("%s: %s searches at once", merging, viz.Count(searches)), merging, "merge"}
	}
	return []string{"merging " + viz.Counted(hulls, "subhull"), "merge"}
}

// copies draws what a merge has packed: its survivors slide together, to the start of its range.
func (r rows) copies(id trace.NodeID) {
	n := r.Node(id)
	_, step, packs := replay.Latest[trace.Compact](r.Trace, id, n.Close)
	chain := r.Chain(id)
	_, resultInItsPlace := r.Event(r.Step).(trace.Pack)
	if !packs || !r.State.Done(step) || len(chain) == 0 || (resultInItsPlace && n.Depth == 2) {
		return
	}
	const margin = 3
	row := r.levels.Row(n.Level).Inset(0, margin)
	if r.Axis.Pitch < diagram.NarrowestCell {
		ink := r.ExplainFill(diagram.AsBand, "packed", r.Theme.Good)
		r.Round(r.Axis.Cells(int(n.Lo), int(n.Lo)+len(chain)-1, row), 2, ink.Fade(r.Shown(step)))
		return
	}
	for place := max(int(n.Lo), r.Axis.Lo); place < min(int(n.Lo)+len(chain), r.Axis.Hi); place++ {
		i, box := chain[place-int(n.Lo)], r.Axis.Cell(place, row)
		box.X = viz.Lerp(r.Box(i).X, box.X, r.Shown(step))
		key := r.PointKey(i)
		key.Group = int32(n.Level) + 1 // each level has a cell of its own for the same point
		r.Cell(box, diagram.Cell{Key: key, Name: r.NameIn(box, i), Ink: r.Theme.Good, Unnamed: r.Shown(step) < 1})
	}
}

// packed slides the live cells together, in the place of the last level.
func (r rows) packed(chain []trace.PointID) {
	row := r.levels.Row(max(0, r.Node(r.Here()).Level-1))
	r.Fill(row.Inset(-3, -1), r.Theme.Panel)
	if r.Axis.Pitch < diagram.NarrowestCell {
		row.W = max(r.Axis.Pitch*float64(len(chain)), diagram.NarrowestCell)
		r.Round(row, 2, r.ExplainFill(diagram.AsBand, "packed", r.Theme.Good))
		return
	}
	for k, i := range chain[:min(len(chain), r.Axis.Hi-r.Axis.Lo)] {
		from := r.Box(i)
		box := viz.R(viz.Lerp(from.X, row.X+float64(k)*from.W, r.Ease), viz.Lerp(from.Y, row.Y, r.Ease), from.W, viz.Lerp(from.H, row.H, r.Ease))
		key := r.PointKey(i)
		key.Group = 1 // it is a second cell of the same point
		r.Cell(box, diagram.Cell{Key: key, Name: r.NameIn(box, i), Ink: r.Theme.Good, Unnamed: r.Ease < 1})
	}
}
