package figures

import (
	"fmt"
	"strings"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/diagram"
)

// Every cut has one of two reasons. Lay a ruler on the edge beside the probed point. If it passes
// under the other probed point, so does one laid further in: too low. If it clears the whole of
// the other hull, so does one laid further out: too high. The tangent does neither.

var classes = []trace.Class{trace.Outer, trace.Supporting, trace.Inner}

// caseCuts says which hulls each case cuts, with a row for p and a column for q.
var caseCuts = [3][3]string{
	{"both", "both", "H1"},
	{"both", "found", "both"},
	{"H2", "both", "one"},
}

// searchFigure steps through the rounds of one real search.
var searchFigure = Figure{
	Name: "search", least: phone, draw: drawSearch,
	handles: []handle{number("round", 1, searchRounds, 1)},
}

const searchRounds = 4

func drawCases(s *sheet) {
	points := pick(s.is("hulls", "tall"), tallHulls, twoHulls)
	probe := probeAt(points, s.get("p"), s.get("q"))
	s.heading("What can be ruled out", "Drag p and q")
	s.keepLegend()
	s.verdict(pick(found(probe), s.Theme.Good, s.Theme.Bad), reasons(probe))
	s.caseTable(s.room.CutBottom(4*viz.Body.Line()), probe)
	p := s.plane(s.room.Inset(0, gap), hullsSize, points)
	p.cuts(probe)
	s.probeGrips(p)
	if s.is("hulls", "tall") {
		t := record(points, algo.Options{Algorithm: algo.Presorted, Leaf: len(leftHull)})
		tangent := own[trace.Tangent](t, top(t))[0]
		s.Line(p.at(tangent.P), p.at(tangent.Q), s.line("tangent", viz.Solid(s.Theme.Good, medium)))
	}
}

// ruler is the edge whose line justifies an end's cut, as two points that lead toward the other hull.
func (e end) ruler() (from, to trace.PointID) {
	if e.Class == trace.Outer {
		return e.outer, e.At
	}
	return e.At, e.inner
}

func reasons(probe trace.Probe) string {
	if found(probe) {
		return "The line rests on both hulls. It is the tangent, and the search ends."
	}
	ends := endsOf(probe)
	var lines []string
	for k, e := range ends {
		other := ends[1-k]
		switch {
		case len(e.cut()) == 0 && e.Class == trace.Inner:
			lines = append(lines, fmt.Sprintf("%s: nothing is sure yet. Part of %s may stand above a ruler laid at %s.", e.hull, other.hull, e.name))
		case len(e.cut()) == 0:
		case e.Class == trace.Inner:
			lines = append(lines, fmt.Sprintf("%s: the ruler clears all of %s, and laid further out it points higher still. Cut %s.",
				e.hull, other.hull, listed(e.cut())))
		default:
			lines = append(lines, fmt.Sprintf("%s: the ruler passes under %s, and laid further in it points lower still. Cut %s.",
				e.hull, other.name, listed(e.cut())))
		}
	}
	if probe.P.Class == trace.Inner && probe.Q.Class == trace.Inner {
		first := pick(len(ends[0].cut()) > 0, 0, 1)
		cut, kept := ends[first], ends[1-first]
		return fmt.Sprintf("The rulers cross %s of the wall, so beyond it %s's ruler is above %s's, and clears all of %s. Cut %s.\n"+
			"%[4]s must stay: part of %[6]s may stand above %[3]s's ruler.",
			pick(first == 0, "left", "right"), cut.name, kept.name, kept.hull, listed(cut.cut()), cut.hull)
	}
	return strings.Join(lines, "\n")
}

