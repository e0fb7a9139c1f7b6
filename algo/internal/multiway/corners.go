package multiway

import (
	"math/bits"

	"github.com/hullscope/hullscope/algo/internal/monotone"
	"github.com/hullscope/hullscope/algo/internal/par"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/internal/sys/pages"
	"github.com/hullscope/hullscope/trace"
)

// The tuned way to run the four passes. A quarter hull lies in the box between two extreme
// points, so a pass is given only the points in that corner:
//
//	.-------top---.
//	|   0    |  1 |
//	left-----+    |
//	|     |  +--right
//	|  3  |    2  |
//	'---bottom----'
//
// The corners lie side by side in one array. Each is merged where it lies, and the array then
// becomes the result, so a long hull touches little more fresh memory than its own.

// cornerBlock is how many points one task deals out.
const cornerBlock = 1 << 14

// hullByCorners is [Config.Hull] for one point or more, unrecorded and unmetered.
func (m *merger) hullByCorners(t *par.Task, input heads) []geom.Point {
	return byCorners(t, input, func(turn trace.Turn, corner heads) heads {
		m.turn, m.input = turn, corner
		out := m.merge(t, group{heads: corner, hi: corner.Len()}, corner.Len())
		return corner.Slice(int(out.lo), int(out.hi))
	})
}

// byCorners makes the hull from four passes, each of which leaves a turned quarter hull inside its corner.
func byCorners(t *par.Task, input heads, pass func(turn trace.Turn, corner heads) heads) []geom.Point {
	t.Phase(trace.PhaseDivide)
	work, corners := dealCorners(t, input)
	var quarters [4]heads
	for turn, corner := range corners {
		quarters[turn] = pass(trace.Turn(turn), corner)
	}

	t.Phase(trace.PhaseOutput)
	size := 0
	parts := unshared(t, quarters)
	for turn := 3; turn >= 0; turn-- {
		part := parts[turn]
		turnBack(t, part.Unmetered(), turn)
		size += copy(work.Unmetered()[size:], part.Unmetered())
	}
	return work.Keep(t, size)
}

// turnBack reverses a quarter hull in place, and undoes its pass's turn.
func turnBack(t *par.Task, quarter []geom.Point, turn int) {
	t.For(par.CeilDiv(len(quarter), 2), 4, func(_ *par.Task, lo, hi int) {
		for i, j := lo, len(quarter)-1-lo; i < hi; i, j = i+1, j-1 {
			quarter[i], quarter[j] = monotone.Unsigned(quarter[j].Turn(-turn)), monotone.Unsigned(quarter[i].Turn(-turn))
		}
	})
}

// extremes are four points of the input. Ties may go either way.
type extremes struct{ left, top, right, bottom geom.Point }

func extremesOf(points []geom.Point) extremes {
	left, top, right, bottom := points[0], points[0], points[0], points[0]
	for _, p := range points {
		if p.X < left.X {
			left = p
		}
		if p.Y > top.Y {
			top = p
		}
		if p.X > right.X {
			right = p
		}
		if p.Y < bottom.Y {
			bottom = p
		}
	}
	return extremes{left, top, right, bottom}
}

func (e extremes) union(f extremes) extremes {
	return extremesOf([]geom.Point{e.left, e.top, e.right, e.bottom, f.left, f.top, f.right, f.bottom})
}

// perCorner is a count or a place for each corner.
type perCorner [4]int

// classify gives each point a bit for each corner that it is strictly inside, and counts them.
// Opposite corners can overlap.
func (e extremes) classify(points []geom.Point, corners []uint8) (counts perCorner) {
	var sets [1 << len(counts)]int
	for i, p := range points {
		set := par.Count(p.Y > e.left.Y)&par.Count(p.X < e.top.X) |
			par.Count(p.X > e.top.X)&par.Count(p.Y > e.right.Y)<<1 |
			par.Count(p.Y < e.right.Y)&par.Count(p.X > e.bottom.X)<<2 |
			par.Count(p.X < e.bottom.X)&par.Count(p.Y < e.left.Y)<<3
		corners[i] = uint8(set)
		sets[set]++
	}
	for set, count := range sets {
		for turn := range counts {
			counts[turn] += count * (set >> turn & 1)
		}
	}
	return counts
}

func deal(points []geom.Point, corners []uint8, work []geom.Point, places perCorner) {
	for i, p := range points {
		for set := corners[i]; set != 0; set &= set - 1 {
			place := &places[bits.TrailingZeros8(set)%4]
			work[*place] = p
			*place++
		}
	}
}

// dealCorners copies each corner's points, and its two extremes, to a part of a new array.
func dealCorners(t *par.Task, input heads) (work heads, corners [4]heads) {
	points := input.Unmetered()
	block := func(i int) []geom.Point { return points[i*cornerBlock : min((i+1)*cornerBlock, len(points))] }
	e := par.Reduce(t, len(points), 1, func(_ *par.Task, lo, hi int) extremes { return extremesOf(points[lo:hi]) }, extremes.union)
	sets := pages.Make[uint8](len(points))
	places := make([]perCorner, par.CeilDiv(len(points), cornerBlock))
	t.Each(len(places), cornerBlock, func(_ *par.Task, i int) { places[i] = e.classify(block(i), sets[i*cornerBlock:]) })
	work, corners = e.layOut(t, places)
	out := work.Unmetered()
	t.Each(len(places), cornerBlock, func(_ *par.Task, i int) { deal(block(i), sets[i*cornerBlock:], out, places[i]) })
	return work, corners
}

// layOut allocates the corners in the hull's order, last pass first, and puts the extremes in
// them. It turns each block's counts into the places where its points go.
func (e extremes) layOut(t *par.Task, blocks []perCorner) (work heads, corners [4]heads) {
	var starts, ends perCorner
	at := 0
	for turn := 3; turn >= 0; turn-- {
		starts[turn] = at
		at += 2
		for i := range blocks {
			blocks[i][turn], at = at, at+blocks[i][turn]
		}
		ends[turn] = at
	}
	work = par.Points.Alloc(t, "heads", at)
	clockwise := [...]geom.Point{e.left, e.top, e.right, e.bottom, e.left}
	for turn := range corners {
		corners[turn] = work.Slice(starts[turn], ends[turn])
		copy(corners[turn].Unmetered(), clockwise[turn:turn+2])
	}
	return work, corners
}
