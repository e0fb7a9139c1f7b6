package files

import (
	"context"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hullscope/hullscope/geom/pointfile"
	"github.com/hullscope/hullscope/internal/sys/load"
	"github.com/hullscope/hullscope/scenes/shell/dialog"
	"github.com/hullscope/hullscope/scenes/shell/host"
	"github.com/hullscope/hullscope/scenes/state/points"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
)

var pointEndings = []string{".csv", ".tsv", ".txt", ".json", ".wkt", ".geojson", ".f64", ".gz"}

// tableExtension is the one under which a file's rows are written as they stood.
func tableExtension(f *points.File) string {
	if extension := filepath.Ext(strings.TrimSuffix(f.Path, ".gz")); f.Table.IsDelimited() && extension != "" {
		return extension
	}
	return ".csv"
}

func pointsProduct(s *session.Session, in view.Input, set *points.Set, after session.Action) dialog.Product {
	p := dialog.Product{Label: "Points", Name: "points.csv", Hint: "End the name in .csv, .tsv, .txt, .json, .wkt, .geojson or .f64."}
	p.Endings = pointEndings
	f := set.File
	if f == nil {
		f = &points.File{}
	}
	if f.KeepsColumns(p.Name) {
		p.Name, p.Hint = "points"+tableExtension(f), "A table, such as .csv or .tsv, keeps every column. Other forms keep x and y."
	}
	var told load.Stamp // that of the file which the user agreed to replace
	p.Loses = func(path string) string {
		told = s.Host.Disk().Stamp(path)
		switch lost := strings.Join(f.Lost(path, set.Points, set.Places()), "; "); {
		case changedByOthers(s.Host.Disk(), s.Doc(in), path):
			return othersChanges
		case f.Path == "" || !s.Host.Disk().Same(f.Path, path):
			return losesAll(path)
		case lost != "" && f.KeepsColumns(path):
			return "It will keep its columns, but lose " + lost + ". Another name keeps both files."
		case lost != "":
			return "Only the coordinates will be written, so it will lose " + lost + ". Another name keeps both files."
		case f.KeepsColumns(path):
			return "Its rows will be replaced by these, which keep all their columns."
		}
		return "Its points will be replaced by these. It holds nothing else."
	}
	write := func(path string) {
		saved := session.Then(func(s *session.Session) {
			d := s.Doc(in)
			if d != nil && set.Trace == nil {
				d.Saved(set, Origin(points.File{Path: path, Options: optionsAfterSaving(f, path)}))
			}
			if disk := s.Host.Disk(); d != nil && disk != nil {
				d.Written = append(slices.Clip(d.Written), points.Version{Path: path, Stamp: disk.Stamp(path)})
			}
		})
		s.Do(Write{path, func(_ context.Context, w io.Writer, path string, _ func(float64)) error {
			return packing(w, path, func(w io.Writer, name string) error { return f.WriteEdited(w, name, set.Points, set.Places()) })
		}, session.Sequence{saved, after}})
	}
	p.Write = func(path string) {
		// The question may have stood open for long.
		if disk := s.Host.Disk(); disk != nil && disk.Stamp(path) != told && disk.Stamp(path) != (load.Stamp{}) {
			s.Do(session.Ask{Dialog: &dialog.Message{
				Title: "Replace " + filepath.Base(path) + "?", Text: othersChanges,
				Choices: []dialog.Choice{{Label: "Replace", Do: func() { write(path) }}},
			}})
			return
		}
		write(path)
	}
	return p
}

const othersChanges = "Another window or program has changed it since it was opened or saved here, " +
	"and those changes will be lost. Another name keeps both files."

// changedByOthers reports whether a document came from a file or went to it, and the file is no longer as it was then.
func changedByOthers(disk host.Disk, d *points.Doc, path string) (changed bool) {
	if d == nil {
		return false
	}
	now := disk.Stamp(path)
	for _, known := range d.Versions() {
		if disk.Same(known.Path, path) {
			if known.Stamp == now {
				return false
			}
			changed = true
		}
	}
	return changed
}

// optionsAfterSaving are those that a saved table still needs. It has a point to a row, whatever the file had.
func optionsAfterSaving(f *points.File, path string) (o pointfile.Options) {
	if !f.KeepsColumns(path) {
		return o
	}
	o.Columns, o.Decimal = f.Options.Columns, f.Options.Decimal
	if f.KeepsTitles(path) {
		o.SkipLines, o.SkipInvalid = f.Options.SkipLines, f.Options.SkipInvalid
	}
	if f.Options.Reading == pointfile.AsHeader || (f.KeepsTitles(path) && f.Options.Reading == pointfile.AsRows) {
		o.Reading = f.Options.Reading
	}
	return o
}

// AskToSaveRows offers to save the file's rows for the hull on show.
type AskToSaveRows struct{}

// Apply implements [session.Action].
func (AskToSaveRows) Apply(s *session.Session) {
	if s.Ready() && s.Shown.Set.FromPointFile() {
		ask(s, rowsProduct(s))
	}
}

func rowsProduct(s *session.Session) dialog.Product {
	f, run, name := s.Shown.Set.File, s.Shown.Run, "hull-rows.csv"
	if f.HasRows() {
		name = "hull-rows" + tableExtension(f)
	}
	p := product(s, "Rows", name, "The file's header, and its rows for the result's vertices, in order.",
		func(_ context.Context, w io.Writer, path string, _ func(float64)) error {
			return packing(w, path, func(w io.Writer, name string) error { return f.WriteRows(w, name, run.Hull, points.HullPlaces(run)) })
		})
	p.Endings, p.Refusal = pointEndings, hullProduct(s).Refusal
	return p
}
