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

// bridgeFigure lifts one bucket's chain beside another's, and joins them as printed or as repaired.
var bridgeFigure = Figure{
	Name: "bridge", least: phone, draw: drawBridge,
	handles: []handle{number("lift", 0, 15, 0), choice("join", "none", "printed", "repaired")},
}

// bridgeBoundary is the last point of the left bucket. It begins the second list, and the
// printed form's one pivot falls on it.
const bridgeBoundary = 7

func bridgePoints(lift int) []geom.Point {
	points := pointsOf(12, 8, 32, 44, 70, 80, 122, 113, 190, 144, 272, 171, 360, 192, 440, 194)
	for _, p := range pointsOf(520, 224, 590, 236, 660, 245, 725, 250, 790, 252) {
		points = append(points, geom.Point{X: p.X, Y: p.Y + 10*float64(lift)})
	}
	return points
}

// bridgeRun has a last merge of two lists, of seven and six points, in two buckets.
func bridgeRun(points []geom.Point, a algo.Algorithm) *trace.Trace {
	input := slices.Concat(padded(points[:bridgeBoundary], 8), points[bridgeBoundary:])
	return record(input, algo.Options{Algorithm: a, Sample: algo.StrideR, Pivot: algo.StrideTwoR, Base: 12})
}

func drawBridge(s *sheet) {
	points := bridgePoints(s.get("lift"))
	printed, repaired := bridgeRun(points, algo.MultiwayPrinted), bridgeRun(points, algo.Multiway)
	call := printed.Node(lastPartition(printed))
	check := own[trace.Boundary](printed, call)[0]
	checked := renumber(printed, points, check.Prev, check.A, check.B)
	got, truth := renumber(printed, points, firstChain(printed)...), renumber(repaired, points, firstChain(repaired)...)
	under, wrong := without(span(0, trace.PointID(len(points)-1)), truth), without(got, truth)
	far := slices.IndexFunc(truth, func(i trace.PointID) bool { return i > bridgeBoundary })
	from, to := truth[far-1], truth[far]

	s.heading("Joining two buckets", "Drag the right chain up")
	s.keepLegend()
	did := fmt.Sprintf("The check looks at %s, and deletes %s. ", listed(checked), pick(check.Deleted, pointsNamed(checked[1:2]), "nothing"))
	switch {
	case s.is("join", "none"):
		s.verdict(s.Theme.Accent, fmt.Sprintf("Each chain is convex by itself. The bridge between them runs from %d to %d, and passes over %s.",
			from, to, viz.Counted(len(under), "point")))
	case s.is("join", "repaired"):
		s.verdict(s.Theme.Good, fmt.Sprintf("The tangent search finds the bridge from %d to %d, however long it is, "+
			"and the %s under it can go at once.", from, to, viz.Counted(len(under), "point")))
	case len(wrong) == 0:
		s.verdict(s.Theme.Good, did+"That is right, because the bridge passes over no other point.")
	default:
		s.verdict(s.Theme.Bad, did+fmt.Sprintf("It never looks again, so the result keeps %s, under the bridge. That is not convex: "+
			"the hull is wrong.", pointsNamed(wrong)))
	}
	s.tabs(s.controlRow(), "join", "The two chains", "The printed check", "The repair")

	p := s.plane(s.room.Inset(0, gap), viz.V(804, 410), points)
	wall := p.at(bridgeBoundary).Lerp(p.at(bridgeBoundary+1), 0.5).X
	p.Upright(wall, 1, s.PivotPen())
	foot := viz.R(s.room.X, s.room.Bottom()-rowHeight, wall-s.room.X-gap, rowHeight)
	s.Text(foot, viz.Right, "left bucket", viz.Strong, s.InkOf(0))
	foot.X, foot.W = wall+gap, s.room.Right()-wall-gap
	s.Text(foot, viz.Left, "right bucket", viz.Strong, s.InkOf(1))
	s.grip("lift", func(lift int) viz.Vec { return p.place(bridgePoints(lift)[bridgeBoundary+3]) }, p.places(p.ids()[bridgeBoundary+1:])...)

	for k, ids := range [][]trace.PointID{p.ids()[:bridgeBoundary+1], p.ids()[bridgeBoundary+1:]} {
		p.chain(ids, diagram.HullPen(s.InkOf(k)))
	}
	kept, asPrinted := p.ids(), s.is("join", "printed")
	if !s.is("join", "none") {
		kept = pick(asPrinted, got, truth)
		p.chain(kept, s.line("the result", viz.Solid(pick(asPrinted && len(wrong) > 0, s.Theme.Bad, s.Theme.Good), thick)))
	}
	if asPrinted {
		p.wash(slices.Concat([]trace.PointID{from}, wrong, []trace.PointID{to}), s.Theme.Bad)
		for _, i := range checked {
			p.Circle(p.at(i), s.Explain(diagram.AsRing, "checked", s.TangentPen()).Color, false)
		}
	}
	s.Line(p.at(from), p.at(to), s.line("the true bridge", viz.Dashed(s.Theme.Ink, 2)))
	for _, i := range p.ids() {
		p.put(i, diagram.Dot{Series: pick(i > bridgeBoundary, 1, 0), Dead: pick(slices.Contains(kept, i), 0.0, 1), Dying: true})
	}
	p.number(true)
}
