package dialog

import (
	"fmt"
	"slices"

	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

const helpWidth, helpRow, keyWidth = 900, 26, 106

// A row with no meaning is a heading.
var keys = [3][][2]string{{
	{"Playing"},
	{"Space", "play or pause"},
	{"Left, Right", "one step"},
	{"  with Shift", "one phase, or one steal"},
	{"  with Ctrl", "one node"},
	{"Up, Down", "the level above or below"},
	{"Home, End", "start, end"},
	{"+, -", "speed"},
	{"L", "all tasks at once"},
	{"P, Q; K", "predict, next; take over"},
	{"PgUp, PgDn", "a lesson's stops"},
	{"J", "next partition"},
	{"R", "repaired or as printed"},
	{"M, Y", "machine, critical path"},
}, {
	{"Looking"},
	{"Wheel, I, O", "zoom"},
	{"Drag, WASD", "pan"},
	{"F", "fit all the points"},
	{"C, X", "follow, stretch"},
	{"H", "flatten a quarter"},
	{"Click, [, ]", "inspect"},
	{"Z", "details on or off"},
	{"Debugging"},
	{"V, U", "first violation, difference"},
	{"Full stop", "next breakpoint"},
	{"Comma", "previous breakpoint"},
	{"B", "bookmark this step"},
	{"G", "go to a step"},
}, {
	{"Points"},
	{"N", "new seed"},
	{"E", "edit"},
	{"Ctrl+Z, Y", "undo, redo"},
	{"Ctrl+O, S", "open, save"},
	{"Ctrl+C", "copy a link"},
	{"Ctrl+V", "paste points or a link"},
	{"Drop a file", "points, trace, lesson"},
	{"Window"},
	{"0 to 5", "the tabs, in order"},
	{"F5; B, Ctrl+P", "present; blank, pen"},
	{"T", "light or dark"},
	{"Ctrl +, -", "UI scale, or lesson text"},
	{"Tab, Enter", "any control"},
}}

// Help lists the keys, and lets the mouse set the UI scale.
type Help struct {
	// Zoom changes the scale by a number of notches and returns it, in percent.
	Zoom func(notches int) int
}

// Frame implements [Dialog].
func (h *Help) Frame(u *ui.Context, screen viz.Rect) bool {
	content, buttons := open(u, screen, "Keys", helpWidth, float64(len(keys[1]))*helpRow)
	draw := func(r viz.Rect, row [2]string) {
		if row[1] == "" {
			u.Text(r, viz.Left, row[0], viz.Strong, u.Theme.Accent)
			return
		}
		u.Text(r.CutLeft(keyWidth), viz.Left, row[0], viz.Strong, u.Theme.Ink)
		u.Text(r, viz.Left, row[1], viz.Body, u.Theme.Muted)
	}
	closed := func() bool {
		return confirmed(u, blueRoom(&buttons, "Close"), ui.Button{Label: "Close"}) || u.Key(ui.KeyEscape) || u.Key('?')
	}
	if u.Narrow {
		all := slices.Concat(keys[:]...)
		u.List("keys", content, len(all), helpRow, 0, func(i int, r viz.Rect) { draw(r, all[i]) })
		return closed()
	}
	for c, rows := range keys {
		column := content.Column(c, len(keys), marginY)
		for _, row := range rows {
			draw(column.CutTop(helpRow), row)
		}
	}
	u.Text(buttons.CutLeft(keyWidth+ui.Gap), viz.Left, fmt.Sprintf("UI scale %d%%", h.Zoom(0)), viz.Body, u.Theme.Ink)
	if u.Left(&buttons, ui.Button{Icon: viz.IconMinus, Tip: "Smaller"}) {
		h.Zoom(-1)
	}
	if u.Left(&buttons, ui.Button{Icon: viz.IconPlus, Tip: "Larger"}) {
		h.Zoom(1)
	}
	return closed()
}
