package exercise

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"github.com/hullscope/hullscope/geom"
)

// Inputs are drafted at random until one is worth doing. They have small whole coordinates, so that every machine
// makes the same ones. The coordinates are about the pixels of the picture in the smallest window.
const (
	width, height = 900, 300
	// leastGap is how far a point that decides must be from its line.
	leastGap = 8
	leaf     = 3
)

// Generate makes a student's task. Case and spacing in the name do not matter. Practice never has the homework's input.
func Generate(topic Topic, student string, homework bool) *Task {
	seed := sha256.Sum256(fmt.Appendf(nil, "%s %t %s", topic, homework, strings.ToLower(Tidy(student))))
	d := dice{rand.NewPCG(binary.BigEndian.Uint64(seed[:]), binary.BigEndian.Uint64(seed[8:]))}
	for {
		t := topics[topic].draft(d)
		t.Topic = topic
		if topics[topic].worth(t) {
			return t
		}
	}
}

type dice struct{ *rand.PCG }

// roll is from lo to hi. It uses only the generator's own stream, which Go keeps the same.
func (d dice) roll(lo, hi int) int { return lo + int(d.Uint64()%uint64(hi-lo+1)) }

var numbers = func() (names []string) {
	for i := range MostPoints {
		names = append(names, strconv.Itoa(i))
	}
	return names
}()

// spaced makes a task of evenly spaced points, with heights that fill the picture, and then tilts it.
func spaced(heights []int, slope int) *Task {
	t := &Task{Shear: float64(slope), Names: numbers, Points: make([]geom.Point, len(heights)), IDs: make([]int32, len(heights))}
	lowest, highest := slices.Min(heights), slices.Max(heights)
	for i, h := range heights {
		x, y := i*(width/(len(heights)-1)), (h-lowest)*height/max(1, highest-lowest)
		t.Points[i], t.IDs[i] = geom.Point{X: float64(x), Y: float64(y + slope*x)}, int32(i)
	}
	return t
}

// arch is the heights of n points along an arch, of which some have sunk.
func (d dice) arch(n, top, rise, sunkPercent int) (heights []int) {
	for i := range n {
		fromMiddle := 2*i - (n - 1)
		h := top - rise*fromMiddle*fromMiddle/((n-1)*(n-1)) + d.roll(-rise/12, rise/12)
		if i > 0 && i < n-1 && d.roll(1, 100) <= sunkPercent {
			h -= d.roll(rise/3, rise)
		}
		heights = append(heights, h)
	}
	return heights
}

// divide cuts the points into equal parts, and solves each as Algorithm 1 does with a fan-out of 2.
func (t *Task) divide(parts int) *Task {
	size := len(t.Points) / parts
	slotAfter := func(i int) int { return 2 * (i / leaf) }
	for level, half := 1, leaf; half < size; level, half = level+1, 2*half {
		for first := 0; first < len(t.Points); first += 2 * half {
			edge := over(t.hull(Span{first, first + 2*half - 1}.all()), first+half-1)
			t.Old = append(t.Old, newInterval(slotAfter(first+half-1), edge.First, edge.Last, level))
		}
	}
	t.wrapOld()
	for k := range parts {
		part := Span{k * size, (k+1)*size - 1}
		t.Parts, t.Hulls, t.Slots = append(t.Parts, part), append(t.Hulls, t.hull(part.all())), append(t.Slots, slotAfter(part.Last))
	}
	return t
}

// clear reports whether a point is plainly on one side of a line.
func (t *Task) clear(line Span, i int) bool {
	a, b, p := t.Seen(line.First), t.Seen(line.Last), t.Seen(i)
	dx, dy := int64(b.X-a.X), int64(b.Y-a.Y)
	cross := dx*int64(p.Y-a.Y) - dy*int64(p.X-a.X)
	return cross*cross >= leastGap*leastGap*(dx*dx+dy*dy)
}

// plain reports whether the hull of some points can be told by eye: its corners stand out, and the rest are well under it.
func (t *Task) plain(points []int) bool {
	hull := t.hull(points)
	return !slices.ContainsFunc(points, func(i int) bool {
		switch k := slices.Index(hull, i); k {
		case -1:
			return !t.clear(over(hull, i), i)
		case 0, len(hull) - 1:
			return false
		default:
			return !t.clear(Span{hull[k-1], hull[k+1]}, i)
		}
	})
}

// solve plays the algorithm's moves for as long as each is approved, and reports whether all were.
func (t *Task) solve(approve func(*Attempt, Move) bool) bool {
	for a := t.Begin(); !a.Ended(); a.apply(a.Next()) {
		if !approve(a, a.Next()) {
			return false
		}
	}
	return true
}

