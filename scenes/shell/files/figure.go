package files

import (
	"context"
	"image"
	"io"
	"time"

	"github.com/hullscope/hullscope/scenes/shell/dialog"
	"github.com/hullscope/hullscope/scenes/shell/picture"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/output/export"
	"github.com/hullscope/hullscope/viz/ui"
)

const (
	numberWidth, numberCaption = 134, 54
	toggleWidth                = 140
	defaultSteps               = 20
)

func (a AskToSave) figureProduct(s *session.Session, animated bool) dialog.Product {
	o, steps := picture.Options{Size: image.Pt(1920, 1080), Theme: s.Theme(), Stay: time.Second}, 1
	p := dialog.Product{Label: "Figure", Name: "figure.png", Hint: "What is on screen. End the name in .png, or in .svg or .pdf for vectors and real text.", Loses: losesAll}
	p.Endings = export.Stills
	if animated {
		p.Endings = nil
		p.Label, p.Name, p.Hint = "Animation", "steps.gif", "A GIF that starts at this step."
		o.Size, steps = image.Pt(1280, 720), defaultSteps
	}
	p.Options = func(u *ui.Context, row viz.Rect) {
		flow := u.Flow(row)
		number := func(label string, value *int, lo, hi int) {
			u.Number(ui.ID(label), u.Labelled(flow.Next(numberWidth).Inset(ui.Tight, 0), numberCaption, label), value, lo, hi)
		}
		number("Width", &o.Size.X, export.MinSide, export.MaxSide)
		number("Height", &o.Size.Y, export.MinSide, export.MaxSide)
		if animated {
			number("Steps", &steps, 1, picture.MostFrames)
		}
		if s.Ready() {
			u.Toggle(flow.Next(toggleWidth), "The plane alone", &o.Bare)
		}
	}
	p.Write = func(path string) {
		o.Moves = steps - 1
		s.Do(Write{Path: path, Content: a.figure(s, path, o)})
	}
	return p
}

// figure draws a still at once, from the scene that holds the measurements. An animation has a session of its own to play.
func (a AskToSave) figure(s *session.Session, path string, o picture.Options) Content {
	if !picture.Animated(path) {
		drawn := picture.Draw(s, a.Scene, o)
		return func(_ context.Context, w io.Writer, path string, _ func(float64)) error {
			return export.Encode(w, path, drawn)
		}
	}
	own, scene := s.Copy(), a.NewScene()
	return func(ctx context.Context, w io.Writer, path string, progress func(float64)) error {
		return picture.Write(ctx, w, path, own, scene, o, progress)
	}
}
