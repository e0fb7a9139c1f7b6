package dialog

import (
	"path/filepath"
	"slices"

	"github.com/hullscope/hullscope/scenes/shell/host"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

// Product is something that can be saved.
type Product struct {
	Label, Name, Hint string
	// Options, if set, draws a row of settings.
	Options func(u *ui.Context, row viz.Rect)
	// Refusal, if set, is why it cannot be saved now.
	Refusal string
	// Loses says, in a sentence, what writing over an existing file would lose.
	Loses func(path string) string
	Write func(path string)
}

// Save asks what to save and where, and asks again before replacing a file.
type Save struct {
	Folder   *Folder
	Products []Product

	label, name string
	question    *Message
	done        bool
}

// Frame implements [Dialog].
func (s *Save) Frame(u *ui.Context, screen viz.Rect) bool {
	if s.question != nil {
		if s.question.Frame(u, screen) {
			s.question = nil
		}
		return s.done
	}
	if s.label == "" {
		s.label, s.name = s.Products[0].Label, s.Products[0].Name
		s.Folder.enter(s.Folder.path)
		u.Focus("name")
	}
	const nameCaption, bareHeight = 52, 5 * ui.Row
	height := float64(browserHeight)
	if s.Folder.Disk == nil {
		height = bareHeight
	}
	content, buttons := open(u, screen, "Save", wideWidth, height)
	product := s.choose(u, &content)
	entered := u.Field("name", u.Labelled(content.CutBottom(ui.Row), nameCaption, "Name"), &s.name, "")
	content.CutBottom(ui.Gap)
	if s.Folder.Disk != nil {
		if name := s.Folder.browse(u, content); name != "" {
			s.name = name
		}
	}
	blue, refused := blueRoom(&buttons, "Save"), product.Refusal != ""
	closed := cancelled(u, &buttons)
	if confirmed(u, blue, ui.Button{ID: "confirm save", Label: "Save", Off: refused}) || (entered && !refused) {
		s.save(product)
	}
	return s.done || closed
}

// choose draws the products, and what there is to say and to set about the chosen one.
func (s *Save) choose(u *ui.Context, content *viz.Rect) Product {
	labels := make([]string, len(s.Products))
	for i, p := range s.Products {
		labels[i] = p.Label
	}
	changed := len(labels) > 1 && ui.Tabs(u, content.CutTop(ui.Row), &s.label, labels...)
	product := s.Products[slices.Index(labels, s.label)]
	if changed {
		s.name = product.Name
		u.Focus("name")
	}
	if hint := content.CutTop(ui.Row + ui.Tight); product.Refusal != "" {
		u.Text(hint, viz.Left, product.Refusal, viz.Body, u.Theme.Bad)
	} else {
		u.Text(hint, viz.Left, product.Hint, viz.Body, u.Theme.Muted)
	}
	if product.Options != nil {
		product.Options(u, content.CutTop(ui.Row))
		content.CutTop(ui.Gap)
	}
	return product
}

func (s *Save) save(p Product) {
	path, kind := s.Folder.resolve(s.name)
	write := func() {
		p.Write(path)
		s.done = true
	}
	switch {
	case kind == host.Folder || s.name == "":
		s.name = p.Name
	case kind == host.Missing:
		write()
	default:
		s.question = &Message{
			Title: "Replace " + filepath.Base(path) + "?", Text: path + " already exists. " + p.Loses(path),
			Choices: []Choice{{"Replace", write}},
		}
	}
}
