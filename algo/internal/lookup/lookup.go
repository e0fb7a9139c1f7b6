// Package lookup finds a point's index from its coordinates. The engine moves coordinates
// alone, so this is how a trace or a caller gets indices back.
package lookup

import (
	"math"
	"math/bits"

	"github.com/hullscope/hullscope/algo/internal/par"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/internal/sys/pages"
)

// Table is a hash table of indices, at most a third full.
type Table struct {
	points []geom.Point
	// slots hold an index plus one, or 0.
	slots []int32
}

// New indexes points. It keeps the slice.
func New(points []geom.Point) *Table {
	t := &Table{points, pages.Make[int32](1 << bits.Len(3*uint(len(points))))}
	for i, p := range points {
		if slot := t.slot(p); *slot == 0 {
			*slot = int32(i) + 1
		}
	}
	return t
}

// Find returns the first index at which p occurs, or -1.
func (t *Table) Find(p geom.Point) int { return int(*t.slot(p)) - 1 }

// FindAll finds each of the points after some quarter turns. All must be in the table.
//
// A search is two cache misses, one after the other. Taking every point through each before
// any branch depends on them lets the processor wait for many at once.
func FindAll[Index ~int32](t *Table, points []geom.Point, turns int) []Index {
	found := make([]Index, len(points))
	for i, p := range points {
		found[i] = Index(t.slots[hash(p.Turn(turns))&uint64(len(t.slots)-1)] - 1)
	}
	for i, p := range points {
		p, first := p.Turn(turns), t.points[found[i]]
		found[i] |= Index(par.Count(p.X == first.X)&par.Count(p.Y == first.Y) - 1)
	}
	for i, p := range points {
		if found[i] < 0 {
			found[i] = Index(t.Find(p.Turn(turns)))
		}
	}
	return found
}

// hash adds 0 to turn -0 into 0.
func hash(p geom.Point) uint64 { return mix(mix(math.Float64bits(p.X+0)) ^ math.Float64bits(p.Y+0)) }

func (t *Table) slot(p geom.Point) *int32 {
	for h := hash(p); ; h++ {
		if slot := &t.slots[h&uint64(len(t.slots)-1)]; *slot == 0 || t.points[*slot-1] == p {
			return slot
		}
	}
}

// mix spreads the bits of a float, of which small integers use only the highest.
func mix(x uint64) uint64 {
	hi, lo := bits.Mul64(x^(x>>32), 0x9e3779b97f4a7c15)
	return hi ^ lo
}
