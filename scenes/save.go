package scenes

import (
	"compress/gzip"
	"context"
	"errors"
	"image"
	"io"
	"path/filepath"
	"strings"
	"time"

	"github.com/hullscope/hullscope/geom/pointfile"
	"github.com/hullscope/hullscope/internal/safefile"
	"github.com/hullscope/hullscope/scenes/dialog"
	"github.com/hullscope/hullscope/scenes/lesson"
	"github.com/hullscope/hullscope/scenes/stage"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/export"
	"github.com/hullscope/hullscope/viz/ui"
)

// filler writes a file's content, off the frame.
type filler func(ctx context.Context, w io.Writer, path string, progress func(float64)) error

func plain(write func(w io.Writer, path string) error) filler {
	return func(_ context.Context, w io.Writer, path string, _ func(float64)) error { return write(w, path) }
}

// writer saves in the background. saved may be nil.
func (a *App) writer(fill filler, saved func(path string)) func(string) {
	return func(path string) {
		a.errand.start("Saving "+filepath.Base(path), func(ctx context.Context, progress func(float64)) (func(), error) {
			err := safefile.Write(path, func(w io.Writer) error { return errors.Join(fill(ctx, w, path, progress), ctx.Err()) })
			return func() {
				a.Tell("Saved " + path)
				if saved != nil {
					saved(path)
				}
			}, err
		}, a.complain("Not saved"))
	}
}

func (a *App) saveTable(name string, write func(io.Writer) error) {
	a.dialog = &dialog.Save{Folder: &a.folder, Products: []dialog.Product{{
		Label: "Results", Name: name, Hint: "The measurements, as CSV.",
		Write: a.writer(plain(func(w io.Writer, _ string) error { return write(w) }), nil),
	}}}
}

func (a *App) askToSave() {
	s := a.replay
	if a.scene == sceneLessons && a.class.lesson != nil {
		s = a.class.stage
	}
	doc, set, revision := s.Doc, s.Doc.Set, s.Doc.Revision
	products := []dialog.Product{{
		Label: "Points", Name: "points.csv", Hint: "End the name in .csv, .tsv, .txt, .json, .wkt, .geojson or .f64.",
		Write: a.writer(plain(func(w io.Writer, path string) error { return pointfile.WritePoints(w, path, set.Points) }), func(path string) {
			if doc.Revision == revision && set.Trace == nil {
				doc.Saved(filepath.Base(path), path)
			}
		}),
	}}
	if s.Ready() {
		products = append(products, a.runProducts(s)...)
	}
	s.Rest()
	a.dialog = &dialog.Save{Folder: &a.folder, Products: products}
}

func (a *App) runProducts(s *stage.Stage) []dialog.Product {
	set, setup, hull, t, marks := s.Doc.Set, s.Setup, s.Hull(), s.Run().Trace, s.Bookmarks()
	products := []dialog.Product{{
		Label: "Hull", Name: "hull.csv", Hint: "The replayed run's result. End the name in .csv, .json, .wkt or .geojson.",
		Write: a.writer(plain(func(w io.Writer, path string) error {
			return pointfile.WriteHull(w, pointfile.FormatFor(path), hull, nil)
		}), nil),
	}, {
		Label: "Trace", Name: "run.jsonl", Hint: "Every event, as JSON Lines. End the name in .gz to compress it.",
		Write: a.writer(plain(func(w io.Writer, path string) error {
			if !strings.HasSuffix(path, ".gz") {
				return trace.Write(w, t)
			}
			packed := gzip.NewWriter(w)
			return errors.Join(trace.Write(packed, t), packed.Close())
		}), nil),
	}, a.figureProduct(s, false), a.figureProduct(s, true), {
		Label: "Lesson", Name: "my.lesson", Hint: "A stop for each bookmark. Add your own text to the file afterwards.",
		Write: a.writer(plain(func(w io.Writer, _ string) error { return lesson.Write(w, set, setup, t, marks) }), func(string) {
			s.SavedBookmarks(marks)
		}),
	}}
	if len(marks) == 0 {
		products[len(products)-1].Refusal = "A lesson is made from bookmarks. Press B at each step that it should stop at."
	}
	if _, halted := t.Event(t.Len()).(trace.Halt); halted {
		products[0].Refusal = "This run stopped before it had a hull."
	}
	return products
}

func (a *App) figureProduct(s *stage.Stage, animated bool) dialog.Product {
	figure := stage.Figure{Size: image.Pt(1920, 1080), Theme: a.theme(), Stay: time.Second}
	p := dialog.Product{Label: "Figure", Name: "figure.png", Hint: "This step. End the name in .png, or in .svg for vectors and real text."}
	steps := 1
	if animated {
		p = dialog.Product{Label: "Animation", Name: "steps.gif", Hint: "A GIF that starts at this step."}
		figure.Size, steps = image.Pt(1280, 720), 20
	}
	p.Options = func(u *ui.Context, row viz.Rect) {
		number := func(label string, value *int, lo, hi int) {
			u.Number(ui.ID(label), u.Labelled(row.CutLeft(126), 54, label), value, lo, hi)
			row.CutLeft(14)
		}
		number("Width", &figure.Size.X, export.MinSide, export.MaxSide)
		number("Height", &figure.Size.Y, export.MinSide, export.MaxSide)
		if animated {
			number("Steps", &steps, 1, stage.MostFrames)
		}
		u.Toggle(row, "The plane alone", &figure.PlaneOnly)
	}
	p.Write = func(path string) {
		still := s.Copy()
		figure.Last = s.StepAfter(steps - 1)
		a.writer(func(ctx context.Context, w io.Writer, path string, progress func(float64)) error {
			return still.WriteFigure(ctx, w, path, figure, progress)
		}, nil)(path)
	}
	return p
}
