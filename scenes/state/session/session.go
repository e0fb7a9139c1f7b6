// Package session joins a view to a workspace. Scenes draw a [Frame] and send actions; nothing
// else changes what is on screen. It is part of the app.
package session

import (
	"fmt"
	"time"

	"github.com/hullscope/hullscope/internal/measure/experiment"
	"github.com/hullscope/hullscope/scenes/shell/dialog"
	"github.com/hullscope/hullscope/scenes/shell/host"
	"github.com/hullscope/hullscope/scenes/shell/job"
	"github.com/hullscope/hullscope/scenes/state/settings"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/scenes/state/workspace"
	"github.com/hullscope/hullscope/scenes/teach/exercise"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
)

// Session is one user's view of a workspace.
type Session struct {
	*workspace.Workspace
	Host     host.Host
	Settings settings.Settings
	View     view.View
	Playhead Playhead

	// Shown is the latest replay that was ready, and Pending how the view's own stands.
	// While that is not OK, Shown is of other points or settings, or has no Run.
	Shown   Replay
	Pending job.State
	// waited is how long the view has been pending.
	waited time.Duration

	Breakpoints []Breakpoint
	asked       asked
	// Marked are the hand-ins that were last opened together.
	Marked []exercise.Result

	// Desk is the lesson that is being written.
	Desk Desk

	Dialog dialog.Dialog
	Folder dialog.Folder
	// Notice is the latest thing that the user was told, until they have had time to read it.
	Notice string
	// Revealed says that the answer to a stop's question was shown, and not picked.
	Revealed bool
	// Timed turns on the engine's timing beside a replay.
	Timed bool
	// Flows says that there is someone to watch one picture turn into the next.
	Flows bool
	// Watcher, if set, is called as each frame begins.
	Watcher func()
	// Leaving says that the user has saved what they want of their work, and chosen to leave.
	Leaving bool

	tasks []*started
	// carry says that the view's step is one of Shown, to be matched in the next run.
	carry bool
	// drawn names the points that are being drawn on a blank plane.
	drawn view.Input
	// toDeepestNest says that the next run opens where its intervals nest the deepest.
	toDeepestNest bool
	exploring     exploring
	// setups and steps remember each algorithm as it was left.
	setups map[trace.Algorithm]view.Setup
	steps  map[runName]trace.Step
	// changesBefore has, for each list of changes to the state that the user has made, the list before it.
	changesBefore map[view.Changes]view.Changes
	// outside is the view to return to after a lesson, and inside the lesson's own.
	outside, inside view.View
	// stop is the view that the lesson last gave.
	stop view.View
	// presses wait for their stop to be ready, and ended is the lesson that the last of them finished.
	presses []func(*Session)
	ended   string
}

type runName struct {
	input view.Input
	setup view.Setup
}

// New starts a session on the first screen.
func New(h host.Host) *Session {
	s := &Session{
		Workspace: workspace.New(), Host: h, Settings: settings.Load(h), View: view.First(), Playhead: newPlayhead(),
		setups: map[trace.Algorithm]view.Setup{}, steps: map[runName]trace.Step{}, changesBefore: map[view.Changes]view.Changes{},
	}
	s.Folder = dialog.Folder{Disk: h.Disk(), Jobs: &s.Jobs}
	s.View = s.WithOwnPanels(s.View)
	s.View.Welcome = !s.View.Panels.Side
	s.outside = s.View
	return s
}

// WithOwnPanels gives a view the panels that the user last chose.
func (s *Session) WithOwnPanels(v view.View) view.View {
	_ = v.Panels.SetList(s.Settings.Panels) // none, or a damaged list, leaves the view's own
	return v
}

// Copy shows the same, and may go to another goroutine.
func (s *Session) Copy() *Session {
	c := New(s.Host)
	c.Workspace, c.Settings, c.View = s.Workspace.Copy(), s.Settings, s.View
	return c
}

