package stage

import (
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/diagram"
	"github.com/hullscope/hullscope/viz/replay"
	"github.com/hullscope/hullscope/viz/ui"
)

// oneRowLegend is the width from which the legend takes one row.
const oneRowLegend = 1000

// picture is the one diagram of a run: the plane, and the rows under it.
type picture struct {
	camera   camera
	cloud    viz.Cloud
	editor   editor
	pointers pointerDrag
	timing   ownTiming
}

func (pic *picture) draw(p *pane, area viz.Rect) {
	inner := p.Panel(area)
	headingHeight := float64(ui.Row)
	if p.Shows.Remote {
		headingHeight = p.RowHeight()
	}
	heading := inner.CutTop(headingHeight)
	pic.withLegend(p, inner)
	pic.heading(p, heading)
}

// withLegend draws the diagram under its legend, and lets the user steer it.
func (pic *picture) withLegend(p *pane, area viz.Rect) {
	legend := area.CutTop(diagram.LegendRow)
	if area.W < oneRowLegend {
		legend = legend.Union(area.CutTop(diagram.LegendRow))
	}
	areas := pic.diagram(p, area)
	if p.View.Editing && p.Shows.Live {
		editHelp(p, legend)
	} else if !p.Shows.Overview { // there it would change too fast to read
		p.Paint.Legend(legend)
	}
	pic.steer(p, areas)
}

// diagram draws the plane and, unless the view is without them, the rows.
func (pic *picture) diagram(p *pane, area viz.Rect) replay.Areas {
	areas := replay.Areas{Plane: area}
	switch {
	case p.Rows && p.View.Editing:
		areas = replay.DivideForEditing(area)
	case p.Rows:
		areas = p.Run.Divide(area)
	}
	axes := axesOf(p, &areas)
	pic.camera.aim(p, areas.Plane)
	pic.editor.grid(p, &pic.camera)
	axes(&pic.camera)
	pic.cloud.Held = p.In.Down
	p.Paint.Draw(areas, &pic.camera.lens, &pic.cloud)
	if pic.cloud.Rough && !pic.cloud.Held {
		p.Again()
	}
	return areas
}

// alone is the diagram with no words around it.
func (pic *picture) alone(p *pane, area viz.Rect) {
	foot := pic.diagram(p, area).Plane
	if pic.camera.stretched {
		p.Text(foot.CutBottom(ui.Line).Inset(ui.Gap, 0), viz.Right, "axes stretched", viz.Small, p.Theme.Muted)
	}
}

// steer gives the mouse the camera, and the marks. The rows pan and zoom with the plane.
func (pic *picture) steer(p *pane, areas replay.Areas) {
	c, whole := &pic.camera, areas.Plane
	if !areas.Rows.Empty() && !p.View.Editing {
		whole = whole.Union(areas.Rows)
	}
	g := p.Area("picture", whole)
	if g.Hover && p.In.Wheel != 0 {
		c.wheel(p)
	}
	switch {
	case p.View.Editing && pic.editor.edit(p, c, g):
	case p.changesState() && pic.pointers.drag(p, areas.Rows, g):
	case g.Dragged && g.Move != (viz.Vec{}):
		c.hold(p, c.lens.Panned(g.Move))
	case g.Clicked:
		p.choose(p.Paint.ItemAt(p.In.Mouse))
	}
	p.pointable = append(p.pointable, whole)
}

func (pic *picture) keys(p *pane) {
	pic.camera.keys(p)
	if p.View.Lesson.Name == "" {
		editorKeys(p)
	}
}
