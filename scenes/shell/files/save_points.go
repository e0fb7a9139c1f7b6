package files

import (
	"context"
	"io"
	"path/filepath"
	"strings"

	"github.com/hullscope/hullscope/geom/pointfile"
	"github.com/hullscope/hullscope/scenes/shell/dialog"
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
	p.Loses = func(path string) string {
		switch lost := strings.Join(f.Lost(path), "; "); {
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
	p.Write = func(path string) {
		saved := session.Then(func(s *session.Session) {
			if d := s.Doc(in); d != nil && set.Trace == nil {
				d.Saved(set, Origin(points.File{Path: path, Options: optionsAfterSaving(f, path)}))
			}
		})
		s.Do(Write{path, func(_ context.Context, w io.Writer, path string, _ func(float64)) error {
			return packing(w, path, func(w io.Writer, name string) error { return f.WriteEdited(w, name, set.Points, set.Places()) })
		}, session.Sequence{saved, after}})
	}
	return p
}

// optionsAfterSaving are those that a saved table still needs. It has a point to a row, whatever the file had.
func optionsAfterSaving(f *points.File, path string) (o pointfile.Options) {
	if !f.KeepsColumns(path) {
		return o
	}
	o.Columns, o.Decimal = f.Options.Columns, f.Options.Decimal
	if f.Options.Reading == pointfile.AsHeader {
		o.Reading = pointfile.AsHeader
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
