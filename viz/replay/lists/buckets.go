package lists

import (
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/diagram"
	"github.com/hullscope/hullscope/viz/replay"
)

// bucket is a bucket's place on screen.
type bucket struct {
	key         diagram.Key
	left, right float64
	shade       viz.Color
	// pivot is how much shows of the line at its right.
	pivot float64
}

// buckets are those of the partition around the step in focus, once it has its pivots. The one in hand is shaded.
func buckets(p *replay.Plane) (all []bucket) {
	const narrowest = 3
	id, within := p.Partition(p.Here())
	pivots, chosen, ok := replay.Latest[trace.Pivots](p.Trace, id, p.Step)
	if !within || !ok {
		return nil
	}
	current, left := Run{p.Run}.bucketAt(id, p.Step), p.Area.X
	if _, filling := p.Event(p.Step).(trace.Fill); filling && p.Ease == 0 {
		current = -1
	}
	for k := range int32(len(pivots.Points) + 1) {
		b := bucket{key: diagram.Key{Kind: replay.ABucket, Group: int32(id), ID: k}, left: left, right: p.Area.Right()}
		if int(k) < len(pivots.Points) {
			b.right, b.pivot = p.Spot(pivots.Points[k]).X, p.Shown(chosen)
		}
		if k == current {
			b.shade = p.Theme.Accent.Fade(0.08)
		}
		if left = b.right; b.right-b.left >= narrowest || k == current {
			all = append(all, b)
		}
	}
	return all
}

func drawBuckets(p *replay.Plane) {
	for _, b := range buckets(p) {
		p.Band(b.left, b.right, b.shade)
		if b.pivot > 0 {
			p.Upright(b.right, b.pivot, p.PivotPen())
		}
		box := viz.Span(viz.V(b.left, p.Area.Y), viz.V(b.right, p.Area.Bottom())).Meet(p.Area)
		p.Note(diagram.Mark{Key: b.key, Box: box})
		title := "bucket " + replay.Number(b.key.ID+1)
		if viz.SmallBold.Width(title) > box.W-4 {
			title = replay.Number(b.key.ID + 1)
		}
		if width := viz.SmallBold.Width(title) + 4; width <= box.W {
			tag := box.CutTop(diagram.LegendRow).Inset((box.W-width)/2, 2)
			p.Title(tag, title)
		}
	}
}
