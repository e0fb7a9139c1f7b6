package dialog

import (
	"os"
	"path/filepath"
	"slices"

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
	Write   func(path string)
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
	content, buttons := open(u, screen, "Save", 680, 420)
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
	if hint := content.CutTop(34); product.Refusal != "" {
		u.Text(hint, viz.Left, product.Refusal, viz.Body, u.Theme.Bad)
	} else {
		u.Text(hint, viz.Left, product.Hint, viz.Body, u.Theme.Muted)
	}
	if product.Options != nil {
		product.Options(u, content.CutTop(ui.Row))
		content.CutTop(8)
	}
	entered := u.Field("name", u.Labelled(content.CutBottom(ui.Row), 52, "Name"), &s.name, "")
	content.CutBottom(8)
	if name := s.Folder.browse(u, content); name != "" {
		s.name = name
	}
	ready := product.Refusal == ""
	if (u.Right(&buttons, ui.Button{ID: "confirm save", Label: "Save", On: ready, Off: !ready}) || entered) && ready {
		s.save(product)
	}
	return s.done || cancelled(u, &buttons, "Cancel")
}

func (s *Save) save(p Product) {
	path, isFile := s.Folder.resolve(&s.name)
	if !isFile {
		s.name = p.Name
		return
	}
	write := func() {
		p.Write(path)
		s.done = true
	}
	if _, err := os.Lstat(path); err != nil {
		write()
		return
	}
	s.question = &Message{Title: "Replace " + filepath.Base(path) + "?", Text: path + " already exists.", Verb: "Replace", Do: write}
}
