package figures

import (
	"maps"
	"math"
	"slices"

	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/diagram"
	"github.com/hullscope/hullscope/viz/ui"
)

// A figure is laid out on a sheet of at least this size, which is then scaled, type and all, to its panel.
const (
	sheetWidth  = 700
	sheetHeight = 490
	margin      = 16
	gap         = 10
	rowHeight   = 29
	// gutter is the width of the names of rows.
	gutter = 54
	// narrowRowHeight holds a slider under its caption.
	narrowRowHeight = 44
)

var headingFont = viz.Font{Face: viz.Bold, Size: 17}

// sheet is one frame of one figure.
type sheet struct {
	*diagram.Sheet
	// room is the part that is not yet used.
	room viz.Rect
	// top is where the heading and the legend end.
	top float64
	// legend is the room kept for it, if any.
	legend viz.Rect

	// sight is the part of the sheet that the panel shows.
	sight viz.Rect

	u         *ui.Context
	panel     viz.Rect
	scale     float64
	figure    *Figure
	now, next positions
	// labellers place the labels of its planes and rows.
	labellers []func() []diagram.Placed
}

func newSheet(u *ui.Context, panel viz.Rect, f *Figure, now positions) *sheet {
	s := &sheet{Sheet: diagram.NewSheet(&viz.Canvas{}), u: u, panel: panel, figure: f, now: now, next: maps.Clone(now)}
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

// finish places the labels, and hands the shapes to the screen.
func (s *sheet) finish() {
	for _, place := range s.labellers {
		place()
	}
	s.Legend(s.legend)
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

func (s *sheet) onSheet(p viz.Vec) viz.Vec { return p.Sub(s.panel.At(0, 0)).Mul(1 / s.scale) }

// heading writes the figure's title across the top, and what to do with it.
func (s *sheet) heading(title, hint string) {
	defer s.aloud()()
	if s.u.Narrow {
		s.wrapped(title, viz.Strong, s.Theme.Ink)
		s.wrapped(hint+pick(s.room.W > s.sight.W, ". Swipe for the rest of the picture", ""), viz.Small, s.Theme.Accent)
	} else {
		row := s.room.CutTop(rowHeight)
		row.CutLeft(s.Text(row, viz.Left, title, headingFont, s.Theme.Ink).W + gap)
		s.Text(row, viz.Right, hint, viz.Body, s.Theme.Accent)
	}
	s.top = s.room.Y
}

// keepLegend takes room from the top for the legend, which lists whatever is then drawn.
func (s *sheet) keepLegend() {
	s.legend = s.pinned(s.room.CutTop(pick(s.u.Narrow, 2.0, 1) * diagram.LegendRow))
	s.room.CutTop(gap)
	s.top = s.room.Y
}

// verdict says along the bottom what the picture now shows.
func (s *sheet) verdict(col viz.Color, text string) { s.keepVerdict()(col, text) }

// keepVerdict takes room for a verdict that is known only once the picture is drawn. The room does not depend on the words.
func (s *sheet) keepVerdict() (say func(col viz.Color, text string)) {
	font, lines := viz.Body, 3.0
	if s.u.Narrow {
		font, lines = viz.Small, math.Ceil(lines*sheetWidth/s.sight.W*viz.Small.Size/viz.Body.Size)
	}
	box := s.pinned(s.room.CutBottom(lines*font.Line() + gap))
	s.room.CutBottom(gap / 2)
	return func(col viz.Color, text string) {
		defer s.aloud()()
		s.Round(box, 6, s.Theme.Tint(col, 0.1))
		s.Round(viz.R(box.X, box.Y, 4, box.H), 2, col)
		inner := box.Inset(margin-4, 0)
		height := min(lines, float64(len(font.Wrap(text, inner.W)))) * font.Line()
		s.Paragraph(inner.Inset(0, (inner.H-height)/2), text, font, s.Theme.Ink)
	}
}

// note writes a line of explanation under the heading.
func (s *sheet) note(text string) {
	defer s.aloud()()
	s.wrapped(text, viz.Small, s.Theme.Muted)
	s.room.CutTop(viz.Body.Line() - viz.Small.Line())
}

// controlRow takes a row for a control from the bottom.
func (s *sheet) controlRow() viz.Rect {
	row := s.pinned(s.room.CutBottom(pick(s.u.Narrow, narrowRowHeight, float64(rowHeight))))
	s.room.CutBottom(gap / 2)
	return row
}
