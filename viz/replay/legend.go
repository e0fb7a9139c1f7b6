package replay

import (
	"slices"

	"github.com/hullscope/hullscope/viz"
)

// Key is an entry of a legend. Drawing a mark makes its key, from the very pen that it uses,
// so a legend lists what is on screen and cannot disagree with it.
type Key struct {
	Text string
	Form Form
	Pen  viz.Pen
}

// Form is the shape of a [Key]'s sample.
type Form uint8

// The forms.
const (
	AsLine Form = iota
	AsArrow
	AsDot
	AsRing
	AsSquare
	AsCross
	AsBand
	AsBracket
)

// key enters a mark in the legend, and returns its pen.
func (v *Painter) key(form Form, text string, pen viz.Pen) viz.Pen {
	if text != "" && !slices.ContainsFunc(v.Keys, func(k Key) bool { return k.Text == text }) {
		v.Keys = append(v.Keys, Key{text, form, pen})
	}
	return pen
}

// keyed is key for a mark that is filled.
func (v *Painter) keyed(form Form, text string, col viz.Color) viz.Color {
	return v.key(form, text, viz.Pen{Color: col}).Color
}

func faded(pen viz.Pen, part float64) viz.Pen {
	pen.Color = pen.Color.Fade(part)
	return pen
}

const (
	// LegendRow is the height of a line of the legend.
	LegendRow   = 20
	sampleWidth = 28
	keyGap      = 14
)

// Legend explains the marks drawn since the last one, in as many rows as area holds.
func (v *Painter) Legend(area viz.Rect) {
	keys := v.Keys
	v.Keys = nil
	slices.SortStableFunc(keys, func(a, b Key) int { return int(a.Form) - int(b.Form) })
	row := area.CutTop(LegendRow)
	for _, k := range keys {
		width := sampleWidth + viz.Small.Width(k.Text)
		if width > row.W {
			row = area.CutTop(LegendRow)
		}
		if area.H < -0.5 || width > row.W {
			return
		}
		v.sample(k, row.CutLeft(sampleWidth))
		row.CutLeft(v.Text(row, viz.Left, k.Text, viz.Small, v.Theme.Muted).W + keyGap)
	}
}

func (v *Painter) sample(k Key, r viz.Rect) {
	a, middle, b := r.At(0.05, 0.5), r.At(0.5, 0.5), r.At(0.8, 0.5)
	switch k.Form {
	case AsLine:
		v.Line(a, b, k.Pen)
	case AsArrow:
		v.Arrow(a, b, k.Pen)
	case AsDot:
		v.Disc(middle, 4, k.Pen.Color)
	case AsRing:
		v.Ring(middle, 7, k.Pen.Width, k.Pen.Color)
	case AsSquare:
		v.Outline(viz.Around(middle, 7), 3, k.Pen.Width, k.Pen.Color)
	case AsCross:
		v.Cross(middle, 4, k.Pen)
	case AsBand:
		v.Round(viz.Span(a, b).Inset(0, -6), 3, k.Pen.Color)
	case AsBracket:
		up, down := viz.V(0, -6), viz.V(0, 4)
		v.Path([]viz.Vec{a.Add(up), a.Add(down), b.Add(down), b.Add(up)}, k.Pen)
	}
}
