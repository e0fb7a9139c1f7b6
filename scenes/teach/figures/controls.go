package figures

import (
	"math"
	"slices"

	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

// reach is how near to a handle a finger must land.
const reach = 24

func (s *sheet) get(name string) int { return s.now[name] }

// is reports whether a handle with words is at one of these.
func (s *sheet) is(name string, words ...string) bool {
	h, _ := s.figure.handle(name)
	return slices.Contains(words, h.words[s.now[name]])
}

func (s *sheet) set(name string, value int) {
	h, _ := s.figure.handle(name)
	s.next[name] = max(h.low, min(h.high, value))
}

func (s *sheet) id(name string) ui.ID { return ui.ID("figure " + name) }

// track follows the pointer on r. A press also gives the control the keyboard.
func (s *sheet) track(name string, r viz.Rect) (held, hover, focused bool) {
	if r = s.target(r); r.Empty() {
		return false, false, false
	}
	g := s.u.Area(s.id(name), r)
	if g.Began {
		s.u.FocusQuietly(s.id(name))
	}
	return g.Held, g.Hover, s.u.Focusable(s.id(name), r)
}

// nudge moves a handle down with one key and up with another.
func (s *sheet) nudge(name string, less, more ui.Key) {
	for s.u.Key(less) {
		s.set(name, s.next[name]-1)
	}
	for s.u.Key(more) {
		s.set(name, s.next[name]+1)
	}
}

// grip draws the halo that says "drag me". The thing that it moves, which is given by its corners, drags too.
// While either is held, the handle takes the value whose place is nearest to where the halo has been carried.
func (s *sheet) grip(name string, place func(value int) viz.Vec, corners ...viz.Vec) {
	at := place(s.get(name))
	area := viz.Around(at, reach)
	for _, corner := range corners {
		area = area.Union(viz.Around(corner, gap))
	}
	held, hover, focused := s.track(name, area)
	if held {
		s.moveTo(name, s.u.Carried(s.screen(at)), place)
	}
	if focused {
		s.nudge(name, ui.KeyLeft, ui.KeyRight)
		s.nudge(name, ui.KeyDown, ui.KeyUp)
	}
	s.halo(at, held || hover)
}

// moveTo gives a handle the value whose place is nearest to a place on the screen.
func (s *sheet) moveTo(name string, goal viz.Vec, place func(value int) viz.Vec) {
	h, _ := s.figure.handle(name)
	best, least := h.low, math.Inf(1)
	for value := h.low; value <= h.high; value++ {
		distance := place(value).Sub(s.onSheet(goal)).Len()
		if distance < least {
			best, least = value, distance
		}
	}
	s.set(name, best)
}

func (s *sheet) halo(at viz.Vec, lit bool) {
	strength := 0.16
	if lit {
		strength = 0.32
	}
	s.Disc(at, haloRadius, s.Theme.Accent.Fade(strength))
	s.Ring(at, haloRadius, 2, s.Theme.Accent)
}

// slider draws a handle as a slider after its caption.
func (s *sheet) slider(row viz.Rect, name, caption string) {
	const captionWidth, mostNotches = 170, 24
	h, _ := s.figure.handle(name)
	along := row
	if s.u.Narrow {
		s.Text(along.CutTop(viz.Strong.Size), viz.Left, caption, viz.Strong, s.Theme.Ink)
	} else {
		s.Text(along.CutLeft(captionWidth), viz.Left, caption, viz.Strong, s.Theme.Ink)
		row = along
	}
	rail := along.Inset(haloRadius, along.H/2-3)
	place := func(value int) viz.Vec { return rail.At(float64(value-h.low)/float64(h.high-h.low), 0.5) }
	held, hover, focused := s.track(name, row)
	if !s.target(row).Empty() {
		s.u.Slides(caption, s.get(name), h.low, h.high)
	}
	if held {
		s.moveTo(name, s.u.In.Mouse, place)
	}
	if focused {
		s.nudge(name, ui.KeyLeft, ui.KeyRight)
	}
	knob := place(s.get(name))
	s.Round(rail, 3, s.Theme.Border)
	for value := h.low; value <= h.high && h.high-h.low <= mostNotches; value++ {
		s.Disc(place(value), 4, s.Theme.Border)
	}
	s.Round(viz.R(rail.X, rail.Y, knob.X-rail.X, rail.H), 3, s.Theme.Accent)
	s.halo(knob, held || hover)
	s.Disc(knob, 7, s.Theme.Accent)
}

// tabs draws a handle as a row of buttons, one for each of its values, or where they would not fit as a menu.
func (s *sheet) tabs(row viz.Rect, name string, labels ...string) {
	h, _ := s.figure.handle(name)
	tooWide := func(label string) bool { return viz.Body.Width(label)+gap/2 > row.Column(0, len(labels), gap/2).W }
	if r := s.target(row); s.u.Narrow && !r.Empty() && slices.ContainsFunc(labels, tooWide) {
		if chosen := labels[s.get(name)-h.low]; ui.Choice(s.u, s.id(name), r, &chosen, labels...) {
			s.set(name, h.low+slices.Index(labels, chosen))
		}
		return
	}
	for i, label := range labels {
		if s.button(row.Column(i, len(labels), gap/2), label, h.low+i == s.get(name)) {
			s.set(name, h.low+i)
		}
	}
}

func (s *sheet) button(r viz.Rect, label string, on bool) bool {
	defer s.aloud()()
	pressed, hover := s.pressable(label, r)
	if !s.target(r).Empty() {
		s.u.Chosen(on)
	}
	ground, ink := s.Theme.Control, s.Theme.Ink
	switch {
	case on:
		ground, ink = s.Theme.Accent, s.Theme.Panel
	case hover:
		ground = ground.Mix(s.Theme.Accent, 0.2)
	}
	s.Round(r, 6, ground)
	s.Text(r, viz.Centre, label, viz.Body, ink)
	return pressed
}

func (s *sheet) pressable(name string, r viz.Rect) (pressed, hover bool) {
	if r = s.target(r); r.Empty() {
		return false, false
	}
	return s.u.Pressable(s.id(name), r)
}
