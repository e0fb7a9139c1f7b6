// Package lookup finds a point's index from its coordinates. The engine moves coordinates
// alone, so this is how a trace or a caller gets indices back.
package lookup

import (
	"math"
	"math/bits"

	"github.com/hullscope/hullscope/geom"
)

// Table is a hash table of indices, at 8 to 16 bytes a point. A map would take five times that.
type Table struct {
	points []geom.Point
	// slots hold an index plus one, or 0.
	slots []int32
}

// New indexes points, which it keeps.
func New(points []geom.Point) *Table {
	t := &Table{points, make([]int32, 2<<bits.Len(uint(len(points))))}
	for i, p := range points {
		if slot := t.slot(p); *slot == 0 {
			*slot = int32(i) + 1
		}
	}
	return t
}

// Find returns the first index at which p occurs, or -1.
func (t *Table) Find(p geom.Point) int { return int(*t.slot(p)) - 1 }

func (t *Table) slot(p geom.Point) *int32 {
	// Adding 0 turns -0 into 0.
	for h := mix(mix(math.Float64bits(p.X+0)) ^ math.Float64bits(p.Y+0)); ; h++ {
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
