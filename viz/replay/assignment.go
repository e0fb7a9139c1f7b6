package replay

import (
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
)

// Assignment says who does what, when a run is replayed on processors. A colour then means a processor,
// and subhulls are told apart only by their markers and names.
type Assignment interface {
	// Ink is the colour of the processor that takes a step, and Tint that of what the step leaves finished.
	Ink(trace.Step) viz.Color
	Tint(trace.Step) viz.Color
	// Earlier reports whether a step is drawn only because its task has taken no other since.
	Earlier(trace.Step) bool
	// In lists the processors that work in a node now.
	In(trace.NodeID) []Worker
}

// mostTinted is the most points among which each of a waiting hull is marked.
const mostTinted = 256

// Worker is a processor's name and colour.
type Worker struct {
	Name string
	Ink  viz.Color
}

// inked draws all that has a colour of its own in one ink, until the returned function is called.
func (p *plane) inked(ink viz.Color) (done func()) {
	theme := p.Theme
	p.Theme = theme.Inked(ink)
	return func() {
		p.Theme = theme
		for i, s := range p.styles {
			if s.series >= 0 && s.ink == (viz.Color{}) {
				s.ink = ink
				p.styles[i] = s
			}
		}
	}
}

// taking draws a step as its processor's, and at rest if it is not new.
func (p *plane) taking(s trace.Step, draw func(trace.Step)) {
	if p.Assignment == nil {
		draw(s)
		return
	}
	defer p.inked(p.Assignment.Ink(s))()
	if ease := p.Ease; p.Assignment.Earlier(s) {
		p.Ease = 1
		defer func() { p.Ease = ease }()
	}
	draw(s)
}

// madeBy draws the k-th of the hulls that step s merges as the work of whoever finished it.
func (p *plane) madeBy(s trace.Step, k, hulls int) (done func()) {
	if p.Assignment == nil {
		return func() {}
	}
	maker := p.joinStart(s)
	if children := p.Node(p.Owner(s)).Children; len(children) == hulls && p.Method.Sorted {
		maker = p.Node(children[k]).Close
	}
	return p.inked(p.Assignment.Tint(maker))
}

// waiting draws the result of a node that waits for its parent: plainly, or in the colour of whoever finished it.
func (p *plane) waiting(text string, id trace.NodeID, pen viz.Pen) {
	const bolder = 1.5
	if p.Assignment != nil {
		ink := p.Assignment.Tint(p.Node(id).Close)
		pen = viz.Solid(ink.Fade(float64(pen.Color.A)/float64(ink.A)), pen.Width*bolder)
		if p.Method.Sorted && len(p.Points) <= mostTinted {
			for _, i := range p.Chain(id) {
				p.styles[i] = pointStyle{series: p.place(id), ink: ink}
			}
		}
	}
	p.keyedChain(text, p.turn, p.Chain(id), pen)
}

// assignedNode draws a node of the tree in the colours of those who work in it, or of whoever finished it.
func (t tree) assignedNode(id trace.NodeID, r viz.Rect) {
	const radius, leastWidth, doneWash = 3, 3, 0.35
	n, workers := t.Node(id), t.Assignment.In(id)
	switch {
	case len(workers) > 0:
		r = r.Inset(min(0, r.W-leastWidth)/2, 0)
		t.keyed(AsBand, "at work", workers[0].Ink)
		for k, w := range workers {
			part := r.Column(k, len(workers), min(1, r.W/float64(4*len(workers))))
			t.Round(part, radius, w.Ink)
			if viz.SmallBold.Width(w.Name) > part.W {
				w.Name = w.Name[1:]
			}
			t.caption(part, w.Name, viz.SmallBold, t.Theme.Panel)
		}
	case t.State.Done(n.Close):
		t.Round(r, radius, t.keyed(AsBand, "pale: done", t.Theme.Tint(t.Assignment.Tint(n.Close), doneWash)))
	case t.State.Done(n.Open):
		t.Outline(r, radius, 1.2, t.key(AsSquare, "waiting", viz.Solid(t.Theme.Faint, 1.2)).Color)
	default:
		t.Round(r, radius, t.Theme.Tint(t.Theme.Faint, 0.15))
	}
}

// Extent is the least and the greatest x on screen of a node's points.
func (r *Run) Extent(id trace.NodeID, lens *viz.Lens) (left, right float64) {
	box := r.extents.get(id, func() [2]geom.Point {
		var points []geom.Point
		for _, i := range r.members(id) {
			points = append(points, r.Points[r.Source(r.Node(id).Turn, i)])
		}
		return corners(points)
	})
	a, b := lens.Screen(box[0]).X, lens.Screen(box[1]).X
	return min(a, b), max(a, b)
}
