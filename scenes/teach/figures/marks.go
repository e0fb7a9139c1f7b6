package figures

import (
	"slices"
	"strconv"
	"strings"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/diagram"
)

const (
	dotRadius  = 5
	haloRadius = 14
	thin       = 1.3
	medium     = 2.5
	thick      = 4
)

// plane puts points from (0, 0) to size, with y upwards, on the kit's plane.
type plane struct {
	*diagram.Plane
	box    viz.Rect
	size   viz.Vec
	points []geom.Point
}

func (s *sheet) plane(box viz.Rect, size viz.Vec, points []geom.Point) plane {
	p := plane{s.Plane(box.Inset(-gap, -gap), len(points)), box, size, points}
	p.Radius = dotRadius
	s.labellers = append(s.labellers, p.Finish)
	return p
}

func (p plane) place(q geom.Point) viz.Vec { return p.box.At(q.X/p.size.X, 1-q.Y/p.size.Y) }

func (p plane) at(i trace.PointID) viz.Vec { return p.place(p.points[i]) }

func (p plane) places(ids []trace.PointID) (all []viz.Vec) {
	for _, i := range ids {
		all = append(all, p.at(i))
	}
	return all
}

func (p plane) ids() []trace.PointID { return span(0, trace.PointID(len(p.points)-1)) }

func (p plane) chain(ids []trace.PointID, pen viz.Pen) { p.Path(p.places(ids), pen) }

func (p plane) wash(ids []trace.PointID, col viz.Color) { p.Convex(col.Fade(0.1), p.places(ids)...) }

// hill draws a subhull, without its points.
func (p plane) hill(ids []trace.PointID, series int) {
	p.wash(ids, p.InkOf(series))
	p.chain(ids, diagram.HullPen(p.InkOf(series)))
}

func (p plane) put(i trace.PointID, d diagram.Dot) {
	p.Put(diagram.KeyOf(diagram.APoint, i), itoa(i), p.at(i), d)
}

// dots draws the points of a series, as dead unless they are among the live.
func (p plane) dots(ids, live []trace.PointID, series int) {
	for _, i := range ids {
		p.put(i, diagram.Dot{Series: series, Dead: pick(slices.Contains(live, i), 0.0, 1)})
	}
}

// ray draws from a through b to the edge of the picture, and returns where it leaves.
func (p plane) ray(a, b viz.Vec, pen viz.Pen) viz.Vec {
	end, step := b, b.Sub(a).Unit()
	for p.box.Has(end.Add(step)) {
		end = end.Add(step)
	}
	p.Line(a, end, pen)
	return end
}

func (p plane) name(at viz.Vec, text string, col viz.Color) {
	p.Label(diagram.Label{At: at, Text: text, Ink: col, Strong: true})
}

// number labels all the points.
func (p plane) number(under bool) {
	for _, i := range p.ids() {
		p.Label(diagram.Label{At: p.at(i), Text: itoa(i), Ink: p.Theme.Ink, Under: under})
	}
}

// line enters a pen in the legend, and returns it.
func (s *sheet) line(text string, pen viz.Pen) viz.Pen { return s.Explain(diagram.AsLine, text, pen) }

// cell draws the cell of a point of a series.
func (s *sheet) cell(r viz.Rect, name string, series int, live bool) {
	s.Cell(r, diagram.Cell{Name: name, Ink: s.InkOf(series), Dead: pick(live, 0.0, 1)})
}

func itoa[N ~int | ~int32](n N) string { return strconv.Itoa(int(n)) }

// listed writes numbers as "3, 4 and 5".
func listed(ids []trace.PointID) string {
	words := make([]string, len(ids))
	for k, i := range ids {
		words[k] = itoa(i)
	}
	if last := len(words) - 1; last > 0 {
		return strings.Join(words[:last], ", ") + " and " + words[last]
	}
	return strings.Join(words, "")
}

// pointsNamed writes "point 3" or "points 3 and 4".
func pointsNamed(ids []trace.PointID) string {
	return pick(len(ids) == 1, "point ", "points ") + listed(ids)
}

func pick[T any](condition bool, yes, no T) T {
	if condition {
		return yes
	}
	return no
}
