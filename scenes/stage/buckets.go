package stage

import (
	"slices"

	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/replay"
)

func whyNoBuckets(run *replay.Run) string {
	if run.Fold > 0 {
		return "No recorded merge has buckets: only merges of up to " + viz.Count(run.Fold) + " points could, and each of those is one step here."
	}
	return "This run has no buckets: lists shrink as they merge, so no merge gets more points than its bound."
}

// withoutBuckets reports whether to explain, at the end of a run of Algorithm 2, why it showed no buckets.
func withoutBuckets(p *pane) bool {
	return p.Shows.Choices && p.Run.Method.HasStrides && len(p.Run.Partitions) == 0 && p.Paint.Ended() && !p.View.Editing
}

// offerBuckets offers the ways to a run that has them.
func offerBuckets(p *pane, row *viz.Rect) {
	offers := []offer{{"An input that has them", session.Show(view.Opening(p.View.Setup.Algorithm))}}
	if s := smaller(p.View.Setup); s != p.View.Setup {
		offers = append(offers, offer{"These points, with smaller constants", session.Configure(s)})
	}
	p.menuRight(row, "buckets", "Show buckets", "", offers)
}

func nextPartition(p *pane) session.Action {
	all := p.Run.Partitions
	if len(all) == 0 {
		return session.Tell(whyNoBuckets(p.Run) + " End offers an input that has them.")
	}
	k, _ := slices.BinarySearch(all, p.Paint.Step+2)
	return session.Go(all[k%len(all)] - 1)
}
