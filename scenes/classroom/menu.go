package classroom

import (
	"fmt"
	"slices"

	"github.com/hullscope/hullscope/scenes/shell/dialog"
	"github.com/hullscope/hullscope/scenes/shell/files"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/settings"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/scenes/state/workspace"
	"github.com/hullscope/hullscope/scenes/teach/figures"
	"github.com/hullscope/hullscope/scenes/teach/lesson"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

const (
	menuWidth, menuHeight = 1200, 680
	leastThumbnail        = 70
)

var tileFont = viz.Font{Face: viz.Bold, Size: viz.Large.Size}

// Menu is the scene that offers the built-in lessons. The zero value is ready.
type Menu struct{ counting }

// Draw implements [session.Scene].
func (m *Menu) Draw(f *session.Frame, area viz.Rect) {
	clicker(f)
	if f.Narrow {
		m.list(f, area)
		return
	}
	area = area.Inset(max(0, area.W-menuWidth)/2, max(ui.Tight, area.H-menuHeight)/2)
	f.Text(area.CutTop(2*ui.Line), viz.Centre, "Pick a lesson. Page Down and Page Up move between its stops, and F5 presents it.", viz.Large, f.Theme.Ink)
	ownLessons(f, area.CutBottom(ui.Row+2*ui.Gap).Inset(0, ui.Gap))
	columns := (len(lesson.Names()) + 1) / 2
	rows := slices.Collect(slices.Chunk(lesson.Names(), columns))
	height := area.H / float64(len(rows))
	for r, names := range rows {
		row := area.CutTop(height).Inset(0, ui.Tight)
		for k, name := range names {
			m.tile(f, row.Column(k, columns, ui.Gap), columns*r+k+1, name)
		}
	}
}

// ownLessons is the row for the lessons that are not built in.
func ownLessons(f *session.Frame, row viz.Rect) {
	s := f.Session
	// offer asks which of some lessons to use.
	offer := func(title string, names []string, use func(name string) session.Action) {
		d := &dialog.Pick{Title: title, Do: func(i int) { s.Do(use(names[i])) }}
		for _, name := range names {
			label := name
			if l, state := s.Lesson(name); state.OK() {
				label = viz.Typeset(l.Title)
			}
			if slices.Contains(s.UnsavedLessons(), name) {
				label += " (not saved)"
			}
			d.Options = append(d.Options, label)
		}
		f.Send(session.Ask{Dialog: d})
	}
	toCopy := lesson.Names()
	if s.HasBaked() {
		toCopy = slices.Insert(toCopy, 0, workspace.Baked)
		s.Lesson(workspace.Baked)
		if f.Left(&row, ui.Button{Label: "This page's lesson", On: true}) {
			f.Send(session.Resume(workspace.Baked))
		}
	}
	own := slices.DeleteFunc(s.Drafts(), func(name string) bool { return len(s.Draft(name).Lesson.Stops) == 0 })
	if len(own) > 0 && f.Left(&row, ui.Button{Label: "Your lessons", On: true}) {
		offer("Your lessons", own, func(name string) session.Action { return session.Resume(name) })
	}
	if f.Narrow {
		return // the bar's menu opens a lesson, and the desk needs more room
	}
	if f.Right(&row, ui.Button{Label: "Open a file"}) {
		f.Send(files.AskToOpen{})
	}
	if f.Right(&row, ui.Button{Label: "Edit a copy", Tip: "Make one of these lessons your own"}) {
		offer("Edit a copy of", toCopy, func(name string) session.Action { return session.Desk{Lesson: name} })
	}
	if f.Right(&row, ui.Button{ID: "new lesson", Label: "New", Tip: "Write a lesson of your own"}) {
		f.Send(session.NewLesson{})
		f.Focus("desk/lesson title")
	}
	f.Text(row.Inset(ui.Gap, 0), viz.Right, "To teach with a lesson of your own:", viz.Body, f.Theme.Muted)
}

func (m *Menu) tile(f *session.Frame, r viz.Rect, number int, name string) {
	inner := f.Panel(r).Inset(ui.Tight, ui.Tight)
	pressed, hover := f.Pressable(ui.ID(fmt.Sprint("lesson ", number)), r)
	if pressed {
		f.Send(session.Resume(name))
	}
	if hover {
		f.Outline(r, ui.Gap, 2, f.Theme.Accent)
	}
	l, state := f.Session.Lesson(name)
	if !state.OK() {
		return
	}
	heading, progress := inner.CutTop(ui.Line), f.Session.Progress(name, l)
	if progress.Finished {
		f.Icon(viz.IconTick, heading.CutRight(ui.Line).Centre(), f.Theme.Good)
	}
	f.Text(heading, viz.Left, fmt.Sprintf("Lesson %d  ·  %s", number, standing(progress, l)), viz.Strong, f.Theme.Accent)
	inner.CutTop(f.Paragraph(inner, l.Title, tileFont, f.Theme.Ink))
	inner.CutTop(max(3*viz.Body.Line(), f.Paragraph(inner, l.Summary, viz.Body, f.Theme.Muted)))
	// The recap's figure sums the lesson up.
	var recap view.Figure
	for _, stop := range l.Stops {
		if stop.Title == "Recap" {
			recap = stop.View.Figure
		}
	}
	if figure, err := figures.Find(recap.Name); err == nil && !f.Narrow && inner.H >= leastThumbnail && m.ready(f, figure) {
		figure.Thumbnail(&f.Canvas, inner, recap.Handles)
	}
}

func standing(p settings.Progress, l *lesson.Lesson) string {
	switch {
	case p.Stop > 0:
		return fmt.Sprintf("at stop %d", p.Stop+1)
	case p.Finished:
		return "finished"
	}
	return viz.Counted(len(l.Stops), "stop")
}
