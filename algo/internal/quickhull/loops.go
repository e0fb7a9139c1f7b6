package quickhull

import (
	"github.com/hullscope/hullscope/algo/internal/par"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/internal/filter"
)

// The parallel loops. Each is a serial kernel on a block, and one block is run without the machinery.

// pointWeight is about the cost of testing one point, in loop steps.
const pointWeight = 4

// candidate is a point, and its place among those of a call.
type candidate struct {
	geom.Point
	place int
}

func (r *run) blocks(n int) int { return par.CeilDiv(n, r.block) }

// ends finds the least and the greatest point. Of equal points it takes the first.
func (r *run) ends(t *par.Task, points par.Array[geom.Point]) (least, greatest candidate) {
	type pair struct{ least, greatest candidate }
	union := func(a, b pair) pair {
		if geom.Less(b.least.Point, a.least.Point) {
			a.least = b.least
		}
		if geom.Less(a.greatest.Point, b.greatest.Point) {
			a.greatest = b.greatest
		}
		return a
	}
	both := par.Reduce(t, r.blocks(points.Len()), r.block, func(t *par.Task, a, z int) pair {
		lo, hi := a*r.block, min(z*r.block, points.Len())
		t.Work(hi - lo)
		part := points.Read(t, lo, hi)
		best := pair{candidate{part[0], lo}, candidate{part[0], lo}}
		for i, p := range part {
			if p.X <= best.least.X || p.X >= best.greatest.X {
				best = union(best, pair{candidate{p, lo + i}, candidate{p, lo + i}})
			}
		}
		return best
	}, union)
	return both.least, both.greatest
}

// edge is a line whose outside is on its right.
type edge struct{ from, to geom.Point }

// farther picks one of two points. Of those on a parallel to the edge only the ends are vertices, so it takes the least.
func (e edge) farther(a, b candidate) candidate {
	if turn := geom.Cross(e.from, e.to, a.Point, b.Point); turn < 0 || (turn == 0 && geom.Less(b.Point, a.Point)) {
		return b
	}
	return a
}

func (e edge) farthest(t *par.Task, points par.Array[geom.Point], lo, hi int) candidate {
	t.Work(hi - lo)
	part, dx, dy := points.Read(t, lo, hi), e.to.X-e.from.X, e.to.Y-e.from.Y
	best := candidate{part[0], lo}
	for i := 1; i < len(part); i++ {
		p := part[i]
		switch det, bound := filter.Cross(dx, dy, p.X-best.X, p.Y-best.Y); {
		case det > bound:
		case det < -bound:
			best = candidate{p, lo + i}
		default:
			best = e.farther(best, candidate{p, lo + i})
		}
	}
	return best
}

func (r *run) farthest(t *par.Task, c *call) candidate {
	e, points := edge{c.from, c.to}, c.points
	if points.Len() <= r.block {
		return e.farthest(t, points, 0, points.Len())
	}
	return r.farthestOfBlocks(t, e, points)
}

func (r *run) farthestOfBlocks(t *par.Task, e edge, points par.Array[geom.Point]) candidate {
	return par.Reduce(t, r.blocks(points.Len()), pointWeight*r.block, func(t *par.Task, a, z int) candidate {
		return e.farthest(t, points, a*r.block, min(z*r.block, points.Len()))
	}, e.farther)
}

// side says which new edge a point is outside. It cannot be both, or it would be beyond the farthest.
type side uint8

const (
	inside side = iota
	first
	second
)

// perSide is a count or a place for each side.
type perSide [3]int

type triangle struct{ from, vertex, to geom.Point }

// count gives each point its side and counts them. With no triangle, the sides are already given.
func (g *triangle) count(t *par.Task, points par.Array[geom.Point], sides par.Array[side], lo, hi int) perSide {
	t.Work(hi - lo)
	if g != nil {
		g.classify(points.Read(t, lo, hi), sides.Write(t, lo, hi))
	}
	firsts, seconds := 0, 0
	for _, s := range sides.Read(t, lo, hi) {
		firsts += int(s & first)
		seconds += int(s >> 1)
	}
	return perSide{first: firsts, second: seconds}
}