// Theme is the chosen one.
func (s *Session) Theme() *viz.Theme {
	if s.Settings.Dark {
		return viz.Dark
	}
	return viz.Light
}

// Action is a change to a session. A key, a click, a lesson and a test all send the same ones.
type Action interface{ Apply(*Session) }

// Do carries out actions in turn.
func (s *Session) Do(actions ...Action) {
	for _, a := range actions {
		a.Apply(s)
	}
}

// Update begins a frame: it takes in finished work, asks for what the view needs, and plays on.
func (s *Session) Update(elapsed time.Duration) {
	s.collectTasks()
	s.resolve()
	s.timeWait(elapsed)
	s.takePresses()
	if s.Watcher != nil {
		s.Watcher()
	}
	if s.Ready() {
		s.loop(elapsed)
		s.advance(elapsed)
	}
}

// Ready reports whether Shown is the view's replay.
func (s *Session) Ready() bool {
	return s.View.Scene == view.Replay && s.Pending.OK() && s.Shown.of(s.View)
}

// Finish waits until the view's replay and its check are ready, for a caller with no window.
func (s *Session) Finish() error {
	for s.Update(0); s.Jobs.End() || s.Busy(); s.Update(0) {
		s.Jobs.Wait()
	}
	return s.Pending.Err
}

func (s *Session) resolve() {
	s.Pending = s.arriveAtStop()
	if !s.Pending.OK() || s.View.Scene != view.Replay {
		return
	}
	var next Replay
	next, s.Pending = Resolve(s.Workspace, s.View)
	if !s.Pending.OK() {
		return
	}
	if old := s.Shown; next.Run != old.Run {
		s.asked = asked{}
		if s.carry && old.Run != nil {
			s.View.Step = matching(old.Run.Trace, old.View.Step, next.Run.Trace)
		}
	}
	if s.toDeepestNest {
		if depth, step := experiment.DeepestNest(next.Run.Trace); depth > 0 {
			s.View.Step, s.Notice = step, fmt.Sprintf("With this interval the nesting is %d deep.", depth)
		}
	}
	if last := next.Run.Len(); s.View.Step > last {
		s.Notice = fmt.Sprintf("Showing the end, since there is no step %d: this run ends at step %d.", s.View.Step, last)
		s.View.Step = view.End
	}
	next.View = s.View
	if _, ok := next.Question(); !ok {
		s.View.Quiz.Posed, next.View.Quiz.Posed = false, false
	}
	s.Shown, s.carry, s.toDeepestNest = next, false, false
}

// arriveAtStop fills in a view that names only a lesson's stop, once the lesson has been read.
func (s *Session) arriveAtStop() job.State {
	at := s.View.Lesson
	if at.Name == "" || s.View.Input != (view.Input{}) {
		return job.State{Done: true}
	}
	l, state := s.Lesson(at.Name)
	if state.OK() {
		at.Stop = min(at.Stop, len(l.Stops)-1)
		v := s.StopView(l.Stops[at.Stop])
		v.Lesson, v.Presenting, v.Bare = at, s.View.Presenting, s.View.Bare
		s.View, s.stop, s.Playhead.ease = v, v, 0
	}
	return state
}

// AtStop reports whether the view is a lesson's stop, as the lesson gave it.
func (s *Session) AtStop() bool {
	stop := s.stop
	stop.Presenting, stop.Bare = s.View.Presenting, s.View.Bare
	return s.View == stop
}

// timeWait calls a wait slow by its whole length, since a comparison waits for several jobs that may each be quick.
func (s *Session) timeWait(elapsed time.Duration) {
	const slowAfter = 300 * time.Millisecond
	if !s.Pending.Running || s.View.Editing {
		s.waited = 0
		return
	}
	s.waited += min(elapsed, LongestFrame)
	s.Pending.Slow = s.Pending.Slow || s.waited > slowAfter
}
