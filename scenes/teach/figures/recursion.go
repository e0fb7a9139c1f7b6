package figures

import (
	"fmt"
	"sync"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
)

// recursionFigure goes down one path of Algorithm 2's calls, with a row for each.
var recursionFigure = Figure{Name: "recursion", handles: []handle{number("depth", 1, recursionDepth, 1)}, draw: drawRecursion}

const recursionDepth, followedBucket, copyRadius = 6, 1, 3.5

var recursionRun = sync.OnceValue(func() *trace.Trace {
	const n, shuffle = 64, 27
	xs := make([]float64, n)
	for i := range xs {
		xs[i] = float64(i * shuffle % n)
	}
	return record(onArc(xs), algo.Options{Algorithm: algo.Multiway, Sample: algo.StrideHalfR, Pivot: algo.StrideHalfR, Base: 8})
})

// recursionPath follows the last merge of each call, and the second bucket of a partition.
func recursionPath(t *trace.Trace) []trace.NodeID {
	path := []trace.NodeID{firstPass(t).Children[0]}
	for len(path) < recursionDepth {
		n := t.Node(path[len(path)-1])
		path = append(path, n.Children[pick(len(own[trace.Pivots](t, n)) > 0, followedBucket, len(n.Children)-1)])
	}
	return path
}

func drawRecursion(s *sheet) {
	t, depth := recursionRun(), s.get("depth")
	path := recursionPath(t)[:depth]
	s.heading("What shrinks: the lists, or the points", "Drag the slider")
	// The copies are shown once a row counts them.
	withCopies := depth > 2
	keys := []key{s.cellKey("a list", s.Theme.Series(0)),
		{"a group of lists", func(at viz.Vec) { s.Outline(viz.Around(at, 10), 5, 2, s.Theme.Ink) }},
		s.lineKey("a pivot", viz.Solid(s.Theme.Focus, medium)), s.cellKey("one bucket", s.Theme.Focus)}
	if withCopies {
		keys = append(keys, key{"a point copied into it", func(at viz.Vec) { s.Disc(at, copyRadius, s.Theme.Focus) }})
	}
	s.legend(keys...)
	s.room.CutTop(gap)
	s.verdict(s.Theme.Accent, recursionStory(t, path[depth-1]))
	s.slider(s.controlRow(), "depth", fmt.Sprintf("Call %d of %d", depth, recursionDepth))
	height := s.room.H / recursionDepth
	for k, id := range path {
		row := s.room.CutTop(height)
		n, lists := t.Node(id), t.Lists(id)
		title := row.CutTop(textFont.Line() + 2)
		title.CutLeft(s.Text(title, viz.Left, fmt.Sprintf("%s%d lists, %d points", recursionLead(t, n), len(lists), n.Size), nameFont, pick(k == depth-1, s.Theme.Accent, s.Theme.Ink)).W + gap)
		s.Text(title, viz.Left, recursionMove(t, n), noteFont, s.Theme.Muted)
		s.listStrip(row.CutTop(min(row.H-gap/2, 32)), t, n, lists, withCopies)
	}
}

// listStrip draws a call's lists end to end, all rows to one scale, with its groups or its pivots.
func (s *sheet) listStrip(r viz.Rect, t *trace.Trace, n trace.Node, lists []trace.List, withCopies bool) {
	unit := r.W / float64(len(t.Points))
	boxes := make([]viz.Rect, len(lists))
	for k, list := range lists {
		boxes[k] = r.CutLeft(unit * float64(len(list.Heads)))
		s.cell(boxes[k].Inset(2.5, 4), "", noteFont, s.Theme.Series(0))
	}
	for _, runs := range own[trace.Runs](t, n) {
		for k := 0; k < len(boxes); k += int(runs.G) {
			s.Outline(boxes[k].Union(boxes[min(k+int(runs.G), len(boxes))-1]), 6, thin, s.Theme.Ink)
		}
	}
	for _, fill := range own[trace.Fill](t, n) {
		for _, slice := range fill.Slices {
			box := boxes[slice.List]
			if fill.Bucket == followedBucket {
				s.Fill(viz.R(box.X+unit*float64(slice.Lo), box.Y, unit*float64(slice.Hi-slice.Lo), box.H), s.Theme.Focus.Fade(0.3))
				if slice.Copy && withCopies {
					s.Disc(viz.V(box.X+unit*(float64(slice.Hi)+0.5), box.Centre().Y), copyRadius, s.Theme.Focus)
				}
			}
			if x := box.X + unit*float64(slice.Hi); slice.Hi > 0 && int(slice.Hi) < len(lists[slice.List].Heads) {
				s.Line(viz.V(x, box.Y), viz.V(x, box.Bottom()), viz.Solid(s.Theme.Focus, 2))
			}
		}
	}
}

// recursionLead says how a call comes from the one above it.
func recursionLead(t *trace.Trace, n trace.Node) string {
	if _, isBucket := t.Event(n.Open).(trace.Bucket); isBucket {
		return "Inside that bucket: "
	}
	return pick(n.Depth > 2, "Then their results: ", "")
}

func recursionMove(t *trace.Trace, n trace.Node) string {
	runs := own[trace.Runs](t, n)
	switch {
	case len(runs) > 0:
		return fmt.Sprintf("merge groups of %d, into fewer lists", runs[0].G)
	case len(n.Children) > 0:
		return fmt.Sprintf("cut into %d buckets, with fewer points", len(n.Children))
	}
	return "few enough for one processor"
}

func recursionStory(t *trace.Trace, id trace.NodeID) string {
	n, lists := t.Node(id), len(t.Lists(id))
	runs := own[trace.Runs](t, n)
	_, isBucket := t.Event(n.Open).(trace.Bucket)
	switch {
	case len(runs) > 0:
		return fmt.Sprintf("%s %d lists are short, so merge them in groups of %d, about √%[2]d, all groups at once. That leaves %[4]d longer lists for the next call.",
			pick(isBucket, "This is the shaded bucket, with the copies that a later stop explains. Its", "These"), lists, runs[0].G, len(n.Children)-1)
	case len(n.Children) > 0:
		return fmt.Sprintf("These %d lists are long: %d points in all. So sample, choose pivots and cut them into %d buckets. All the buckets are merged at once, and we follow one.", lists, n.Size, len(n.Children))
	}
	return fmt.Sprintf("%d lists with %d points are small enough for one processor to merge alone.", lists, n.Size)
}
