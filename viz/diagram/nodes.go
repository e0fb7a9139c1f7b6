package diagram

import "github.com/hullscope/hullscope/viz"

// Progress is how far a node of the recursion has come.
type Progress uint8

// A node's progress. One that waits has forked, and its children are at work.
const (
	NotBegun Progress = iota
	Waiting
	AtWork
	Done
)

// Worker is a processor's name and colour.
type Worker struct {
	Name string
	Ink  viz.Color
}

// Node is the look of a node of the recursion.
type Node struct {
	Key      Key
	Progress Progress
	// Captions say what it is doing. The first that fits is written.
	Captions []string
	// Workers are the processors in it now, when the run is on a machine.
	Workers []Worker
}

// DrawNode draws a node in its row.
func (s *Sheet) DrawNode(box viz.Rect, n Node) {
	const corner, narrowestAtWork = 6, 3
	defer s.Tagged(n.Key.tag(inRows))()
	s.Note(Mark{Key: n.Key, Box: box})
	box = box.Inset(min(2, box.W/6), 0)
	ink := s.Theme.Accent
	if len(n.Workers) > 0 {
		ink = n.Workers[0].Ink
	}
	ground, edge := s.Theme.Panel, viz.Solid(s.Theme.Tint(s.Theme.Border, 0.6), 1)
	switch n.Progress {
	case AtWork:
		box = box.Inset(min(0, box.W-narrowestAtWork)/2, 0)
		ground, edge = s.Theme.Tint(ink, 0.1), viz.Solid(ink, 2)
	case Waiting:
		ink, edge = s.Theme.Muted, viz.Solid(s.Theme.Faint, 1)
	case Done:
		ink, ground = s.Theme.Muted, s.Theme.Tint(s.Theme.Faint, 0.1)
	case NotBegun:
		ink = s.Theme.Faint
	}
	s.Round(box, corner, ground)
	s.Outline(box, corner, edge.Width, edge.Color)
	box = s.badges(box, n.Workers)
	for _, text := range n.Captions {
		font := viz.Body
		if box.H < font.Line() || font.Width(text) > box.W-6 {
			font = viz.Small
		}
		if font.Width(text) <= box.W-4 && font.Size <= box.H {
			s.Text(box, viz.Centre, text, font, ink)
			break
		}
	}
}

// badges puts the processors at the left of a node, and returns the rest of it.
func (s *Sheet) badges(box viz.Rect, workers []Worker) viz.Rect {
	const widest, tallest = 34, 24
	for _, w := range workers {
		width := min(widest, box.W/float64(len(workers)))
		s.Processor(box.CutLeft(width).Inset(0, max(0, box.H-tallest)/2), w)
		workers = workers[1:]
	}
	return box
}

// Processor draws a processor's badge.
func (s *Sheet) Processor(box viz.Rect, w Worker) {
	s.Round(box, 6, w.Ink)
	if !s.Caption(box, w.Name, viz.Strong, s.Theme.Panel) && len(w.Name) > 1 {
		s.Caption(box, w.Name[1:], viz.SmallBold, s.Theme.Panel)
	}
	s.Note(Mark{Key{Kind: AProcessor}, w.Name, w.Ink, box})
}

// An interval is drawn in the node that made it, as a bar between two dividers. Each divider stands at the inner edge
// of the cell that it lands on. So nesting is seen as depth, and a Wrapper is an arrow downwards.
//
//	array    [0][1][2][3][4][5][6]
//	level 1       |===|
//	level 2    |===============|

// Divider is the look of a divider.
type Divider struct {
	Key  Key
	Name string
	X    float64
	Row  viz.Rect
	Ink  viz.Color
}

const dividerWidth, tallestDivider = 6, 22

// DividerX is where a left or a right divider stands that lands on a cell.
func DividerX(landing viz.Rect, left bool) float64 {
	inset := min(dividerWidth/2+0.5, landing.W/4)
	if left {
		return landing.Right() - inset
	}
	return landing.X + inset
}

// Box is what a divider covers.
func (d Divider) Box() viz.Rect {
	height := min(tallestDivider, d.Row.H*0.7)
	width := min(dividerWidth, height/3)
	return viz.R(d.X-width/2, d.Row.Centre().Y-height/2, width, height)
}

// Divider draws a divider.
func (s *Sheet) Divider(d Divider) {
	defer s.Tagged(d.Key.tag(inRows))()
	s.Round(d.Box(), 2, d.Ink)
	s.Note(Mark{d.Key, d.Name, d.Ink, d.Box().Inset(-4, -2)})
}

// Interval is the look of the bar between two dividers.
type Interval struct {
	Key         Key
	Left, Right float64
	Row         viz.Rect
	Ink         viz.Color
}

// Interval draws the bar of an interval. Its dividers are drawn apart, since each has a look of its own.
func (s *Sheet) Interval(i Interval) {
	const thickest, wash = 10, 0.3
	defer s.Tagged(i.Key.tag(inRows))()
	height := min(thickest, i.Row.H*0.3)
	bar := viz.R(i.Left, i.Row.Centre().Y-height/2, i.Right-i.Left, height)
	s.Fill(bar, i.Ink.Fade(wash))
	s.Note(Mark{Key: i.Key, Box: bar.Inset(0, -3)})
}

// DividerInk is the colour of a divider at rest. It is covered once a later interval holds it.
func (s *Sheet) DividerInk(covered bool) viz.Color {
	if covered {
		return s.ExplainFill(AsInterval, "covered by a later one", s.Theme.Tint(s.Theme.Faint, 0.7))
	}
	return s.ExplainFill(AsInterval, "dividers round dead points", s.Theme.Muted)
}

// Pointer draws the first part of an arrow from a field to what it points at, and names it unless name is empty.
func (r *Rows) Pointer(name string, from, to viz.Vec, part float64, pen viz.Pen) {
	if part <= 0 || from == to {
		return
	}
	restore := r.Clip(r.Area)
	r.Arrow(from, from.Lerp(to, min(part, 1)), pen)
	restore()
	if name != "" {
		r.Label(Label{At: from.Lerp(to, 0.5), Text: name, Ink: pen.Color, Strong: true})
	}
}
