package dialog

import (
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

// ByHand shows a text that could not be put on the clipboard, for the user to take themselves.
type ByHand struct {
	Why, Text string

	started bool
}

// Frame implements [Dialog].
func (b *ByHand) Frame(u *ui.Context, screen viz.Rect) bool {
	if !b.started {
		b.started = true
		u.Focus("text to copy")
	}
	words := float64(len(viz.Body.Wrap(b.Why, inside(u, screen, narrowWidth)))) * viz.Body.Line()
	content, buttons := open(u, screen, "Not copied", narrowWidth, words+ui.Gap+u.RowHeight())
	u.Paragraph(content, b.Why, viz.Body, u.Theme.Ink)
	u.Field("text to copy", content.CutBottom(u.RowHeight()), &b.Text, "")
	return confirmed(u, blueRoom(&buttons, "Close"), ui.Button{Label: "Close"}) || u.Key(ui.KeyEscape)
}
