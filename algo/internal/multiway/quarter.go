package multiway

import (
	"github.com/hullscope/hullscope/algo/internal/monotone"
	"github.com/hullscope/hullscope/algo/internal/par"
	"github.com/hullscope/hullscope/geom"
)

// repaired is the form that merges quarter hulls correctly.
type repaired struct{ *merger }

// serial sorts a few points and scans them.
func (f repaired) serial(t *par.Task, g group, n int) list {
	s := newScratch(t, n)
	defer s.free(t)
	var sorted heads
	if g.singles() {
		f.load(t, g, s.a)
		sorted = f.sortSingles(t, &s, sift(t, s.a))
	} else {
		sorted = f.mergeLists(t, &s, g)
	}
	start := g.start(t)
	return list{lo: int32(start), hi: int32(start + scan(t, sorted, g.heads.Slice(start, start+n)))}
}

// scan writes the quarter hull of sorted points to out, and returns its length.
func scan(t *par.Task, sorted, out heads) int {
	stack, size, most, pops := out.Unmetered(), 0, 0, 0
	points := sorted.Read(t, 0, sorted.Len())
	for i := 0; i < len(points); i++ {
		p := points[i]
		if size > 0 && p.Y <= stack[size-1].Y {
			continue
		}
		before := size
		size = pushRightTurn(stack, size, p)
		pops += before + 1 - size
		if size == 2 && stack[0].X == p.X {
			stack[0], size = p, 1
		}
		if size > before && size >= 2 {
			pushed := pushRising(stack[size-2:], points[i+1:])
			i, size = i+pushed, size+pushed
		}
		most = max(most, size)
	}
	t.Work(sorted.Len() + pops)
	out.Write(t, 0, most)
	return size
}

// pushRightTurn pops a stack until it turns right at its top to p, pushes p, and returns its size.
func pushRightTurn(stack []geom.Point, size int, p geom.Point) int {
	for ; size >= 2; size-- {
		a, b := stack[size-2], stack[size-1]
		if monotone.SurelyRight(a, b, p) || geom.Orient(a, b, p) < 0 {
			break
		}
	}
	stack[size] = p
	return size + 1
}

// key is the HEAD's x.
func (repaired) key(t *par.Task, in heads, l list, place int) geom.Point {
	return geom.Point{X: l.head(t, in, place).X}
}

func (repaired) split(t *par.Task, g group, j int, pivot sample) (count int, copied bool) {
	return splitAt(t, g.heads, g.lists.Get(t, j), pivot.key.X)
}

// splitAt counts the elements with HEAD at or before x, and says whether the next one's
// active range, from its TAIL to its HEAD, begins before x.
func splitAt(t *par.Task, in heads, l list, x float64) (count int, overlaps bool) {
	count = in.Search(t, int(l.lo), int(l.hi), func(p geom.Point) bool { return p.X > x })
	if count == l.len() {
		return count, false
	}
	tail, ok := l.tailOf(t, in, count)
	return count, ok && tail.X < x
}

// trim drops every copy. Trimming by overlap, as the paper does, lets one outlive its original.
func (repaired) trim(t *par.Task, in heads, merged list, pivot sample) list {
	count, _ := splitAt(t, in, merged, pivot.key.X)
	merged.hi = merged.lo + int32(count)
	return merged
}
