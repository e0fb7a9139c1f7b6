package explore

import (
	"context"
	"io"
	"math"

	"github.com/hullscope/hullscope/scenes/shell/files"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/output/export"
	"github.com/hullscope/hullscope/viz/stats"
)

// Offers implements [files.Offerer], from what the last frame showed.
func (s *Scene) Offers(view.View) []files.Offer {
	if s.shown == nil {
		return nil
	}
	results, draw := s.shown.results, s.shown.drawing()
	offers := []files.Offer{{
		Label: "Figure", Name: "figure.pdf", Endings: export.Stills, Hint: "For one column of a paper. End the name in .pdf, .svg or .png.",
		Content: func(_ context.Context, w io.Writer, path string, _ func(float64)) error {
			return stats.WriteFigure(w, path, draw)
		},
	}}
	if draw == nil {
		offers[0].Refusal = "There is nothing to draw yet."
	}
	if len(results.Started()) == 0 {
		return offers
	}
	return append(offers, files.Offer{
		Label: "Results", Name: "experiment.csv", Hint: "A row of CSV for each distribution and size, as far as the trials have got.",
		Content: func(_ context.Context, w io.Writer, _ string, _ func(float64)) error { return results.WriteCSV(w) },
	}, files.Offer{
		Label: "Trials", Name: "trials.csv", Hint: "A row of CSV for every trial. They are run again, since none is kept.",
		Content: func(ctx context.Context, w io.Writer, _ string, progress func(float64)) error {
			return results.WriteTrials(ctx, w, progress)
		},
	})
}

// drawing is the page's main picture as a figure, or nil. It shares nothing that a later frame changes.
func (p *sheet) drawing() stats.Drawing {
	switch plane := p.sets.plane; {
	case p.Page == view.SetPage && plane.Set != nil:
		return (&stats.Plane{Set: plane.Set, Style: plane.Style, Onion: plane.Onion, Others: plane.Others}).Draw
	case p.Page == view.HistogramPage && p.cell.Trials > 0:
		histogram := stats.Histogram{Spec: p.spec, Cell: p.cell, Shown: math.NaN(), Paper: true}
		return func(c *viz.Canvas, r viz.Rect) { histogram.Draw(c, r) }
	case len(p.results.Started()) > 0:
		growth := stats.Growth{Results: p.results, Axes: p.Axes, Paper: true}
		return func(c *viz.Canvas, r viz.Rect) { growth.Draw(c, r) }
	}
	return nil
}
