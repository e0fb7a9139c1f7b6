package replay

import (
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/diagram"
)

// Painter draws one moment as one diagram, and remembers what it put where.
type Painter struct {
	*diagram.Sheet
	*Moment
	Options
	// Placed are the labels of the plane.
	Placed []diagram.Placed
}

// Options say how much a picture shows.
type Options struct {
	// NoNumbers leaves out the names of the points that the step is not about.
	NoNumbers bool
	// AllNumbers names every point of a small set, so that a class can speak of any.
	AllNumbers bool
	// Overview draws every task alike and lightly, with none in focus.
	Overview bool
}

// NewPainter starts a picture of a moment.
func NewPainter(c *viz.Canvas, m *Moment) *Painter {
	return &Painter{Sheet: diagram.NewSheet(c), Moment: m}
}

// Areas are where the parts of the diagram go. They share one horizontal axis. Rows and Names may be empty.
type Areas struct {
	Plane, Rows viz.Rect
	// Names is the gutter at the left of the rows.
	Names viz.Rect
}

// Divide shares out an area. The shares depend on the run and not on the step, so nothing changes size as it plays.
func (r *Run) Divide(area viz.Rect) Areas { return divide(area, r.Method.RowsHeight(area.H*rowsShare)) }

// DivideForEditing gives shares that do not depend on the run either, so that the plane stays put as points are added.
func DivideForEditing(area viz.Rect) Areas {
	const share = 0.3
	return divide(area, area.H*share)
}

const rowsShare = 0.45

func divide(area viz.Rect, rowsHeight float64) Areas {
	const narrowestWithNames = 500
	var a Areas
	a.Rows = area.CutBottom(rowsHeight)
	if area.W >= narrowestWithNames {
		a.Names = a.Rows.CutLeft(diagram.GutterWidth)
		area.CutLeft(diagram.GutterWidth)
	}
	a.Plane = area
	return a
}

// Draw draws the points through a lens, and the rows under them. The cloud is the caller's, to keep from frame to frame.
func (v *Painter) Draw(a Areas, lens *viz.Lens, cloud *viz.Cloud) {
	unclip := v.Clip(a.Plane)
	p := v.plane(a.Plane, lens, cloud)
	unclip()
	if !a.Rows.Empty() && len(v.Points) > 0 {
		rows := &Rows{Rows: v.Rows(a.Rows, a.Names), Moment: v.Moment, Above: p}
		v.Method.Rows(rows)
		rows.Finish()
	}
	defer v.Clip(a.Plane)()
	if v.Assignment != nil {
		defer p.inked(v.Assignment.Ink(v.Step))()
	}
	v.Placed = p.Finish()
}

// ItemAt is what was drawn at a place.
func (v *Painter) ItemAt(at viz.Vec) Item {
	key, turn := v.Pick(at).Key, v.Turn()
	switch key.Kind {
	case APoint:
		return PointItem(turn, v.Source(turn, trace.PointID(key.ID)))
	case ADivider, AnInterval:
		return Item{Thing: key.Kind, Turn: turn, Slot: trace.Slot(key.ID)}
	case ATangent:
		return Item{Thing: ATangent, Turn: turn, Step: trace.Step(key.ID)}
	case ATask:
		return Item{Thing: ATask, Step: trace.Step(key.ID)}
	case ANode:
		return Item{Thing: ANode, Node: trace.NodeID(key.ID)}
	case ABucket:
		return Item{Thing: ABucket, Node: trace.NodeID(key.Group), Bucket: key.ID}
	}
	return Item{}
}

// PointKey is the key of a point of the pass in focus. It is the same in every pass.
func (m *Moment) PointKey(i trace.PointID) diagram.Key {
	return diagram.KeyOf(APoint, m.Source(m.Turn(), i))
}

// SpotInk is the colour of the spotlight.
func (m *Moment) SpotInk(theme *viz.Theme) viz.Color {
	if m.Spotlight.Broken {
		return theme.Bad
	}
	return theme.Good
}
