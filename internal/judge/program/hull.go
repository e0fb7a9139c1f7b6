package program

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/hullscope/hullscope/geom"
)

// ring is a hull that a program printed, to be held to the true one.
type ring struct {
	input, truth, got []geom.Point
	// isInput and isCorner hold the input and the true hull as sets.
	isInput, isCorner map[geom.Point]bool
	// greatest is the place in truth of its greatest point, where the lower chain ends.
	greatest int
}

func newRing(input, truth, got []geom.Point) ring {
	greatest := slices.Index(truth, slices.MaxFunc(truth, geom.Compare))
	return ring{input, truth, slices.Clone(got), setOf(input), setOf(truth), greatest}
}

func setOf(points []geom.Point) map[geom.Point]bool {
	set := make(map[geom.Point]bool, len(points))
	for _, p := range points {
		set[p] = true
	}
	return set
}

// tidy drops what may differ: a last vertex that closes the ring and, if they are allowed, points inside edges.
func (r *ring) tidy(allowCollinear bool) {
	if last := len(r.got) - 1; last > 0 && r.got[0] == r.got[last] {
		r.got = r.got[:last]
	}
	if allowCollinear && r.walksTheBoundary() {
		r.got = slices.DeleteFunc(r.got, r.insideEdge)
	}
}

// fault finds the gravest thing wrong, and gives no kind if nothing is.
func (r ring) fault(allowCollinear bool) (Kind, string) {
	for _, p := range r.got {
		if !r.isInput[p] {
			return Invented, spell(p) + " is not one of the points" + r.rounding(p)
		}
	}
	printed := setOf(r.got)
	for _, p := range r.truth {
		if !printed[p] {
			return Missing, r.name(p) + " is a vertex of the hull, but was not printed"
		}
	}
	for _, p := range r.got {
		if !r.isCorner[p] && !r.insideEdge(p) {
			return Extra, r.name(p) + " was printed, but lies inside the hull"
		}
	}
	for _, p := range r.got {
		if a, b, inside := r.edge(p); inside && !allowCollinear {
			return Collinear, fmt.Sprintf("%s was printed, but lies inside the edge from %s to %s", r.name(p), spell(a), spell(b))
		}
	}
	for _, p := range r.got {
		if !printed[p] && !r.insideEdge(p) {
			return Repeated, r.name(p) + " was printed more than once"
		}
		delete(printed, p)
	}
	if from, to, ok := r.misstep(); ok {
		return Order, fmt.Sprintf("%s is followed by %s, which is not the next along the hull", r.name(from), r.name(to))
	}
	return "", ""
}

// edge finds the edge of the true hull that a point lies strictly inside.
func (r ring) edge(p geom.Point) (a, b geom.Point, ok bool) {
	lower, _ := slices.BinarySearchFunc(r.truth[:r.greatest], p, geom.Compare)
	upper, _ := slices.BinarySearchFunc(r.truth[r.greatest:], p, func(a, b geom.Point) int { return geom.Compare(b, a) })
	for _, end := range []int{max(lower, 1), r.greatest + max(upper, 1)} {
		a, b := r.truth[end-1], r.truth[end%len(r.truth)]
		if geom.Compare(a, p)*geom.Compare(p, b) > 0 && geom.Orient(a, b, p) == 0 {
			return a, b, true
		}
	}
	return a, b, false
}

func (r ring) insideEdge(p geom.Point) bool {
	_, _, inside := r.edge(p)
	return inside && r.isInput[p]
}

// walksTheBoundary reports whether the printed points that are on the boundary come in its order.
func (r ring) walksTheBoundary() bool {
	r.got = slices.DeleteFunc(slices.Clone(r.got), func(p geom.Point) bool { return !r.isCorner[p] && !r.insideEdge(p) })
	_, _, wrong := r.misstep()
	return !wrong
}

// misstep finds two neighbours in the output that are not neighbours on the boundary, where all its points lie.
func (r ring) misstep() (from, to geom.Point, found bool) {
	walk := slices.Compact(slices.Clone(r.got))
	if len(walk) < 3 {
		return from, to, false
	}
	if len(r.truth) == 2 {
		return r.misstepOnSegment(walk)
	}
	// Seen from the least point, the boundary runs in order of angle: outwards on the first edge, and inwards on the last.
	least, second := r.truth[0], r.truth[1]
	around := slices.Compact(slices.SortedFunc(slices.Values(walk), func(p, q geom.Point) int {
		switch turn := geom.Orient(least, p, q); {
		case turn != 0:
			return -turn
		case p == least || q == least || geom.Orient(least, second, p) == 0:
			return geom.Compare(p, q)
		}
		return geom.Compare(q, p)
	}))
	direction, place := 0, make(map[geom.Point]int, len(around))
	for i, p := range around {
		place[p] = i
	}
	for i, p := range walk {
		q := walk[(i+1)%len(walk)]
		step := (place[q] - place[p] + len(around)) % len(around)
		if i == 0 && (step == 1 || step == len(around)-1) {
			direction = step
		}
		if step != direction && step != 0 {
			return p, q, true
		}
	}
	return from, to, false
}

// misstepOnSegment is for a hull with no area. A walk may list a point on its way out or back, but turns only at the ends.
func (r ring) misstepOnSegment(walk []geom.Point) (from, to geom.Point, found bool) {
	for i, p := range walk {
		before, after := walk[(i+len(walk)-1)%len(walk)], walk[(i+1)%len(walk)]
		if geom.Compare(before, p)*geom.Compare(p, after) < 0 && !r.isCorner[p] {
			return p, after, true
		}
	}
	return from, to, false
}

// standard gives the printed points counter-clockwise from the least, as far as they have a direction.
func (r ring) standard() []geom.Point {
	if len(r.got) == 0 {
		return nil
	}
	at := slices.Index(r.got, slices.MinFunc(r.got, geom.Compare))
	turned := slices.Concat(r.got[at:], r.got[:at])
	turns := 0
	for i := 2; i < len(turned); i++ {
		turns += geom.Orient(turned[0], turned[i-1], turned[i])
	}
	if turns < 0 {
		slices.Reverse(turned[1:])
	}
	return turned
}

// rounding says so if an invented point looks like one of the input's, printed with too few digits.
func (r ring) rounding(p geom.Point) string {
	const near = 1e-2
	away := func(q geom.Point) float64 { return math.Hypot(q.X-p.X, q.Y-p.Y) }
	nearest := slices.MinFunc(r.input, func(a, b geom.Point) int { return cmp.Compare(away(a), away(b)) })
	if away(nearest) > near {
		return ""
	}
	return fmt.Sprintf("; if it stands for %s, print every digit", r.name(nearest))
}

func (r ring) name(p geom.Point) string {
	return fmt.Sprintf("%s (input point %d, counting from 0)", spell(p), slices.Index(r.input, p))
}

func spell(p geom.Point) string { return fmt.Sprintf("(%v, %v)", p.X, p.Y) }
