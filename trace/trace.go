package trace

import (
	"slices"

	"github.com/hullscope/hullscope/geom"
)

// Trace is a validated, indexed run. It never changes, so goroutines may share it.
// The slices that it and its events hold are for reading only.
type Trace struct {
	Header
	events []Event
	owners []NodeID
	nodes  []Node
	passes [4]history
	broken error
}

// Break is what is wrong with the file that [Salvage] read this from, or nil. It begins with the line.
func (t *Trace) Break() error { return t.broken }

// Node is one task of the recursion: the root, a pass, or a Fork, Call, Bucket or Outside.
type Node struct {
	Parent   NodeID
	Children []NodeID
	// Steps are the node's own events, the opening and closing ones included.
	Steps []Step
	// Open and Close bound the steps of the whole subtree. A node that a Halt left
	// open closes one step past the end.
	Open, Close Step
	// Depth counts from the root. Level is 0 with no children, else one more than the highest.
	Depth, Level int
	Turn         Turn
	// Lo and Hi are the range of a Fork, and all the points for the root, a pass and an Outside.
	Lo, Hi PointID
	// Size is the number of points that the node was given.
	Size int
}

// Len is the number of events, and so the last step.
func (t *Trace) Len() Step { return Step(len(t.events)) }

// Event returns the event of a step, or nil if there is no such step.
func (t *Trace) Event(s Step) Event {
	if s < 1 || s > t.Len() {
		return nil
	}
	return t.events[s-1]
}

// Owner returns the node that a step belongs to, or the root if there is no such step.
func (t *Trace) Owner(s Step) NodeID {
	if s < 1 || s > t.Len() {
		return 0
	}
	return t.owners[s-1]
}

// Nodes is the number of nodes.
func (t *Trace) Nodes() int { return len(t.nodes) }

// Node returns a node, whose id must be from 0 to Nodes()-1.
func (t *Trace) Node(id NodeID) Node { return t.nodes[id] }

// Source converts an index of the given pass to one into [Header.Points], and back.
func (t *Trace) Source(turn Turn, i PointID) PointID {
	if turn == Lower && !t.Algorithm.MergesLists() {
		return PointID(len(t.Points)) - 1 - i
	}
	return i
}

// Point returns point i as the given pass sees it.
func (t *Trace) Point(turn Turn, i PointID) geom.Point {
	return t.Points[t.Source(turn, i)].Turn(int(turn))
}

// Lists returns the lists that a Call or Bucket node was given, or nil for any other node.
func (t *Trace) Lists(id NodeID) []List {
	n := t.nodes[id]
	switch e := t.Event(n.Open).(type) {
	case Call:
		if len(e.Lists) > 0 {
			return e.Lists
		}
		heads := make([]PointID, e.Hi-e.Lo)
		lists := make([]List, len(heads))
		for i := range heads {
			heads[i] = e.Lo + PointID(i)
			lists[i] = List{Tail: None, Heads: heads[i : i+1]}
		}
		return lists
	case Bucket:
		fill, _ := t.fill(n.Parent, e.Index)
		whole := t.Lists(n.Parent)
		lists := make([]List, len(fill.Slices))
		for i, s := range fill.Slices {
			lists[i] = s.of(whole[s.List])
		}
		return lists
	}
	return nil
}

// fill finds the Fill event of one of a node's buckets. A node's Fills are consecutive.
func (t *Trace) fill(id NodeID, bucket int32) (Fill, bool) {
	steps := t.nodes[id].Steps
	first := slices.IndexFunc(steps, func(s Step) bool { _, ok := t.Event(s).(Fill); return ok })
	if first < 0 || bucket < 0 || first+int(bucket) >= len(steps) {
		return Fill{}, false
	}
	f, ok := t.Event(steps[first+int(bucket)]).(Fill)
	return f, ok && f.Bucket == bucket
}

// TailOf returns the TAIL of the element at a place in the list.
func (l List) TailOf(place int) PointID {
	if place == 0 {
		return l.Tail
	}
	return l.Heads[place-1]
}

func (s Slice) end() int32 {
	if s.Copy {
		return s.Hi + 1
	}
	return s.Hi
}

func (s Slice) of(l List) List {
	return List{Tail: l.TailOf(int(s.Lo)), Heads: l.Heads[s.Lo:s.end()]}
}
