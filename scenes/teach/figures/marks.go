package figures

import (
	"strconv"
	"strings"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
)

const (
	dotRadius  = 7
	haloRadius = 17
	thin       = 1.5
	medium     = 3
	thick      = 5
)

// plane draws points from (0, 0) to size, with y upwards, in a part of the sheet.
type plane struct {
	*sheet
	box    viz.Rect
	size   viz.Vec
	points []geom.Point
}

func (p plane) place(q geom.Point) viz.Vec { return p.box.At(q.X/p.size.X, 1-q.Y/p.size.Y) }

func (p plane) at(i trace.PointID) viz.Vec { return p.place(p.points[i]) }

func (p plane) chain(ids []trace.PointID, pen viz.Pen) {
	for k := 1; k < len(ids); k++ {
		p.Line(p.at(ids[k-1]), p.at(ids[k]), pen)
	}
}

// hill draws a chain with its points, in the colour and marker of a series.
func (p plane) hill(ids []trace.PointID, series int) {
	col := p.Theme.Series(series)
	p.chain(ids, viz.Solid(col, medium))
	for _, i := range ids {
		p.Marker(series, p.at(i), dotRadius, col)
	}
}

func (p plane) wash(ids []trace.PointID, col viz.Color) {
	ring := make([]viz.Vec, len(ids))
	for k, i := range ids {
		ring[k] = p.at(i)
	}
	p.Convex(col.Fade(0.1), ring...)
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

// name labels a place in the picture.
func (p plane) name(at, toward viz.Vec, text string, col viz.Color) {
	p.tag(p.box.Inset(-gap, -gap/2), at, toward, text, nameFont, col)
}

// number labels a point with its number.
func (p plane) number(i trace.PointID, toward viz.Vec, col viz.Color) {
	p.tag(p.box.Inset(-gap, -gap), p.at(i), toward, itoa(i), noteFont, col)
}

// cross is the mark of a dead point.
func (s *sheet) cross(at viz.Vec, col viz.Color) {
	const arm = 6
	s.Line(at.Add(viz.V(-arm, -arm)), at.Add(viz.V(arm, arm)), viz.Solid(col, medium))
	s.Line(at.Add(viz.V(-arm, arm)), at.Add(viz.V(arm, -arm)), viz.Solid(col, medium))
}

// barred is the mark of a point that a search has ruled out, which is not dead.
func (s *sheet) barred(at viz.Vec, col viz.Color) {
	s.Disc(at, dotRadius+1, s.Theme.Panel)
	s.Ring(at, dotRadius+1, 2, col)
	reach := viz.V(dotRadius, -dotRadius).Mul(0.7)
	s.Line(at.Sub(reach), at.Add(reach), viz.Solid(col, 2))
}

// cell draws a cell of an array in a colour.
func (s *sheet) cell(r viz.Rect, text string, font viz.Font, col viz.Color) {
	s.Round(r, 5, s.Theme.Tint(col, 0.22))
	s.Outline(r, 5, thin, col)
	s.Text(r, viz.Centre, text, font, s.Theme.Ink)
}

// deadCell draws a cell whose point is out of play.
func (s *sheet) deadCell(r viz.Rect, text string, font viz.Font) {
	s.Outline(r, 5, 1, s.Theme.Border)
	s.Text(r, viz.Centre, text, viz.Font{Face: viz.Regular, Size: font.Size}, s.Theme.Faint)
}

// key is an entry of a legend: a mark, drawn about a point, and its meaning.
type key struct {
	text string
	mark func(at viz.Vec)
}

func (s *sheet) dotKey(text string, col viz.Color) key {
	return key{text, func(at viz.Vec) { s.Disc(at, dotRadius, col) }}
}

func (s *sheet) crossKey(text string, col viz.Color) key {
	return key{text, func(at viz.Vec) { s.cross(at, col) }}
}

func (s *sheet) barredKey(text string, col viz.Color) key {
	return key{text, func(at viz.Vec) { s.barred(at, col) }}
}

func (s *sheet) lineKey(text string, pen viz.Pen) key {
	return key{text, func(at viz.Vec) { s.Line(at.Sub(viz.V(gap, 0)), at.Add(viz.V(gap, 0)), pen) }}
}

func (s *sheet) cellKey(text string, col viz.Color) key {
	return key{text, func(at viz.Vec) { s.cell(viz.Around(at, 9), "", noteFont, col) }}
}

func (s *sheet) deadCellKey(text string) key {
	return key{text, func(at viz.Vec) { s.deadCell(viz.Around(at, 9), "", noteFont) }}
}

// legend takes a row from the top for its keys.
func (s *sheet) legend(keys ...key) {
	var row viz.Rect
	for i, k := range keys {
		if i == 0 || (s.u.Narrow && 3*gap+noteFont.Width(k.text) > row.W) {
			row = s.pinned(s.room.CutTop(pick(s.u.Narrow, textFont.Line(), rowHeight-gap/2)))
			s.top = s.room.Y
		}
		k.mark(row.CutLeft(3*gap).At(0.42, 0.5))
		for n, line := range noteFont.Wrap(k.text, row.W+0.01) {
			if n > 0 {
				row = s.pinned(s.room.CutTop(noteFont.Line())).Inset(3*gap, 0)
			}
			row.CutLeft(s.Text(row, viz.Left, line, noteFont, s.Theme.Muted).W + margin)
		}
	}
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
