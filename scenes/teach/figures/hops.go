package figures

import (
	"fmt"
	"slices"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
)

// hopsFigure finds the live point to the left of a cell, by walking or by the pointers.
var hopsFigure = Figure{
	Name:    "hops",
	least:   viz.V(620, tallSheet),
	handles: []handle{number("cell", 0, 11, 8), number("level", 0, 2, 2), choice("way", "hop", "walk")},
	draw:    drawHops,
}

// hopsHeights make four leaves of three, with an interval in each half and one around both.
var hopsHeights = []float64{45, 20, 98, 25, 44, 40, 14, 58, 24, 36, 30, 84}

// hopsArray is the array and the dividers under it, at the end of a level.
type hopsArray struct {
	*sheet
	state      trace.State
	cells      viz.Rect
	underneath viz.Rect
	dividers   map[trace.Slot]viz.Rect
}

func drawHops(s *sheet) {
	const arcsHeight, cellHeight = 52, 54
	t := pairwise(algo.Presorted, hopsHeights, 3)
	level, from := s.get("level"), trace.PointID(s.get("cell"))
	nodes := levels(t)[level]
	// A point's pointers are as its own node left them.
	home := nodes[slices.IndexFunc(nodes, func(n trace.Node) bool { return from < n.Hi })]
	state := t.At(home.Close)
	path := state.Path(trace.Upper, from, false)
	walking := s.is("way", "walk")

	s.heading("The nearest live point on the left", "Click a dead cell")
	s.verdict(pick(walking, s.Theme.Bad, s.Theme.Focus), pick(walking, walkStory(path), hopStory(path)))
	s.tabs(s.controlRow(), "level", "After the leaves", "After the first merges", "After the last merge")
	p := plane{s, s.room.CutTop(s.room.H*0.3).Inset(0, gap), viz.V(12, 100), t.Points}
	p.subhulls(t, nodes)
	s.room.CutTop(arcsHeight)
	a := hopsArray{sheet: s, state: state, cells: s.room.CutTop(cellHeight), underneath: s.room, dividers: map[trace.Slot]viz.Rect{}}
	for k, n := range nodes {
		a.drawCells(n, survivors(t, n), k)
		for step, e := range within[trace.Dividers](t, n) {
			if !walking {
				a.drawInterval(e, t.Node(t.Owner(step)).Level)
			}
		}
	}
	s.Outline(a.cellOf(from).Inset(-3, -3), 7, medium, s.Theme.Accent)
	if path.To != from {
		s.Outline(a.cellOf(path.To).Inset(-3, -3), 7, medium, s.Theme.Good)
	}
	if walking {
		a.drawWalk(path)
	} else {
		a.drawPath(path)
	}
}

func (a hopsArray) cellOf(i trace.PointID) viz.Rect {
	return a.cells.Column(int(i), len(hopsHeights), 8)
}

func (a hopsArray) drawCells(n trace.Node, live []trace.PointID, series int) {
	for _, i := range span(n.Lo, n.Hi-1) {
		box := a.cellOf(i)
		pressed, hover := a.pressable("cell "+itoa(i), box)
		if pressed {
			a.set("cell", int(i))
		}
		if slices.Contains(live, i) {
			a.cell(box, itoa(i), headingFont, a.Theme.Series(series))
			continue
		}
		a.Round(box, 5, pick(hover, a.Theme.Control, a.Theme.Page))
		a.Text(box.CutTop(box.H*0.62), viz.Centre, itoa(i), textFont, a.Theme.Muted)
		a.Text(box.Inset(0, -2), viz.Centre, "dead", noteFont, a.Theme.Muted)
	}
}

// drawInterval draws a bar under the dead of one interval, with a divider at each end. Later merges lie lower.
func (a hopsArray) drawInterval(e trace.Dividers, level int) {
	const width, height = 42, 28
	y := a.underneath.Y + (a.underneath.H-height-gap/2)*pick(level == 1, 0.36, 1)
	left := viz.R(a.cellOf(e.LeftLanding+1).X, y, width, height)
	right := viz.R(a.cellOf(e.RightLanding-1).Right()-width, y, width, height)
	a.Round(left.Union(right), 6, a.Theme.Control)
	for k, slot := range []trace.Slot{e.Left, e.Right} {
		box := pick(k == 0, left, right)
		a.dividers[slot] = box
		a.Round(box, 6, a.Theme.Muted)
		a.Text(box, viz.Centre, "D"+itoa(slot), nameFont, a.Theme.Panel)
	}
}

