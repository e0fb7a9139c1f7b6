package recovery

import (
	"context"
	"encoding/binary"
	"encoding/json"
	"math"
	"strconv"

	"github.com/hullscope/hullscope/internal/sys/budget"
	"github.com/hullscope/hullscope/internal/sys/yield"
	"github.com/hullscope/hullscope/scenes/state/points"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/scenes/teach/lesson"
)

// part is one name on the shelf. Its content is asked for only if the shelf lacks it.
type part struct {
	name    string
	content func() []byte
}

// encoder remembers the entries of the last copy, since a set or a lesson never changes.
type encoder struct {
	entries map[*points.Set]setEntry
	texts   map[string]lessonText
	parts   int
}

type lessonText struct {
	lesson *lesson.Lesson
	part   part
}

// encode returns the parts of a copy, with the index last. It is not whole if it has an earlier state of some lesson.
func (e *encoder) encode(w *work) (parts []part, whole bool) {
	x := index{Version: version, View: w.view.String(), Desk: w.desk.Lesson, DeskStop: w.desk.Stop}
	if w.own.Draft != "" {
		v := view.Blank()
		v.Scene, v.Explore = view.Explore, w.own
		v, _ = v.Travelling()
		x.Own = v.String()
	}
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
	whole, texts := true, map[string]lessonText{}
	for _, d := range w.drafts {
		text := e.text(d)
		whole = whole && text.lesson == d.lesson
		if text.lesson != nil {
			texts[d.name], parts = text, append(parts, text.part)
			x.Lessons = append(x.Lessons, lessonEntry{d.name, text.lesson.Title, text.part.name, d.file, d.unsaved})
		}
	}
	e.entries, e.texts = entries, texts
	return append(parts, part{indexPart, func() []byte { return asJSON(x) }}), whole
}

// text is that of the latest state of a draft that a file can hold, which one in mid-edit may not be.
func (e *encoder) text(d draft) lessonText {
	last := e.texts[d.name]
	if last.lesson == d.lesson {
		return last
	}
	text, err := d.lesson.File(yield.Context(budget.Guard(context.Background())), "")
	if err != nil {
		return last
	}
	return lessonText{d.lesson, part{e.newPart(), func() []byte { return text }}}
}

func (e *encoder) newPart() string {
	e.parts++
	return "part" + strconv.Itoa(e.parts)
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
	entry := setEntry{Part: e.newPart()}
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
