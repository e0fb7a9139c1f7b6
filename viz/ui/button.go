package ui

import (
	"cmp"
	"math"

	"github.com/hullscope/hullscope/viz"
)

// Button describes a button. Its ID defaults to its label, and then to its tip.
type Button struct {
	ID    ID
	Label string
	Icon  viz.Icon
	Tip   string
	// On shows it as chosen, Quiet hides its ground until hovered, and Off disables it.
	On, Quiet, Off bool
}

// Width is the room that the button wants.
func (b Button) Width() float64 {
	if b.Label == "" {
		return Row + 2
	}
	return viz.Body.Width(b.Label) + 20
}

// Button draws b in r and reports whether it was pressed.
func (u *Context) Button(r viz.Rect, b Button) (pressed bool) {
	ground, ink, hover := u.Theme.Control, u.Theme.Ink, false
	id := cmp.Or(b.ID, ID(b.Label), ID(b.Tip))
	if b.Off {
		u.enter(Element{ID: u.scope + id, Rect: r, Off: true})
	} else {
		pressed, hover = u.Pressable(id, r)
	}
	element := u.entered(AButton, b.Label)
	element.On, element.Hint = b.On, cmp.Or(b.Tip, element.Hint)
	if b.Tip != "" && len(b.Label) <= 1 {
		element.Name = b.Tip
	}
	switch {
	case b.On:
		ground, ink = u.Theme.Accent, u.Theme.Panel
	case b.Off:
		ground, ink = ground.Fade(0.5), u.Theme.Faint
	case hover:
		ground = ground.Mix(u.Theme.Accent, 0.2)
	case b.Quiet:
		ground = viz.Color{}
	}
	u.Round(r, 6, ground)
	u.Icon(b.Icon, r.Centre(), ink)
	u.Text(r.Inset(3, 0), viz.Centre, b.Label, viz.Body, ink)
	u.Tip(r, b.Tip)
	return pressed
}

// Left draws a button at the left end of a row, and takes its room from the row.
func (u *Context) Left(row *viz.Rect, b Button) bool {
	defer row.CutLeft(Tight)
	return u.Button(row.CutLeft(u.Target(b.Width())), b)
}

// Right draws a button at the right end of a row, and takes its room from the row.
func (u *Context) Right(row *viz.Rect, b Button) bool {
	defer row.CutRight(Tight)
	return u.Button(row.CutRight(u.Target(b.Width())), b)
}

// Toggle draws a tick box, and reports whether it changed *on.
func (u *Context) Toggle(r viz.Rect, label string, on *bool) bool {
	const boxWidth = 26
	pressed, hover := u.Pressable(ID(label), r)
	*on = *on != pressed
	u.entered(ACheckbox, label).On = *on
	box := viz.Around(r.CutLeft(boxWidth).At(0.4, 0.5), 9)
	switch {
	case *on:
		u.Round(box, 4, u.Theme.Accent)
		u.Icon(viz.IconTick, box.Centre(), u.Theme.Panel)
	case hover:
		u.Outline(box, 4, 2, u.Theme.Accent)
	default:
		u.Outline(box, 4, 2, u.Theme.Faint)
	}
	lines := viz.Clamp(float64(len(viz.Body.Wrap(label, r.W+0.01))), 1, math.Floor(r.H/viz.Body.Line()+0.1))
	u.Paragraph(r.Inset(0, (r.H-lines*viz.Body.Line())/2), label, viz.Body, u.Theme.Ink)
	return pressed
}

// Link draws underlined text at the left of r, and reports whether it was followed.
func (u *Context) Link(id ID, r viz.Rect, text string) bool {
	pressed, hover := u.Pressable(id, viz.R(r.X-2, r.Y, min(r.W, viz.Body.Width(text))+4, r.H))
	box := u.Text(r, viz.Left, text, viz.Body, u.Theme.Accent)
	line := u.Theme.Accent.Fade(0.4)
	if hover {
		line = u.Theme.Accent
	}
	u.Fill(viz.R(box.X, box.Bottom()+1, box.W, 1), line)
	return pressed
}

// Item draws the ground of a row in a list, and reports whether it was chosen.
func (u *Context) Item(id ID, r viz.Rect, current bool) bool {
	pressed, hover := u.Pressable(id, r)
	u.Chosen(current)
	if current {
		u.Round(r, 5, u.Theme.Tint(u.Theme.Accent, 0.2))
	} else if hover {
		u.Round(r, 5, u.Theme.Tint(u.Theme.Accent, 0.08))
	}
	return pressed
}

// Tabs draws equal buttons across r, of which *chosen is lit, and reports a change.
func Tabs[T ~string](u *Context, r viz.Rect, chosen *T, options ...T) (changed bool) {
	for i, option := range options {
		if u.Button(r.Column(i, len(options), 3), Button{Label: string(option), On: option == *chosen, Quiet: true}) {
			changed, *chosen = option != *chosen, option
		}
	}
	return changed
}

// Slider moves *value among the whole numbers from lo to hi, and reports a change.
// With the keyboard, the arrows move it by one, and by a twentieth with Shift.
func (u *Context) Slider(id ID, r viz.Rect, value *int, lo, hi int) bool {
	old, track := *value, r.Inset(8, r.H/2-2)
	g := u.Area(id, r)
	if g.Held {
		*value = lo + int(viz.Clamp((u.In.Mouse.X-track.X)/track.W, 0, 1)*float64(hi-lo)+0.5)
	}
	if u.Focusable(id, r) {
		leap := max(1, (hi-lo)/20)
		for stroke, by := range map[Stroke]int{Press(KeyLeft): -1, Press(KeyRight): 1, Shift(KeyLeft): -leap, Shift(KeyRight): leap} {
			if u.Take(stroke) {
				*value = max(lo, min(hi, *value+by))
			}
		}
	}
	u.Slides("", *value, lo, hi)
	knob := track.At(viz.Clamp(float64(*value-lo)/float64(max(1, hi-lo)), 0, 1), 0.5)
	u.Round(track, 2, u.Theme.Border)
	u.Round(viz.R(track.X, track.Y, knob.X-track.X, track.H), 2, u.Theme.Accent)
	if g.Hover {
		u.Disc(knob, 11, u.Theme.Accent.Fade(0.25))
	}
	u.Disc(knob, 7, u.Theme.Accent)
	return *value != old
}

// Progress draws a bar filled to a fraction.
func (u *Context) Progress(r viz.Rect, done float64) {
	bar := r.Inset(0, r.H/2-3)
	u.Round(bar, 3, u.Theme.Border)
	bar.W *= viz.Clamp(done, 0.02, 1)
	u.Round(bar, 3, u.Theme.Accent)
}

// Labelled writes a caption at the left of a row and returns the rest, for its control.
func (u *Context) Labelled(row viz.Rect, width float64, caption string) viz.Rect {
	u.Text(row.CutLeft(width), viz.Left, caption, viz.Body, u.Theme.Muted)
	u.reading.caption = caption
	return row
}
