package stage

import (
	"github.com/hullscope/hullscope/internal/catalog"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/replay"
	"github.com/hullscope/hullscope/viz/ui"
)

func whyNoBuckets(run *replay.Run) string {
	if run.Fold > 0 {
		return "No recorded merge has buckets: only merges of up to " + viz.Count(run.Fold) + " points could, and each of those is one step here."
	}
	return "This run has no buckets: lists shrink as they merge, so no merge gets more points than its bound."
}

// noPartition explains, at the start and end of a run of Algorithm 2, why it shows no buckets.
func noPartition(p *pane, area *viz.Rect) {
	if !p.Run.Method.HasStrides || len(p.Run.Partitions) > 0 || p.Paint.Here() != 0 || p.View.Editing || p.plain() || p.guided() {
		return
	}
	why := whyNoBuckets(p.Run)
	box := area.CutBottom(float64(len(viz.Body.Wrap(why, area.W-2*ui.Gap)))*viz.Body.Line() + ui.Row + 2*ui.Gap)
	p.Round(box, ui.Corner, p.Theme.Tint(p.Theme.Accent, 0.1))
	box = box.Inset(ui.Gap, ui.Corner)
	row := box.CutBottom(ui.Row)
	p.Paragraph(box, why, viz.Body, p.Theme.Ink)
	if p.Left(&row, ui.Button{Label: "Show an input that has them"}) {
		p.Send(session.Use{Example: catalog.Of(trace.Multiway).Example}, session.Configure(view.Setup{Algorithm: p.View.Setup.Algorithm}))
	}
	if s := smaller(p.View.Setup); s != p.View.Setup && p.Left(&row, ui.Button{Label: "Smaller constants"}) {
		p.Send(session.Configure(s))
	}
}
