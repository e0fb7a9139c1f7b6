// Package exercise lets a user be the algorithm: it sets a task, offers moves, judges them and marks the result.
// It draws nothing, and is part of the app.
//
// A move is held to the checker's rules in the checker's way: to the geometry and to the moves before it, never to what
// our own run would have done. So every sound way through counts, and one mistake does not make the later moves wrong.
// Only a cut is held to more: its probe must prove it, or guessing by eye would beat the search.
//
// Old hand-ins must keep their marks. So the generated inputs, the moves on offer and the marking never change.
package exercise

import (
	"slices"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/viz/diagram"
)

// Topic is a kind of task.
type Topic string

// The topics.
const (
	Scan     Topic = "scan"
	Tangent  Topic = "tangent"
	Dividers Topic = "dividers"
	Buckets  Topic = "buckets"
)

// Topics lists them, from the easiest.
func Topics() []Topic { return []Topic{Scan, Tangent, Dividers, Buckets} }

// Title says what the user is to do.
func (t Topic) Title() string { return topics[t].title }

// Task is the input of an exercise. Its points go by their places in Points.
type Task struct {
	Topic Topic
	// Points are in order of x. Each has a name, and the ID that it has in a replay.
	Points []geom.Point
	Names  []string
	IDs    []int32
	// Shear is the slope to take away, so that a rising chain is drawn level.
	Shear float64
	// Turned says which part of a replay's hull this is, if its points are turned.
	Turned string
	// Hulls are the subhulls from left to right, or Algorithm 2's lists.
	Hulls [][]int
	// Numbers, if it is set, has the number that each of them has in a replay.
	Numbers []int
	// Parts are the cells of each subhull, and Slots the left slot of the boundary after it.
	Parts []Span
	Slots []int
	// Old are the intervals that earlier merges made, inner ones first.
	Old []Interval
	// SampleEvery and PivotEvery are the strides s and t.
	SampleEvery, PivotEvery int
	// Given are the moves that a replay had made when the user took over.
	Given []Move
}

// Span is the points from First to Last, or the line between those two.
type Span struct{ First, Last int }

// Has reports whether a point is in the span.
func (s Span) Has(i int) bool { return s.First <= i && i <= s.Last }

func (s Span) all() (points []int) {
	for i := s.First; i <= s.Last; i++ {
		points = append(points, i)
	}
	return points
}

func ends(points []int) Span { return Span{points[0], points[len(points)-1]} }

// Interval is a pair of dividers. Each array has the left one and then the right one.
type Interval struct {
	Slots, Landings, Wrappers [2]int
	// Level is that of the merge which made it, from 1.
	Level int
}

func newInterval(slot, left, right, level int) Interval {
	slots := [2]int{slot, slot + 1}
	return Interval{slots, [2]int{left, right}, slots, level}
}

// Holds reports whether a point is strictly between the Landings.
func (v Interval) Holds(i int) bool { return v.Landings[0] < i && i < v.Landings[1] }

func (v Interval) covers(inner Interval) bool {
	return v.Landings[0] <= inner.Landings[0] && inner.Landings[1] <= v.Landings[1]
}

// around lists the intervals that hold a point, in their own order.
func around(intervals []Interval, i int) []Interval {
	return slices.DeleteFunc(slices.Clone(intervals), func(v Interval) bool { return !v.Holds(i) })
}

// Levels is how many levels of merges lie behind the task.
func (t *Task) Levels() (levels int) {
	for _, v := range t.Old {
		levels = max(levels, v.Level)
	}
	return levels
}

// wrapOld gives each old divider the Wrapper that the earlier merges left it with.
func (t *Task) wrapOld() {
	for k, inner := range t.Old {
		for _, outer := range t.Old[k+1:] {
			if outer.covers(inner) {
				t.Old[k].Wrappers = outer.Slots
			}
		}
	}
}

// Seen is where a point is drawn, before any stretching.
func (t *Task) Seen(i int) geom.Point {
	p := t.Points[i]
	return geom.Point{X: p.X, Y: p.Y - float64(t.Shear*p.X)}
}

func (t *Task) all() []int { return Span{0, len(t.Points) - 1}.all() }

// Series is the number of a subhull, which gives it its name and its colour.
func (t *Task) Series(k int) int {
	if t.Numbers != nil {
		return t.Numbers[k]
	}
	return k
}

func (t *Task) name(i int) string { return diagram.Link(t.Names[i]) }

// side is positive if point i is above a line, and 0 if it is on it.
func (t *Task) side(line Span, i int) int {
	return geom.Orient(t.Points[line.First], t.Points[line.Last], t.Points[i])
}

// hull is the strict upper hull of some ascending points.
func (t *Task) hull(points []int) (chain []int) {
	for _, i := range points {
		for n := len(chain); n >= 2 && t.side(Span{chain[n-2], i}, chain[n-1]) <= 0; n-- {
			chain = chain[:n-1]
		}
		chain = append(chain, i)
	}
	return chain
}

// over is the edge of a chain that passes over point i, or that starts there. The last point has the last edge.
func over(chain []int, i int) Span {
	after, _ := slices.BinarySearch(chain, i+1)
	after = max(1, min(after, len(chain)-1))
	return Span{chain[after-1], chain[after]}
}

// bridge is the common tangent of two hulls that lie side by side.
func (t *Task) bridge(left, right []int) Span {
	return over(t.hull(slices.Concat(left, right)), ends(left).Last)
}
