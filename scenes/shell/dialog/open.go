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
	chosen := u.Field("name", content.CutBottom(ui.Row), &o.name, "Click a file, or type its name")
	content.CutBottom(ui.Gap)
	if name := o.Folder.browse(u, content); name != "" {
		o.name, chosen = name, true
	}
	readerOptions(u, &buttons, &o.options)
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

// readerOptions offers those that apply to any file.
func readerOptions(u *ui.Context, row *viz.Rect, o *pointfile.Options) {
	const skipWidth, markWidth, markCaption = 160, 224, 104
	const automatic pointfile.Mark = "automatic"
	mark := cmp.Or(o.Decimal, automatic)
	u.Toggle(row.CutLeft(skipWidth), "Skip invalid rows", &o.SkipInvalid)
	if ui.Choice(u, "decimal", u.Labelled(row.CutLeft(markWidth), markCaption, "Decimal mark"), &mark, automatic, pointfile.DecimalPoint, pointfile.DecimalComma) {
		o.Decimal = mark
		if mark == automatic {
			o.Decimal = ""
		}
	}
}
