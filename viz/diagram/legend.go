package diagram

import (
	"slices"

	"github.com/hullscope/hullscope/viz"
)

// Entry is a line of a legend. Drawing a mark makes its entry, from the very pen that it uses,
// so a legend lists what is on screen and cannot disagree with it.
type Entry struct {
	Text string
	Form Form
	Pen  viz.Pen
}

// Form is the shape of an [Entry]'s sample.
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
	AsInterval
)

// Explain enters a mark in the legend unless text is empty, and returns its pen.
func (s *Sheet) Explain(form Form, text string, pen viz.Pen) viz.Pen {
	if text != "" && !slices.ContainsFunc(s.Entries, func(e Entry) bool { return e.Text == text }) {
		s.Entries = append(s.Entries, Entry{text, form, pen})
	}
	return pen
}

// ExplainFill is Explain for a mark that is filled.
func (s *Sheet) ExplainFill(form Form, text string, ink viz.Color) viz.Color {
	return s.Explain(form, text, viz.Pen{Color: ink}).Color
}

const (
	// LegendRow is the height of a line of the legend.
	LegendRow   = 20
	sampleWidth = 28
	entryGap    = 14
)

// Legend explains the marks drawn since the last one, in as many rows as area holds.
func (s *Sheet) Legend(area viz.Rect) {
	entries := s.Entries
	s.Entries = nil
	slices.SortStableFunc(entries, func(a, b Entry) int { return int(a.Form) - int(b.Form) })
	row := area.CutTop(LegendRow)
	for _, e := range entries {
		width := sampleWidth + viz.Small.Width(e.Text)
		if width > row.W {
			row = area.CutTop(LegendRow)
		}
		if area.H < -0.5 || width > row.W {
			return
		}
		s.sample(e, row.CutLeft(sampleWidth))
		row.CutLeft(s.Text(row, viz.Left, e.Text, viz.Small, s.Theme.Muted).W + entryGap)
	}
}

func (s *Sheet) sample(e Entry, r viz.Rect) {
	left, middle, right := r.At(0.05, 0.5), r.At(0.5, 0.5), r.At(0.8, 0.5)
	switch e.Form {
	case AsLine:
		s.Line(left, right, e.Pen)
	case AsArrow:
		s.Arrow(left, right, e.Pen)
	case AsDot:
		s.Disc(middle, 4, e.Pen.Color)
	case AsRing:
		s.Ring(middle, 7, e.Pen.Width, e.Pen.Color)
	case AsSquare:
		s.Outline(viz.Around(middle, 7), 3, e.Pen.Width, e.Pen.Color)
	case AsCross:
		s.Cross(middle, 4, e.Pen)
	case AsBand:
		s.Round(viz.Span(left, right).Inset(0, -6), 3, e.Pen.Color)
	case AsInterval:
		s.Interval(Interval{Left: left.X, Right: right.X, Row: r, Ink: e.Pen.Color})
		s.Divider(Divider{X: left.X, Row: r, Ink: e.Pen.Color})
		s.Divider(Divider{X: right.X, Row: r, Ink: e.Pen.Color})
	}
}