func (a hopsArray) drawWalk(path trace.Path) {
	for i := path.From; i > path.To; i-- {
		a.Hop(a.cellOf(i).At(0.4, -0.08), a.cellOf(i-1).At(0.6, -0.08), 20, 1, viz.Solid(a.Theme.Bad, medium))
		a.write(a.cellOf(i).At(-0.05, -0.75), itoa(path.From-i+1), nameFont, a.Theme.Bad)
	}
}

func (a hopsArray) drawPath(path trace.Path) {
	pen, hops, at := viz.Solid(a.Theme.Focus, medium), 0, path.From
	room := a.underneath.Inset(-gap, 0)
	hop := func(from, to viz.Vec, pointer string) {
		hops++
		a.Arrow(from, to, pen)
		a.tag(room, from.Lerp(to, 0.5), viz.V(1, 0.3), fmt.Sprint(hops, ". ", pointer), nameFont, a.Theme.Focus)
	}
	if path.Leaf != trace.None {
		hops++
		from, to := a.cellOf(at).At(0.5, -0.08), a.cellOf(path.Leaf).At(0.5, -0.08)
		a.Hop(from, to, 20, 1, pen)
		a.write(from.Lerp(to, 0.5).Sub(viz.V(0, 36)), "1. leaf link", nameFont, a.Theme.Focus)
		at = path.Leaf
	}
	if path.Parent == trace.None {
		return
	}
	parent, wrapper := a.dividers[path.Parent], a.dividers[path.Wrapper]
	start, goal := a.cellOf(at).At(0.5, 1.06), parent.At(0.6, 0)
	if parent.Y > a.underneath.Centre().Y && start.X > parent.Right() {
		// Go down first, and round the intervals in between.
		elbow := viz.V(start.X, parent.Centre().Y)
		a.Line(start, elbow, pen)
		start, goal = elbow, parent.At(1, 0.5)
	}
	hop(start, goal, "LeftPar")
	if path.Wrapper == path.Parent {
		hops++
		a.Outline(parent.Inset(-3, -3), 8, medium, a.Theme.Focus)
		a.tag(room, parent.At(0.5, 1), below, fmt.Sprint(hops, ". Wrapper: itself"), nameFont, a.Theme.Focus)
	} else {
		hop(parent.At(0.3, 1), wrapper.At(pick(parent.X > wrapper.Right(), 1, 0.5), 0), "Wrapper")
	}
	hops++
	from, to := wrapper.At(0, 0.5), a.cellOf(path.To).At(0.4, 1.08)
	a.Arrow(from, to, pen)
	a.tag(room, from.Lerp(to, 0.5), viz.V(-1, 0), fmt.Sprint(hops, ". Landing"), nameFont, a.Theme.Focus)
}

func walkStory(path trace.Path) string {
	if path.To == path.From {
		return hopStory(path)
	}
	return fmt.Sprintf("Walking from cell %d to the live point %d takes %s. In a large array it could take millions.",
		path.From, path.To, viz.Counted(path.From-path.To, "step"))
}

func hopStory(path trace.Path) string {
	var story string
	at := path.From
	switch {
	case path.To == path.From:
		return fmt.Sprintf("Point %d is live, so a search that lands here has nothing to skip.", path.From)
	case path.Parent == trace.None:
		return fmt.Sprintf("Point %d died in its leaf, before any divider. Its leaf link leads to the live point %d.", at, path.To)
	case path.Leaf != trace.None:
		story, at = fmt.Sprintf("Point %d died in its leaf, so its leaf link leads to %d, which has died since. ", at, path.Leaf), path.Leaf
	}
	story += fmt.Sprintf("Point %d's LeftPar is D%d. ", at, path.Parent)
	if path.Wrapper == path.Parent {
		story += fmt.Sprintf("No interval lies around that one, so D%d is its own Wrapper. ", path.Parent)
	} else {
		story += fmt.Sprintf("A later merge buried D%d, and set its Wrapper to D%d. ", path.Parent, path.Wrapper)
	}
	return story + fmt.Sprintf("D%d's Landing is the live point %d.", path.Wrapper, path.To)
}
