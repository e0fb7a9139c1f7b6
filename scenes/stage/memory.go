package stage

import (
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/replay"
	"github.com/hullscope/hullscope/viz/ui"
)

// memory draws the algorithm's arrays.
func memory(p *pane, area viz.Rect) {
	inner := p.Panel(area)
	heading := p.Heading(&inner, "Memory")
	p.corner(&heading, view.MemoryPanel)
	about := p.Paint.Memory(inner)
	heading.CutLeft(p.Text(heading, viz.Left, about, viz.Body, p.Theme.Muted).W + 2*ui.Gap)
	p.Paint.Legend(heading.Inset(0, (heading.H-replay.LegendRow)/2))
	p.pick(inner)
}

const (
	tableHeight, tableShare = 150, 0.4
	// leastWithTable is the height from which the tree's column has room for the table too.
	leastWithTable = 280
)

// recursion draws the tree of the pass in focus, and under it the table of tangents.
func recursion(p *pane, area viz.Rect) {
	whole := area
	if area.H > leastWithTable {
		defer table(p, area.CutBottom(min(tableHeight, area.H*tableShare)), whole)
		area.CutBottom(ui.Gap)
	} else {
		defer p.pick(whole)
	}
	inner := p.Panel(area)
	heading := p.Heading(&inner, "Recursion")
	p.corner(&heading, view.TreePanel)
	passes, chips := p.Run.Node(0).Children, inner.CutTop(ui.Line+2)
	inner.CutTop(ui.Tight)
	for k, id := range passes {
		n := p.Run.Node(id)
		chip := ui.Button{Label: p.Run.Method.ShortPassName(n.Turn), Tip: "Go to the " + p.Run.Method.PassName(n.Turn), On: p.Run.PassOf(p.Paint.Here()) == id}
		if p.Button(chips.Column(k, len(passes), ui.Tight), chip) {
			p.Send(session.Go(n.Open))
		}
	}
	legend := inner.CutBottom(2 * replay.LegendRow)
	p.Paint.Tree(inner)
	p.Paint.Legend(legend)
}

func table(p *pane, area, column viz.Rect) {
	inner := p.Panel(area)
	heading, title := inner.CutTop(ui.Line+2), "Tangents"
	if !p.Paint.TangentTable(inner) {
		title = "This node"
		p.Paragraph(inner, nodeFacts(p.Paint.Moment), viz.Body, p.Theme.Muted)
	}
	p.Heading(&heading, title)
	p.pick(column)
}

func nodeFacts(m *replay.Moment) string {
	n := m.Node(m.Here())
	facts := viz.Counted(n.Size, "point")
	if lists := m.ListCount(m.Here()); lists > 0 {
		facts += "\n" + viz.Counted(lists, "list")
	}
	if n.Depth > 1 {
		facts += "\n" + viz.Counted(len(n.Children), "subproblem")
	}
	return facts + "\n" + viz.Counted(min(n.Close, m.Len())-max(n.Open, 1)+1, "step") + " in all"
}
