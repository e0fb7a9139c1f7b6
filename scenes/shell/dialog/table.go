package dialog

import (
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

// Table lists rows that can be opened one by one, or saved together.
type Table struct {
	Title, Hint string
	Table       ui.Table
	Open        func(row int) (closed bool)
	Save        func()
}

// Frame implements [Dialog].
func (t *Table) Frame(u *ui.Context, screen viz.Rect) (closed bool) {
	const width = 860
	content, buttons := open(u, screen, t.Title, width, browserHeight)
	u.Text(content.CutTop(ui.Line), viz.Left, t.Hint, viz.Body, u.Theme.Muted)
	if row := u.Table("rows", content, t.Table); row >= 0 {
		closed = t.Open(row)
	}
	blue := blueRoom(&buttons, "Close")
	if u.Right(&buttons, ui.Button{Label: "Save as CSV"}) {
		t.Save()
	}
	return confirmed(u, blue, ui.Button{Label: "Close"}) || u.Key(ui.KeyEscape) || closed
}
