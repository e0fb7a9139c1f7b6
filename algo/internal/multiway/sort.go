package multiway

import (
	"github.com/hullscope/hullscope/algo/internal/par"
	"github.com/hullscope/hullscope/algo/internal/tangent"
	"github.com/hullscope/hullscope/geom"
)

// Sort returns the points in (x, y) order, by Cole and Ramachandran's algorithm. It must
// not be recorded. The caller frees the result.
func (c Config) Sort(t *par.Task, input par.Array[geom.Point]) par.Array[geom.Point] {
	n := input.Len()
	m := &merger{Config: c, input: input}
	m.form = sorting{m}
	sorted := par.Points.Alloc(t, "sorted", n)
	m.merge(t, group{heads: sorted, hi: n}, n)
	return sorted
}

// sorting is the skeleton with no copies, no trim and no join. Nothing is ever dropped, so
// each result fills the place of its lists exactly.
type sorting struct{ *merger }

func (f sorting) serial(t *par.Task, g group, n int) list {
	s := newScratch(t, n)
	defer s.free(t)
	var sorted heads
	if g.singles() {
		f.load(t, g, s.a)
		sorted = f.sortSingles(t, &s, n)
	} else {
		sorted = f.mergeLists(t, &s, g)
	}
	start := g.start(t)
	t.Work(n)
	copy(g.heads.Write(t, start, start+n), sorted.Read(t, 0, n))
	return list{lo: int32(start), hi: int32(start + n)}
}

func (sorting) key(t *par.Task, in heads, l list, place int) geom.Point { return l.head(t, in, place) }

// split breaks ties as the ranking does. If equal points all fell in one bucket, the
// recursion might never end.
func (sorting) split(t *par.Task, g group, j int, pivot sample) (count int, copied bool) {
	if j == int(pivot.list) {
		return int(pivot.place) + 1, false
	}
	l := g.lists.Get(t, j)
	return g.heads.Search(t, int(l.lo), int(l.hi), func(p geom.Point) bool { return pivot.follows(p, j) }), false
}

func (sorting) trim(_ *par.Task, _ heads, merged list, _ sample) list { return merged }

func (sorting) combine(t *par.Task, in heads, chains par.Array[list], out heads) list {
	return list{hi: int32(concatenate(t, in, chains, out))}
}

// concatenate lays lists end to end in out, and returns their total length.
func concatenate(t *par.Task, in heads, lists par.Array[list], out heads) int {
	parts := spans(t, lists)
	defer parts.Free(t)
	places := tangent.Places(t, parts)
	defer places.Free(t)
	tangent.Gather(t, out, in, parts, places)
	return places.Total(t)
}
