package replay

import (
	"github.com/hullscope/hullscope/viz"
)

// OnlyResult reports whether the trace is just a hull, as is saved for a program that prints no steps.
func (r *Run) OnlyResult() bool {
	return r.Len() == 1 && r.Event(1).Kind() == "hull" && len(r.Points) > 0
}

// Title names the algorithm, unless the trace shows nothing of it.
func (r *Run) Title() string {
	if r.OnlyResult() {
		return "A program's hull"
	}
	return r.Method.Name
}

// trueHull lies under a wrong result, and is wider, so that both show where they agree.
func (p *plane) trueHull() {
	const width = 7
	if len(p.TrueHull) < 2 || len(p.TrueHull) > mostMarks {
		return
	}
	pen := p.key(AsLine, "the true hull", viz.Solid(p.Theme.Tint(p.Theme.Good, 0.45), width))
	drawn := len(p.Shapes)
	for k, i := range p.TrueHull {
		p.Line(p.at(i), p.at(p.TrueHull[(k+1)%len(p.TrueHull)]), faded(pen, p.Ease))
	}
	// Labels keep off only thin lines by themselves.
	p.labels.lines = append(p.labels.lines, p.Shapes[drawn:min(len(p.Shapes), drawn+mostAvoided)]...)
	p.style(p.TrueHull, hullSeries)
}
