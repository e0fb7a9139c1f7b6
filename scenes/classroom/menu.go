package classroom

import (
	"fmt"
	"slices"

	"github.com/hullscope/hullscope/scenes/files"
	"github.com/hullscope/hullscope/scenes/lesson"
	"github.com/hullscope/hullscope/scenes/session"
	"github.com/hullscope/hullscope/scenes/stage"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

const (
	menuWidth, menuHeight = 1200, 680
	columns               = 3
	leastThumbnail        = 70
)

// Menu is the scene that offers the built-in lessons. The zero value is ready.
type Menu struct{ thumbnails map[string]*stage.Stage }

// Draw implements [session.Scene].
func (m *Menu) Draw(f *session.Frame, area viz.Rect) {
	area = area.Inset(max(0, area.W-menuWidth)/2, max(ui.Tight, area.H-menuHeight)/2)
	f.Text(area.CutTop(2*ui.Line), viz.Centre, "Pick a lesson. Page Down and Page Up move between its stops, and F5 presents it.", viz.Large, f.Theme.Ink)
	foot := area.CutBottom(ui.Row+2*ui.Gap).Inset(0, ui.Gap)
	if own := (ui.Button{Label: "Open a lesson of your own"}); f.Button(foot.Inset((foot.W-own.Width())/2, 0), own) {
		f.Send(files.AskToOpen{})
	}
	rows := slices.Collect(slices.Chunk(lesson.Names(), columns))
	height := area.H / float64(len(rows))
	for r, names := range rows {
		row := area.CutTop(height).Inset(0, ui.Tight)
		for k, name := range names {
			m.tile(f, row.Column(k, columns, ui.Gap), columns*r+k+1, name)
		}
	}
}

func (m *Menu) tile(f *session.Frame, r viz.Rect, number int, name string) {
	inner := f.Panel(r).Inset(ui.Tight, ui.Tight)
	pressed, hover := f.Pressable(ui.ID(fmt.Sprint("lesson ", number)), r)
	if pressed {
		f.Send(session.Teach{Name: name})
	}
	if hover {
		f.Outline(r, ui.Gap, 2, f.Theme.Accent)
	}
	l, state := f.Session.Lesson(name)
	if !state.OK() {
		return
	}
	f.Text(inner.CutTop(ui.Line), viz.Left, fmt.Sprintf("Lesson %d  ·  %s", number, viz.Counted(len(l.Stops), "stop")), viz.Strong, f.Theme.Accent)
	inner.CutTop(f.Paragraph(inner, l.Title, viz.Font{Face: viz.Bold, Size: viz.Large.Size}, f.Theme.Ink))
	inner.CutTop(max(3*viz.Body.Line(), f.Paragraph(inner, l.Summary, viz.Body, f.Theme.Muted)))
	replay, state := session.Resolve(f.Session.Workspace, l.Stops[(len(l.Stops)-1)/2].View)
	if !state.OK() || inner.H < leastThumbnail {
		return
	}
	if m.thumbnails == nil {
		m.thumbnails = map[string]*stage.Stage{}
	}
	if m.thumbnails[name] == nil {
		m.thumbnails[name] = new(stage.Stage)
	}
	m.thumbnails[name].Thumbnail(f, replay, inner)
}
