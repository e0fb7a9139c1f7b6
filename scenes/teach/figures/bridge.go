package figures

import (
	"fmt"
	"slices"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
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
	bridgePen, resultPen := viz.Dashed(s.Theme.Ink, medium), viz.Solid(pick(s.is("join", "printed") && len(wrong) > 0, s.Theme.Bad, s.Theme.Good), thick)
	keys := []key{s.lineKey("the true bridge", bridgePen)}
	if !s.is("join", "none") {
		keys = append(keys, s.lineKey("the result", resultPen), s.crossKey("deleted", s.Theme.Muted))
	}
	if s.is("join", "printed") {
		keys = append(keys, key{"the three points checked", func(at viz.Vec) { s.Ring(at, 12, medium, s.Theme.Focus) }})
	}
	s.legend(keys...)
	did := fmt.Sprintf("The check looks at %s, and deletes %s. ", listed(checked), pick(check.Deleted, pointsNamed(checked[1:2]), "nothing"))
	switch {
	case s.is("join", "none"):
		s.verdict(s.Theme.Accent, fmt.Sprintf("Each chain is convex by itself. The bridge between them runs from %d to %d, and passes over %s.", from, to, viz.Counted(len(under), "point")))
	case s.is("join", "repaired"):
		s.verdict(s.Theme.Good, fmt.Sprintf("The tangent search finds the bridge from %d to %d, however long it is, and the %s under it can go at once.", from, to, viz.Counted(len(under), "point")))
	case len(wrong) == 0:
		s.verdict(s.Theme.Good, did+"That is right, because the bridge passes over no other point.")
	default:
		s.verdict(s.Theme.Bad, did+fmt.Sprintf("It never looks again, so the result keeps %s, under the bridge. That is not convex: the hull is wrong.", pointsNamed(wrong)))
	}
	s.tabs(s.controlRow(), "join", "The two chains", "The printed check", "The repair")

	p := plane{s, s.room.Inset(0, gap), viz.V(804, 410), points}
	wall := p.at(bridgeBoundary).Lerp(p.at(bridgeBoundary+1), 0.5).X
	s.Line(viz.V(wall, s.room.Y), viz.V(wall, s.room.Bottom()), viz.Dashed(s.Theme.Faint, thin))
	foot := viz.R(s.room.X, s.room.Bottom()-rowHeight, wall-s.room.X-gap, rowHeight)
	s.Text(foot, viz.Right, "left bucket", nameFont, s.Theme.Series(0))
	foot.X, foot.W = wall+gap, s.room.Right()-wall-gap
	s.Text(foot, viz.Left, "right bucket", nameFont, s.Theme.Series(1))
	s.grip("lift", func(lift int) viz.Vec { return p.place(bridgePoints(lift)[bridgeBoundary+3]) })

	chains := own[trace.Chains](printed, call)[0].Lists
	for k, chain := range chains {
		p.chain(renumber(printed, points, chain.Heads...), viz.Solid(s.Theme.Series(k), medium))
	}
	kept := span(0, trace.PointID(len(points)-1))
	if !s.is("join", "none") {
		kept = pick(s.is("join", "printed"), got, truth)
		p.chain(kept, resultPen)
	}
	if s.is("join", "printed") {
		p.wash(slices.Concat([]trace.PointID{from}, wrong, []trace.PointID{to}), s.Theme.Bad)
		for _, i := range checked {
			s.Ring(p.at(i), 14, medium, s.Theme.Focus)
		}
	}
	s.Line(p.at(from), p.at(to), bridgePen)
	for k, chain := range chains {
		for _, i := range renumber(printed, points, chain.Heads...) {
			if slices.Contains(kept, i) {
				s.Marker(k, p.at(i), dotRadius, s.Theme.Series(k))
			} else {
				s.cross(p.at(i), s.Theme.Muted)
			}
			p.number(i, below, s.Theme.Ink)
		}
	}
	p.name(p.at(from).Lerp(p.at(to), 0.5), viz.V(-0.4, -1), "bridge", s.Theme.Ink)
}
