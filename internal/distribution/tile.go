package distribution

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/internal/sys/yield"
)

// MostCorners is the most that a polygon may have. Tiling one takes time in their square.
const MostCorners = 10_000

// Triangle is one tile of a polygon.
type Triangle struct {
	A, B, C geom.Point
	// Through is twice the area of this tile and all those before it.
	Through float64
}

// corner is a point of a ring, and its number in the user's list.
type corner struct {
	geom.Point
	number int
}

// Tile cuts a polygon into triangles, or says why it is no polygon. The ring may run either way round,
// and may end on its first corner.
func Tile(points []geom.Point) ([]Triangle, error) {
	var ring []corner
	for i, p := range points {
		if p != points[(i+1)%len(points)] {
			ring = append(ring, corner{p, i + 1})
		}
	}
	offLine := func(c corner) bool { return geom.Orient(ring[0].Point, ring[1].Point, c.Point) != 0 }
	switch {
	case len(ring) < 3:
		return nil, fmt.Errorf("the polygon has no area: it needs 3 different corners, and has %d", max(len(ring), min(len(points), 1)))
	case len(ring) > MostCorners:
		return nil, fmt.Errorf("the polygon has %d corners, and may have at most %d", len(ring), MostCorners)
	case !slices.ContainsFunc(ring, offLine):
		return nil, errors.New("the polygon has no area: its corners are all on one line")
	}
	if err := checkSimple(ring); err != nil {
		return nil, err
	}
	// A simple polygon turns its own way at its least corner.
	least := slices.Index(ring, slices.MinFunc(ring, func(a, b corner) int { return geom.Compare(a.Point, b.Point) }))
	if geom.Orient(around(ring, least)) < 0 {
		slices.Reverse(ring)
	}
	tiles := clipEars(ring)
	if whole := tiles[len(tiles)-1].Through; !(whole > 0) || math.IsInf(whole, 0) {
		return nil, errors.New("the polygon's area is too large or too small for a float64")
	}
	return tiles, nil
}

// around is a corner between its neighbours.
func around(ring []corner, i int) (before, at, after geom.Point) {
	n := len(ring)
	return ring[(i+n-1)%n].Point, ring[i%n].Point, ring[(i+1)%n].Point
}

// checkSimple finds two edges that share more than the corner between them.
func checkSimple(ring []corner) error {
	for i := range ring {
		yield.Often()
		before, a, b := around(ring, i)
		if geom.Orient(before, a, b) == 0 && geom.Less(before, a) == geom.Less(b, a) {
			return fmt.Errorf("the polygon crosses itself: it doubles back at corner %d", ring[i].number)
		}
		for j := i + 2; j < min(len(ring), len(ring)+i-1); j++ {
			if meet(a, b, ring[j].Point, ring[(j+1)%len(ring)].Point) {
				return fmt.Errorf("the polygon crosses itself: the edge after corner %d meets the edge after corner %d", ring[i].number, ring[j].number)
			}
		}
	}
	return nil
}

// meet reports whether the segments ab and cd have a point in common.
func meet(a, b, c, d geom.Point) bool {
	apart := func(a, b, c, d float64) bool {
		return (a < c && a < d && b < c && b < d) || (a > c && a > d && b > c && b > d)
	}
	if apart(a.X, b.X, c.X, d.X) || apart(a.Y, b.Y, c.Y, d.Y) {
		return false
	}
	return geom.Orient(a, b, c)*geom.Orient(a, b, d) <= 0 && geom.Orient(c, d, a)*geom.Orient(c, d, b) <= 0
}

// clipEars takes a simple counter-clockwise ring apart. An ear is a left turn whose triangle holds
// no other corner. There always is one, and cutting it off changes only whether its neighbours are.
func clipEars(ring []corner) (tiles []Triangle) {
	ears, through := make([]bool, len(ring)), 0.0
	for i := range ring {
		ears[i] = isEar(ring, i)
	}
	for len(ring) >= 3 {
		i := slices.Index(ears, true)
		a, b, c := around(ring, i)
		// The conversions keep the products from being fused, so that every processor gets the same areas.
		through += max(0, float64((b.X-a.X)*(c.Y-a.Y))-float64((b.Y-a.Y)*(c.X-a.X)))
		tiles = append(tiles, Triangle{a, b, c, through})
		ring, ears = slices.Delete(ring, i, i+1), slices.Delete(ears, i, i+1)
		for _, neighbour := range []int{(i + len(ring) - 1) % len(ring), i % len(ring)} {
			ears[neighbour] = isEar(ring, neighbour)
		}
	}
	return tiles
}

func isEar(ring []corner, i int) bool {
	yield.Often()
	a, b, c := around(ring, i)
	return geom.Orient(a, b, c) > 0 && !slices.ContainsFunc(ring, func(other corner) bool {
		p := other.Point
		return p != a && p != b && p != c && geom.Orient(c, a, p) >= 0 && geom.Orient(a, b, p) >= 0 && geom.Orient(b, c, p) >= 0
	})
}
