package replay

import (
	"slices"

	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
)

// mostArrows is the longest list that is drawn with an arrow from each TAIL to its HEAD.
const mostArrows = 60

// multiway draws a pass of Algorithm 2.
func (p *plane) multiway() {
	if id, ok := p.Partition(p.Here()); ok && p.Framed() != p.PassOf(id) {
		p.buckets(id)
	}
	if here := p.Node(p.Here()); here.Depth > 1 && p.Step != here.Close {
		drawn := 0
		p.finished(p.Framed(), func(id trace.NodeID) {
			drawn++
			if drawn <= mostAtOnce {
				p.waiting("earlier result", id, viz.Solid(p.Theme.Faint.Fade(0.7), 1.2))
			}
		})
	}
	p.eachStep(p.call)
}

func (p *plane) call(s trace.Step) {
	id, lists := p.Owner(s), p.InHand(s)
	switch e := p.Event(s).(type) {
	case trace.Chains, trace.Probe, trace.Tangent, trace.Survive:
		p.join(s)
	case trace.Base:
		p.merged(lists, e.Kept)
	case trace.Splice:
		p.merged(lists, e.Kept)
		p.wronglyKept(p.turn, e.Kept)
	case trace.Cut:
		p.result(id)
		p.killAll(e.Dropped)
	case trace.Relink:
		p.result(id)
		for _, c := range e.Changes[:min(len(e.Changes), mostArrows)] {
			p.relink(c, len(e.Changes) == 1)
		}
	case trace.Return:
		p.result(id)
		p.wronglyKept(p.turn, e.Out.Heads)
	case trace.Trim:
		if children := p.Node(id).Children; len(children) > 0 {
			merged := p.Chain(children[len(children)-1])
			p.keyedChain("before the trim", p.turn, merged, viz.Dashed(p.Theme.Muted, 2))
			p.deadInBucket(id, merged)
		}
		p.lists(lists, 1)
		p.killAll(e.Dropped)
		for _, i := range e.Dropped[:min(len(e.Dropped), 3)] {
			p.say(i, p.Theme.Bad, "copy of "+p.name(i))
		}
	case trace.Boundary:
		p.lists(lists, 1)
		p.boundary(e)
	default:
		p.lists(lists, 1)
		p.activeRanges(lists)
		p.sample(s)
	}
}

// deadInBucket crosses out the points that a bucket's merge dropped. A copy lives on in its HOME.
func (p *plane) deadInBucket(id trace.NodeID, merged []trace.PointID) {
	if p.Node(id).Size > mostMarks {
		return
	}
	lists := p.InHand(p.Node(id).Open)
	for k, l := range lists {
		lists[k].Heads = l.Heads[:len(l.Heads)-ones(l.Copy)]
	}
	for _, i := range p.dropped(lists, merged) {
		p.styles[i] = pointStyle{series: plainSeries, dead: 1}
	}
}

func (p *plane) killAll(ids []trace.PointID) {
	for _, i := range ids[:min(len(ids), mostMarks)] {
		p.kill(i)
	}
}

// arrow stops short of the HEAD's mark.
func (p *plane) arrow(tail, head viz.Vec, pen viz.Pen) {
	if d := head.Sub(tail); d.Len() > 2*p.radius+10 {
		p.Arrow(tail, head.Sub(d.Unit().Mul(p.radius+1)), pen)
	} else {
		p.Line(tail, head, pen)
	}
}

func (p *plane) lists(lists []List, strength float64) {
	for _, l := range lists {
		p.style(l.Heads, l.Series)
		pen := viz.Solid(p.colour(l.Series).Fade(strength), 2)
		if len(l.Heads) > mostArrows {
			p.keyedChain("a list", p.turn, l.Heads, pen)
			continue
		}
		for k, head := range l.Heads {
			if l.Copy && k == len(l.Heads)-1 {
				p.styles[head] = pointStyle{series: l.Series, copy: true}
				pen = viz.Dashed(pen.Color, 2)
			}
			if tail := l.TailOf(k); tail != trace.None {
				p.arrow(p.at(tail), p.at(head), p.key(AsArrow, "a list, each TAIL to its HEAD", pen))
			}
		}
	}
}

// merged fades lists into the one chain that is kept of them.
func (p *plane) merged(lists []List, kept []trace.PointID) {
	p.lists(lists, 1-0.65*p.Ease)
	p.keyedChain("merged", p.turn, kept, viz.Solid(p.Theme.Ink.Fade(p.Ease), 2.5))
	p.killAll(p.dropped(lists, kept))
}

func (p *plane) result(id trace.NodeID) {
	out := trace.List{Tail: trace.None, Heads: p.Chain(id)}
	if e, ok := p.Event(p.Step).(trace.Relink); ok && p.Ease == 0 && len(e.Changes) > 0 {
		p.style(out.Heads, plainSeries) // the chain would give the new TAIL away
		return
	}
	p.lists([]List{{List: out, Series: plainSeries}}, 1)
}

// activeRanges gives each list a lane along the foot of the plane, with a bar from each TAIL's x to its HEAD's.
func (p *plane) activeRanges(lists []List) {
	if len(lists) > 6 || p.aside || !p.oneNode() {
		return
	}
	const laneHeight = 6
	p.labels.within.H = p.area.H - laneHeight*float64(len(lists))
	for lane, l := range lists {
		y := p.area.Bottom() - laneHeight*float64(len(lists)-lane)
		for k, head := range l.Heads[:min(len(l.Heads), 4*mostArrows)] {
			if tail := l.TailOf(k); tail != trace.None {
				from, to := p.at(tail).X, p.at(head).X
				p.Fill(viz.R(from+1, y, max(1, to-from-2), 4), p.key(AsLine, "at the foot: an edge's range of x", viz.Solid(p.colour(l.Series), 4)).Color)
			}
		}
	}
}

