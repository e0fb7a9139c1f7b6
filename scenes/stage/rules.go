package stage

import (
	"slices"

	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/trace/check"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

// rules says how each rule stands at this step, and offers to search for an input that breaks one.
func rules(p *pane, area viz.Rect) {
	p.Stack("rules", area, func(st *ui.Stack) {
		if p.Replay.Report == nil {
			st.Text("Checking…", p.Theme.Muted)
			return
		}
		if all := p.Replay.Violations(); len(all) > 0 && p.Shows.Live {
			st.Control(func(r viz.Rect) {
				if p.Button(r, ui.Button{ID: "first violation", Label: "First violation: step " + viz.Count(all[0].Step), Tip: "V"}) {
					p.Send(session.FirstViolation{})
				}
			})
		}
		if p.Shows.Choices {
			failingInputs(p, st)
		}
		report := p.Replay.Report
		judged := func(name check.Rule) bool { return report.Judged(name, p.Run.Len()) }
		idle := slices.DeleteFunc(slices.Clone(report.Rules), judged)
		ruleRows(p, st, slices.DeleteFunc(slices.Clone(report.Rules), func(name check.Rule) bool { return !judged(name) }))
		if len(idle) > 0 {
			st.Text("Nothing to judge in this run:", p.Theme.Muted)
			ruleRows(p, st, idle)
		}
	})
}

func ruleRows(p *pane, st *ui.Stack, names []check.Rule) {
	for _, name := range names {
		st.Row(ui.Line, func(r viz.Rect) { rule(p, r, name) })
		if name == p.View.Rule {
			st.Text(name.Text(), p.Theme.Muted)
		}
	}
}

func rule(p *pane, r viz.Rect, name check.Rule) {
	if chosen := name == p.View.Rule; p.Item(ui.ID(name), r, chosen) {
		p.Change(func(v *view.View) {
			v.Rule = name
			if chosen {
				v.Rule = ""
			}
		})
	}
	word, icon, ink := standing(p, name)
	p.Icon(icon, r.CutLeft(ui.Line).Centre(), ink)
	r.CutRight(ui.Tight)
	r.CutRight(p.Text(r, viz.Right, word, viz.Small, ink).W + ui.Tight)
	p.Text(r, viz.Left, name.Title(), viz.Body, p.Theme.Ink)
}

func standing(p *pane, name check.Rule) (string, viz.Icon, viz.Color) {
	report, step := p.Replay.Report, p.Paint.Step
	switch status := report.Status(name, step); {
	case status == check.Broken:
		return status.String(), viz.IconCross, p.Theme.Bad
	case status == check.Pending:
		return status.String(), viz.IconPending, p.Theme.Focus
	case !report.Judged(name, p.Run.Len()):
		return "", viz.IconMinus, p.Theme.Muted // a heading says why
	case !report.Judged(name, step):
		return "not yet", viz.IconMinus, p.Theme.Muted
	}
	return check.Holds.String(), viz.IconTick, p.Theme.Good
}

func failingInputs(p *pane, st *ui.Stack) {
	printedSwitch(p, st)
	st.Control(func(r viz.Rect) {
		if p.Button(r, ui.Button{Label: "Search for a small failing input", Tip: "Try " + viz.Count(session.SearchTries) + " seeded inputs, then shrink the first that breaks a rule"}) {
			p.Send(session.Search{})
		}
	})
}
