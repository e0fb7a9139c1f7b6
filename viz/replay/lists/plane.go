package lists

import (
	"slices"

	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/diagram"
	"github.com/hullscope/hullscope/viz/replay"
)

// mostArrows is the longest list that is drawn with an arrow from each TAIL to its HEAD.
const mostArrows = 60

type plane struct {
	*replay.Plane
	run Run
}

func drawPlane(above *replay.Plane) {
	p := plane{above, Run{above.Run}}
	for _, id := range p.Node(0).Children {
		if p.State.Done(p.Node(id).Close) && (id == p.Here() || p.Here() == 0) {
			p.wronglyKept(p.Node(id).Turn, p.Chain(id))
		}
	}
	drawBuckets(above)
	if here := p.Node(p.Here()); here.Depth > 1 && p.Step != here.Close {
		drawn := 0
		p.EachFinished(p.Framed(), func(id trace.NodeID) {
			if drawn++; drawn <= replay.MostAtOnce {
				p.Waiting("earlier result", id, viz.Solid(p.Theme.Faint.Fade(0.7), 1.2))
			}
		})
	}
	p.EachStep(p.call)
	p.lasting()
}

// lasting keeps a copy hollow for as long as it is in another's bucket, and a dead point crossed out for the rest of the pass.
func (p plane) lasting() {
	const mostLookedUp = 100
	if p.Node(p.Here()).Depth < 2 || len(p.Points) > mostLookedUp {
		return
	}
	partition, within := p.Partition(p.Node(p.Here()).Parent)
	for i := range trace.PointID(len(p.Points)) {
		look, inPlay := p.Looks[i]
		switch killer := p.Killer(p.Turn(), i); {
		case !inPlay && killer != 0 && p.State.Done(killer):
			p.Looks[i] = diagram.Dot{Series: diagram.Plain, Dead: 1}
		case inPlay && within && p.OneNode() && p.run.Home(partition, i) > p.run.bucketAt(partition, p.Step):
			look.Copy = true
			p.Looks[i] = look
		}
	}
}

func (p plane) call(s trace.Step) {
	id, lists := p.Owner(s), p.run.InHand(s)
	switch e := p.Event(s).(type) {
	case trace.Chains, trace.Probe, trace.Tangent, trace.Survive:
		p.Join(s)
	case trace.Base:
		p.merged(lists, e.Kept)
	case trace.Splice:
		p.merged(lists, e.Kept)
		p.wronglyKept(p.Turn(), e.Kept)
	case trace.Cut:
		p.result(id)
		p.Kill(e.Dropped...)
	case trace.Relink:
		p.result(id)
		for _, c := range e.Changes[:min(len(e.Changes), mostArrows)] {
			p.relink(c, len(e.Changes) == 1)
		}
	case trace.Return:
		p.result(id)
		p.wronglyKept(p.Turn(), e.Out.Heads)
	case trace.Trim:
		if children := p.Node(id).Children; len(children) > 0 {
			merged := p.Chain(children[len(children)-1])
			p.DrawChain("before the trim", merged, viz.Solid(p.Theme.Tint(p.Theme.Faint, 0.5), 7))
			p.deadInBucket(id, merged)
		}
		p.lists(lists, 1)
		p.Kill(e.Dropped...)
		for _, i := range e.Dropped[:min(len(e.Dropped), 3)] {
			p.Mention(i, p.Theme.Bad, "copy of "+p.PointName(i))
		}
	case trace.Boundary:
		p.lists(lists, 1)
		p.boundary(e)
	default:
		p.lists(lists, 1)
		p.sample(s)
	}
}

// deadInBucket crosses out the points that a bucket's merge dropped. A copy lives on in its HOME.
func (p plane) deadInBucket(id trace.NodeID, merged []trace.PointID) {
	if p.Node(id).Size > replay.MostMarks {
		return
	}
	lists := p.run.InHand(p.Node(id).Open)
	for k, l := range lists {
		lists[k].Heads = l.Heads[:len(l.Heads)-ones(l.Copy)]
	}
	for _, i := range p.run.dropped(lists, merged) {
		p.Looks[i] = diagram.Dot{Series: diagram.Plain, Dead: 1}
	}
}

func (p plane) lists(lists []List, strength float64) {
	for _, l := range lists {
		p.InPlay(l.Heads, l.Series)
		pen := viz.Solid(p.InkOf(l.Series).Fade(strength), 2)
		if len(l.Heads) > mostArrows {
			p.DrawChain("a list", l.Heads, pen)
			continue
		}
		for k, head := range l.Heads {
			if l.Copy && k == len(l.Heads)-1 {
				p.Looks[head] = diagram.Dot{Series: l.Series, Copy: true}
				pen = viz.Dashed(pen.Color, 2)
			}
			switch tail := l.TailOf(k); {
			case tail == trace.None:
			case k == 0:
				faint := viz.Solid(pen.Color.Fade(0.35), 1.2)
				p.Edge(p.Spot(tail), p.Spot(head), p.Explain(diagram.AsArrow, "from a TAIL outside the list", faint))
			default:
				p.Edge(p.Spot(tail), p.Spot(head), p.Explain(diagram.AsArrow, "a list, each TAIL to its HEAD", pen))
			}
		}
	}
}

