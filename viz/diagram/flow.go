package diagram

import (
	"slices"
	"time"

	"github.com/hullscope/hullscope/viz"
)

// FlowTime is how long one picture takes to become the next.
const FlowTime = 240 * time.Millisecond

// Flow turns one picture into the next, so that marks move, grow and fade from where they were. It works on the
// finished shapes, and so no scene keeps any state for it. A tagged shape moves to where its like now is, a shape
// that stays put changes its colour, and all others fade.
type Flow struct {
	// from is the picture that was on screen when the flow began, and shown is the last one given out.
	from, shown []viz.Shape
	elapsed     time.Duration
	flowing     bool
}

// Begin starts a flow from the last picture shown.
func (f *Flow) Begin() {
	f.from, f.elapsed, f.flowing = append(f.from[:0], f.shown...), 0, len(f.shown) > 0
}

// Stop ends the flow at once.
func (f *Flow) Stop() { f.flowing = false }

// Flowing reports whether the picture is still on its way.
func (f *Flow) Flowing() bool { return f.flowing }

// Show gives the picture to show in place of a frame's, when some time has passed. It is good until the next call.
func (f *Flow) Show(frame []viz.Shape, passed time.Duration) []viz.Shape {
	f.elapsed += passed
	f.flowing = f.flowing && f.elapsed < FlowTime
	if !f.flowing {
		f.shown = append(f.shown[:0], frame...)
		return f.shown
	}
	t := float64(f.elapsed) / float64(FlowTime)
	f.shown = between(f.shown[:0], f.from, frame, t*t*(3-2*t))
	return f.shown
}

// likeness is what two shapes share if one is to become the other.
type likeness struct {
	tag     uint64
	form    viz.Form
	outline bool
	corners int
	text    string
	// place is set only where there is no tag.
	place viz.Rect
	start viz.Vec
}

func likenessOf(s *viz.Shape) likeness {
	l := likeness{tag: s.Tag, form: s.Form, outline: s.Width > 0, corners: len(s.Ring), text: s.Text}
	if s.Tag == 0 {
		l.place, l.start = s.Rect, s.A
	}
	return l
}

// between appends to out the picture a fraction t of the way from one to another.
func between(out, from, to []viz.Shape, t float64) []viz.Shape {
	waiting := make(map[likeness][]int, len(from))
	for i := range from {
		l := likenessOf(&from[i])
		waiting[l] = append(waiting[l], i)
	}
	source, kept := make([]int, len(to)), make([]bool, len(from))
	for i := range to {
		source[i] = -1
		if l := likenessOf(&to[i]); len(waiting[l]) > 0 {
			source[i], waiting[l] = waiting[l][0], waiting[l][1:]
			kept[source[i]] = true
		}
	}
	// What goes keeps its depth: it is drawn right after the shape that it followed.
	fadeFrom := func(i int) {
		for ; i < len(from) && !kept[i]; i++ {
			if s := from[i]; s.Form != viz.Label && s.Form != viz.Picture { // two texts in one place cannot be read
				s.Color = s.Color.Fade(1 - t)
				out = append(out, s)
			}
		}
	}
	for i, s := range to {
		if source[i] < 0 {
			s.Color = s.Color.Fade(min(1, 2*t))
			out = append(out, s)
			continue
		}
		out = append(out, moved(&from[source[i]], s, t))
		fadeFrom(source[i] + 1)
	}
	return out
}

func moved(old *viz.Shape, s viz.Shape, t float64) viz.Shape {
	s.Color = old.Color.Mix(s.Color, t)
	if s.Rect == old.Rect && s.Width == old.Width {
		return s
	}
	s.Rect = viz.Span(old.Rect.At(0, 0).Lerp(s.Rect.At(0, 0), t), old.Rect.At(1, 1).Lerp(s.Rect.At(1, 1), t))
	s.A, s.B = old.A.Lerp(s.A, t), old.B.Lerp(s.B, t)
	s.Radius, s.Width = viz.Lerp(old.Radius, s.Radius, t), viz.Lerp(old.Width, s.Width, t)
	s.Ring = slices.Clone(s.Ring)
	for k := range s.Ring {
		s.Ring[k] = old.Ring[k].Lerp(s.Ring[k], t)
	}
	return s
}
