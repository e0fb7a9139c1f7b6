package figures

import (
	"fmt"
	"slices"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/diagram"
)

// The three figures of the tangent search share two hulls. Their inner points meet all nine
// cases, IN/IN both ways, and no neighbour is ever near the line.
var (
	leftHull  = pointsOf(19, 73, 52, 128, 161, 198, 263, 139, 310, 90, 343, 18)
	rightHull = pointsOf(434, 19, 464, 152, 504, 235, 654, 190, 755, 136, 787, 33)
	twoHulls  = slices.Concat(leftHull, rightHull)
	hullIDs   = [2][]trace.PointID{span(0, 5), span(6, 11)}
	hullsSize = viz.V(806, 340)
	// In tallHulls points 1 and 9 are both IN, and yet the tangent touches H2 further out.
	tallHulls = pointsOf(19, 10, 50, 90, 190, 270, 250, 315, 300, 310, 343, 255, 434, 80, 470, 140, 520, 165, 610, 155, 750, 130, 787, 20)
)

var (
	// lineFigure shows what lies above the line pq, and with names=yes what that makes p and q.
	lineFigure = Figure{
		Name: "line", least: phone, draw: drawLine,
		handles: []handle{number("p", 1, 4, 4), number("q", 7, 10, 7), choice("names", "no", "yes")},
	}
	// casesFigure shows the cut that p and q allow, and its reason.
	casesFigure = Figure{
		Name: "cases", least: viz.V(520, phone.Y), draw: drawCases,
		handles: []handle{number("p", 1, 4, 4), number("q", 7, 10, 7), choice("hulls", "usual", "tall")},
	}
)

// probeAt is the real search's first round when it looks at p and q. The search looks at the
// live point at or before the middle, so each is repeated until it covers the middle of its leaf.
func probeAt(points []geom.Point, p, q int) trace.Probe {
	size := len(leftHull)
	repeats := func(i int) []geom.Point { return slices.Repeat(points[i:i+1], size) }
	t := record(slices.Concat(points, repeats(p), repeats(q)), algo.Options{Algorithm: algo.Presorted, Leaf: 2 * size})
	probe := own[trace.Probe](t, top(t))[0]
	for _, l := range []*trace.Look{&probe.P, &probe.Q} {
		for _, i := range []*trace.PointID{&l.At, &l.Prev, &l.Next, &l.Before.First, &l.Before.Last, &l.After.First, &l.After.Last} {
			*i = renumber(t, points, *i)[0]
		}
	}
	return probe
}

// end is one end of a probe's line, seen so that the two ends mirror each other.
type end struct {
	trace.Look
	name, hull string
	// outer is the neighbour away from the other hull, and inner the one toward it.
	outer, inner trace.PointID
}

func endsOf(probe trace.Probe) [2]end {
	return [2]end{{probe.P, "p", "H1", probe.P.Prev, probe.P.Next}, {probe.Q, "q", "H2", probe.Q.Next, probe.Q.Prev}}
}

func (e end) cut() []trace.PointID {
	return without(span(e.Before.First, e.Before.Last), span(e.After.First, e.After.Last))
}

func found(probe trace.Probe) bool {
	return probe.P.Class == trace.Supporting && probe.Q.Class == trace.Supporting
}

// probeLine draws the hulls and the line pq, with a wash above it.
func (p plane) probeLine(probe trace.Probe) {
	a, b := p.at(probe.P.At), p.at(probe.Q.At)
	col := pick(found(probe), p.Theme.Good, p.Theme.Focus)
	far := b.Sub(a).Unit().Mul(2 * p.box.W)
	up := viz.V(0, -4*p.box.W)
	restore := p.Clip(p.box)
	p.Convex(col.Fade(0.06), a.Sub(far), b.Add(far), b.Add(far).Add(up), a.Sub(far).Add(up))
	restore()
	for series, ids := range hullIDs {
		p.hill(ids, series)
	}
	p.ray(a, b, viz.Dashed(col, thin))
	p.ray(b, a, viz.Dashed(col, thin))
	p.Line(a, b, p.Explain(diagram.AsLine, "the line pq", p.TangentPen()))
}

func (p plane) hullNames() {
	for series, ids := range hullIDs {
		foot := p.at(ids[0]).Lerp(p.at(ids[len(ids)-1]), 0.5)
		p.name(foot, fmt.Sprint("H", series+1), p.Theme.Series(series))
	}
}

func (s *sheet) probeGrips(p plane) {
	for _, name := range []string{"p", "q"} {
		s.grip(name, func(i int) viz.Vec { return p.at(trace.PointID(i)) })
	}
}

var classMeaning = map[trace.Class]string{
	trace.Outer:      "its outer neighbour is above the line",
	trace.Inner:      "its inner neighbour is above the line",
	trace.Supporting: "neither neighbour is above, so the line rests on it",
}

func drawLine(s *sheet) {
	probe := probeAt(twoHulls, s.get("p"), s.get("q"))
	ends, named := endsOf(probe), s.is("names", "yes")
	var over []trace.PointID
	for i, point := range twoHulls {
		if geom.Orient(twoHulls[probe.P.At], twoHulls[probe.Q.At], point) > 0 {
			over = append(over, trace.PointID(i))
		}
	}
	s.heading(pick(named, "Three ways to meet a hull", "A line from hull to hull"), "Drag p and q")
	s.keepLegend()
	switch {
	case named:
		s.verdict(s.Theme.Focus, fmt.Sprintf("p is %s: %s.\nq is %s: %s.",
			probe.P.Class, classMeaning[probe.P.Class], probe.Q.Class, classMeaning[probe.Q.Class]))
	case found(probe):
		s.verdict(s.Theme.Good, "No point is above the line: this is the tangent. It becomes an edge, and the points under it, "+
			"between p and q, die.")
	default:
		s.verdict(s.Theme.Bad, fmt.Sprintf("This is not the tangent: it has %s above it.", viz.Counted(len(over), "point")))
	}

	p := s.plane(s.room, hullsSize, twoHulls)
	p.probeLine(probe)
	s.probeGrips(p)
	dead := pick(found(probe) && !named, span(probe.P.At+1, probe.Q.At-1), nil)
	for series, e := range ends {
		p.dots(hullIDs[series], without(hullIDs[series], dead), series)
		p.name(p.at(e.At), e.name+pick(named, ": "+string(e.Class), ""), s.Theme.Focus)
		if named {
			p.name(p.at(e.outer), "outer", s.Theme.Muted)
			p.name(p.at(e.inner), "inner", s.Theme.Muted)
			over = without(over, without(hullIDs[series], []trace.PointID{e.outer, e.inner}))
		}
	}
	for _, i := range over {
		p.Circle(p.at(i), s.Explain(diagram.AsRing, "above the line", viz.Solid(s.Theme.Bad, medium)).Color, false)
	}
	p.hullNames()
}
