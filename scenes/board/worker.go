// Package board is what the Race and Cost scenes share: measurements made on demand in the
// background, and the furniture around their plots. It is part of the app.
//
// A view asks for every measurement that it would like to draw, on every frame, and draws
// those that it gets. The [Worker] makes the first missing one. So there is no plan to keep
// in step with the controls: what is no longer asked for is cancelled, and what was measured
// before comes back at once.
package board

import (
	"context"
	"sync"

	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

// turn makes a measurement wait for a cancelled one to wind down, so that no two ever share the cores.
var turn sync.Mutex

// Worker makes one measurement at a time. The zero value is ready.
type Worker struct {
	// job's result stores the measurement, on the frame's goroutine.
	job Job[func()]
	// ticket numbers the jobs, so that a Memo can tell whether the running one is its own.
	ticket int
	label  string
	paused bool
	tally
}

// tally is what has been asked for in this frame.
type tally struct {
	asked, ready int
	stillWanted  bool
	start        func()
	err          error
}

// Memo holds measurements by key. The zero value is empty.
type Memo[K comparable, V any] struct {
	// Single keeps only the newest, for measurements that are large.
	Single bool

	results map[K]outcome[V]
	order   []K
	running K
	ticket  int
}

type outcome[V any] struct {
	value V
	err   error
}

// Need returns the measurement for key if it has been made, and otherwise asks w for it.
func (m *Memo[K, V]) Need(w *Worker, key K, label string, measure func(context.Context) (V, error)) (V, bool) {
	w.asked++
	got, ok := m.results[key]
	switch {
	case ok:
		w.ready++
		if w.err == nil {
			w.err = got.err
		}
	case w.job.Running() && m.ticket == w.ticket && m.running == key:
		w.stillWanted = true
	case w.start == nil:
		w.start = func() {
			w.ticket++
			m.running, m.ticket, w.label = key, w.ticket, label
			w.job.Start(func(ctx context.Context, _ func(float64)) (func(), error) {
				turn.Lock()
				defer turn.Unlock()
				if err := ctx.Err(); err != nil {
					return nil, err
				}
				value, err := measure(ctx)
				return func() { m.store(key, outcome[V]{value, err}) }, nil
			})
		}
	}
	return got.value, ok && got.err == nil
}

func (m *Memo[K, V]) store(key K, o outcome[V]) {
	if m.results == nil || m.Single {
		m.results, m.order = map[K]outcome[V]{}, nil
	}
	m.results[key], m.order = o, append(m.order, key)
}

// Get is Need without the asking.
func (m *Memo[K, V]) Get(key K) (V, bool) {
	got, ok := m.results[key]
	return got.value, ok && got.err == nil
}

// Len is the number of measurements made.
func (m *Memo[K, V]) Len() int { return len(m.order) }

// All yields the measurements, oldest first.
func (m *Memo[K, V]) All(yield func(K, V) bool) {
	for _, key := range m.order {
		if value, ok := m.Get(key); ok && !yield(key, value) {
			return
		}
	}
}

// Forget drops the measurements whose keys are stale.
func (m *Memo[K, V]) Forget(stale func(K) bool) {
	kept := m.order[:0]
	for _, key := range m.order {
		if stale(key) {
			delete(m.results, key)
		} else {
			kept = append(kept, key)
		}
	}
	m.order = kept
}

// Begin starts a frame, taking in a finished measurement.
func (w *Worker) Begin() {
	w.tally = tally{}
	w.job.Collect(func(store func(), err error) {
		if err == nil {
			store()
		}
	})
}

// End finishes a frame, starting what it found missing.
func (w *Worker) End(u *ui.Context) {
	if !w.stillWanted {
		w.job.Cancel()
		if w.start != nil && !w.paused {
			w.start()
		}
	}
	w.start = nil
	if w.Busy() {
		u.Again()
	}
}

// Busy reports whether a measurement is under way.
func (w *Worker) Busy() bool { return w.job.Running() }

// Stop cancels the measurement under way. The next frame may ask for it again.
func (w *Worker) Stop() { w.job.Cancel() }

// Resume undoes the user's Cancel.
func (w *Worker) Resume() { w.paused = false }

// Waiting is the sentence for a plot that has nothing to show yet.
func (w *Worker) Waiting() string {
	switch {
	case w.err != nil:
		return "This could not be measured: " + w.err.Error() + "."
	case w.paused:
		return "Cancelled before this was measured."
	}
	return "Measuring…"
}

// Status ends a frame with a row that shows the progress and Cancel, or else the idle text.
// It reports whether the user cancelled.
func (w *Worker) Status(u *ui.Context, row viz.Rect, idle string) (cancelled bool) {
	text, ink := idle, u.Theme.Muted
	if w.ready < w.asked {
		button := ui.Button{ID: "Cancel", Label: "Cancel"}
		if w.paused {
			button.Label = "Resume"
		}
		if u.Button(row.CutRight(84), button) {
			w.paused, w.stillWanted, cancelled = !w.paused, false, !w.paused
		}
	}
	w.End(u)
	switch count := viz.Count(w.ready) + " of " + viz.Count(w.asked); {
	case w.Busy():
		u.Progress(row.CutRight(200).Inset(12, 0), float64(w.ready)/float64(w.asked))
		text, ink = w.label+" ("+count+" done)", u.Theme.Ink
	case w.err != nil:
		text, ink = "A measurement failed: "+w.err.Error(), u.Theme.Bad
	case w.ready < w.asked:
		text = "Cancelled with " + count + " measurements done."
	}
	u.Text(row.Inset(4, 0), viz.Left, text, viz.Body, ink)
	return cancelled
}
