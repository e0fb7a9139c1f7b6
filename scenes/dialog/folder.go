package dialog

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/hullscope/hullscope/geom/pointfile"
	"github.com/hullscope/hullscope/scenes/job"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

// Folder is a list of files that the Open and Save dialogs share, so that both start where the user last was.
type Folder struct {
	path    string
	listing job.Job[[]entry]
	entries []entry
	err     error
}

type entry struct {
	name   string
	folder bool
}

// enter lists a folder, off the frame since it may be on a slow disk.
func (f *Folder) enter(path string) {
	f.path, f.err = filepath.Abs(cmp.Or(path, "."))
	if f.err != nil {
		return
	}
	path, f.entries = f.path, nil
	f.listing.Start(func(context.Context, func(float64)) ([]entry, error) {
		files, err := os.ReadDir(path)
		var folders, plain []entry
		for _, file := range files {
			switch info, err := os.Stat(filepath.Join(path, file.Name())); {
			case err != nil || strings.HasPrefix(file.Name(), "."):
			case info.IsDir():
				folders = append(folders, entry{file.Name(), true})
			default:
				plain = append(plain, entry{name: file.Name()})
			}
		}
		return slices.Concat(folders, plain), err
	})
	f.listing.Wait(10 * time.Millisecond)
}

// resolve gives the path that a typed name stands for. If that is a folder it goes there instead.
func (f *Folder) resolve(name *string) (path string, isFile bool) {
	path = *name
	if !filepath.IsAbs(path) {
		path = filepath.Join(f.path, path)
	}
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		*name = ""
		f.enter(path)
		return "", false
	}
	return path, true
}

// browse draws the list, and returns the name of a file that was clicked.
func (f *Folder) browse(u *ui.Context, area viz.Rect) (name string) {
	f.listing.Collect(func(entries []entry, err error) { f.entries, f.err = entries, err })
	if f.listing.Running() {
		u.Again()
	}
	top := area.CutTop(ui.Row)
	if u.Left(&top, ui.Button{Icon: viz.IconUp, Tip: "Up a folder"}) {
		f.enter(filepath.Dir(f.path))
	}
	u.Text(top.Inset(4, 0), viz.Left, f.path, viz.Body, u.Theme.Muted)
	area.CutTop(6)
	u.Outline(area, 6, 1, u.Theme.Border)
	area = area.Inset(4, 4)
	if f.err != nil {
		u.Paragraph(area, f.err.Error(), viz.Body, u.Theme.Bad)
		return ""
	}
	entries := f.entries
	u.List(ui.ID("files in "+f.path), area, len(entries), 26, 0, func(i int, r viz.Rect) {
		e := entries[i]
		switch clicked := u.Item(ui.ID(fmt.Sprint("file ", i)), r, false); {
		case clicked && e.folder:
			f.enter(filepath.Join(f.path, e.name))
		case clicked:
			name = e.name
		}
		if e.folder {
			u.Text(r.Inset(6, 0), viz.Left, e.name+"/", viz.Strong, u.Theme.Ink)
		} else {
			u.Text(r.Inset(6, 0), viz.Left, e.name, viz.Body, u.Theme.Ink)
		}
	})
	return name
}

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
	content, buttons := open(u, screen, "Open points, a trace or a lesson", 640, 400)
	chosen := u.Field("name", content.CutBottom(ui.Row), &o.name, "Click a file, or type its name")
	content.CutBottom(8)
	if name := o.Folder.browse(u, content); name != "" {
		o.name, chosen = name, true
	}
	const automatic pointfile.Mark = "automatic"
	mark := cmp.Or(o.options.Decimal, automatic)
	u.Toggle(buttons.CutLeft(160), "Skip invalid rows", &o.options.SkipInvalid)
	if ui.Choice(u, "decimal", u.Labelled(buttons.CutLeft(224), 104, "Decimal mark"), &mark, automatic, pointfile.DecimalPoint, pointfile.DecimalComma) {
		o.options.Decimal = mark
		if mark == automatic {
			o.options.Decimal = ""
		}
	}
	if u.Right(&buttons, ui.Button{Label: "Open", On: true}) || chosen {
		if path, isFile := o.Folder.resolve(&o.name); isFile {
			o.Read(path, o.options)
			return true
		}
	}
	return cancelled(u, &buttons, "Cancel")
}
