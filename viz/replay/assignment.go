package replay

import (
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/diagram"
)

// Assignment says who does what, when a run is replayed on processors. A colour then means a processor,
// and subhulls are told apart only by their markers and names.
type Assignment interface {
	// Ink is the colour of the processor that takes a step.
	Ink(trace.Step) viz.Color
	// Earlier reports whether a step is drawn only because its task has taken no other since.
	Earlier(trace.Step) bool
	// In lists the processors that work in a node now.
	In(trace.NodeID) []diagram.Worker
}

// mostTinted is the most points among which each of a waiting hull is marked.
const mostTinted = 256

// inked draws all that has a colour of its own in one ink, until the returned function is called.
func (p *Plane) inked(ink viz.Color) (done func()) {
	theme := p.Theme
	p.Theme = theme.Inked(ink)
	return func() {
		p.Theme = theme
		for i, s := range p.Looks {
			if s.Series >= 0 && s.Ink == (viz.Color{}) {
				s.Ink = ink
				p.Looks[i] = s
			}
		}
	}
}

// taking draws a step as its processor's, and at rest if it is not new.
func (p *Plane) taking(s trace.Step, draw func(trace.Step)) {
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
func (p *Plane) madeBy(s trace.Step, k, hulls int) (done func()) {
	if p.Assignment == nil {
		return func() {}
	}
	maker := p.joinStart(s)
	if children := p.Node(p.Owner(s)).Children; len(children) == hulls && p.Method.Sorted {
		maker = p.Node(children[k]).Close
	}
	return p.inked(p.Assignment.Ink(maker))
}

// Waiting draws the result of a node that waits for its parent: plainly, or in the colour of whoever finished it.
func (p *Plane) Waiting(text string, id trace.NodeID, pen viz.Pen) {
	const bolder = 1.5
	if p.Assignment != nil {
		ink := p.Assignment.Ink(p.Node(id).Close)
		pen = viz.Solid(ink.Fade(float64(pen.Color.A)/float64(ink.A)), pen.Width*bolder)
		if p.Method.Sorted && len(p.Points) <= mostTinted {
			for _, i := range p.Chain(id) {
				p.Looks[i] = diagram.Dot{Series: p.Place(id), Ink: ink}
			}
		}
	}
	p.DrawChain(text, p.Chain(id), pen)
}
