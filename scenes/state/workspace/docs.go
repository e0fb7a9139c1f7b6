package workspace

import (
	"slices"

	"github.com/hullscope/hullscope/scenes/state/points"
	"github.com/hullscope/hullscope/scenes/state/view"
)

// Only the latest few sets of over largeDoc points stay open, unless they are unsaved.
const (
	largeDoc  = 100_000
	mostLarge = 2
)

// Doc is the document that an input names, or nil.
func (w *Workspace) Doc(in view.Input) *points.Doc {
	if in.Doc < 1 || int(in.Doc) > len(w.docs) {
		return nil
	}
	return w.docs[in.Doc-1]
}

// Docs names the open documents, oldest first.
func (w *Workspace) Docs() (all []view.Input) {
	for i, d := range w.docs {
		if d != nil {
			all = append(all, view.Input{Doc: view.DocID(i + 1)})
		}
	}
	return all
}

// Hold returns the input that names a set, opening a document for it if none has it.
func (w *Workspace) Hold(set *points.Set, origin points.Origin) view.Input {
	if i := slices.IndexFunc(w.docs, func(d *points.Doc) bool { return d != nil && d.Set == set }); i >= 0 {
		return view.Input{Doc: view.DocID(i + 1)}
	}
	w.docs = append(w.docs, points.NewDoc(set, origin))
	large := 0
	for i, d := range slices.Backward(w.docs) {
		if d != nil && len(d.Set.Points) > largeDoc && !d.Unsaved() {
			large++
			if large > mostLarge {
				w.docs[i] = nil
			}
		}
	}
	return view.Input{Doc: view.DocID(len(w.docs))}
}

// Reopen adds a document of an earlier session. It takes the place of a link's bare copy of its points.
func (w *Workspace) Reopen(doc *points.Doc) view.Input {
	for i, d := range w.docs {
		if d != nil && d.Linked && !d.Unsaved() && slices.Equal(d.Set.Points, doc.Set.Points) {
			w.docs[i] = doc
			return view.Input{Doc: view.DocID(i + 1)}
		}
	}
	w.docs = append(w.docs, doc)
	return view.Input{Doc: view.DocID(len(w.docs))}
}

// Edit returns the document in which to edit an input's set, and the input that names it from now on.
func (w *Workspace) Edit(in view.Input, set *points.Set) (*points.Doc, view.Input) {
	if d := w.Doc(in); d != nil {
		return d, in
	}
	held := w.Hold(set, w.Describe(in))
	w.Doc(held).From = in
	return w.Doc(held), held
}

// Describe says what an input is called, and which arguments give it.
func (w *Workspace) Describe(in view.Input) points.Origin {
	v := view.Blank()
	v.Input = in
	switch d := w.Doc(in); {
	case d != nil:
		return d.Describe()
	case in.Example != "":
		return points.Origin{Name: "sample " + in.Example, Args: v.InputFlags()}
	case in.Recipe.Distribution != "":
		return points.Origin{Name: in.Recipe.String(), Args: v.InputFlags()}
	}
	return points.Origin{}
}

// UnsavedDocs names the documents with edits that no file holds.
func (w *Workspace) UnsavedDocs() []view.Input {
	return slices.DeleteFunc(w.Docs(), func(in view.Input) bool { return !w.Doc(in).Unsaved() })
}

// Unsaved reports whether leaving would lose anything.
func (w *Workspace) Unsaved() bool {
	return len(w.UnsavedDocs()) > 0 || w.UnsavedBookmarks() > 0 || len(w.UnsavedLessons()) > 0
}
