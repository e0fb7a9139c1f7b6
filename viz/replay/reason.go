package replay

import (
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/diagram"
)

// Reason is the drawing that explains the answer to a question.
type Reason struct {
	// Ruler, if it has a Verdict, is an edge whose line is drawn on beyond its Last point.
	Ruler   trace.Range
	Verdict string
	// Notes are the right answer, and Mistaken the points of a wrong one.
	Notes    []Note
	Mistaken []trace.PointID
}

// Note is a few words on a point.
type Note struct {
	Point trace.PointID
	Text  string
}

func (p *Plane) reason(r Reason) {
	if r.Verdict != "" {
		a, b := p.Spot(r.Ruler.First), p.Spot(r.Ruler.Last)
		along, end := b.Sub(a).Unit(), b
		for next := b.Add(along); p.Area.Has(next) && next != end; next = end.Add(along) {
			end = next
		}
		p.Line(a, end, p.Explain(diagram.AsLine, "a ruler on the edge", viz.Dashed(p.Theme.Good, 3)))
		p.LabelAt(b.Lerp(end, 0.5), p.Theme.Good, r.Verdict)
	}
	for _, n := range r.Notes {
		p.PointOut(n.Point, p.Theme.Good, n.Text)
	}
	for _, i := range r.Mistaken[:min(len(r.Mistaken), MostMarks)] {
		p.PointOut(i, p.Explain(diagram.AsRing, "your answer", viz.Solid(p.Theme.Bad, 2.5)).Color, "")
	}
}
