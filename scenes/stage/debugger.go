package stage

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/hullscope/hullscope/internal/search"
	"github.com/hullscope/hullscope/scenes/job"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/trace/check"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/replay"
	"github.com/hullscope/hullscope/viz/ui"
)

type debugger struct {
	rule        check.Rule
	breakpoints []breakpoint
	bookmarks   []Bookmark
	// saved are the bookmarks last written as a lesson.
	saved   []Bookmark
	newName string
	search  job.Job[search.Result]
	// listed are the steps that pass listedFor, which lags filter by at most a frame.
	filter, listedFor string
	listed            []trace.Step
	// fate remembers when the last point asked about dies, which takes a search in Algorithm 2.
	fate struct {
		run  *replay.Run
		item replay.Item
		step trace.Step
	}
}

// Bookmark is a named step.
type Bookmark struct {
	Name string
	Step trace.Step
	// Together says that it was made while playing a level at a time.
	Together bool
}

// Bookmarks are in order of step.
func (s *Stage) Bookmarks() []Bookmark { return slices.Clone(s.debugger.bookmarks) }

// SavedBookmarks records that a file holds these.
func (s *Stage) SavedBookmarks(marks []Bookmark) { s.debugger.saved = marks }

// UnsavedBookmarks reports whether the current points have bookmarks that no file holds.
func (s *Stage) UnsavedBookmarks() bool {
	d := &s.debugger
	return len(d.bookmarks) > 0 && s.from.doc == s.Doc && !slices.Equal(d.bookmarks, d.saved)
}

type trigger uint8

const (
	onKind trigger = iota
	onLine
	onChange
	onViolation
)

// breakpoint has only the field that its trigger needs.
type breakpoint struct {
	on   trigger
	kind trace.Kind
	line int
	item replay.Item
}

func (s *Stage) toggleBreakpoint(b breakpoint) {
	all := &s.debugger.breakpoints
	if i := slices.Index(*all, b); i >= 0 {
		*all = slices.Delete(*all, i, i+1)
	} else {
		*all = append(*all, b)
	}
}

func (s *Stage) killer(item replay.Item) trace.Step {
	fate := &s.debugger.fate
	if fate.run != s.run || fate.item != item {
		fate.run, fate.item, fate.step = s.run, item, s.run.Killer(item.Turn, item.Point)
	}
	return fate.step
}

func (s *Stage) breaksAt(step trace.Step) bool {
	return slices.ContainsFunc(s.debugger.breakpoints, func(b breakpoint) bool {
		switch b.on {
		case onKind:
			return s.run.Event(step).Kind() == b.kind
		case onLine:
			return s.run.LineAt(step) == b.line
		case onChange:
			return s.changes(step, b.item)
		}
		_, broken := s.violationAt(step)
		return broken
	})
}

func (s *Stage) changes(step trace.Step, item replay.Item) bool {
	before, after := s.run.At(step-1), s.run.At(step)
	switch {
	case s.run.Node(s.run.Owner(step)).Turn != item.Turn || int(item.Point) >= len(s.run.Points):
		return false
	case item.Thing == replay.ADivider:
		old, _ := before.Divider(item.Turn, item.Slot)
		now, _ := after.Divider(item.Turn, item.Slot)
		return old != now
	case !s.run.Algorithm.MergesLists():
		return before.Point(item.Turn, item.Point) != after.Point(item.Turn, item.Point)
	}
	switch e := s.run.Event(step).(type) {
	case trace.Relink:
		return slices.ContainsFunc(e.Changes, func(c trace.TailChange) bool { return c.Head == item.Point })
	case trace.Base, trace.Splice, trace.Cut, trace.Return:
		return step == s.killer(item)
	}
	return false
}

// runTo goes to the nearest breakpoint or bookmark in a direction, which is 1 or -1.
func (s *Stage) runTo(direction trace.Step) {
	for step := s.Step() + direction; step >= 1 && step <= s.run.Len(); step += direction {
		if s.breaksAt(step) || slices.ContainsFunc(s.debugger.bookmarks, func(b Bookmark) bool { return b.Step == step }) {
			s.Go(step)
			return
		}
	}
	s.host.Tell("There is no breakpoint or bookmark in that direction.")
}

