// Package diagram is the one kit that replays, comparisons and the lessons' figures are drawn with: a plane, a strip of
// cells under it, a row for each level, a legend and a label placer. It knows no algorithm. It only says what a point,
// a dead point, a divider, a tangent and a processor look like, so that each looks the same everywhere.
//
// Every mark has a key and a name. The key lets a mark be clicked, and moved from one picture to the next. The name
// links it to the words of a sentence.
package diagram

import "github.com/hullscope/hullscope/viz"

// Kind is a kind of mark.
type Kind uint8

// The kinds of mark.
const (
	Nothing Kind = iota
	APoint
	ADivider
	AnInterval
	ATangent
	ANode
	ABucket
	// ATask is one of several steps that happen together.
	ATask
	// AHull is a subhull or a list.
	AHull
	AProcessor
)

// Key tells a thing from all others, and is the same in every picture that has it.
type Key struct {
	Kind Kind
	// Group is for things that are numbered within another, such as the buckets of a call.
	Group, ID int32
}

// KeyOf makes the key of a thing that is in no group.
func KeyOf[N ~int | ~int32](kind Kind, id N) Key { return Key{Kind: kind, ID: int32(id)} }

// place is one of the places where a thing can be drawn at once. A mark moves only within its place.
type place uint64

const (
	inPlane place = iota + 1
	inRows
	elsewhere
)

func (k Key) tag(where place) uint64 {
	if k.Kind == Nothing {
		return 0
	}
	return uint64(where)<<62 | uint64(k.Kind)<<56 | uint64(uint32(k.Group)&0xffffff)<<32 | uint64(uint32(k.ID))
}

// IsPoint reports whether a shape is part of a point's mark in a plane.
func IsPoint(s viz.Shape) bool { return s.Tag>>56 == Key{Kind: APoint}.tag(inPlane)>>56 }

// Mark is where a thing was drawn.
type Mark struct {
	Key Key
	// Name is what a sentence calls it, and Ink the colour that the word then takes. Either may be unset.
	Name string
	Ink  viz.Color
	Box  viz.Rect
}

// Sheet is a canvas that remembers what was drawn on it.
type Sheet struct {
	*viz.Canvas
	Marks []Mark
	// Entries are those of the legend, for the marks drawn since the last one.
	Entries []Entry
	// words are the linked words of the sentences.
	words []Mark
}

// NewSheet starts a diagram on a canvas.
func NewSheet(c *viz.Canvas) *Sheet { return &Sheet{Canvas: c} }

// Moving makes later shapes move from where they were in the last picture that had the key, until done is called.
func (s *Sheet) Moving(key Key) (done func()) { return s.Tagged(key.tag(elsewhere)) }

// Note records a mark.
func (s *Sheet) Note(m Mark) { s.Marks = append(s.Marks, m) }

// Pick is the mark at a place. Of several, it takes the smallest and nearest.
func (s *Sheet) Pick(at viz.Vec) (picked Mark) {
	var best float64
	for _, m := range s.Marks {
		if m.Key.Kind == Nothing || !m.Box.Has(at) {
			continue
		}
		cost := m.Box.W + m.Box.H + m.Box.Centre().Sub(at).Len()
		if picked.Key.Kind == Nothing || cost < best {
			picked, best = m, cost
		}
	}
	return picked
}

// Caption writes text in the middle of r if it fits whole, a little smaller if need be, and reports whether it did.
func (s *Sheet) Caption(r viz.Rect, text string, f viz.Font, ink viz.Color) bool {
	f = s.Shrunk(f, text, r.W-0.5)
	box := r.Inset((r.W-f.Width(text))/2, (r.H-f.Size)/2)
	fits := box.W <= r.W+0.01 && f.Size <= r.H && s.Unclipped(box)
	if fits {
		s.Text(r, viz.Centre, text, f, ink)
	}
	return fits
}

// Faded is a pen with part of its opacity.
func Faded(pen viz.Pen, part float64) viz.Pen {
	pen.Color = pen.Color.Fade(part)
	return pen
}
