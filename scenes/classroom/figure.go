package classroom

import (
	"cmp"
	"context"

	"github.com/hullscope/hullscope/scenes/shell/job"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/scenes/teach/figures"
	"github.com/hullscope/hullscope/viz"
)

// figureTitles are for the desk's menu.
var figureTitles = map[string]string{
	"hull": "The convex hull", "scan": "Push and pop",
	"line": "The line that joins two hulls", "ruler": "Too high, or too low", "cases": "The tangent's cases", "search": "The tangent search",
	"survive": "Which points survive a merge", "packing": "Packing against dividers", "growth": "What dividers save",
	"hops": "Jumping by dividers", "nest": "The Wrapper", "leaves": "Leaf size and dividers", "invariants": "The dividers' rules",
	"forks": "Forks and tasks", "span": "Work and span", "levels": "Why not merge in pairs", "split": "Why the sixth root",
	"work": "Adding up the work", "blocks": "Memory in blocks", "fits": "Some level fits the cache", "caches": "Cache misses, counted",
	"trees": "The hull trees' misses", "sort": "Samples, pivots and buckets", "crowd": "No huge bucket", "recursion": "Algorithm 2's recursion",
	"waits": "Where log log n comes from", "quarters": "The hull in four quarters", "pivot": "HOME, TAIL and the trim",
	"bridge": "A long bridge", "random": "Hulls of random points",
}

// Figure is the scene of one figure to touch. The zero value is ready.
type Figure struct{ counting }

// Draw implements [session.Scene].
func (s *Figure) Draw(f *session.Frame, area viz.Rect) {
	shown := f.View.Figure
	figure, err := figures.Find(cmp.Or(shown.Name, figures.Names()[0]))
	switch {
	case err != nil:
		f.Paragraph(f.Panel(area), err.Error(), viz.Body, f.Theme.Bad)
	case !s.ready(f, figure):
		f.Text(f.Panel(area), viz.Centre, "Running the algorithms, and counting…", viz.Large, f.Theme.Muted)
	default:
		if handles := figure.Draw(f.Context, area, shown.Handles); handles != shown.Handles {
			f.Change(func(v *view.View) { v.Figure.Handles = handles })
		}
	}
}

// counting keeps the figures' slow work off the frame.
type counting struct {
	done job.Memo[*figures.Figure, bool]
}

func (c *counting) ready(f *session.Frame, figure *figures.Figure) bool {
	if !figure.Slow() {
		return true
	}
	done, _ := c.done.Need(&f.Session.Jobs, figure, job.Prompt, func(context.Context, func(float64)) (bool, error) {
		figure.Prepare()
		return true, nil
	})
	return done
}