func (g *triangle) classify(points []geom.Point, sides []side) {
	v := g.vertex
	ax, ay, bx, by := v.X-g.from.X, v.Y-g.from.Y, g.to.X-v.X, g.to.Y-v.Y
	for i, p := range points {
		a, aBound := filter.Cross(ax, ay, p.X-v.X, p.Y-v.Y)
		b, bBound := filter.Cross(bx, by, p.X-v.X, p.Y-v.Y)
		// The side is a coin toss, so it is found without a branch.
		outA, outB := par.Count(a < -aBound), par.Count(b < -bBound)
		if outA|outB|par.Count(a > aBound)&par.Count(b > bBound) == 0 && p != v {
			outA, outB = par.Count(geom.Orient(g.from, v, p) < 0), par.Count(geom.Orient(v, g.to, p) < 0)
		}
		sides[i] = side(outA | outB<<1)
	}
}

// deal moves the points that are outside to the given places.
func deal(t *par.Task, points par.Array[geom.Point], sides par.Array[side], out par.Array[geom.Point], from perSide) {
	t.Work(points.Len())
	part, to, next := points.Read(t, 0, points.Len()), out.Unmetered(), from
	for i, s := range sides.Read(t, 0, sides.Len()) {
		if s != inside {
			to[next[s]] = part[i]
			next[s]++
		}
	}
	for s := first; s <= second; s++ {
		if next[s] > from[s] {
			out.Write(t, from[s], next[s])
		}
	}
}

// split writes the points of the first side to out, then leaves a gap of one, and then writes those of the second.
func (r *run) split(t *par.Task, points par.Array[geom.Point], sides par.Array[side], out par.Array[geom.Point], g *triangle) perSide {
	if points.Len() <= r.block {
		count := g.count(t, points, sides, 0, points.Len())
		deal(t, points, sides, out, perSide{second: count[first] + 1})
		return count
	}
	if g == nil {
		return r.splitBlocks(t, points, sides, out, nil)
	}
	shared := *g // so that the caller's stays on its stack
	return r.splitBlocks(t, points, sides, out, &shared)
}

func (r *run) splitBlocks(t *par.Task, points par.Array[geom.Point], sides par.Array[side], out par.Array[geom.Point], g *triangle) perSide {
	n, blocks := points.Len(), r.blocks(points.Len())
	counts := par.Ints.Alloc(t, "counts", 2*blocks)
	defer counts.Free(t)
	t.Each(blocks, pointWeight*r.block, func(t *par.Task, b int) {
		count := g.count(t, points, sides, b*r.block, min((b+1)*r.block, n))
		counts.Set(t, b, int32(count[first]))
		counts.Set(t, blocks+b, int32(count[second]))
	})
	places := par.PrefixSum(t, 2*blocks, 1, func(t *par.Task, i int) int { return int(counts.Get(t, i)) })
	defer places.Free(t)
	t.Each(blocks, pointWeight*r.block, func(t *par.Task, b int) {
		lo, hi := b*r.block, min((b+1)*r.block, n)
		deal(t, points.Slice(lo, hi), sides.Slice(lo, hi), out, perSide{first: places.At(t, b), second: places.At(t, blocks+b) + 1})
	})
	firsts := places.At(t, blocks)
	return perSide{first: firsts, second: places.Total(t) - firsts}
}

// vacate notes that the places of the discarded points hold no vertex.
func (r *run) vacate(t *par.Task, sides par.Array[side]) {
	n := sides.Len()
	switch {
	case n > r.block:
		par.Fill(t, sides, inside)
	case n > 0:
		t.Work(n)
		clear(sides.Write(t, 0, n))
	}
}
