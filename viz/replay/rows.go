package replay

import (
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/diagram"
)

// Rows is the drawing of what lies under the plane.
type Rows struct {
	*diagram.Rows
	*Moment
	// Above is the plane, which is drawn by now but for its labels.
	Above *Plane
}

// FocusInk is the colour of what the step in focus is looking at.
func (r *Rows) FocusInk() viz.Color {
	if r.Assignment != nil {
		return r.Assignment.Ink(r.Step)
	}
	return r.Theme.Focus
}

const (
	// levelPitch is the distance between two levels, where there is room. The row of the leaves takes a part of it.
	levelPitch = 42
	leafShare  = 0.65
	// nodeShare is the part of a level's pitch that its nodes fill.
	nodeShare = 0.76
	// narrowestNode is the width below which nodes are drawn several to a box.
	narrowestNode = 5
)

// levelCount is the number of rows that the recursion needs, in the deepest pass.
func (r *Run) levelCount() (count int) {
	for _, pass := range r.Node(0).Children {
		count = max(count, r.Node(pass).Level)
	}
	return count
}

// LevelsHeight is the height of the rows of the levels, when they may have up to most.
func (r *Run) LevelsHeight(most float64) float64 {
	if r.levelCount() == 0 {
		return 0
	}
	return max(0, min(most, levelPitch*(float64(r.levelCount()-1)+leafShare)))
}

// Levels is the recursion of one pass: a row for each level, with the leaves at the top, next to their points.
type Levels struct {
	*Rows
	area  viz.Rect
	pitch float64
	// Extent is where a node begins and ends on screen.
	Extent func(trace.Node) (left, right float64)
	// Captions say what a node is doing, from the longest to the shortest. Inside draws what it holds. Either may be nil.
	Captions func(trace.NodeID, diagram.Progress) []string
	Inside   func(trace.NodeID)
	active   map[trace.NodeID]bool
}

// Levels lays out the levels in an area.
func (r *Rows) Levels(area viz.Rect, extent func(trace.Node) (left, right float64)) *Levels {
	pitch := min(levelPitch, area.H/(float64(max(1, r.levelCount())-1)+leafShare))
	return &Levels{Rows: r, area: area, pitch: pitch, Extent: extent}
}

// Row is where the nodes of a level go.
func (l *Levels) Row(level int) viz.Rect {
	gap := l.pitch * (1 - nodeShare)
	if level == 0 {
		return viz.R(l.area.X, l.area.Y+gap/2, l.area.W, l.pitch*leafShare-gap)
	}
	return viz.R(l.area.X, l.area.Y+l.pitch*(leafShare+float64(level-1))+gap/2, l.area.W, l.pitch-gap)
}

// Draw draws the levels of the pass in focus. Between the passes it draws the first, since the plane is then upright.
func (l *Levels) Draw() {
	pass := l.PassOf(l.Here())
	if passes := l.Node(0).Children; pass == 0 && len(passes) > 0 {
		pass = passes[0]
	}
	l.active = map[trace.NodeID]bool{}
	for _, s := range l.Steps {
		l.active[l.Owner(s)] = true
	}
	l.titles()
	defer l.Clip(l.area)()
	l.children(pass)
}

func (l *Levels) titles() {
	here := l.Node(l.Here())
	for level := range l.levelCount() {
		name, ink := "level "+Number(level), l.Theme.Muted
		if level == 0 {
			name = "leaves"
		}
		inFocus := here.Depth > 1 && here.Level == level && l.Assignment == nil
		if inFocus {
			ink = l.Theme.Ink
		}
		l.Title(l.Row(level), name, ink, inFocus)
	}
}

// children draws the nodes under one. Those too narrow to see are drawn several to a box, unless one is at work.
func (l *Levels) children(parent trace.NodeID) {
	children, from := l.Node(parent).Children, 0.0
	pooling := false
	for k, id := range children {
		n := l.Node(id)
		left, right := l.Extent(n)
		if right < l.area.X || left > l.area.Right() {
			continue
		}
		if !pooling {
			from = left
		}
		underWay := l.State.Done(n.Open) && (!l.State.Done(n.Close) || l.active[id])
		pooling = right-from < narrowestNode && !underWay && k < len(children)-1
		if pooling {
			continue
		}
		row := l.Row(n.Level)
		l.node(id, viz.R(from, row.Y, right-from, row.H).Meet(l.area.Inset(-narrowestNode, 0)))
		if right-left >= 2*narrowestNode || underWay {
			l.children(id)
		}
	}
}

func (l *Levels) node(id trace.NodeID, box viz.Rect) {
	n, look := l.Node(id), diagram.Node{Key: diagram.KeyOf(ANode, id)}
	if l.Assignment != nil {
		look.Workers = l.Assignment.In(id)
	}
	switch {
	case len(look.Workers) > 0, l.active[id] && l.Assignment == nil:
		look.Progress = diagram.AtWork
	case l.State.Done(n.Close):
		look.Progress = diagram.Done
	case l.State.Done(n.Open):
		look.Progress = diagram.Waiting
	}
	if l.Captions != nil && box.W > 4*narrowestNode {
		look.Captions = l.Captions(id, look.Progress)
	}
	l.DrawNode(box, look)
	if l.Inside != nil && box.W > 2*narrowestNode {
		l.Inside(id)
	}
}
