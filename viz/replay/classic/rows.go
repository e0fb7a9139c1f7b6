package classic

import (
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/diagram"
	"github.com/hullscope/hullscope/viz/replay"
)

// The first row is the result, which fills as vertices are found. Under it each call of Quickhull spans the
// vertices that it finds. Gift wrapping has its input there, with the points that it has tested from this vertex.

const stripHeight, stripGap, widestCell = 36, 4, 72

func (r *run) rowsHeight(most float64) float64 {
	if r.Method.Serial {
		return min(most, 2*stripHeight)
	}
	return stripHeight + r.LevelsHeight(most-stripHeight)
}

type rows struct {
	*replay.Rows
	run *run
}

func (r *run) drawRows(under *replay.Rows) {
	d, area := rows{under, r}, under.Area
	axis := d.strip(area.CutTop(stripHeight), "hull", len(r.ring), func(k int) (trace.PointID, viz.Color) {
		if v := r.ring[k]; d.Shown(v.found) > 0 {
			return v.point, d.Theme.Good
		}
		return trace.None, viz.Color{}
	})
	if r.Method.Serial {
		d.tested(area)
		return
	}
	levels := d.Levels(area, func(n trace.Node) (left, right float64) {
		box := axis.Cells(r.spans[n.Open][0], r.spans[n.Open][1], area)
		return box.X, box.Right()
	})
	levels.Captions = func(id trace.NodeID, progress diagram.Progress) []string {
		if size := r.Node(id).Size; progress != diagram.NotBegun {
			return []string{viz.Counted(size, "point") + " outside", viz.Counted(size, "point"), viz.Count(size)}
		}
		return nil
	}
	levels.Draw()
}

// strip draws a row of cells, each with a point or None. Where they are too narrow, one stands for several.
func (r rows) strip(row viz.Rect, title string, n int, cell func(k int) (trace.PointID, viz.Color)) diagram.Axis {
	row = row.Inset(0, stripGap)
	r.Title(row, title, r.Theme.Muted, false)
	row.W = min(row.W, widestCell*float64(n))
	axis, every := diagram.Spread(max(n, 1), row), 1+int(diagram.NarrowestCell*float64(n)/max(1, row.W))
	for k := 0; k < n; k += every {
		look := diagram.Cell{Dead: 1, Unnamed: true}
		if i, ink := cell(k); i != trace.None {
			look = diagram.Cell{Key: r.PointKey(i), Name: r.PointName(i), Ink: ink, Unnamed: every > 1}
			if title != "hull" {
				look.Key.Group = 1 // it is a second cell of the same point
			}
		}
		r.Cell(axis.Cells(k, min(k+every, n)-1, row), look)
	}
	return axis
}

func (r rows) tested(row viz.Rect) {
	upTo := -1
	switch e := r.Event(r.Step).(type) {
	case trace.Swing:
		upTo = int(e.To)
	case trace.Anchor, trace.Edge:
		upTo = len(r.Points)
	}
	axis := r.strip(row, "tested", len(r.Points), func(k int) (trace.PointID, viz.Color) {
		if k <= upTo {
			return trace.PointID(k), r.Theme.Series(0)
		}
		return trace.PointID(k), viz.Color{}
	})
	if upTo >= 0 && upTo < len(r.Points) {
		r.Frame(axis.Cell(upTo, row.Inset(0, stripGap)), r.FocusInk())
	}
}
