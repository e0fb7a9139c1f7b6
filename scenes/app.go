// Package scenes is the app: a bar of scenes, the dialogs over them, and the files they share.
// It and the packages under it are not part of the library, and may change in any release.
package scenes

import (
	"image"
	"time"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/scenes/costs"
	"github.com/hullscope/hullscope/scenes/dialog"
	"github.com/hullscope/hullscope/scenes/points"
	"github.com/hullscope/hullscope/scenes/race"
	"github.com/hullscope/hullscope/scenes/settings"
	"github.com/hullscope/hullscope/scenes/stage"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

type scene string

const (
	scenePresorted scene = "Presorted"
	sceneMultiway  scene = "Multiway"
	sceneRace      scene = "Race"
	sceneCost      scene = "Cost"
	sceneLessons   scene = "Lessons"
)

var sceneOrder = []scene{scenePresorted, sceneMultiway, sceneRace, sceneCost, sceneLessons}

// App is everything in the window.
type App struct {
	u            ui.Context
	settings     settings.Settings
	settingsPath string

	scene               scene
	presorted, multiway *stage.Stage
	// replay is whichever of those two was last on show. Race and Cost work on its points.
	replay *stage.Stage
	race   *race.Scene
	costs  *costs.Scene
	class  classroom
	// revision counts the changes to seen, for Race and Cost.
	seen     measured
	revision int

	dialog dialog.Dialog
	folder dialog.Folder
	errand errand
	notice string
	// noticeLeft is how much longer the notice stays.
	noticeLeft       time.Duration
	presenting, done bool
}

type measured struct {
	doc      *points.Doc
	revision int
	options  algo.Options
}

// New makes the app, with each replay on its prepared example. settingsPath may be empty.
func New(settingsPath string) (*App, error) {
	a := &App{settings: settings.Load(settingsPath), settingsPath: settingsPath, race: race.New(), costs: costs.New()}
	for _, algorithm := range []algo.Algorithm{trace.Multiway, trace.Presorted} {
		set, setup, err := stage.Example(algorithm)
		if err != nil {
			return nil, err
		}
		s := stage.New(a, points.NewDoc(set), setup)
		s.Timed = true
		if algorithm.MergesLists() {
			a.multiway = s
		} else {
			a.presorted = s
		}
	}
	a.scene, a.replay = scenePresorted, a.presorted
	return a, nil
}

// Replay shows an algorithm's scene, and returns its stage.
func (a *App) Replay(algorithm algo.Algorithm) *stage.Stage {
	if algorithm.MergesLists() {
		a.show(sceneMultiway)
	} else {
		a.show(scenePresorted)
	}
	return a.replay
}

func (a *App) show(s scene) {
	if s == a.scene {
		return
	}
	a.Rest()
	from := a.replay
	a.scene = s
	switch s {
	case scenePresorted:
		a.replay = a.presorted
	case sceneMultiway:
		a.replay = a.multiway
	}
	if from.Doc.Unsaved() && !a.replay.Doc.Unsaved() && !a.replay.UnsavedBookmarks() {
		a.replay.Doc = from.Doc // an edited example is the user's own
	}
}

// Rest stops the playback and the measurements.
func (a *App) Rest() {
	a.race.Stop()
	a.costs.Stop()
	a.replay.Rest()
	if a.class.stage != nil {
		a.class.stage.Rest()
	}
}

// Tell shows a notice for a few seconds.
func (a *App) Tell(text string) {
	a.notice, a.noticeLeft = text, 3*time.Second+time.Duration(len(text))*40*time.Millisecond
}

// Scale keeps the layout at 1280 by 720 or more, before the user's own scale.
func (a *App) Scale(pixels image.Point) float64 {
	own := float64(a.settings.Scale) / 100
	if a.presenting {
		own = 4.0 / 3
	}
	return min(float64(pixels.X)/1280, float64(pixels.Y)/720) * own
}

// Fullscreen reports whether the user is presenting.
func (a *App) Fullscreen() bool { return a.presenting }

// Done reports whether the user has left.
func (a *App) Done() bool { return a.done }

func (a *App) theme() *viz.Theme {
	if a.settings.Dark {
		return viz.Dark
	}
	return viz.Light
}

// Frame applies the input and draws the window.
func (a *App) Frame(in ui.Input, size viz.Vec) (shapes []viz.Shape, again bool) {
	u, screen := &a.u, viz.R(0, 0, size.X, size.Y)
	u.Begin(in, size, a.theme())
	switch {
	case in.Closing:
		a.unlessUnsaved(func() { a.done = true }, a.presorted, a.multiway)
	case in.Drop != nil:
		a.dialog = nil
		a.openDropped(in.Drop)
	}
	a.errand.collect()
	open := a.dialog
	u.Inert = open != nil || a.errand.job.Slow()

	area := screen
	if !a.presenting {
		a.bar(area.CutTop(44).Inset(8, 7))
	} else {
		area.CutTop(8)
	}
	area.CutBottom(4)
	area = area.Inset(8, 0)
	if a.presenting && (a.scene == sceneRace || a.scene == sceneCost) {
		u.Text(area.CutTop(38).Inset(4, 0), viz.Left, string(a.scene), viz.Title, u.Theme.Accent)
	} else if a.presenting {
		area.CutBottom(4)
	}
	a.body(area)
	if a.presenting && u.Button(viz.R(size.X-50, 14, ui.Row+2, ui.Row), ui.Button{Icon: viz.IconCross, Tip: "Stop presenting (Esc)", Quiet: true}) {
		a.presenting = false
	}
	a.keys()
	a.drawNotice(screen)

	u.Inert = false
	switch {
	case a.errand.job.Slow():
		if dialog.Waiting(u, screen, a.errand.title, a.errand.job.Progress()) {
			a.errand.job.Cancel()
		}
	case open != nil && open.Frame(u, screen) && a.dialog == open:
		a.dialog = nil
	}
	if a.errand.job.Running() || a.dialog != open {
		u.Again()
	}
	again = u.End()
	return u.Shapes, again
}

func (a *App) body(area viz.Rect) {
	switch a.scene {
	case sceneRace:
		doc := a.replay.Doc
		a.race.Frame(&a.u, area, race.Input{
			Points: doc.Points, Revision: a.revisionOf(a.replay), Name: doc.Name,
			Distribution: doc.Recipe.Distribution, Seed: doc.Recipe.Seed, Save: a.saveTable,
		})
	case sceneCost:
		a.cost(area, a.replay, func(algorithm algo.Algorithm) {
			a.replay = a.presorted
			if algorithm.MergesLists() {
				a.replay = a.multiway
			}
		})
	case sceneLessons:
		a.lessons(area)
	default:
		a.replay.Frame(&a.u, area, stage.Layout{Present: a.presenting})
	}
}

func (a *App) cost(area viz.Rect, of *stage.Stage, choose func(algo.Algorithm)) {
	a.costs.Frame(&a.u, area, costs.Input{
		Points: of.Doc.Points, Options: of.Setup.Options, Revision: a.revisionOf(of), Name: of.Doc.Name, Choose: choose,
		Show: func(step trace.Step) {
			if a.scene == sceneLessons {
				a.explore(step)
				return
			}
			s := a.Replay(of.Setup.Algorithm)
			s.Then(func() { s.Go(step) })
		},
	})
}

func (a *App) revisionOf(s *stage.Stage) int {
	if now := (measured{s.Doc, s.Doc.Revision, s.Setup.Options}); now != a.seen {
		a.seen = now
		a.revision++
	}
	return a.revision
}

func (a *App) drawNotice(screen viz.Rect) {
	u := &a.u
	a.noticeLeft -= min(u.In.Elapsed, time.Second/10)
	if a.noticeLeft <= 0 || u.In.Pressed {
		a.noticeLeft = 0
		return
	}
	const widest = 640
	w, h := min(viz.Body.Width(a.notice)+1, widest), min(8, float64(len(viz.Body.Wrap(a.notice, widest))))*viz.Body.Line()
	box := viz.R(screen.Centre().X-w/2, 100, w, h)
	u.Overlay()
	u.Round(box.Inset(-14, -10), 8, u.Theme.Ink)
	u.Paragraph(box, a.notice, viz.Body, u.Theme.Panel)
	u.Again()
}
