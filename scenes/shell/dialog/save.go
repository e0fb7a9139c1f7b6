package dialog

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hullscope/hullscope/scenes/shell/host"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

// Product is something that can be saved.
type Product struct {
	Label, Name, Hint string
	// Endings are the extensions that it can have, beside that of Name, which a name with none is given.
	Endings []string
	// Options, if set, draws a row of settings, which on a narrow screen may flow into a second.
	Options func(u *ui.Context, row viz.Rect)
	// Refusal, if set, is why it cannot be saved now.
	Refusal string
	// Loses says, in a sentence, what writing over an existing file would lose.
	Loses func(path string) string
	Write func(path string)
}

// takes reports whether the product can be written under a name.
func (p Product) takes(name string) bool {
	name = strings.ToLower(name)
	if slices.Contains(p.Endings, packed) {
		name = strings.TrimSuffix(name, packed)
	}
	ending := filepath.Ext(name)
	return ending == "" || strings.EqualFold(ending, filepath.Ext(p.Name)) || slices.Contains(p.Endings, ending)
}

// packed is an ending that may follow another.
const packed = ".gz"

// Save asks what to save and where, and asks again before replacing a file.
type Save struct {
	// Title, if set, stands in place of "Save".
	Title    string
	Folder   *Folder
	Products []Product

	label, name string
	// objection says why the name that was last given was not used.
	objection string
	question  *Message
	done      bool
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
	const nameCaption, bareHeight, narrowExtra = 52, 5 * ui.Row, 3 * ui.Finger
	height := float64(browserHeight)
	if s.Folder.Disk == nil {
		height = bareHeight
	}
	if u.Narrow {
		height += narrowExtra
	}
	content, buttons := open(u, screen, cmp.Or(s.Title, "Save"), wideWidth, height)
	product := s.choose(u, &content)
	entered := u.Field("name", u.Labelled(content.CutBottom(u.RowHeight()), nameCaption, "Name"), &s.name, "")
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
		if !s.done && s.question == nil {
			u.Focus("name")
		}
	}
	return s.done || closed
}

// choose draws the products, and what there is to say and to set about the chosen one.
func (s *Save) choose(u *ui.Context, content *viz.Rect) Product {
	labels := make([]string, len(s.Products))
	for i, p := range s.Products {
		labels[i] = p.Label
	}
	changed, hintLines, optionRows := false, 1.0, 1.0
	if u.Narrow {
		hintLines, optionRows = 4, 2
		changed = ui.Choice(u, "product", content.CutTop(ui.Finger), &s.label, labels...)
	} else if len(labels) > 1 {
		changed = ui.Tabs(u, content.CutTop(ui.Row), &s.label, labels...)
	}
	product := s.Products[slices.Index(labels, s.label)]
	if changed {
		s.name, s.objection = product.Name, ""
		u.Focus("name")
	}
	const hintMargin = 7
	if hint := content.CutTop(hintLines*viz.Body.Line()+2*hintMargin).Inset(0, hintMargin); product.Refusal+s.objection != "" {
		u.Paragraph(hint, cmp.Or(product.Refusal, s.objection), viz.Body, u.Theme.Bad)
	} else {
		u.Paragraph(hint, product.Hint, viz.Body, u.Theme.Muted)
	}
	if product.Options != nil {
		product.Options(u, content.CutTop(optionRows*(u.RowHeight()+ui.Tight)-ui.Tight))
		content.CutTop(ui.Gap)
	}
	return product
}

func (s *Save) save(p Product) {
	path, kind := s.Folder.resolve(s.name)
	if kind != host.Folder && s.name != "" && filepath.Ext(path) == "" {
		path, kind = s.Folder.resolve(s.name + filepath.Ext(p.Name))
	}
	s.objection = ""
	write := func() {
		p.Write(path)
		s.done = true
	}
	switch {
	case kind == host.Folder || s.name == "":
		s.name = p.Name
	case !p.takes(path):
		s.object(p, path)
	case kind == host.Missing:
		write()
	default:
		s.question = &Message{
			Title: "Replace " + filepath.Base(path) + "?", Text: path + " already exists. " + p.Loses(path),
			Choices: []Choice{{"Replace", write}},
		}
	}
}

// object says that a name does not suit a product, and turns to one that it does.
func (s *Save) object(p Product, path string) {
	ending := filepath.Ext(path)
	s.objection = fmt.Sprintf("%s cannot be saved as %s. Try %s.", p.Label, ending, filepath.Ext(p.Name))
	if i := slices.IndexFunc(s.Products, func(other Product) bool { return other.takes(path) }); i >= 0 {
		s.label = s.Products[i].Label
		s.objection = fmt.Sprintf("%s cannot be saved as %s, so %s is chosen. Press Save again if that is right.", p.Label, ending, s.label)
	}
}