// cuts draws the candidates, those that a probe rules out, and the rulers that show why.
func (p plane) cuts(probe trace.Probe) {
	ends := endsOf(probe)
	bothInner := probe.P.Class == trace.Inner && probe.Q.Class == trace.Inner
	band := viz.Solid(p.ExplainFill(diagram.AsBand, "candidates", p.Theme.Tint(p.Theme.Focus, 0.35)), haloRadius)
	for _, e := range ends {
		left := span(e.After.First, e.After.Last)
		p.chain(left, band)
		p.Disc(p.at(e.After.First), haloRadius/2+2, band.Color)
		p.name(p.at(e.At), e.name+": "+string(e.Class), p.Theme.Focus)
	}
	p.probeLine(probe)
	for series, e := range ends {
		cut := pick(found(probe), nil, e.cut())
		if from, to := e.ruler(); len(cut) > 0 || bothInner {
			far := p.ray(p.at(from), p.at(to), p.Explain(diagram.AsLine, e.name+"'s ruler", viz.Dashed(p.InkOf(series), 2)))
			if len(cut) > 0 {
				p.name(p.at(to).Lerp(far, 0.5), pick(e.Class == trace.Inner, "too high", "too low"), p.InkOf(series))
			}
		}
		for _, i := range hullIDs[series] {
			p.put(i, diagram.Dot{Series: series, Idle: i < e.Before.First || i > e.Before.Last})
		}
		for _, i := range cut {
			p.Circle(p.at(i), p.Explain(diagram.AsRing, "cut now", viz.Solid(p.Theme.Bad, thin)).Color, true)
		}
	}
	if bothInner {
		foot := viz.V(p.at(hullIDs[0][len(leftHull)-1]).X, p.box.Bottom())
		p.Line(foot, viz.V(foot.X, p.box.Y), viz.Solid(p.Theme.Faint, thin))
		p.name(foot.Sub(viz.V(0, 3*margin)), "wall", p.Theme.Muted)
		if at := crossing(p.at(probe.P.At), p.at(probe.P.Next), p.at(probe.Q.At), p.at(probe.Q.Prev)); p.box.Has(at) {
			p.Ring(at, dotRadius, 2, p.Theme.Ink)
			p.name(at, "crossing", p.Theme.Ink)
		}
	}
	p.number(true)
	p.hullNames()
}

// crossing is where the line through a and b meets the line through c and d.
func crossing(a, b, c, d viz.Vec) viz.Vec {
	along, other, apart := b.Sub(a), d.Sub(c), c.Sub(a)
	return a.Add(along.Mul((apart.X*other.Y - apart.Y*other.X) / (along.X*other.Y - along.Y*other.X)))
}

// caseTable lights the probe's case among the nine.
func (s *sheet) caseTable(r viz.Rect, probe trace.Probe) {
	words := map[string]string{"both": "cut both", "H1": "cut H1", "H2": "cut H2", "one": "cut one", "found": "the tangent"}
	r = r.Inset((r.W-sheetWidth*0.7)/2, 0)
	cell := func(row, column int) viz.Rect {
		return viz.R(r.X, r.Y+float64(row)*r.H/4, r.W, r.H/4-2).Column(column, 4, 2)
	}
	for i, class := range classes {
		s.Text(cell(0, i+1), viz.Centre, "q is "+string(class), viz.Small, pick(class == probe.Q.Class, s.Theme.Focus, s.Theme.Muted))
		s.Text(cell(i+1, 0).Inset(gap, 0), viz.Right, "p is "+string(class), viz.Small,
			pick(class == probe.P.Class, s.Theme.Focus, s.Theme.Muted))
		for j, other := range classes {
			lit := class == probe.P.Class && other == probe.Q.Class
			s.Round(cell(i+1, j+1), 4, pick(lit, s.Theme.Focus, s.Theme.Page))
			s.Text(cell(i+1, j+1), viz.Centre, words[caseCuts[i][j]], viz.Small, pick(lit, s.Theme.Panel, s.Theme.Muted))
		}
	}
}

// searchPoints are two hulls on which the search meets several cases.
var searchPoints = pointsOf(
	19, 32, 60, 135, 117, 196, 218, 258, 295, 210, 364, 63,
	432, 41, 490, 223, 527, 281, 623, 222, 668, 172, 739, 16,
)

func drawSearch(s *sheet) {
	t := record(searchPoints, algo.Options{Algorithm: algo.Presorted, Leaf: len(leftHull)})
	probes := own[trace.Probe](t, top(t))
	probe := probes[min(s.get("round"), len(probes))-1]
	s.heading("The search", "Drag the slider")
	s.keepLegend()
	s.verdict(pick(found(probe), s.Theme.Good, s.Theme.Bad), reasons(probe))
	s.slider(s.controlRow(), "round", fmt.Sprintf("Round %d of %d", s.get("round"), len(probes)))
	s.plane(s.room, hullsSize, t.Points).cuts(probe)
}
