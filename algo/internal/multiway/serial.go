package multiway

import (
	"github.com/hullscope/hullscope/algo/internal/par"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/trace"
)

// SerialHull is the best use of this package's sort and kernels by one worker, which has no
// need to merge hulls: it sorts each corner and scans it once. It needs the tuned constants and one point or more.
func (c Config) SerialHull(t *par.Task, input heads, sorting trace.Phase) []geom.Point {
	if input.Len() <= c.Base {
		return c.smallHull(t, input.Unmetered())
	}
	return byCorners(t, input, func(turn trace.Turn, corner heads) heads {
		t.Phase(trace.PhaseLeaf)
		corner = c.thin(t, turn, corner)
		c.sortInPlace(t.Subroutine(sorting), corner)
		t.Phase(trace.PhaseLeaf)
		return corner.Slice(0, scan(t, corner, corner))
	})
}

// thin turns a corner's points for its pass. For as long as that halves them, it also keeps only
// the quarter hull of each base case, which spares most of the sort.
func (c Config) thin(t *par.Task, turn trace.Turn, corner heads) heads {
	m := &merger{Config: c, input: corner, turn: turn}
	points, kept, read := corner.Unmetered(), 0, 0
	for read < len(points) && 2*kept <= read {
		t.Poll()
		n := min(c.Base, len(points)-read)
		hull := repaired{m}.serial(t, group{heads: corner, lo: read, hi: read + n}, n)
		kept += copy(points[kept:], points[hull.lo:hull.hi])
		read += n
	}
	for _, p := range points[read:] {
		points[kept] = p.Turn(int(turn))
		kept++
	}
	return corner.Slice(0, kept)
}

func (c Config) sortInPlace(t *par.Task, points heads) {
	m := &merger{Config: c, input: points}
	m.form = sorting{m}
	m.merge(t, group{heads: points, hi: points.Len()}, points.Len())
}
