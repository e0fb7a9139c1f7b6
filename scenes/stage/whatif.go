package stage

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hullscope/hullscope/internal/judge/whatif"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/replay"
	"github.com/hullscope/hullscope/viz/ui"
)

// splits are those on offer. A flag or a link may give any other in their range.
var splits = []trace.Split{{P: 1, Q: 12}, {P: 1, Q: 8}, {P: 1, Q: 6}, {P: 1, Q: 5}, {P: 1, Q: 4}, {P: 1, Q: 3}, {P: 2, Q: 5}, {P: 1, Q: 2}}

// whatIfs are the changes that can be made to a run. Packing takes Algorithm 1's, so that it can be taken back.
func whatIfs(s view.Setup) trace.WhatIf {
	if s.Algorithm == trace.Packing {
		return trace.EveryWhatIf.Of(trace.Packing) | trace.WithPacking
	}
	return trace.EveryWhatIf.Of(s.Algorithm)
}

func (p *pane) askingWhatIf() bool { return p.Shows.Side && p.View.Panels.Tab == view.WhatIfTab }

func whatIfButton(p *pane, row *viz.Rect) {
	b := ui.Button{Label: "What if…", Tip: "Replace a step, or change a pointer, and see what breaks and what it costs", Quiet: true}
	b.On = p.askingWhatIf()
	switch {
	case !p.Shows.Choices || whatIfs(p.View.Setup) == 0 || !p.Right(row, b):
	case b.On:
		p.Send(toggleDetails)
	default:
		p.showTab(view.WhatIfTab)
	}
}

// assumed names what is different about a run, or is empty.
func assumed(s view.Setup) string {
	var parts []string
	for _, one := range s.WhatIf.Each() {
		parts = append(parts, one.String())
	}
	if s.Split != (trace.Split{}) {
		parts = append(parts, "split "+s.Split.String())
	}
	if n := len(s.Changes.List()); n > 0 {
		parts = append(parts, viz.Counted(n, "change"))
	}
	if parts == nil {
		return ""
	}
	return "What if: " + strings.Join(parts, ", ")
}

// draw is the panel: what has been changed, and then the answer.
func (a *answer) draw(p *pane, area viz.Rect) {
	setup := p.View.Setup
	p.Stack("what if", area, func(st *ui.Stack) {
		if whatIfs(setup) == 0 {
			st.Text("Only Algorithms 1 and 2 have steps to replace.", p.Theme.Muted)
			return
		}
		replacedSteps(p, st)
		changedPointers(p, st)
		if setup.Assumed() != 0 || assumed(setup) != "" {
			a.card(p, st)
		} else if p.Shows.Live && p.Run.Method.HasDividers {
			st.Heading("Or change the state")
			st.Text("At any step, drag a divider along the array for a new Landing, or onto another divider for a new Wrapper.", p.Theme.Ink)
			st.Text("Drag a marked cell onto a divider for a new parent.", p.Theme.Ink)
			st.Text("Or click either, and type in its fields. The real code goes on from there.", p.Theme.Ink)
		}
	})
}

func replacedSteps(p *pane, st *ui.Stack) {
	setup := p.View.Setup
	chosen := setup.Assumed()
	if p.Shows.Live {
		var offers []offer
		for _, one := range (whatIfs(setup) &^ chosen).Each() {
			offers = append(offers, offer{whatif.Word(one).Title, session.Configure(setup.Assume(chosen | one))})
		}
		st.Control(func(r viz.Rect) {
			if setup.Algorithm == trace.Presorted || setup.Algorithm == trace.Packing {
				splitMenu(p, &r)
			}
			if offers != nil {
				p.menu(r, "Replace a step", "Replace a step", "Changes can be combined", offers)
			}
		})
	}
	for _, one := range chosen.Each() {
		words, on := whatif.Word(one), true
		st.Row(ui.Line+ui.Tight, func(r viz.Rect) {
			p.Tip(r, words.Text+" As a flag: --what-if "+one.String())
			if p.Toggle(r, words.Title, &on) {
				p.Send(session.Configure(setup.Assume(chosen &^ one)))
			}
		})
		if one == chosen {
			st.Text(words.Text, p.Theme.Muted)
		}
	}
}

func splitMenu(p *pane, row *viz.Rect) {
	now := p.View.Setup
	with := func(split trace.Split, fanout int) session.Action {
		s := now
		s.Split, s.Fanout = split, fanout
		return session.Configure(s)
	}
	const fewest = 3 // so that a small example has a middle child
	offers := []offer{{"3 children", with(trace.Split{}, fewest)}}
	for _, split := range splits {
		chosen := split
		if split == paperSplit {
			chosen = trace.Split{}
		}
		offers = append(offers, offer{"split " + split.String(), with(chosen, 0)})
	}
	label := "split " + cmp.Or(now.Split, paperSplit).String()
	if now.Fanout != 0 {
		label = viz.Count(now.Fanout) + " children"
	}
	p.menuRight(row, "Split", label, "How many children a node of n points has: n to this power. The paper's is 1/6", offers)
}

var paperSplit = trace.Split{P: 1, Q: 6}

// changedPointers lists the run's changes to its state. Each leads to its step.
func changedPointers(p *pane, st *ui.Stack) {
	changes := p.Run.Trace.Changes()
	for i, c := range changes {
		st.Row(ui.Row, func(r viz.Rect) {
			if i == len(changes)-1 && p.Shows.Live && p.Right(&r, ui.Button{ID: "undo change", Label: "Undo", Tip: "Ctrl+Z"}) {
				p.Send(session.UndoChange{})
			}
			if p.Link(ui.ID(c.String()), r, p.Run.Brief(c.After+1)) {
				p.Send(session.Go(c.After + 1))
			}
		})
	}
}

// changesState reports whether the user may set pointers now.
func (p *pane) changesState() bool {
	return p.askingWhatIf() && p.Shows.Live && p.leader == nil && p.Run.Method.HasDividers && !p.View.Editing
}

// pointerField lets a new value be typed for one of the selected item's pointers.
func pointerField(p *pane, r viz.Rect, f replay.Fact) {
	text := strings.TrimPrefix(f.Value, "point ")
	if !p.Field(ui.ID(f.Name), r.Inset(0, -1), &text, "") {
		return
	}
	text = strings.TrimSpace(text)
	e := trace.Set{Item: int32(p.Paint.Selected.Slot), Field: f.Field}
	if i, isPoint := p.Paint.SelectedPoint(); isPoint {
		e.Item = int32(i)
	}
	count, name := int32(p.Run.Slots(p.Paint.Turn())), func(i int32) []string {
		return []string{replay.DividerName(trace.Slot(i)), replay.Number(i), "d" + replay.Number(i)}
	}
	if f.Field == trace.FieldLanding {
		count, name = int32(len(p.Run.Points)), func(i int32) []string { return []string{p.Paint.PointName(trace.PointID(i))} }
	}
	for e.Value = 0; e.Value < count; e.Value++ {
		if slices.Contains(name(e.Value), text) {
			p.Send(session.SetPointer(e))
			return
		}
	}
	p.Send(session.Tell("Nothing here is called “" + text + "”. A Landing is a point's name, and a Wrapper or a parent is a divider's, such as D4."))
}
