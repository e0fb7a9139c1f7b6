// Package figures holds the lessons' figures: small, exaggerated pictures with something to
// move. It is part of the app.
//
// A figure is a function of its handles, a few named numbers written as "p=2,q=3". It keeps no
// state, and no copy of an algorithm: it runs the real one on a hand-sized input and draws
// what the trace or the meter says.
package figures

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

// Figure is one picture to touch.
type Figure struct {
	Name    string
	handles []handle
	draw    func(*sheet)
	// prepare, if set, does the counting that is too slow for a frame.
	prepare func()
	// least is the smallest sheet on which its picture can be read on a narrow screen, if that is less than usual.
	least viz.Vec
}

// handle is a whole number from low to high. If it has words, they spell its values from 0.
type handle struct {
	name             string
	low, high, start int
	words            []string
}

func number(name string, low, high, start int) handle {
	return handle{name: name, low: low, high: high, start: start}
}

func choice(name string, words ...string) handle {
	return handle{name: name, high: len(words) - 1, words: words}
}

func (h handle) from(start int) handle {
	h.start = start
	return h
}

// positions gives each of a figure's handles its value.
type positions map[string]int

// all is in the order of the lessons.
var all = []*Figure{
	&hullFigure, &scanFigure,
	&lineFigure, &rulerFigure, &casesFigure, &searchFigure,
	&surviveFigure, &packingFigure, &growthFigure,
	&hopsFigure, &nestFigure, &leavesFigure, &invariantsFigure,
	&forksFigure, &spanFigure, &levelsFigure, &splitFigure, &workFigure,
	&blocksFigure, &fitsFigure, &cachesFigure, &treesFigure,
	&sortFigure, &crowdFigure, &recursionFigure, &waitsFigure,
	&quartersFigure, &pivotFigure, &bridgeFigure,
	&randomFigure,
}

// Names lists the figures.
func Names() []string {
	names := make([]string, len(all))
	for i, f := range all {
		names[i] = f.Name
	}
	return names
}

// Find returns the figure of that name.
func Find(name string) (*Figure, error) {
	i := slices.Index(Names(), name)
	if i < 0 {
		return nil, fmt.Errorf("no figure is called %q: choose one of %s", name, strings.Join(Names(), ", "))
	}
	return all[i], nil
}

// Slow reports whether the figure has anything to [Figure.Prepare].
func (f *Figure) Slow() bool { return f.prepare != nil }

// Prepare does a figure's slow counting, once, so that drawing it need not. Call it off the frame.
func (f *Figure) Prepare() {
	if f.prepare != nil {
		f.prepare()
	}
}

// Check reports the first mistake in a spelling of the handles.
func (f *Figure) Check(handles string) error {
	_, err := f.parse(handles)
	return err
}

// Draw draws the figure on a panel that fills r. It returns the handles as the user leaves
// them: the same text, unless something moved. Handles that are not given are at their start.
func (f *Figure) Draw(u *ui.Context, r viz.Rect, handles string) string {
	now, err := f.parse(handles)
	inside := u.Panel(r)
	if err != nil {
		u.Paragraph(inside, err.Error(), viz.Body, u.Theme.Bad)
		return handles
	}
	if inside.Empty() {
		return handles
	}
	s := newSheet(u, r, f, now)
	f.draw(s)
	s.finish()
	if maps.Equal(s.next, now) {
		return handles
	}
	u.Again()
	return f.spell(s.next)
}

// Thumbnail draws the picture alone, with no words and nothing to move.
func (f *Figure) Thumbnail(c *viz.Canvas, r viz.Rect, handles string) {
	now, err := f.parse(handles)
	if err != nil || r.Empty() {
		return
	}
	// The whole figure is drawn aside, and the part that its picture took is shrunk into r.
	aside := &ui.Context{Inert: true}
	aside.Reset(viz.V(sheetWidth, sheetHeight), c.Theme)
	s := newSheet(aside, viz.R(0, 0, sheetWidth, sheetHeight), f, now)
	f.draw(s)
	picture := viz.R(0, s.top, sheetWidth, s.room.Bottom()-s.top)
	s.scale = min(r.W/picture.W, r.H/picture.H)
	corner := r.Centre().Sub(picture.Centre().Mul(s.scale))
	s.panel.X, s.panel.Y = corner.X, corner.Y
	for _, shape := range s.Shapes {
		shape.Clip = shape.Clip.Meet(picture)
		if shape.Form != viz.Label && picture.Has(shape.Rect.Centre()) {
			c.Shapes = append(c.Shapes, s.onScreen(shape))
		}
	}
}

func (f *Figure) handle(name string) (handle, bool) {
	i := slices.IndexFunc(f.handles, func(h handle) bool { return h.name == name })
	if i < 0 {
		return handle{}, false
	}
	return f.handles[i], true
}

func (f *Figure) parse(text string) (positions, error) {
	at, names := positions{}, []string{}
	for _, h := range f.handles {
		at[h.name] = h.start
		names = append(names, h.name)
	}
	for _, field := range strings.FieldsFunc(text, func(r rune) bool { return r == ',' || r == ' ' }) {
		name, value, _ := strings.Cut(field, "=")
		h, ok := f.handle(name)
		if !ok {
			return nil, fmt.Errorf("the figure %s has no handle %q: it has %s", f.Name, name, strings.Join(names, ", "))
		}
		n, err := h.parse(value)
		if err != nil {
			return nil, err
		}
		at[name] = n
	}
	return at, nil
}

func (h handle) parse(value string) (int, error) {
	if h.words != nil {
		i := slices.Index(h.words, value)
		if i < 0 {
			return 0, fmt.Errorf("the handle %s cannot be %q: choose one of %s", h.name, value, strings.Join(h.words, ", "))
		}
		return i, nil
	}
	n, err := strconv.Atoi(value)
	if err != nil || n < h.low || n > h.high {
		return 0, fmt.Errorf("the handle %s is a whole number from %d to %d, not %q", h.name, h.low, h.high, value)
	}
	return n, nil
}

func (f *Figure) spell(at positions) string {
	fields := make([]string, len(f.handles))
	for i, h := range f.handles {
		value := strconv.Itoa(at[h.name])
		if h.words != nil {
			value = h.words[at[h.name]]
		}
		fields[i] = h.name + "=" + value
	}
	return strings.Join(fields, ",")
}