// merged fades lists into the one chain that is kept of them.
func (p plane) merged(lists []List, kept []trace.PointID) {
	p.lists(lists, 1-0.65*p.Ease)
	p.DrawChain("merged", kept, viz.Solid(p.Theme.Ink.Fade(p.Ease), 2.5))
	p.Kill(p.run.dropped(lists, kept)...)
}

func (p plane) result(id trace.NodeID) {
	out := trace.List{Tail: trace.None, Heads: p.Chain(id)}
	if e, ok := p.Event(p.Step).(trace.Relink); ok && p.Ease == 0 && len(e.Changes) > 0 {
		p.InPlay(out.Heads, diagram.Plain) // the chain would give the new TAIL away
		return
	}
	p.lists([]List{{List: out, Series: diagram.Plain}}, 1)
}

func (p plane) sample(s trace.Step) {
	switch e := p.Event(s).(type) {
	case trace.Sample:
		for _, i := range e.Points[:min(len(e.Points), replay.MostMarks)] {
			p.PointOut(i, p.Explain(diagram.AsRing, "in the sample", viz.Solid(p.Theme.Focus, 2.5)).Color.Fade(p.Ease), "")
		}
	case trace.Rank:
		for k, i := range e.Points[:min(len(e.Points), mostArrows)] {
			p.PointOut(i, p.Theme.Focus, "rank "+replay.Number(k+1))
		}
	case trace.Pivots:
		for _, i := range e.Points[:min(len(e.Points), mostArrows)] {
			p.PointOut(i, p.Theme.Focus, "pivot "+p.PointName(i))
		}
	case trace.Fill:
		whole := p.Lists(p.Owner(s))
		for _, slice := range e.Slices[:min(len(e.Slices), replay.MostAtOnce)] {
			if slice.Copy && p.Ease > 0 {
				i := whole[slice.List].Heads[slice.Hi]
				p.Looks[i] = diagram.Dot{Series: int(slice.List), Copy: true}
				p.PointOut(i, p.Theme.Focus.Fade(p.Ease), "copy of "+p.PointName(i))
			}
		}
	}
}

func (p plane) relink(c trace.TailChange, alone bool) {
	head := p.Spot(c.Head)
	if c.Old != trace.None {
		p.Edge(p.Spot(c.Old), head, p.Explain(diagram.AsArrow, "old TAIL", viz.Dashed(p.Theme.Bad, 2)))
	}
	if c.New != trace.None && p.Ease > 0 {
		from := p.Spot(c.New)
		if c.Old != trace.None {
			from = p.Spot(c.Old).Lerp(from, p.Ease)
		}
		p.Edge(from, head, p.Explain(diagram.AsArrow, "new TAIL", viz.Solid(p.Theme.Focus, 3)))
	}
	if alone {
		p.PointOut(c.Head, p.Theme.Ink, "HEAD "+p.PointName(c.Head))
		p.PointOut(c.New, p.Theme.Focus.Fade(p.Ease), "new TAIL "+p.PointName(c.New))
		p.PointOut(c.Old, p.Theme.Bad, "old TAIL "+p.PointName(c.Old))
	}
}

func (p plane) boundary(e trace.Boundary) {
	if e.Prev != trace.None {
		p.Line(p.Spot(e.Prev), p.Spot(e.B), p.Explain(diagram.AsLine, "the only line tested", viz.Dashed(p.Theme.Focus, 2)))
	}
	p.PointOut(e.A, p.Theme.Focus, "a = "+p.PointName(e.A))
	p.PointOut(e.B, p.Theme.Focus, "b = "+p.PointName(e.B))
	if e.Deleted {
		p.Kill(e.A)
	}
}

// wronglyKept marks the vertices that the printed algorithm leaves under a true bridge.
func (p plane) wronglyKept(turn trace.Turn, chain []trace.PointID) {
	missed := p.run.missedBridges(turn, chain)
	for _, b := range missed[:min(len(missed), replay.MostAtOnce)] {
		from, to := p.SpotIn(turn, b.from), p.SpotIn(turn, b.to)
		p.Later(func() { p.Line(from, to, p.Explain(diagram.AsLine, "true bridge", viz.Dashed(p.Theme.Bad, 3))) })
		for _, i := range b.under[:min(len(b.under), mostArrows)] {
			if !slices.Contains(p.Spotlight.Points, i) {
				p.PointOut(i, p.Explain(diagram.AsRing, "wrongly kept", viz.Solid(p.Theme.Bad, 2.5)).Color, "")
			}
		}
		if len(missed) <= 3 {
			text := "wrongly kept: " + viz.Counted(len(b.under), "point")
			at := p.SpotIn(turn, b.under[len(b.under)/2])
			p.Label(diagram.Label{At: at, Text: text, Ink: p.Theme.Bad, Strong: true, Under: true})
		}
	}
}
