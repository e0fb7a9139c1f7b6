package dialog

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"

	"github.com/hullscope/hullscope/scenes/shell/host"
	"github.com/hullscope/hullscope/scenes/shell/job"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

// Folder is a list of files that the Open and Save dialogs share, so that both start where the user last was.
type Folder struct {
	// Disk is nil where there are no folders to browse.
	Disk host.Disk
	Jobs *job.Queue

	path     string
	listings job.Memo[string, listing]
}

type listing struct {
	entries []host.Entry
	places  []string
}

// enter goes to a folder, and lists it afresh.
func (f *Folder) enter(path string) {
	if f.Disk != nil {
		f.path, _ = f.Disk.Find(cmp.Or(path, "."))
		f.listings.Forget(func(string) bool { return true })
	}
}

// resolve gives the path that a typed name stands for, and what is there. If that is a folder it goes there.
func (f *Folder) resolve(name string) (path string, kind host.Kind) {
	if f.Disk == nil {
		return name, host.Missing
	}
	if !filepath.IsAbs(name) {
		name = filepath.Join(f.path, name)
	}
	path, kind = f.Disk.Find(name)
	if kind == host.Folder {
		f.enter(path)
	}
	return path, kind
}

// browse draws the list, and returns the name of a file that was clicked.
func (f *Folder) browse(u *ui.Context, area viz.Rect) (name string) {
	const placesWidth = 90
	disk, path := f.Disk, f.path
	list, state := f.listings.Need(f.Jobs, path, job.Prompt, func(context.Context, func(float64)) (listing, error) {
		entries, err := disk.List(path)
		return listing{entries, disk.Places()}, err
	})
	top, place := area.CutTop(u.RowHeight()), "Go to"
	if u.Left(&top, ui.Button{Icon: viz.IconUp, Tip: "Up a folder"}) {
		f.enter(filepath.Dir(path))
	}
	if ui.Choice(u, "places", top.CutRight(placesWidth), &place, list.places...) {
		f.enter(place)
	}
	u.Text(top.Inset(ui.Tight, 0), viz.Left, path, viz.Body, u.Theme.Muted)
	area.CutTop(ui.Gap)
	u.Outline(area, ui.Corner, 1, u.Theme.Border)
	area = area.Inset(ui.Tight, ui.Tight)
	if state.Err != nil {
		u.Paragraph(area, state.Err.Error(), viz.Body, u.Theme.Bad)
		return ""
	}
	u.List(ui.ID("files in "+path), area, len(list.entries), u.Target(ui.Line), 0, func(i int, r viz.Rect) {
		e := list.entries[i]
		switch clicked := u.Item(ui.ID(fmt.Sprint("file ", i)), r, false); {
		case clicked && e.Kind == host.Folder:
			f.enter(filepath.Join(path, e.Name))
		case clicked:
			name = e.Name
		}
		if e.Kind == host.Folder {
			u.Text(r.Inset(ui.Gap, 0), viz.Left, e.Name+"/", viz.Strong, u.Theme.Ink)
		} else {
			u.Text(r.Inset(ui.Gap, 0), viz.Left, e.Name, viz.Body, u.Theme.Ink)
		}
	})
	return name
}
