// Package geom holds the point type and the predicates that the hull algorithms
// and their checker share. Every predicate is exact for all finite float64 values.
package geom

// Point is a position in the plane.
type Point struct{ X, Y float64 }

// Less orders points by x, then by y. It takes -0 and 0 as equal.
func Less(a, b Point) bool {
	return a.X < b.X || (a.X == b.X && a.Y < b.Y)
}

// Compare is the three-way form of [Less], for the slices package.
func Compare(a, b Point) int {
	switch {
	case Less(a, b):
		return -1
	case Less(b, a):
		return 1
	}
	return 0
}

// Finite reports whether neither coordinate is NaN or infinite.
func (p Point) Finite() bool {
	return (p.X-p.X)+(p.Y-p.Y) == 0
}

// Turn rotates p counter-clockwise about the origin by quarter turns, without rounding.
func (p Point) Turn(quarters int) Point {
	switch quarters & 3 {
	case 1:
		return Point{-p.Y, p.X}
	case 2:
		return Point{-p.X, -p.Y}
	case 3:
		return Point{p.Y, -p.X}
	}
	return p
}
