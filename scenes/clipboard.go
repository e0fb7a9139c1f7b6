package scenes

import (
	"context"

	"github.com/hullscope/hullscope/scenes/state/session"
)

// Typing reports whether a control that takes text has the keyboard.
func (a *App) Typing() bool { return a.u.Typing() }

// serveClipboard does what the frame's text controls asked. Where the system has no clipboard
// for it, the app can still paste what it copied.
func (a *App) serveClipboard() {
	s, h, asked := a.Session, a.Session.Host, a.u.Clipboard
	if asked.Copied != "" {
		a.copied = asked.Copied
		s.Do(session.Task{
			Title: "Copying", Failed: tellOf("Copied for hullscope alone: "),
			Work: func(context.Context, func(float64)) (session.Action, error) {
				return session.Sequence{}, h.Copy(asked.Copied)
			},
		})
	}
	if copied := a.copied; asked.Wanted {
		s.Do(session.Task{
			Title: "Pasting", Failed: tellOf("Nothing was pasted: "),
			Work: func(context.Context, func(float64)) (session.Action, error) {
				text, err := h.Paste()
				if err != nil && copied != "" {
					text, err = copied, nil
				}
				return session.Then(func(*session.Session) { a.u.Paste(text) }), err
			},
		})
	}
}

// tellOf gives a notice, since a dialog would close the one that is being typed in.
func tellOf(start string) func(error) session.Action {
	return func(err error) session.Action { return session.Tell(start + err.Error() + ".") }
}
