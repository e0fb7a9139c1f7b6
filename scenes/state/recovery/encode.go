package recovery

import (
	"encoding/binary"
	"encoding/json"
	"math"
	"strconv"

	"github.com/hullscope/hullscope/internal/sys/yield"
	"github.com/hullscope/hullscope/scenes/state/points"
	"github.com/hullscope/hullscope/scenes/state/view"
)

// part is one name on the shelf. Its content is asked for only if the shelf lacks it.
type part struct {
	name    string
	content func() []byte
}

// encoder remembers the entries of the last copy, since a set never changes.
type encoder struct {
	entries map[*points.Set]setEntry
	parts   int
}

// encode returns the parts of a copy, with the index last.
func (e *encoder) encode(w *work) (parts []part) {
	x := index{Version: version, View: w.view.String()}
	places, entries := map[*points.Set]int{}, map[*points.Set]setEntry{}
	var place func(*points.Set) int
	place = func(s *points.Set) int {
		if i, known := places[s]; known {
			return i
		}
		entry := e.entry(s)
		if entry.Changes != nil {
			entry.Base = place(s.Base())
		}
		if entry.Part != "" {
			parts = append(parts, part{entry.Part, func() []byte { return contentOf(s) }})
		}
		if entry.Labels != "" {
			parts = append(parts, part{entry.Labels, func() []byte { return asJSON(s.Names()) }})
		}
		places[s], entries[s] = len(x.Sets), entry
		x.Sets = append(x.Sets, entry)
		return places[s]
	}
	for _, d := range w.docs {
		x.Docs = append(x.Docs, docEntry{d.id, place(d.Set), place(d.LastSaved()), d.Origin, spellInput(d.From), d.Written})
	}
	for _, b := range w.bookmarks {
		x.Bookmarks = append(x.Bookmarks, bookmarkEntry{b.Name, b.View.String(), place(b.Set), b.About, b.Named, b.Saved})
	}
	e.entries = entries
	return append(parts, part{indexPart, func() []byte { return asJSON(x) }})
}

func asJSON[T index | []string](value T) []byte {
	text, _ := json.Marshal(value) // every number is finite
	return text
}

func (e *encoder) entry(s *points.Set) setEntry {
	switch entry, known := e.entries[s]; {
	case known:
		return entry
	case s.Base() != s:
		return setEntry{Changes: new(s.Changes())}
	case s.Made != (view.Input{}):
		return setEntry{Made: spellInput(s.Made)}
	}
	e.parts++
	entry := setEntry{Part: "part" + strconv.Itoa(e.parts)}
	if f := s.File; hasContent(s) {
		entry.File = &fileEntry{f.Path, f.Name, f.Options, f.Stamp}
		return entry
	}
	centre, half := s.World.Extent()
	entry.World = &[4]float64{centre.X, centre.Y, half.X, half.Y}
	if s.HasLabels() {
		entry.Labels = entry.Part + "-labels"
	}
	return entry
}

func hasContent(s *points.Set) bool { return s.File != nil && s.File.Content != nil }

func contentOf(s *points.Set) []byte {
	if hasContent(s) {
		return s.File.Content
	}
	listed := make([]byte, 0, pointBytes*len(s.Points))
	for i, p := range s.Points {
		yield.Every(i)
		listed = binary.LittleEndian.AppendUint64(listed, math.Float64bits(p.X))
		listed = binary.LittleEndian.AppendUint64(listed, math.Float64bits(p.Y))
		listed = binary.LittleEndian.AppendUint32(listed, uint32(s.ID(i)))
	}
	return listed
}
