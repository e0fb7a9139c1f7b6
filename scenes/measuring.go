package scenes

import (
	"io"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/scenes/costs"
	"github.com/hullscope/hullscope/scenes/files"
	"github.com/hullscope/hullscope/scenes/points"
	"github.com/hullscope/hullscope/scenes/race"
	"github.com/hullscope/hullscope/scenes/session"
	"github.com/hullscope/hullscope/scenes/view"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
)

// revisions numbers the sets and setups that a measuring scene has been given.
type revisions struct {
	set   *points.Set
	setup view.Setup
	count int
}

func (r *revisions) of(set *points.Set, setup view.Setup) int {
	if set != r.set || setup != r.setup {
		*r = revisions{set, setup, r.count + 1}
	}
	return r.count
}

type raceScene struct {
	*race.Scene
	revisions
}

func newRace() session.Scene { return &raceScene{Scene: race.New()} }

func (r *raceScene) Draw(f *session.Frame, area viz.Rect) {
	if set, state := f.Session.Points(f.View.Input); state.OK() {
		r.Frame(f.Context, area, race.Input{
			Points: set.Points, Revision: r.of(set, view.Setup{}), Name: f.Session.Describe(f.View.Input).Name,
			Distribution: f.View.Input.Recipe.Distribution, Seed: f.View.Input.Recipe.Seed,
			Save: func(name string, write func(io.Writer) error) { f.Send(files.AskToSaveTable{Name: name, Write: write}) },
		})
	}
}

type costScene struct {
	*costs.Scene
	revisions
}

func newCost() session.Scene { return &costScene{Scene: costs.New()} }

func (c *costScene) Draw(f *session.Frame, area viz.Rect) {
	if set, state := f.Session.Points(f.View.Input); state.OK() {
		c.Frame(f.Context, area, costs.Input{
			Points: set.Points, Options: f.View.Setup.Options(), Revision: c.of(set, f.View.Setup), Name: f.Session.Describe(f.View.Input).Name,
			Choose: func(a algo.Algorithm) { f.Send(session.Choose(a)) },
			Show: func(step trace.Step) {
				f.Send(session.Change(func(v *view.View) { v.Scene = view.Replay }), session.Go(step))
			},
		})
	}
}
