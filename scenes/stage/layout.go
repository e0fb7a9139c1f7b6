package stage

import (
	"fmt"

	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/replay"
	"github.com/hullscope/hullscope/viz/ui"
)

const (
	gap       = 8
	treeWidth = 210
	sideWidth = 304
)

// Panel is what a lesson shows to the left of the plane.
type Panel string

// The panels.
const (
	NoPanel    Panel = ""
	TreePanel  Panel = "tree"
	CodePanel  Panel = "code"
	RulesPanel Panel = "rules"
)

// Layout chooses what is on screen. The zero value is the whole scene.
type Layout struct {
	// Present leaves only the plane, the memory strip and the sentence.
	Present bool
	// Title, if set, leads the plane's heading, and Caption stands in for the sentence.
	Title, Caption string
	// Aside, if set, draws in place of the tabs. Left and NoMemory then choose the other panels.
	Aside    func(viz.Rect)
	Left     Panel
	NoMemory bool
	// NoEdit keeps the points as they are.
	NoEdit bool
	// still leaves out the controls, for a figure.
	still bool
}

// Frame applies the input to the stage and draws it in area.
func (s *Stage) Frame(u *ui.Context, area viz.Rect, l Layout) {
	s.sync()
	if s.result == nil {
		s.waiting(u, u.Panel(area))
		return
	}
	s.measure()
	s.advance(u)
	s.view = replay.View{Canvas: &u.Canvas, Moment: s.moment(), Hits: s.view.Hits[:0]}
	s.draw(u, area, l)
	s.playbackKeys(u)
	s.debuggerKeys(u)
	s.cameraKeys(u)
	if !l.NoEdit {
		s.editorKeys(u)
	}
	if u.Key('p') {
		s.togglePredict()
	}
	if s.Busy() || (!s.Ready() && s.failure == nil) {
		u.Again()
	}
}

func (s *Stage) draw(u *ui.Context, area viz.Rect, l Layout) {
	var status, transport viz.Rect
	if !l.Present && !l.still {
		status, transport = area.CutBottom(22), area.CutBottom(ui.Row+8).Inset(0, 4)
	}
	lines := viz.Clamp(2100/area.W, 2, 3)
	if l.Title != "" {
		lines = 3
	}
	sentence := area.CutBottom(lines*viz.Large.Line() + 14)
	area.CutBottom(gap)
	var side, left, memory viz.Rect
	if !l.Present {
		side = area.CutRight(sideWidth)
		area.CutRight(gap)
	}
	if !l.NoMemory {
		memory = area.CutBottom(viz.Clamp(area.H*0.27, 118, 200))
		area.CutBottom(gap)
	}
	if l.Aside == nil && !l.Present && area.W > 800 {
		l.Left = TreePanel
	}
	if l.Left != NoPanel && area.W > 700 {
		left = area.CutLeft(map[Panel]float64{TreePanel: treeWidth, CodePanel: sideWidth, RulesPanel: sideWidth}[l.Left])
		area.CutLeft(gap)
	}

	if !transport.Empty() {
		s.transport(u, transport)
		s.status(u, status)
	}
	s.sentence(u, u.Panel(sentence), l.Caption)
	s.plane(u, u.Panel(area), l)
	if !memory.Empty() {
		inner := u.Panel(memory)
		heading := u.Heading(&inner, "Memory")
		u.Text(heading, viz.Left, s.view.Memory(inner), viz.Body, u.Theme.Muted)
		s.pick(u, "memory", memory)
	}
	switch {
	case left.Empty():
	case l.Left == TreePanel:
		s.recursion(u, left)
	case l.Left == CodePanel:
		s.code(u, u.Panel(left))
	default:
		s.rules(u, u.Panel(left), false)
	}
	if !side.Empty() {
		s.side(u, side, l)
	}
}

