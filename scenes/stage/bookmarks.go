package stage

import (
	"fmt"

	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

// bookmarks is the panel of the places that the user has kept.
type bookmarks struct{ newName string }

func (b *bookmarks) draw(p *pane, area viz.Rect) {
	p.Stack("bookmarks", area, func(st *ui.Stack) { b.list(p, st) })
}

// bookmarksButton stands in the transport, and counts them.
func bookmarksButton(p *pane, row *viz.Rect) {
	b := ui.Button{ID: "bookmarks", Label: "Bookmarks", Tip: "Keep this step (B), or go back to one"}
	if count := len(p.Session.Bookmarks()); count > 0 {
		b.Label = viz.Counted(count, "bookmark")
	}
	b.On = p.View.Panels.Side && p.View.Panels.Tab == view.BookmarksTab
	switch {
	case !p.Right(row, b):
	case b.On:
		p.Send(toggleDetails)
	default:
		p.showTab(view.BookmarksTab)
	}
}

func (b *bookmarks) list(p *pane, st *ui.Stack) {
	st.Control(func(r viz.Rect) {
		added := p.Right(&r, ui.Button{Label: "Add", Tip: "Bookmark this step (B)"})
		if p.Field("bookmark name", r, &b.newName, "Name this step") || added {
			p.Send(session.Mark(b.newName))
			b.newName = ""
		}
	})
	for i, mark := range p.Session.Bookmarks() {
		st.Row(ui.Line, func(r viz.Rect) {
			if p.removed(&r, "bookmark", i) {
				p.Send(session.Unmark(mark))
			}
			if !mark.In(p.Replay.View, p.Replay.Set) {
				r.CutRight(p.Text(r, viz.Right, "another run", viz.Small, p.Theme.Muted).W + ui.Gap)
			}
			p.Tip(r, mark.View.Method().Name+" on "+mark.About)
			if p.Link(ui.ID(fmt.Sprint("bookmark ", i)), r, mark.Name) {
				p.Send(session.Recall(mark))
			}
		})
	}
	st.Text("Bookmarks can be saved as a lesson.", p.Theme.Muted)
}
