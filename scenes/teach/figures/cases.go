package figures

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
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
	probe := probeAt(s.get("p"), s.get("q"))
	s.heading("What can be ruled out", "Drag p and q")
	s.legend(s.barredKey("cannot be an end of the tangent", s.Theme.Bad), s.rulerKey(0), s.rulerKey(1))
	s.verdict(pick(found(probe), s.Theme.Good, s.Theme.Bad), reasons(probe))
	s.caseTable(s.room.CutBottom(4*(noteFont.Size+8)), probe)
	p := hullsPlane(s)
	p.probeLine(probe)
	p.probeGrips()
	p.cuts(probe)
}

func (s *sheet) rulerKey(series int) key {
	return s.lineKey(pick(series == 0, "p's ruler", "q's ruler"), viz.Dashed(s.Theme.Series(series), medium))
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
			lines = append(lines, fmt.Sprintf("%s: the ruler clears all of %s, and laid further out it points higher still. Cut %s.", e.hull, other.hull, listed(e.cut())))
		default:
			lines = append(lines, fmt.Sprintf("%s: the ruler passes under %s, and laid further in it points lower still. Cut %s.", e.hull, other.name, listed(e.cut())))
		}
	}
	if probe.P.Class == trace.Inner && probe.Q.Class == trace.Inner {
		first := pick(len(ends[0].cut()) > 0, 0, 1)
		return fmt.Sprintf("The rulers cross %s the wall, so all over %s the ruler from %s is the higher one.\n%s",
			pick(first == 0, "left of", "right of"), ends[1-first].hull, ends[first].name, lines[first])
	}
	return strings.Join(lines, "\n")
}

// cuts draws the candidates, those that a probe rules out, and the rulers that show why.
func (p plane) cuts(probe trace.Probe) {
	ends := endsOf(probe)
	bothInner := probe.P.Class == trace.Inner && probe.Q.Class == trace.Inner
	var remarks []func()
	for series, e := range ends {
		cut := pick(found(probe), nil, e.cut())
		from, to := e.ruler()
		switch {
		case len(cut) > 0:
			far := p.ray(p.at(from), p.at(to), viz.Dashed(p.Theme.Series(series), medium))
			remark := pick(e.Class == trace.Inner, "too high", "too low")
			remarks = append(remarks, func() { p.name(p.at(to).Lerp(far, 0.5), viz.V(float64(2*series-1), 0), remark, p.Theme.Series(series)) })
		case bothInner:
			p.ray(p.at(from), p.at(to), viz.Dashed(p.Theme.Series(series), medium))
		}
		for _, i := range hullIDs[series] {
			switch {
			case slices.Contains(cut, i):
				p.barred(p.at(i), p.Theme.Bad)
			case i < e.Before.First || i > e.Before.Last:
				p.barred(p.at(i), p.Theme.Faint)
			default:
				p.Marker(series, p.at(i), dotRadius, p.Theme.Series(series))
			}
			p.number(i, below, p.Theme.Muted)
		}
	}
	for _, e := range ends {
		p.name(p.at(e.At), above, e.name+": "+string(e.Class), p.Theme.Focus)
	}
	if bothInner {
		foot := p.at(hullIDs[0][len(leftHull)-1])
		p.Line(foot, viz.V(foot.X, p.box.Y), viz.Solid(p.Theme.Faint, thin))
		p.name(foot.Add(viz.V(0, -3*margin)), viz.V(1, 0), "wall", p.Theme.Muted)
		if at := crossing(p.at(probe.P.At), p.at(probe.P.Next), p.at(probe.Q.At), p.at(probe.Q.Prev)); p.box.Has(at) {
			p.Ring(at, dotRadius, 2, p.Theme.Ink)
			p.name(at, viz.V(-1, 0), "they cross", p.Theme.Ink)
		}
	}
	for _, remark := range remarks {
		remark()
	}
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
		s.Text(cell(0, i+1), viz.Centre, "q is "+string(class), noteFont, pick(class == probe.Q.Class, s.Theme.Focus, s.Theme.Muted))
		s.Text(cell(i+1, 0).Inset(gap, 0), viz.Right, "p is "+string(class), noteFont, pick(class == probe.P.Class, s.Theme.Focus, s.Theme.Muted))
		for j, other := range classes {
			lit := class == probe.P.Class && other == probe.Q.Class
			s.Round(cell(i+1, j+1), 4, pick(lit, s.Theme.Focus, s.Theme.Page))
			s.Text(cell(i+1, j+1), viz.Centre, words[caseCuts[i][j]], noteFont, pick(lit, s.Theme.Panel, s.Theme.Muted))
		}
	}
}

// searchPoints are two hulls on which the search meets several cases.
var searchPoints = pointsOf(19, 32, 60, 135, 117, 196, 218, 258, 295, 210, 364, 63, 432, 41, 490, 223, 527, 281, 623, 222, 668, 172, 739, 16)

func drawSearch(s *sheet) {
	t := record(searchPoints, algo.Options{Algorithm: algo.Presorted, Leaf: len(leftHull)})
	probes := own[trace.Probe](t, top(t))
	probe := probes[min(s.get("round"), len(probes))-1]
	s.heading("The search", "Drag the slider")
	s.legend(s.barredKey("ruled out now", s.Theme.Bad), s.barredKey("ruled out before", s.Theme.Faint), s.rulerKey(0), s.rulerKey(1))
	s.verdict(pick(found(probe), s.Theme.Good, s.Theme.Bad), reasons(probe))
	s.slider(s.controlRow(), "round", fmt.Sprintf("Round %d of %d", s.get("round"), len(probes)))
	p := hullsPlane(s)
	p.points = t.Points
	p.probeLine(probe)
	for _, e := range endsOf(probe) {
		s.Ring(p.at(e.At), haloRadius-3, 2, s.Theme.Focus)
	}
	p.cuts(probe)
}
