package session

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/hullscope/hullscope/internal/judge/search"
	"github.com/hullscope/hullscope/scenes/state/points"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/scenes/state/workspace"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/replay"
)

// Trigger is what a breakpoint waits for.
type Trigger uint8

// The triggers.
const (
	OnKind Trigger = iota
	OnLine
	OnChange
	OnViolation
)

// Breakpoint has only the field that its trigger needs.
type Breakpoint struct {
	On      Trigger
	Kind    trace.Kind
	Line    int
	Watched view.Selection
}

// test returns the breakpoint's question about a step of a replay.
func (b Breakpoint) test(r Replay) func(trace.Step) bool {
	item := b.Watched.Item(r.Run)
	return func(step trace.Step) bool {
		switch b.On {
		case OnKind:
			return r.Run.Event(step).Kind() == b.Kind
		case OnLine:
			return r.Run.LineAt(step) == b.Line
		case OnChange:
			return item.Thing != replay.Nothing && r.Run.Changes(step, item)
		}
		_, broken := r.ViolationAt(step)
		return broken
	}
}

// ToggleBreakpoint sets one, or clears it.
type ToggleBreakpoint Breakpoint

// Apply implements [Action].
func (a ToggleBreakpoint) Apply(s *Session) {
	if i := slices.Index(s.Breakpoints, Breakpoint(a)); i >= 0 {
		s.Breakpoints = slices.Delete(s.Breakpoints, i, i+1)
	} else {
		s.Breakpoints = append(s.Breakpoints, Breakpoint(a))
	}
}

// MarkedSteps are those of the shown run that have a bookmark.
func (s *Session) MarkedSteps() (steps []trace.Step) {
	for _, b := range s.Bookmarks() {
		if b.In(s.Shown.View, s.Shown.Set) {
			steps = append(steps, b.View.StepIn(s.Shown.Run.Trace))
		}
	}
	return steps
}

// Mark bookmarks the view under a name, which may be empty.
type Mark string

// Apply implements [Action].
func (a Mark) Apply(s *Session) {
	if !s.Ready() {
		return
	}
	v := s.View
	v.Lesson, v.Welcome, v.Presenting, v.Editing = view.Lesson{}, false, false, false
	given := strings.TrimSpace(string(a))
	name := s.AddBookmark(workspace.Bookmark{
		Name: cmp.Or(given, "Step "+viz.Count(s.Shown.Step())), Named: given != "",
		View: v, Set: s.Shown.Set, About: s.Describe(v.Input).Name,
	})
	if !v.Panels.Side || v.Panels.Tab != view.BookmarksTab {
		s.Notice = "Bookmarked: " + name + "."
	}
}

// Unmark removes a bookmark.
type Unmark workspace.Bookmark

// Apply implements [Action].
func (a Unmark) Apply(s *Session) { s.RemoveBookmark(workspace.Bookmark(a)) }

// Recall shows a bookmark, in the panels that are open now.
type Recall workspace.Bookmark

// Apply implements [Action].
func (a Recall) Apply(s *Session) {
	v := s.BookmarkView(workspace.Bookmark(a))
	v.Panels, v.Presenting = s.View.Panels, s.View.Presenting
	if v.Setup.Algorithm != s.View.Setup.Algorithm {
		s.forgetAlgorithm()
	}
	s.Do(Show(v))
}

// FirstViolation goes to the first broken rule, and lights its witnesses.
type FirstViolation struct{}

// Apply implements [Action].
func (FirstViolation) Apply(s *Session) {
	switch all := s.Shown.Violations(); {
	case !s.Ready() || s.Shown.Report == nil:
	case len(all) > 0:
		s.Do(Go(all[0].Step))
		s.showRule(all[0].Rule)
	case s.Shown.Rival != nil && len(s.Shown.Rival.Violations()) > 0:
		s.rivalViolation(s.Shown.Rival.Violations()[0])
	case s.View.Setup.WhatIf.Unsound() != 0:
		s.Do(Advise{"No rule breaks in this run. The change does no harm on these points.", "“What if…” offers some where it does."})
	default:
		s.Notice = "No rule breaks in this run."
	}
}

// SearchTries is how many inputs a [Search] draws.
const SearchTries = 2000

// Search looks for a small input on which the view's algorithm breaks a rule, and shows it.
type Search struct{}

// Apply implements [Action].
func (Search) Apply(s *Session) {
	setup := s.View.Setup
	s.Do(Task{Title: "Searching for a failing input", Failed: Complain("The search failed"), Work: func(ctx context.Context, progress func(float64)) (Action, error) {
		found, err := search.Find(ctx, search.Config{Options: setup.Options(), Tries: SearchTries, Seed: 1, Progress: progress})
		if !found.Found {
			return Tell(fmt.Sprintf("Every rule held on all %s inputs.", viz.Count(found.Tried))), err
		}
		return ShowFailure{found, setup}, err
	}})
}

// ShowFailure opens what a search found, at the first broken rule.
type ShowFailure struct {
	Found search.Result
	Setup view.Setup
}

// Apply implements [Action].
func (a ShowFailure) Apply(s *Session) {
	first := a.Found.Violation
	name := viz.Counted(len(a.Found.Points), "point") + " that break “" + first.Rule.Title() + "”"
	s.Do(Adopt{points.New(a.Found.Points), points.Origin{Name: name}})
	a.Setup.Changes = ""
	v := &s.View
	v.Setup, v.Step = a.Setup, first.Step
	s.showRule(first.Rule)
}
