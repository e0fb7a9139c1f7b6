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

// surviveFigure lifts the middle one of five subhulls. With show=pair it is judged by its
// neighbours alone, with show=all by every other subhull, and show=result draws the merge.
var surviveFigure = Figure{
	Name: "survive", least: viz.V(455, tallSheet), draw: drawSurvive,
	handles: []handle{number("height", 0, 28, 25), choice("show", "pair", "all", "result")},
}

const (
	humpSize = 5
	// subject is the subhull that moves.
	subject = 2
)

// humps is five subhulls. The outer ones are high, so that the neighbours can mislead.
func humps(height int) (points []geom.Point) {
	for k, foot := range []float64{165, 14, 3 + 10*float64(height), 4, 145} {
		for _, p := range pointsOf(0, 0, 20, 44, 54, 60, 88, 44, 108, 0) {
			points = append(points, geom.Point{X: 12 + 168*float64(k) + p.X, Y: foot + p.Y})
		}
	}
	return points
}

func drawSurvive(s *sheet) {
	points := humps(s.get("height"))
	options := algo.Options{Algorithm: algo.Presorted, Leaf: humpSize, Fanout: 5}
	whole := record(points, options)
	truth := own[trace.Survive](whole, top(whole))[subject]
	t, judged, byPair := whole, int32(subject), s.is("show", "pair")
	if byPair {
		t, judged = record(points[humpSize:4*humpSize], options), subject-1
	}
	fate := own[trace.Survive](t, top(t))[judged]
	result := s.is("show", "result")

	s.heading("Does H3 survive the merge?", "Drag H3 up and down")
	s.keepLegend()
	turn := pick(fate.Alive, "The two arrows turn right, over a peak", "The two arrows turn left, through a valley")
	switch {
	case result:
		s.verdict(s.Theme.Good, mergeSummary(whole))
	case fate.Alive != truth.Alive:
		s.verdict(s.Theme.Bad, turn+", so H3 seems to survive. That is wrong: it lies under the line from H1 to H5.")
	case fate.Alive:
		s.verdict(s.Theme.Good, turn+". H3 survives, and keeps its points from where one arrives to where the other leaves.")
	default:
		s.verdict(s.Theme.Bad, turn+". H3 lies under a line between two other subhulls, so all of it dies.")
	}
	s.tabs(s.controlRow(), "show", "Ask the neighbours", "Ask every subhull", "The whole merge")

	p := s.plane(s.room, viz.V(804, 360), points)
	chain, hulls := firstChain(whole), slices.Collect(slices.Chunk(p.ids(), humpSize))
	for k, ids := range hulls {
		p.hill(ids, k)
		p.Label(diagram.Label{At: p.at(ids[humpSize/2]), Text: fmt.Sprint("H", k+1), Ink: s.InkOf(k), Strong: true, Under: true})
	}
	s.grip("height", func(height int) viz.Vec { return p.place(humps(height)[hulls[subject][humpSize/2]]) }, p.places(hulls[subject])...)
	if result || byPair {
		p.chain(chain, s.line("the merged chain", pick(result, viz.Solid(s.Theme.Good, thick), viz.Dashed(s.Theme.Good, thin))))
	}
	if !result {
		p.tangentsOf(t, fate)
	}
	for k, ids := range hulls {
		p.dots(ids, pick(result, chain, ids), k)
	}
}

// tangentsOf draws the tangents of one subhull, and the two that decide its fate, once more head to tail.
func (p plane) tangentsOf(t *trace.Trace, fate trace.Survive) {
	at := func(i trace.PointID) viz.Vec { return p.place(t.Points[i]) }
	for _, e := range own[trace.Tangent](t, top(t)) {
		if e.I == fate.Hull || e.J == fate.Hull {
			p.Line(at(e.P), at(e.Q), p.FoundPen())
		}
	}
	const arm = 47
	corner := p.box.At(0, 0).Add(viz.V(arm+margin, arm*0.9))
	col := pick(fate.Alive, p.Theme.Good, p.Theme.Bad)
	for k, tangent := range []trace.Range{fate.In, fate.Out} {
		from, to := at(tangent.First), at(tangent.Last)
		along := to.Sub(from).Unit()
		p.Edge(from, to, p.Explain(diagram.AsArrow, "the tangents that decide", p.TangentPen()))
		p.name(from.Lerp(to, 0.5), pick(k == 0, "arrives", "leaves"), p.Theme.Focus)
		tail := corner.Add(along.Mul(arm * float64(k-1)))
		p.Arrow(tail, tail.Add(along.Mul(arm)), viz.Solid(col, medium))
	}
	title := "The two, end to end: " + pick(fate.Alive, "a right turn", "a left turn")
	p.Reserve(p.Text(viz.R(p.box.X, p.box.Y, p.box.W, viz.Strong.Line()), viz.Left, title, viz.Strong, col))
}

func mergeSummary(t *trace.Trace) string {
	var alive int
	fates := own[trace.Survive](t, top(t))
	for _, fate := range fates {
		alive += pick(fate.Alive, 1, 0)
	}
	return fmt.Sprintf("The merge finds %d tangents at once, one for each pair. Then the %d subhulls are judged at once, and %d survive. "+
		"H3 %s.",
		len(own[trace.Tangent](t, top(t))), len(fates), alive, pick(fates[subject].Alive, "is one of them", "does not"))
}
