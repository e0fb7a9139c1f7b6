package stage

import (
	"slices"
	"strconv"
	"strings"

	"github.com/hullscope/hullscope/scenes/shell/files"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/plot"
	"github.com/hullscope/hullscope/viz/replay"
	"github.com/hullscope/hullscope/viz/ui"
)

// What the stage shows of the file that its points came from: axes, the hull's rows, and a point's row.

// axesOf takes room from the plane for the axes of a file's points. Other points get none.
func axesOf(p *pane, areas *replay.Areas) (draw func(*camera)) {
	if !p.Replay.Set.FromPointFile() || !p.Shows.Words {
		return func(*camera) {}
	}
	f := p.Replay.Set.File
	axes := plot.PlaneAxes{Note: "a point is named by " + f.NamedBy()}
	axes.X, axes.Y = f.Axes()
	before := areas.Plane
	axes.Take(&areas.Plane)
	if !areas.Rows.Empty() { // the rows keep to the plane's horizontal axis
		areas.Rows.X, areas.Rows.W = areas.Plane.X, areas.Plane.W
		areas.Names.W += areas.Plane.X - before.X
	}
	return func(c *camera) { axes.Draw(&p.Canvas, &c.lens, c.now.Turn, c.now.Shear != 0) }
}

func fileRowsButton(p *pane, row *viz.Rect) {
	panels := p.View.Panels
	on := panels.Side && panels.Tab == view.RowsTab
	if !p.Replay.Set.FromPointFile() || !p.Shows.Choices || !p.toggled(row, "Rows", "The file's rows on the hull, and how the file was read", on) {
		return
	}
	if on {
		panels.Side, panels.Tab = false, view.CodeTab
		p.Send(session.Arrange(panels))
	} else {
		p.showTab(view.RowsTab)
	}
}

// hullRows lists the vertices in order, with their rows if they have any.
func hullRows(p *pane, area viz.Rect) {
	set, run := p.Replay.Set, p.Run
	if set.FromPointFile() && p.Shows.Controls {
		buttons := area.CutBottom(ui.Row)
		area.CutBottom(ui.Tight)
		if p.Left(&buttons, ui.Button{Label: "How it was read…", Tip: "See the file's first rows, and choose other columns"}) {
			p.Send(files.Review{File: *set.File})
		}
		if p.Left(&buttons, ui.Button{Label: "Save rows…", Off: len(run.Hull) == 0}) {
			p.Send(files.AskToSaveRows{})
		}
	}
	if p.Paint.Step < run.Len() || p.View.Quiz.Asking() {
		p.Paragraph(area, "The hull's rows are listed at the end of the run (End).", viz.Body, p.Theme.Muted)
		return
	}
	if p.Paint.Wrong {
		p.Text(area.CutTop(ui.Line), viz.Left, "This result is not the hull.", viz.Strong, p.Theme.Bad)
	}
	vertices := run.Vertices()
	t := ui.Table{Header: []string{"point", "x", "y"}, Rows: len(vertices), Pressable: true, Current: -1, Cells: func(k int) []string {
		return []string{run.Name(0, vertices[k]), coordinateText(run.Hull[k].X), coordinateText(run.Hull[k].Y)}
	}}
	if set.FromPointFile() && set.File.HasRows() {
		f := set.File
		t.Header = append([]string{f.Unit()}, f.Table.Header...)
		t.Cells = func(k int) []string {
			place := int(run.IDOf(0, vertices[k]))
			number := "new"
			if place < len(f.Points) {
				number = strconv.Itoa(f.Number(place))
			}
			return append([]string{number}, f.Table.EditedCells(place, run.Hull[k])...)
		}
		for _, column := range []int{f.Table.LabelColumn(), f.Table.X, f.Table.Y} {
			t.Preferred = append(t.Preferred, column+1)
		}
		if f.Table.X >= 0 {
			t.Header[1+f.Table.X], t.Header[1+f.Table.Y] = f.Axes()
		}
	}
	if item := p.Paint.Selected; item.Thing == replay.APoint {
		t.Current = slices.Index(vertices, run.Source(item.Turn, item.Point))
	}
	if k := p.Table("rows", area.Inset(-ui.Tight, 0), t); k >= 0 {
		p.inspect(view.Select(run, replay.PointItem(0, vertices[k])))
	}
}

func coordinateText(v float64) string { return strconv.FormatFloat(v, 'g', 6, 64) }

// withRow puts what the file says of the selected point after its coordinates.
func withRow(p *pane, facts []replay.Fact) []replay.Fact {
	const mostCells, widestTip = 40, 400
	if p.Paint.Selected.Thing != replay.APoint || !p.Replay.Set.FromPointFile() || len(facts) == 0 {
		return facts
	}
	f, place := p.Replay.Set.File, int(p.View.Selected.Point)
	row := []replay.Fact{{Name: "In the file", Value: f.Where(place), Tip: "In the file as it was opened, counted from 1"}}
	if place >= len(f.Points) {
		row[0].Value = "no: it was added"
	}
	cells := f.Cells(place)
	for i, cell := range cells[:min(len(cells), mostCells)] {
		if t := f.Table; i != t.X && i != t.Y && i < len(t.Header) && cell != "" {
			name, value := strings.Join(strings.Fields(t.Header[i]), " "), strings.Join(strings.Fields(cell), " ")
			if name == "" {
				name = "column " + strconv.Itoa(i+1)
			}
			row = append(row, replay.Fact{
				Name: viz.Body.Fit(name, factName-ui.Gap), Value: viz.Body.Fit(value, sideWidth-factName-3*panelPadding), Tip: viz.Body.Fit(name+": "+value, widestTip),
			})
		}
	}
	return slices.Insert(facts, 1, row...)
}
