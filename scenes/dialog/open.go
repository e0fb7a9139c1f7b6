package dialog

import (
	"cmp"

	"github.com/hullscope/hullscope/geom/pointfile"
	"github.com/hullscope/hullscope/scenes/host"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

// Open asks for a file of points, a trace or a lesson.
type Open struct {
	Folder *Folder
	Read   func(path string, o pointfile.Options)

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
	o.reading(u, &buttons)
	blue := blueRoom(&buttons, "Open")
	closed := cancelled(u, &buttons)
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

// reading offers the reader's options.
func (o *Open) reading(u *ui.Context, row *viz.Rect) {
	const skipWidth, markWidth, markCaption = 160, 224, 104
	const automatic pointfile.Mark = "automatic"
	mark := cmp.Or(o.options.Decimal, automatic)
	u.Toggle(row.CutLeft(skipWidth), "Skip invalid rows", &o.options.SkipInvalid)
	if ui.Choice(u, "decimal", u.Labelled(row.CutLeft(markWidth), markCaption, "Decimal mark"), &mark, automatic, pointfile.DecimalPoint, pointfile.DecimalComma) {
		o.options.Decimal = mark
		if mark == automatic {
			o.options.Decimal = ""
		}
	}
}
