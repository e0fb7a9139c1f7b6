package files

import (
	"compress/gzip"
	"context"
	"errors"
	"io"
	"path/filepath"
	"strings"

	"github.com/hullscope/hullscope/geom/pointfile"
	"github.com/hullscope/hullscope/scenes/shell/dialog"
	"github.com/hullscope/hullscope/scenes/shell/host"
	"github.com/hullscope/hullscope/scenes/state/points"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/trace"
)

// Content writes a file, off the frame.
type Content func(ctx context.Context, w io.Writer, path string, progress func(float64)) error

// Write saves a file. Nothing but the user's Cancel stops it, not even closing the window.
type Write struct {
	Path    string
	Content Content
	// Saved, if set, follows success.
	Saved session.Action
}

// Apply implements [session.Action].
func (a Write) Apply(s *session.Session) {
	h, next := s.Host, session.Sequence{session.Tell("Saved " + a.Path)}
	if a.Saved != nil {
		next = append(next, a.Saved)
	}
	s.Do(session.Task{
		Title: "Saving " + filepath.Base(a.Path), Writes: true, Failed: session.Complain("Not saved"),
		Work: func(ctx context.Context, progress func(float64)) (session.Action, error) {
			err := h.Write(ctx, a.Path, func(w io.Writer) error { return a.Content(ctx, w, a.Path, progress) })
			if errors.Is(err, host.ErrUnconfirmed) {
				return unconfirmed(a.Path, err), nil
			}
			return next, err
		},
	})
}

// unconfirmed leaves the work counted as unsaved, since the file may never arrive.
func unconfirmed(name string, why error) session.Action {
	return session.Ask{Dialog: &dialog.Message{
		Title: "Look in your downloads",
		Text: "The browser was asked to download " + name + ". " + dialog.Sentence(why.Error()) +
			" If it is not there, copy the link to this view, open it in a tab of its own, and save again.",
	}}
}

func losesAll(string) string { return "All that it holds now will be lost." }

// product is one that needs nothing done after it is saved.
func product(s *session.Session, label, name, hint string, content Content) dialog.Product {
	return dialog.Product{Label: label, Name: name, Hint: hint, Loses: losesAll, Write: func(path string) { s.Do(Write{Path: path, Content: content}) }}
}

// AskToSave offers everything that the view can be saved as.
type AskToSave struct {
	// Scene is the one on screen, and NewScene makes another like it.
	Scene    session.Scene
	NewScene func() session.Scene
}

// Apply implements [session.Action].
func (a AskToSave) Apply(s *session.Session) {
	products := a.offered(s)
	pictured := len(products) > 0
	if set, state := s.Points(s.View.Input); state.OK() {
		products = append(products, pointsProduct(s, s.View.Input, set, session.Sequence{}))
	} else if !state.Done {
		products = append(products, recipeProduct(s, s.View.Input))
	}
	if s.Ready() {
		products = append(products, hullProduct(s))
		if set := s.Shown.Set; set.FromPointFile() && set.File.HasRows() {
			products = append(products, rowsProduct(s))
		}
		products = append(products, traceProduct(s))
	}
	if !pictured {
		products = append(products, a.figureProduct(s, false))
	}
	if s.Ready() {
		products = append(products, a.figureProduct(s, true))
	}
	if s.AtDesk() || s.Previewing() || (s.Draft(s.View.Lesson.Name) != nil && !pictured) {
		ask(s, append(a.lessonProducts(s), products...)...)
	} else {
		ask(s, append(products, a.lessonProducts(s)...)...)
	}
}

func ask(s *session.Session, products ...dialog.Product) {
	s.Do(session.Ask{Dialog: &dialog.Save{Folder: &s.Folder, Products: products}})
}

// AskToSaveTable offers to save a scene's measurements.
type AskToSaveTable struct {
	Name string
	// Write may be called later, from any goroutine.
	Write func(io.Writer) error
}

// Apply implements [session.Action].
func (a AskToSaveTable) Apply(s *session.Session) {
	ask(s, product(s, "Results", a.Name, "The measurements, as CSV.", func(_ context.Context, w io.Writer, _ string, _ func(float64)) error { return a.Write(w) }))
}

func hullProduct(s *session.Session) dialog.Product {
	run := s.Shown.Run
	p := product(s, "Hull", "hull.csv", "The replayed run's result. End the name in .csv, .json, .wkt or .geojson.",
		func(_ context.Context, w io.Writer, path string, _ func(float64)) error {
			return pointfile.WriteHull(w, pointfile.FormatFor(path), run.Hull, nil)
		})
	if _, ended := run.Event(run.Len()).(trace.Hull); !ended {
		p.Refusal = "This run stopped before it had a hull."
	}
	return p
}

func traceProduct(s *session.Session) dialog.Product {
	run, setup := s.Shown.Run, s.Shown.View.Setup
	return product(s, "Trace", "run.jsonl", "Every event, as JSON Lines. End the name in .gz to compress it.",
		func(_ context.Context, w io.Writer, path string, _ func(float64)) error {
			return packing(w, path, func(w io.Writer, _ string) error { return trace.Write(w, points.Recorded(run, setup)) })
		})
}

// packing compresses what write writes if the path ends in .gz, and gives write the name without that.
func packing(w io.Writer, path string, write func(w io.Writer, name string) error) error {
	name, ok := strings.CutSuffix(path, ".gz")
	if !ok {
		return write(w, path)
	}
	packed := gzip.NewWriter(w)
	return errors.Join(write(packed, name), packed.Close())
}
