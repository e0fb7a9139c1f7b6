package files

import (
	"context"
	"io"

	"github.com/hullscope/hullscope/scenes/shell/dialog"
	"github.com/hullscope/hullscope/scenes/state/points"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
)

// Offerer is a scene that has things of its own to save, in place of a picture of the screen.
type Offerer interface{ Offers(view.View) []Offer }

// Offer is one of them. The fields are those of [dialog.Product].
type Offer struct {
	Label, Name, Hint, Refusal string
	Endings                    []string
	Content                    Content
}

// offered is what the scene on screen offers, if anything.
func (a AskToSave) offered(s *session.Session) (products []dialog.Product) {
	if scene, ok := a.Scene.(Offerer); ok {
		for _, o := range scene.Offers(s.View) {
			p := product(s, o.Label, o.Name, o.Hint, o.Content)
			p.Endings, p.Refusal = o.Endings, o.Refusal
			products = append(products, p)
		}
	}
	return products
}

// recipeProduct is for generated points that no scene has asked for yet. They are made as they are written.
func recipeProduct(s *session.Session, in view.Input) dialog.Product {
	p := pointsProduct(s, in, points.New(nil), session.Sequence{})
	p.Write = func(path string) {
		s.Do(Write{Path: path, Content: func(_ context.Context, w io.Writer, path string, _ func(float64)) error {
			set, err := points.Make(in)
			if err != nil {
				return err
			}
			return packing(w, path, func(w io.Writer, name string) error { return new(points.File).WriteEdited(w, name, set.Points, nil) })
		}})
	}
	return p
}
