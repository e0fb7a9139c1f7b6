// Package scenes is the app: a bar of scenes, and the dialogs and notices over them.
// It and the packages under it are not part of the library, and may change in any release.
package scenes

import (
	"image"
	"time"

	"github.com/hullscope/hullscope/scenes/classroom"
	"github.com/hullscope/hullscope/scenes/shell/dialog"
	"github.com/hullscope/hullscope/scenes/shell/files"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

const (
	leastWidth, leastHeight = 1280, 720
	presentingScale         = 4.0 / 3
	// crowdedScale is for presenting a machine or two runs, which have more panels.
	crowdedScale = 9.0 / 8
	barMargin    = 7
)

// App is everything in the window.
type App struct {
	Session  *session.Session
	Reloader files.Reloader

	u         ui.Context
	body      session.Scene
	presenter presenter
	flow      flow
	// notice is the one on screen, and noticeLeft how much longer it stays.
	notice     string
	noticeLeft time.Duration
	// leaving says that the app ends as soon as no file is being written.
	leaving bool
	// copied is the last text that was copied from a field.
	copied string
}

// New makes the app for a session.
func New(s *session.Session) *App {
	return &App{Session: s, body: NewBody(), presenter: presenter{inks: map[slide]ink{}}}
}

// Scale keeps the layout at 1280 by 720 or more, before the user's own scale, unless the window is narrow.
func (a *App) Scale(points image.Point) float64 {
	if a.Session.View.Bare {
		return min(float64(points.X)/bareWidth, float64(points.Y)/bareHeight)
	}
	if scale, narrow := narrowScale(points); narrow {
		return scale
	}
	if a.Session.AtDesk() {
		// The scene gets its usual width beside the desk, as far as that leaves the words their size.
		across, down := float64(points.X), float64(points.Y)/leastHeight
		return min(down, max(across/(leastWidth+classroom.DeskRoom), min(1, across/leastWidth)))
	}
	own := float64(a.Session.Settings.Scale) / 100
	if v := a.Session.View; v.Presenting && v.Lesson.Name == "" && (v.OnMachine() || v.Comparing()) {
		own = crowdedScale
	} else if v.Presenting && v.Lesson.Name == "" {
		own = presentingScale
	} else if v.Lesson.Name != "" {
		own = min(own, 1) // a card and a scene need the whole of 1280
	}
	return min(float64(points.X)/leastWidth, float64(points.Y)/leastHeight) * own
}

// Fullscreen reports whether the user is presenting.
func (a *App) Fullscreen() bool { return a.Session.View.Presenting }

// Done reports whether the user has left, and all that they saved is written.
func (a *App) Done() bool { return a.leaving && !a.Session.Writing() }

// Frame applies the input and draws the window.
func (a *App) Frame(in ui.Input, size viz.Vec) (shapes []viz.Shape, again bool) {
	s, u, screen := a.Session, &a.u, viz.R(0, 0, size.X, size.Y)
	u.Narrow = size.X < narrowBelow && !s.View.Bare
	u.Begin(in, size, s.Theme())
	a.hear(in)
	a.Reloader.Follow(s)
	s.Update(in.Elapsed)
	f, open := s.Frame(u), s.Dialog
	task, progress, waiting := s.SlowTask()
	u.Inert = open != nil || waiting

	a.window(f, screen)
	if !f.View.Bare {
		a.keys(f)
	}
	a.drawNotice(screen)

	u.Inert = false
	switch {
	case waiting:
		if dialog.Waiting(u, screen, task, progress) {
			f.Send(session.CancelTask{})
		}
	case open != nil && open.Frame(u, screen):
		f.Send(session.Then(func(s *session.Session) {
			if s.Dialog == open {
				s.Dialog = nil
			}
		}))
	}
	a.serveClipboard()
	f.End()
	again = u.End()
	shapes, flowing := a.flow.show(f, u.Shapes)
	return shapes, again || flowing
}

// hear takes what the system has to say.
func (a *App) hear(in ui.Input) {
	s := a.Session
	switch {
	case in.Stopping:
		a.leaving = true
	case in.Closing:
		s.Do(session.AfterWrites{Action: files.Leave{Go: session.Then(func(*session.Session) { a.leaving = true })}})
	case in.Drop != nil:
		s.Dialog = nil
		s.Do(files.Open{File: *in.Drop})
	case in.LeftFullscreen:
		s.View.Presenting = false
	}
}

func (a *App) window(f *session.Frame, area viz.Rect) {
	switch {
	case f.View.Bare:
		a.bare(f, area)
		return
	case f.View.Presenting:
		a.presenter.present(f, area, a.body)
		return
	case f.Narrow:
		a.narrowBar(f, area.CutTop(ui.Finger+2*ui.Tight).Inset(ui.Gap, ui.Tight))
	default:
		a.bar(f, area.CutTop(ui.Row+2*barMargin).Inset(ui.Gap, barMargin))
	}
	area.CutBottom(ui.Tight)
	a.presenter.tool, a.presenter.blank = "", false
	area = area.Inset(ui.Gap, 0)
	if a.Session.AtDesk() && !f.Narrow {
		clear(a.presenter.inks) // the stops may change under it
		classroom.Desk(f, &area, files.AskToPublish{NewScene: NewBody})
	}
	a.body.Draw(f, area)
}

func (a *App) drawNotice(screen viz.Rect) {
	const widest, mostLines, noticeTop = 640, 8, 54
	const leastTime, letterTime = 3 * time.Second, 40 * time.Millisecond
	s, u := a.Session, &a.u
	a.noticeLeft -= min(u.In.Elapsed, session.LongestFrame)
	if s.Notice != "" {
		a.notice, a.noticeLeft, s.Notice = s.Notice, leastTime+time.Duration(len(s.Notice))*letterTime, ""
	}
	if a.noticeLeft <= 0 || u.In.Pressed {
		a.noticeLeft = 0
		return
	}
	lines, w := viz.Body.Wrap(a.notice, min(widest, screen.W-6*ui.Gap)), 0.0
	for _, line := range lines {
		w = max(w, viz.Body.Width(line)+1)
	}
	// Over the heading it hides neither the transport nor the points that it may be about.
	h := min(mostLines, float64(len(lines))) * viz.Body.Line()
	box := viz.R(screen.Centre().X-w/2, screen.Y+noticeTop, w, h)
	if s.AtDesk() {
		box.Y += ui.Row + ui.Gap
	}
	u.Overlay()
	u.Announce(box, a.notice)
	u.Round(box.Inset(-2*ui.Gap, -ui.Gap), ui.Gap, u.Theme.Ink)
	u.Paragraph(box, a.notice, viz.Body, u.Theme.Panel)
	u.Again()
}

// Context has the last frame's controls and overlays.
func (a *App) Context() *ui.Context { return &a.u }
