package figures

import (
	"maps"
	"math"
	"slices"

	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

// A figure is laid out on a sheet of at least this size, which is then scaled, type and all, to its panel.
const (
	sheetWidth  = 860
	sheetHeight = 600
	margin      = 20
	gap         = 12
	rowHeight   = 36
	// narrowRowHeight holds a slider under its caption.
	narrowRowHeight = 54
)

var (
	noteFont    = viz.Font{Face: viz.Regular, Size: 16}
	textFont    = viz.Font{Face: viz.Regular, Size: 18}
	nameFont    = viz.Font{Face: viz.Bold, Size: 18}
	headingFont = viz.Font{Face: viz.Bold, Size: 21}
)

// sheet is one frame of one figure.
type sheet struct {
	viz.Canvas
	// room is the part that is not yet used.
	room viz.Rect
	// top is where the heading and the legend end.
	top float64

	// sight is the part of the sheet that the panel shows.
	sight viz.Rect

	u         *ui.Context
	panel     viz.Rect
	scale     float64
	figure    *Figure
	now, next positions
	tags      []tag
}

func newSheet(u *ui.Context, panel viz.Rect, f *Figure, now positions) *sheet {
	s := &sheet{u: u, panel: panel, figure: f, now: now, next: maps.Clone(now)}
	s.scale = min(panel.W/sheetWidth, panel.H/sheetHeight)
	size := viz.V(panel.W/s.scale, panel.H/s.scale)
	s.sight = viz.Rect{W: size.X, H: size.Y}
	if u.Narrow {
		size = s.narrowSize()
	}
	s.Reset(size, u.Theme)
	s.Shapes = nil // the panel is the ground
	s.room = viz.Rect{W: size.X, H: size.Y}.Inset(margin, gap)
	return s
}

// finish places the tags and hands the shapes to the screen.
func (s *sheet) finish() {
	s.placeTags()
	for _, shape := range s.Shapes {
		shape.Clip = shape.Clip.Meet(s.sight)
		// Half a label would be misread.
		if shape.Form != viz.Label || !s.u.Narrow || s.sight.Holds(shape.Rect) {
			s.u.Shapes = append(s.u.Shapes, s.onScreen(shape))
		}
	}
}

func (s *sheet) onScreen(shape viz.Shape) viz.Shape {
	shape.Rect, shape.Clip = s.screenRect(shape.Rect), s.screenRect(shape.Clip)
	shape.A, shape.B = s.screen(shape.A), s.screen(shape.B)
	shape.Radius *= s.scale
	shape.Width *= s.scale
	shape.Dash *= s.scale
	shape.Font.Size *= s.scale
	shape.Ring = slices.Clone(shape.Ring)
	for i, p := range shape.Ring {
		shape.Ring[i] = s.screen(p)
	}
	return shape
}

func (s *sheet) screen(p viz.Vec) viz.Vec { return p.Mul(s.scale).Add(s.panel.At(0, 0)) }

func (s *sheet) screenRect(r viz.Rect) viz.Rect {
	corner := s.screen(r.At(0, 0))
	return viz.R(corner.X, corner.Y, r.W*s.scale, r.H*s.scale)
}

func (s *sheet) mouse() viz.Vec { return s.u.In.Mouse.Sub(s.panel.At(0, 0)).Mul(1 / s.scale) }

// heading writes the figure's title across the top, and what to do with it.
func (s *sheet) heading(title, hint string) {
	defer s.aloud()()
	if s.u.Narrow {
		s.wrapped(title, nameFont, s.Theme.Ink)
		s.wrapped(hint+pick(s.room.W > s.sight.W, ". Swipe for the rest of the picture", ""), noteFont, s.Theme.Accent)
	} else {
		row := s.room.CutTop(rowHeight)
		row.CutLeft(s.Text(row, viz.Left, title, headingFont, s.Theme.Ink).W + gap)
		s.Text(row, viz.Right, hint, textFont, s.Theme.Accent)
	}
	s.top = s.room.Y
}

// verdict says along the bottom, in room that does not depend on the words, what the picture now shows.
func (s *sheet) verdict(col viz.Color, text string) {
	defer s.aloud()()
	font, lines := textFont, 3.0
	if s.u.Narrow {
		font, lines = noteFont, math.Ceil(lines*sheetWidth/s.sight.W*noteFont.Size/textFont.Size)
	}
	box := s.pinned(s.room.CutBottom(lines*font.Line() + gap))
	s.room.CutBottom(gap / 2)
	s.Round(box, 8, s.Theme.Tint(col, 0.1))
	s.Round(viz.R(box.X, box.Y, 5, box.H), 2, col)
	box = box.Inset(margin-4, 0)
	height := min(lines, float64(len(font.Wrap(text, box.W)))) * font.Line()
	s.Paragraph(box.Inset(0, (box.H-height)/2), text, font, s.Theme.Ink)
}

// note writes a line of explanation under the heading.
func (s *sheet) note(text string) {
	defer s.aloud()()
	s.wrapped(text, noteFont, s.Theme.Muted)
	s.room.CutTop(textFont.Line() - noteFont.Line())
}

// controlRow takes a row for a control from the bottom.
func (s *sheet) controlRow() viz.Rect {
	row := s.pinned(s.room.CutBottom(pick(s.u.Narrow, narrowRowHeight, float64(rowHeight))))
	s.room.CutBottom(gap / 2)
	return row
}

// write centres text on a point.
func (s *sheet) write(at viz.Vec, text string, font viz.Font, col viz.Color) {
	width := font.Width(text)
	s.Text(viz.R(at.X-width/2, at.Y, width, 0), viz.Centre, text, font, col)
}
