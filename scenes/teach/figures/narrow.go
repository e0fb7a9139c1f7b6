package figures

import (
	"cmp"

	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

// On a narrow screen a sheet is not shrunk below legible type. Its words and controls wrap to the panel
// and stay in sight, and a picture that needs more width than that is swiped along under them.

// tallSheet is the usual least height of a narrow sheet.
const tallSheet = 570

// phone is the sheet that a small phone shows whole.
var phone = viz.V(317, 435)

// narrowSize sets the scale and the part in sight, and returns the size of the whole sheet.
func (s *sheet) narrowSize() viz.Vec {
	s.scale = 1
	sight := viz.V(s.panel.W, s.panel.H)
	// A little squeezing is better than a little swiping.
	const squeezed = 0.97
	least := cmp.Or(s.figure.least, viz.V(sheetWidth, tallSheet))
	size := viz.V(sight.X, max(sight.Y, least.Y))
	if sight.X < squeezed*least.X {
		size.X = least.X
	}
	moved := s.u.Pan(s.id(s.figure.Name+" picture"), s.panel, size)
	s.sight = viz.R(moved.X, moved.Y, sight.X, sight.Y)
	s.panel.X, s.panel.Y = s.panel.X-moved.X, s.panel.Y-moved.Y
	return size
}

// pinned is a row of the sheet, narrowed to the part in sight.
func (s *sheet) pinned(row viz.Rect) viz.Rect {
	if s.u.Narrow {
		row.X, row.W = s.sight.X+gap, s.sight.W-2*gap
	}
	return row
}

// wrapped writes a paragraph across the top of what is in sight.
func (s *sheet) wrapped(text string, font viz.Font, col viz.Color) {
	s.room.CutTop(s.Paragraph(s.pinned(s.room), text, font, col))
}

// target is where a control is on the screen, large enough for a finger. It is empty if the control is out of sight.
func (s *sheet) target(r viz.Rect) viz.Rect {
	if !s.sight.Has(r.Centre()) {
		return viz.Rect{}
	}
	r, panel := s.screenRect(r), s.screenRect(s.sight)
	if s.u.Narrow {
		r = r.Inset(min(0, r.W-ui.Finger)/2, min(0, r.H-ui.Finger)/2)
		r.X, r.Y = viz.Clamp(r.X, panel.X, panel.Right()-r.W), viz.Clamp(r.Y, panel.Y, panel.Bottom()-r.H)
	}
	return r
}

// aloud lets a screen reader hear what is written, until the returned function is called. The picture's own labels are not for it.
func (s *sheet) aloud() (hush func()) {
	if hear := s.u.Listener; hear != nil {
		s.Listener = func(box viz.Rect, text string, font viz.Font) { hear(s.screenRect(box), text, font) }
	}
	return func() { s.Listener = nil }
}