func (s *Stage) bookmark() {
	d := &s.debugger
	d.bookmarks = slices.DeleteFunc(d.bookmarks, func(b Bookmark) bool { return b.Step == s.Step() })
	d.bookmarks = append(d.bookmarks, Bookmark{cmp.Or(strings.TrimSpace(d.newName), "Step "+viz.Count(s.Step())), s.Step(), s.player.Together()})
	slices.SortStableFunc(d.bookmarks, func(a, b Bookmark) int { return cmp.Compare(a.Step, b.Step) })
	d.newName = ""
}

func (s *Stage) debuggerKeys(u *ui.Context) {
	s.debugger.search.Collect(s.searched)
	switch {
	case u.Key('v'):
		s.firstViolation()
	case u.Key('.'):
		s.runTo(1)
	case u.Key(','):
		s.runTo(-1)
	case u.Key('b'):
		s.bookmark()
	case u.Key('g'):
		s.tab = tabEvents
		u.Focus("go to step")
	case u.Key(']'):
		s.selectNext(1)
	case u.Key('['):
		s.selectNext(-1)
	case s.selected.Thing != replay.Nothing && u.Key(ui.KeyEscape):
		s.selected = replay.Item{}
	}
}

func (s *Stage) describe(b breakpoint) string {
	switch {
	case b.on == onKind:
		return "every " + string(b.kind)
	case b.on == onLine:
		return "line: " + s.run.Code[b.line].Text
	case b.on == onViolation:
		return "any violation"
	case b.item.Thing == replay.ADivider:
		return fmt.Sprintf("D%d changes", b.item.Slot)
	}
	return fmt.Sprintf("point %d changes", b.item.Point)
}

// breaks lists the breakpoints and bookmarks.
func (s *Stage) breaks(u *ui.Context, area viz.Rect) {
	d := &s.debugger
	removed := func(r *viz.Rect, id string) bool {
		return u.Right(r, ui.Button{ID: ui.ID("remove " + id), Icon: viz.IconCross, Tip: "Remove", Quiet: true})
	}
	u.Stack("breaks", area, func(st *ui.Stack) {
		st.Control(func(r viz.Rect) {
			if u.Button(r.Column(0, 2, 4), ui.Button{Label: "Run back", Tip: "Run back to a breakpoint or bookmark (,)"}) {
				s.runTo(-1)
			}
			if u.Button(r.Column(1, 2, 4), ui.Button{Label: "Run on", Tip: "Run on to a breakpoint or bookmark (.)"}) {
				s.runTo(1)
			}
		})
		st.Heading("Breakpoints")
		st.Control(func(r viz.Rect) {
			const violation trace.Kind = "any violation"
			kind := trace.Kind("Stop at…")
			switch picked := ui.Choice(u, "break on", r, &kind, slices.Concat([]trace.Kind{violation}, s.run.Kinds)...); {
			case picked && kind == violation:
				s.toggleBreakpoint(breakpoint{on: onViolation})
			case picked:
				s.toggleBreakpoint(breakpoint{on: onKind, kind: kind})
			}
		})
		for i, b := range slices.Clone(d.breakpoints) {
			st.Row(26, func(r viz.Rect) {
				if removed(&r, fmt.Sprint("breakpoint ", i)) {
					s.toggleBreakpoint(b)
				}
				u.Text(r, viz.Left, s.describe(b), viz.Body, u.Theme.Ink)
			})
		}
		st.Text("Or click a line of code, or watch a point or divider in the inspector.", u.Theme.Muted)
		st.Heading("Bookmarks")
		st.Control(func(r viz.Rect) {
			added := u.Right(&r, ui.Button{Label: "Add", Tip: "Bookmark this step (B)"})
			if u.Field("bookmark name", r, &d.newName, "Name this step") || added {
				s.bookmark()
			}
		})
		for i, b := range slices.Clone(d.bookmarks) {
			st.Row(26, func(r viz.Rect) {
				if removed(&r, fmt.Sprint("bookmark ", i)) {
					d.bookmarks = slices.Delete(d.bookmarks, i, i+1)
				}
				if u.Link(ui.ID(fmt.Sprint("bookmark ", i)), r, b.Name) {
					s.player.SetTogether(b.Together)
					s.Go(b.Step)
				}
			})
		}
		st.Text("Bookmarks can be saved as a lesson.", u.Theme.Muted)
	})
}
