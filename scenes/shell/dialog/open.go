package dialog

import (
	"cmp"

	"github.com/hullscope/hullscope/geom/pointfile"
	"github.com/hullscope/hullscope/scenes/shell/host"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

// Open asks for a file of points, a trace or a lesson.
type Open struct {
	Folder *Folder
	Read   func(path string, o pointfile.Options)
	Paste  func()

	name    string
	options pointfile.Options
	started bool
}

// Frame implements [Dialog].
func (o *Open) Frame(u *ui.Context, screen viz.Rect) bool {
	if !o.started {
		o.started = true
		o.Folder.enter(o.Folder.path)
		u.Focus("name")
	}
	content, buttons := open(u, screen, "Open points, a trace or a lesson", wideWidth, browserHeight)
	options := optionsRoom(u, &content, buttons)
	chosen := u.Field("name", content.CutBottom(u.RowHeight()), &o.name, "Click a file, or type its name")
	content.CutBottom(ui.Gap)
	if name := o.Folder.browse(u, content); name != "" {
		o.name, chosen = name, true
	}
	readerOptions(u, options, &o.options)
	blue := blueRoom(&buttons, "Open")
	closed := cancelled(u, &buttons)
	if u.Right(&buttons, ui.Button{Label: "Paste", Tip: "Take the points from the clipboard (Ctrl+V)"}) {
		o.Paste()
		return true
	}
	if confirmed(u, blue, ui.Button{ID: "confirm open", Label: "Open"}) || chosen {
		path, kind := o.Folder.resolve(o.name)
		if kind != host.Folder {
			o.Read(path, o.options)
			return true
		}
		o.name = ""
	}
	return closed
}

const skipRowsWidth, markWidth, markCaption = 160, 224, 104

// optionsRoom is for [readerOptions]: beside the buttons, or on a narrow screen above them.
func optionsRoom(u *ui.Context, content *viz.Rect, buttons viz.Rect) *ui.Flow {
	if !u.Narrow {
		return u.Flow(buttons)
	}
	defer content.CutBottom(ui.Tight)
	return u.Flow(content.CutBottom(u.FlowHeight(content.W, skipRowsWidth, markWidth)))
}

// readerOptions offers those that apply to any file.
func readerOptions(u *ui.Context, room *ui.Flow, o *pointfile.Options) {
	const automatic pointfile.Mark = "automatic"
	mark := cmp.Or(o.Decimal, automatic)
	u.Toggle(room.Next(skipRowsWidth), "Skip invalid rows", &o.SkipInvalid)
	if ui.Choice(u, "decimal", u.Labelled(room.Next(markWidth), markCaption, "Decimal mark"), &mark, automatic, pointfile.DecimalPoint, pointfile.DecimalComma) {
		o.Decimal = mark
		if mark == automatic {
			o.Decimal = ""
		}
	}
}
