package diagram

import (
	"math"
	"sort"

	"github.com/hullscope/hullscope/viz"
)

const (
	// NarrowestCell is the width below which cells are drawn several to a column.
	NarrowestCell = 4
	legibleCell   = 24
	widestCell    = 56
	// Margin is the share of a plane's width that is left clear on each side, so that the end cells fit under their points.
	Margin = 0.025
)

// Axis says where the cells of an array stand. They are evenly spaced, whatever their points are.
type Axis struct {
	// Origin is the middle of cell 0, and Pitch the distance from one cell to the next.
	Origin, Pitch float64
	// Lo and Hi are the range of the cells in view.
	Lo, Hi int
}

// Spread is the axis of n cells that fill an area.
func Spread(n int, area viz.Rect) Axis {
	pitch := area.W / float64(max(n, 1))
	return Axis{Origin: area.X + pitch/2, Pitch: pitch, Hi: n}
}

// Under is the axis for n points in order of x, of which x gives the places on screen. The cells in view are those of the
// points in view, so the array pans and zooms with the plane, and evenly spaced points stand exactly over their cells.
func Under(n int, x func(i int) float64, area viz.Rect) Axis {
	if n < 2 || !(x(n-1)-x(0) > 0) {
		return Spread(n, area)
	}
	// Points that leave much of the plane empty must not squeeze their cells until the names are lost.
	spare := max(2*Margin*float64(n), (area.W/legibleCell-float64(n))/2) + 0.5
	first := viz.Clamp(rank(n, x, area.X), -spare, float64(n-1))
	last := viz.Clamp(rank(n, x, area.Right()), first+1, float64(n-1)+spare)
	pitch := area.W / (last - first)
	lo := max(0, int(math.Ceil(first-0.5)))
	hi := max(lo, min(n, int(math.Floor(last+0.5))+1))
	return Axis{Origin: area.X - first*pitch, Pitch: pitch, Lo: lo, Hi: hi}
}

// rank is the index that a place would have among the points. Beyond their ends it goes on at their mean spacing.
func rank(n int, x func(int) float64, at float64) float64 {
	spacing := (x(n-1) - x(0)) / float64(n-1)
	switch next := sort.Search(n, func(i int) bool { return x(i) > at }); next {
	case 0:
		return (at - x(0)) / spacing
	case n:
		return float64(n-1) + (at-x(n-1))/spacing
	default:
		return float64(next-1) + (at-x(next-1))/(x(next)-x(next-1))
	}
}

// X is the middle of cell i.
func (a Axis) X(i int) float64 { return a.Origin + float64(i)*a.Pitch }

// Cell is the box of cell i in a row.
func (a Axis) Cell(i int, row viz.Rect) viz.Rect {
	width := min(a.Pitch, widestCell)
	return viz.R(a.X(i)-width/2, row.Y, width, row.H)
}

// Cells is the box of the cells from first to last in a row.
func (a Axis) Cells(first, last int, row viz.Rect) viz.Rect {
	return a.Cell(first, row).Union(a.Cell(last, row))
}

// Index is the cell at a place, which may be outside the array.
func (a Axis) Index(x float64) int { return int(math.Round((x - a.Origin) / a.Pitch)) }
