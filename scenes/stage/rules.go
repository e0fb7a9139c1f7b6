package stage

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/internal/search"
	"github.com/hullscope/hullscope/scenes/points"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/trace/check"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

const searchTries = 2000

func (s *Stage) violations() []check.Violation {
	if s.report == nil {
		return nil
	}
	return s.report.Violations
}

// violationAt prefers a violation of the chosen rule.
func (s *Stage) violationAt(step trace.Step) (found check.Violation, ok bool) {
	for _, v := range s.violations() {
		if v.Step == step && (!ok || v.Rule == s.debugger.rule) {
			found, ok = v, true
		}
	}
	return found, ok
}

// firstViolation goes to the first broken rule, and lights its witnesses.
func (s *Stage) firstViolation() {
	switch all := s.violations(); {
	case len(all) > 0:
		s.player.SetTogether(false)
		s.Go(all[0].Step)
		s.tab, s.debugger.rule = tabRules, all[0].Rule
	case s.report != nil:
		text := "Every rule holds at every step of this run."
		if s.Setup.Fault != "" {
			text += " The fault does no harm on these points: Rules can search for some where it does."
		}
		s.host.Tell(text)
	}
}

func (s *Stage) rules(u *ui.Context, area viz.Rect, withFaults bool) {
	u.Stack("rules", area, func(st *ui.Stack) {
		if s.report == nil {
			st.Text("Checking…", u.Theme.Muted)
			return
		}
		for _, rule := range s.report.Rules {
			st.Row(25, func(r viz.Rect) { s.rule(u, r, rule) })
			if rule == s.debugger.rule {
				st.Text(rule.Text(), u.Theme.Muted)
			}
		}
		if all := s.violations(); len(all) > 0 {
			st.Control(func(r viz.Rect) {
				if u.Button(r, ui.Button{Label: "First violation: step " + viz.Count(all[0].Step), Tip: "V"}) {
					s.firstViolation()
				}
			})
		}
		if withFaults {
			s.faults(u, st)
		}
	})
}

func (s *Stage) rule(u *ui.Context, r viz.Rect, rule check.Rule) {
	if u.Item(ui.ID(rule), r, rule == s.debugger.rule) {
		if s.debugger.rule == rule {
			rule = ""
		}
		s.debugger.rule = rule
		return
	}
	status, icon, ink := s.report.Status(rule, s.view.Step), viz.IconTick, u.Theme.Good
	if rule == check.Result && status == check.Holds && s.view.Step < s.run.Len() {
		status = check.Pending // there is no result yet
	}
	switch status {
	case check.Pending:
		icon, ink = viz.IconPending, u.Theme.Focus
	case check.Broken:
		icon, ink = viz.IconCross, u.Theme.Bad
	}
	u.Icon(icon, r.CutLeft(24).Centre(), ink)
	r.CutRight(4)
	r.CutRight(u.Text(r, viz.Right, status.String(), viz.Small, ink).W + 4)
	u.Text(r, viz.Left, rule.Title(), viz.Body, u.Theme.Ink)
}

var mistakes = map[algo.Fault]string{
	"neighbour-parents": "A marked point takes the dividers beside it as parents, not the new interval's pair.",
	"stale-wrapper":     "Only the outermost of the covered intervals get new Wrappers.",
	"double-mark":       "Marks run both ways from a divider, so a gap is marked twice.",
	"equal-slopes":      "A subhull survives even when its tangents in and out are in line. It needs a node with three children.",
}

func (s *Stage) faults(u *ui.Context, st *ui.Stack) {
	const none algo.Fault = "none"
	st.Heading("Break it")
	if s.Setup.Algorithm == trace.Presorted {
		st.Control(func(r viz.Rect) {
			fault := cmp.Or(s.Setup.Fault, none)
			if ui.Choice(u, "fault", u.Labelled(r, 50, "Fault"), &fault, slices.Concat([]algo.Fault{none}, algo.Faults())...) {
				s.Setup.Fault = fault
				if fault == none {
					s.Setup.Fault = ""
				}
			}
		})
	}
	if what := mistakes[s.Setup.Fault]; what != "" {
		st.Text(what, u.Theme.Muted)
	}
	s.printedSwitch(u, st)
	st.Control(func(r viz.Rect) {
		searching := &s.debugger.search
		if searching.Running() {
			if u.Right(&r, ui.Button{Label: "Stop"}) {
				searching.Cancel()
			}
			u.Progress(r, searching.Progress())
		} else if u.Button(r, ui.Button{Label: "Search for a small failing input", Tip: "Try " + viz.Count(searchTries) + " seeded inputs, then shrink the first that breaks a rule"}) {
			s.search()
		}
	})
}

func (s *Stage) search() {
	config := search.Config{Options: s.Setup.Options, Fault: s.Setup.Fault, Tries: searchTries, Seed: 1}
	s.debugger.search.Start(func(ctx context.Context, progress func(float64)) (search.Result, error) {
		config.Progress = progress
		return search.Find(ctx, config)
	})
}

func (s *Stage) searched(found search.Result, err error) {
	switch {
	case err != nil:
		s.host.Tell("The search failed: " + err.Error() + ".")
	case !found.Found:
		s.host.Tell(fmt.Sprintf("Every rule held on all %s inputs.", viz.Count(found.Tried)))
	default:
		name := viz.Counted(len(found.Points), "point") + " that break “" + found.Violation.Rule.Title() + "”"
		s.host.Use(func() (points.Set, error) { return points.Set{Points: found.Points, Name: name}, nil }, func() {
			s.Then(func() {
				s.Go(found.Violation.Step)
				s.debugger.rule = found.Violation.Rule
			})
		})
	}
}
