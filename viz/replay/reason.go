package replay

import (
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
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

func (p *plane) reason(r Reason) {
	if r.Verdict != "" {
		a, b := p.at(r.Ruler.First), p.at(r.Ruler.Last)
		along, end := b.Sub(a).Unit(), b
		for next := b.Add(along); p.area.Has(next) && next != end; next = end.Add(along) {
			end = next
		}
		p.Line(a, end, p.key(AsLine, "a ruler on the edge", viz.Dashed(p.Theme.Good, 3)))
		p.sayAt(b.Lerp(end, 0.5), p.Theme.Good, r.Verdict)
	}
	for _, n := range r.Notes {
		p.ring(n.Point, p.Theme.Good, n.Text)
	}
	for _, i := range r.Mistaken[:min(len(r.Mistaken), mostMarks)] {
		p.ring(i, p.key(AsRing, "your answer", viz.Solid(p.Theme.Bad, 2.5)).Color, "")
	}
}