func (s *Stage) recursion(u *ui.Context, area viz.Rect) {
	whole := area
	var table viz.Rect
	if area.H > 300 {
		table = area.CutBottom(min(150, area.H*0.4))
		area.CutBottom(gap)
	}
	inner := u.Panel(area)
	u.Heading(&inner, "Recursion")
	passes, chips := s.run.Node(0).Children, inner.CutTop(26)
	inner.CutTop(6)
	for k, id := range passes {
		n := s.run.Node(id)
		name := []string{"Upper", "Lower"}[n.Turn/2]
		if s.run.Algorithm.MergesLists() {
			name = fmt.Sprint("Q", k+1)
		}
		chip := ui.Button{Label: name, Tip: "Go to the " + s.run.PassName(n.Turn), On: s.run.PassOf(s.view.Here()) == id}
		if u.Button(chips.Column(k, len(passes), 3), chip) {
			s.Go(n.Open)
		}
	}
	s.view.Tree(inner)

	if !table.Empty() {
		s.table(u, u.Panel(table))
	}
	s.pick(u, "tree", whole)
}

func (s *Stage) table(u *ui.Context, inner viz.Rect) {
	heading := inner.CutTop(26)
	title := "Tangents"
	if !s.view.TangentTable(inner) {
		title = "This node"
		u.Paragraph(inner, s.nodeFacts(), viz.Body, u.Theme.Muted)
	}
	u.Heading(&heading, title)
}

func (s *Stage) nodeFacts() string {
	n := s.run.Node(s.view.Here())
	facts := viz.Counted(n.Size, "point")
	if lists := s.run.ListCount(s.view.Here()); lists > 0 {
		facts += "\n" + viz.Counted(lists, "list")
	}
	if n.Depth > 1 {
		facts += "\n" + viz.Counted(len(n.Children), "subproblem")
	}
	return facts + "\n" + viz.Counted(min(n.Close, s.run.Len())-max(n.Open, 1)+1, "step") + " in all"
}

// pick lets a click in area choose what the views drew there.
func (s *Stage) pick(u *ui.Context, id ui.ID, area viz.Rect) {
	if u.Area(id, area).Clicked {
		s.choose(s.view.Pick(u.In.Mouse))
	}
}

func (s *Stage) choose(item replay.Item) {
	switch {
	case s.quiz.asking():
		s.answerWith(item)
	case item.Thing == replay.ANode:
		s.Go(s.run.Node(item.Node).Open)
	case item.Thing == replay.ABucket:
		s.selected = replay.Item{}
	default:
		s.selected = item
	}
}

// waiting shows the progress of a trace, or why there is none.
func (s *Stage) waiting(u *ui.Context, area viz.Rect) {
	if s.failure == nil && s.tracing.Running() {
		u.Again()
		if !s.tracing.Slow() {
			return
		}
	}
	box := viz.R(area.Centre().X-210, area.Centre().Y-60, 420, 120)
	u.Overlay()
	u.Round(box, 8, u.Theme.Panel)
	u.Outline(box, 8, 1, u.Theme.Faint)
	inner := box.Inset(14, 10)
	buttons := inner.CutBottom(ui.Row)
	if s.failure != nil {
		u.Paragraph(inner, "No replay of these points and settings: "+s.failure.Error()+".", viz.Body, u.Theme.Ink)
		if u.Right(&buttons, ui.Button{Label: "Try again"}) {
			s.wanted = source{}
		}
		if s.result != nil && u.Right(&buttons, ui.Button{Label: "Go back"}) {
			s.goBack()
		}
		return
	}
	u.Text(inner.CutTop(30), viz.Left, "Tracing "+viz.Counted(len(s.Doc.Points), "point")+"…", viz.Body, u.Theme.Ink)
	u.Progress(inner, s.tracing.Progress())
	if u.Right(&buttons, ui.Button{Label: "Cancel"}) || u.Key(ui.KeyEscape) {
		s.tracing.Cancel()
		s.failure = errCancelled
	}
}
