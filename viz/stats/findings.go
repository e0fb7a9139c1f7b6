package stats

import (
	"slices"
	"strings"

	"github.com/hullscope/hullscope/internal/measure/experiment"
	"github.com/hullscope/hullscope/viz"
)

// brevity is how much the findings leave out, for want of room.
type brevity int

const (
	everything brevity = iota
	noSources
	onlyGrowth
	onlyChosen
)

// note is a sentence on one curve.
type note struct {
	style Style
	text  string
}

// formula typesets one, and keeps it on one line.
func formula(text string) string { return strings.ReplaceAll(viz.Math(text), " ", "\u00a0") }

// findings says what the curves show, in room that it takes from the bottom of r.
func (g Growth) findings(c *viz.Canvas, r *viz.Rect, curves []curve) {
	const indent, share = 18, 0.4
	for b := everything; b <= onlyChosen; b++ {
		notes, height := g.notes(curves, b), 0.0
		for _, note := range notes {
			height += textHeight(note.text, r.W-indent)
		}
		if height > share*r.H {
			continue
		}
		area := r.CutBottom(height)
		r.CutBottom(gap)
		margin := area.CutLeft(indent)
		for _, note := range notes {
			note.style.Mark(c, viz.V(margin.X+gap, area.Y+viz.Body.Line()/2))
			area.CutTop(c.Paragraph(area, note.text, viz.Body, c.Theme.Ink))
		}
		return
	}
}

func (g Growth) notes(curves []curve, b brevity) (notes []note) {
	for _, curve := range curves {
		var cells []experiment.Cell
		for _, m := range curve.marks {
			cells = append(cells, m.cell)
		}
		chosen := slices.ContainsFunc(cells, func(c experiment.Cell) bool { return c.Series == g.Chosen.Series })
		f := g.Results.Findings(cells[0].Series, g.Statistic(), formula)
		switch {
		case b == onlyChosen && !chosen:
			continue
		case curve.unsettled:
			f = experiment.Findings{Theory: "a true " + string(g.Statistic()) + " is infinite, so these never settle"}
		case len(cells) == 1:
			// The marks of one size may hide one another, so the words give the figures.
			f.Growth, f.Theory = "", g.figures(cells[0])
		case g.Family() != nil && g.Variance:
			continue
		case g.Family() != nil:
			f = experiment.Findings{Theory: experiment.Compare(cells...).String()}
		}
		if b >= noSources {
			f.Source = ""
		}
		if f.Growth != "" && (b == onlyGrowth || len(g.Results.Spec.Measure.Algorithms()) > 0) {
			if experiment.Compare(cells...).Verdict != experiment.Disagrees {
				f.Theory = ""
			}
		}
		if f != (experiment.Findings{}) {
			notes = append(notes, note{curve.style, curve.name + ": " + sentence(f.Growth, f.Theory, f.Source)})
		}
	}
	return notes
}

// figures gives a cell's statistic in full.
func (g Growth) figures(c experiment.Cell) string {
	if read := c.Read(experiment.Variance); g.Variance {
		return "variance " + withError(read.Value, read.StdErr)
	}
	return "mean " + meanAndTheory(c)
}
