package exercise

import "github.com/hullscope/hullscope/viz/diagram"

// Picture is the state of an attempt, as the user has made it. It gives no answer away.
type Picture struct {
	// Dots has the look of each point.
	Dots   []diagram.Dot
	Chains []Chain
	// Notes are the points in play, and Trials the lines.
	Notes  []Note
	Trials []Span
	// Stack is a scan's, and Candidates are a search's.
	Stack      []int
	Candidates []Span
	// Hops are the dead points that a search has just left.
	Hops []int
	// Intervals are the old ones and then the new. Parented says which points have parents.
	Intervals []Interval
	Parented  []bool
	// Buckets are from left to right.
	Buckets []Bucket
}

// Chain is a hull, in the colour of a series.
type Chain struct {
	Series int
	Points []int
}

// Note is a word on a point.
type Note struct {
	Point int
	Text  string
}

// Bucket is the points between two pivots, and those that were sent there.
type Bucket struct {
	Range Span
	Sent  []int
}

// Picture describes the attempt as it stands.
func (a *Attempt) Picture() *Picture {
	p := &Picture{Dots: make([]diagram.Dot, len(a.Points)), Parented: make([]bool, len(a.Points)), Intervals: a.Old}
	for i := range p.Dots {
		p.Dots[i] = diagram.Dot{Series: diagram.Plain, Dead: 1}
		p.Parented[i] = len(around(a.Old, i)) > 0
	}
	for k, hull := range a.Hulls {
		p.Chains = append(p.Chains, Chain{a.Series(k), hull})
		for _, i := range hull {
			p.Dots[i] = diagram.Dot{Series: a.Series(k)}
		}
	}
	a.board.picture(p)
	return p
}

// Path is the slots by which a search leaves a dead point: its LeftPar, and that divider's Wrapper.
// A point with no parents has a leaf link instead.
func (t *Task) Path(dead int) (parent, wrapper int, parented bool) {
	holders := around(t.Old, dead)
	if len(holders) == 0 {
		return 0, 0, false
	}
	return holders[0].Slots[0], holders[0].Wrappers[0], true
}