func draftScan(d dice) *Task { return spaced(d.arch(12, 0, 200, 60), 0) }

// worthScanning wants a hull of 5 or 6 points, and a point that pops two.
func worthScanning(t *Task) bool {
	var last Verb
	corners, popsTwo := len(t.hull(t.all())), false
	return (corners == 5 || corners == 6) && t.solve(func(a *Attempt, m Move) bool {
		popsTwo, last = popsTwo || (m.Verb == Pop && last == Pop), m.Verb
		why := a.Why(m)
		return len(why.Rulers) == 0 || t.clear(why.Rulers[0], why.Points[0])
	}) && popsTwo
}

func draftTangent(d dice) *Task {
	return spaced(slices.Concat(d.arch(12, 0, d.roll(140, 240), 55), d.arch(12, d.roll(-160, 160), d.roll(140, 240), 55)), 0).divide(2)
}

// worthSearching wants three rounds, and a hop through the Wrapper of a nested interval.
func worthSearching(t *Task) bool {
	x, y := t.Hulls[0], t.Hulls[1]
	if len(x) < 5 || len(y) < 5 || !t.plain(x) || !t.plain(y) || !t.plain(slices.Concat(x, y)) {
		return false
	}
	rounds, nested := 1, false
	return t.solve(func(a *Attempt, m Move) bool {
		s := a.board.(*search)
		switch m.Verb {
		case Again:
			rounds++
		case Hop:
			parent, wrapper, _ := t.Path(s.probed[s.hullOf(m.A)])
			nested = nested || parent != wrapper
		case Cut, Found:
			for h, at := range s.at {
				for _, i := range []int{s.beside(h, at, false), s.beside(h, at, true)} {
					if i != none && !t.clear(s.line(), i) {
						return false
					}
				}
			}
		}
		return true
	}) && rounds >= 3 && nested
}

func draftDividers(d dice) *Task {
	tops := []int{d.roll(-110, -40), 0, 0, d.roll(-110, -40)}
	tops[d.roll(1, 2)] -= d.roll(50, 140)
	var heights []int
	for _, top := range tops {
		heights = append(heights, d.arch(2*leaf, top, d.roll(70, 130), 45)...)
	}
	return spaced(heights, 0).divide(len(tops))
}

// worthMerging wants a subhull that dies, old intervals that come to be nested, and one that does not.
func worthMerging(t *Task) bool {
	empty := func(v Interval) bool { return !v.Holds(v.Landings[0] + 1) }
	if slices.ContainsFunc(t.Old, empty) || !t.plain(slices.Concat(t.Hulls...)) {
		return false
	}
	count := map[Verb]int{}
	for _, m := range t.Solved().Moves {
		count[m.Verb]++
	}
	return count[Drop] == 1 && count[Land] >= 3 && count[Wrap] >= 4 && count[Wrap] < 2*len(t.Old)
}

func draftBuckets(d dice) *Task {
	const points, shortList, slope = 12, 5, 4
	lists, heights := make([][]int, 2), make([]int, points)
	for i := range points {
		list := 0
		if d.roll(1, points-i) <= shortList-len(lists[1]) {
			list = 1
		}
		lists[list] = append(lists[list], i)
	}
	for k, list := range lists {
		peak, top, bend := d.roll(15, 50)+45*k, d.roll(0, 600), d.roll(5, 12)
		for _, i := range list {
			heights[i] = top - bend*(10*i-peak)*(10*i-peak)/10
		}
	}
	if d.roll(0, 1) == 1 {
		slices.Reverse(heights)
		for _, list := range lists {
			slices.Reverse(list)
			for k := range list {
				list[k] = points - 1 - list[k]
			}
		}
	}
	t := spaced(heights, slope)
	t.Hulls, t.SampleEvery, t.PivotEvery = lists, 2, 2
	return t
}

// worthPartitioning wants a point that only a copy kills, and one that only the join kills.
func worthPartitioning(t *Task) bool {
	concave := func(list []int) bool { return len(t.hull(list)) == len(list) }
	if !concave(t.Hulls[0]) || !concave(t.Hulls[1]) || !t.plain(t.all()) {
		return false
	}
	g, copyMatters := partition{t.Solved()}, false
	chains := g.chains()
	for b, bucket := range g.buckets() {
		if !t.plain(bucket.Sent) {
			return false
		}
		copyMatters = copyMatters || len(chains[b]) < len(t.hull(bucket.own()))
	}
	live := slices.Concat(chains...)
	return copyMatters && len(t.hull(live)) < len(live)
}