func (p *plane) sample(s trace.Step) {
	switch e := p.Event(s).(type) {
	case trace.Sample:
		for _, i := range e.Points[:min(len(e.Points), mostMarks)] {
			p.ring(i, p.key(AsRing, "in the sample", viz.Solid(p.Theme.Focus, 2.5)).Color.Fade(p.Ease), "")
		}
	case trace.Rank:
		for k, i := range e.Points[:min(len(e.Points), mostArrows)] {
			p.ring(i, p.Theme.Focus, "rank "+number(k+1))
		}
	case trace.Pivots:
		for _, i := range e.Points[:min(len(e.Points), mostArrows)] {
			p.ring(i, p.Theme.Focus, "pivot "+p.name(i))
		}
	case trace.Fill:
		whole := p.Lists(p.Owner(s))
		for _, slice := range e.Slices[:min(len(e.Slices), mostAtOnce)] {
			if slice.Copy && p.Ease > 0 {
				i := whole[slice.List].Heads[slice.Hi]
				p.styles[i] = pointStyle{series: int(slice.List), copy: true}
				p.ring(i, p.Theme.Focus.Fade(p.Ease), "copy of "+p.name(i))
			}
		}
	}
}

// buckets draws a partition's pivot lines once it has them, and shades the bucket in hand.
func (p *plane) buckets(id trace.NodeID) {
	pivots, step, ok := Latest[trace.Pivots](p.Trace, id, p.Step)
	if !ok {
		return
	}
	current, left := p.bucketAt(id, p.Step), p.area.X
	if _, filling := p.Event(p.Step).(trace.Fill); filling && p.Ease == 0 {
		current = -1
	}
	for k := range int32(len(pivots.Points) + 1) {
		right := p.area.Right()
		if int(k) < len(pivots.Points) {
			right = p.at(pivots.Points[k]).X
			if right-left >= 3 {
				p.Line(viz.V(right, p.area.Y), viz.V(right, viz.Lerp(p.area.Y, p.area.Bottom(), p.shown(step))), p.key(AsLine, "pivot", viz.Dashed(p.Theme.Muted, 1.5)))
			}
		}
		if k == current {
			p.band(left, right, p.keyed(AsBand, "this bucket", p.Theme.Accent.Fade(0.12)))
		} else if k%2 == 1 {
			p.band(left, right, p.Theme.Faint.Fade(0.1))
		}
		box := viz.Span(viz.V(left, p.area.Y), viz.V(right, p.area.Bottom())).Meet(p.area)
		p.hit(box, Item{Thing: ABucket, Node: id, Bucket: k})
		if title := "bucket " + number(k+1); box.W > 24 {
			if viz.SmallBold.Width(title) > box.W-4 {
				title = number(k + 1)
			}
			tag := box.CutTop(LegendRow).Inset((box.W-viz.SmallBold.Width(title))/2-2, 2)
			p.labels.taken = append(p.labels.taken, tag)
			p.titles = append(p.titles, Tag{Text: title, Box: tag})
		}
		left = right
	}
}

func (p *plane) relink(c trace.TailChange, alone bool) {
	head := p.at(c.Head)
	if c.Old != trace.None {
		p.arrow(p.at(c.Old), head, p.key(AsArrow, "old TAIL", viz.Dashed(p.Theme.Bad, 2)))
	}
	if c.New != trace.None && p.Ease > 0 {
		from := p.at(c.New)
		if c.Old != trace.None {
			from = p.at(c.Old).Lerp(from, p.Ease)
		}
		p.arrow(from, head, p.key(AsArrow, "new TAIL", viz.Solid(p.Theme.Focus, 3)))
	}
	if alone {
		p.ring(c.Head, p.Theme.Ink, "HEAD "+p.name(c.Head))
		p.ring(c.New, p.Theme.Focus.Fade(p.Ease), "new TAIL "+p.name(c.New))
		p.ring(c.Old, p.Theme.Bad, "old TAIL "+p.name(c.Old))
	}
}

func (p *plane) boundary(e trace.Boundary) {
	if e.Prev != trace.None {
		p.Line(p.at(e.Prev), p.at(e.B), p.key(AsLine, "the only line tested", viz.Dashed(p.Theme.Focus, 2)))
	}
	p.ring(e.A, p.Theme.Focus, "a = "+p.name(e.A))
	p.ring(e.B, p.Theme.Focus, "b = "+p.name(e.B))
	if e.Deleted {
		p.kill(e.A)
	}
}

// wronglyKept marks the vertices that the printed algorithm leaves under a true bridge.
func (p *plane) wronglyKept(turn trace.Turn, chain []trace.PointID) {
	missed := p.missedBridges(turn, chain)
	for _, b := range missed[:min(len(missed), mostAtOnce)] {
		from, to := p.atIn(turn, b.from), p.atIn(turn, b.to)
		p.over = append(p.over, func() { p.Line(from, to, p.key(AsLine, "true bridge", viz.Dashed(p.Theme.Bad, 3))) })
		for _, i := range b.under[:min(len(b.under), mostArrows)] {
			if !slices.Contains(p.Spotlight.Points, i) {
				p.ring(i, p.key(AsRing, "wrongly kept", viz.Solid(p.Theme.Bad, 2.5)).Color, "")
			}
		}
		if len(missed) <= 3 {
			text := "wrongly kept: " + viz.Counted(len(b.under), "point")
			p.labels.wanted = append(p.labels.wanted, label{at: p.atIn(turn, b.under[len(b.under)/2]), text: text, colour: p.Theme.Bad, strong: true, under: true})
		}
	}
}
