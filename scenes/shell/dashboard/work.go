package dashboard

import (
	"context"

	"github.com/hullscope/hullscope/scenes/shell/job"
	"github.com/hullscope/hullscope/scenes/state/points"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

const stopWidth, progressWidth = 84, 200

// Work follows the measurements that a frame asks for, and what the user has said about them.
// Their Stop and their leave for slow work are not in the view, so that no link or bookmark can give either.
type Work struct {
	// Allowed lets the slow measurements start, and Stopped holds all of them back.
	Allowed, Stopped bool

	about view.View
	tally
}

// tally is one frame's account of its measurements.
type tally struct {
	jobs         *job.Queue
	asked, ready int
	// running names the one under way, and progress is how far it has got.
	running  string
	progress float64
	err      error
}

// Begin starts a frame. about has the fields of the view that the measurements depend on,
// and what the user said of other ones no longer holds.
func (w *Work) Begin(f *session.Frame, about view.View) {
	if about != w.about {
		*w = Work{about: about}
	}
	w.tally = tally{jobs: &f.Session.Jobs}
}

// Allow is the user's leave for slow work.
func (w *Work) Allow() { w.Allowed, w.Stopped = true, false }

// Need asks for a measurement, unless the user has stopped them.
func Need[K comparable, V any](w *Work, memo *job.Memo[K, V], key K, class job.Class, label string, measure func(context.Context) (V, error)) (V, bool) {
	return NeedWithProgress(w, memo, key, class, label, func(ctx context.Context, _ func(float64)) (V, error) { return measure(ctx) })
}

// NeedWithProgress is [Need] for work that says how far it has got.
func NeedWithProgress[K comparable, V any](w *Work, memo *job.Memo[K, V], key K, class job.Class, label string, work job.Work[V]) (V, bool) {
	value, ok := memo.Get(key)
	state := job.State{Done: ok}
	if !w.Stopped {
		value, state = memo.Need(w.jobs, key, class, work)
	}
	w.asked++
	switch {
	case state.Done:
		w.ready++
	case state.Running || w.running == "":
		w.running, w.progress = label, state.Progress
	}
	if w.err == nil {
		w.err = state.Err
	}
	return value, state.OK()
}

// Waiting is the sentence for a plot that has nothing to show yet.
func (w *Work) Waiting() string {
	switch {
	case w.err != nil:
		return "This could not be measured: " + w.err.Error() + "."
	case w.Stopped:
		return "Stopped before this was measured."
	}
	return "Measuring…"
}

// Status ends a frame with a row that shows the progress and Stop, or else how the figures were got.
func (w *Work) Status(f *session.Frame, row viz.Rect, method string) {
	text, ink := method, f.Theme.Muted
	switch {
	case w.err != nil:
		text, ink = "A measurement failed: "+w.err.Error()+".", f.Theme.Bad
	case w.ready == w.asked || f.Still:
	case w.Stopped:
		text = "Stopped. The plots hold what was measured so far."
		if f.Button(row.CutRight(stopWidth), ui.Button{Label: "Resume"}) {
			w.Stopped = false
		}
	default:
		text, ink = w.running, f.Theme.Ink
		w.Stopped = f.Button(row.CutRight(stopWidth), ui.Button{Label: "Stop"})
		f.Progress(row.CutRight(progressWidth).Inset(2*ui.Corner, 0), (float64(w.ready)+w.progress)/float64(w.asked))
	}
	row = row.Inset(ui.Tight, 0)
	f.Text(row, viz.Left, viz.Body.Fit(text, row.W), viz.Body, ink)
	if viz.Body.Width(text) > row.W {
		f.Tip(row, text)
	}
}

// Idle reports whether this frame left nothing to measure.
func (w *Work) Idle() bool { return w.Stopped || w.ready == w.asked }

// Points asks for the view's points, and says in area why they cannot be had, if so.
func Points(f *session.Frame, area viz.Rect) (*points.Set, bool) {
	set, state := f.Session.Points(f.View.Input)
	if state.Err != nil {
		f.Paragraph(f.Panel(area), "This cannot be shown: "+state.Err.Error()+".", viz.Body, f.Theme.Ink)
	}
	return set, state.OK()
}
