package stage

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"sync/atomic"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/internal/judge/search"
	"github.com/hullscope/hullscope/internal/judge/whatif"
	"github.com/hullscope/hullscope/scenes/shell/job"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/trace/check"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

// answer is the card that says what a change does. It keeps the searches and the counts, which take a second or two.
type answer struct {
	failures job.Memo[algo.Options, whatif.Failures]
	growth   job.Memo[growthKey, []whatif.Row]
	hops     job.Memo[int, [2]int]
	// tried counts the inputs of the search that is running.
	tried atomic.Int64
}

type growthKey struct {
	options      algo.Options
	distribution sample.Distribution
}

const answerLine = 22

func (a *answer) card(p *pane, st *ui.Stack) {
	const kept = 8
	a.failures.Keep, a.growth.Keep = kept, kept
	setup := p.Replay.View.Setup
	o := setup.Options()
	if o.WhatIf.Has(trace.NoWrappers) {
		a.mostHops(p, st)
	}
	// A changed pointer belongs to these points, so there is nothing to ask of others.
	general := o != whatif.Sound(o) && o.Validate() == nil
	var found whatif.Failures
	var searched job.State
	if general {
		found, searched = a.failures.Need(&p.Session.Jobs, o, job.Long, func(ctx context.Context, _ func(float64)) (whatif.Failures, error) {
			a.tried.Store(0)
			return whatif.Fail(ctx, o, func() { a.tried.Add(1) })
		})
	}
	elsewhere := func(r search.Result, failed, passed string, open session.ShowFailure) {
		switch {
		case !general:
		case searched.Running:
			st.Text("Trying other inputs: "+viz.Count(a.tried.Load())+" so far", p.Theme.Muted)
		case !searched.OK():
			st.Text(waitingFor(searched, "Trying other inputs…"), p.Theme.Muted)
		case r.Found:
			finding(p, st, false, fmt.Sprintf(failed, viz.Counted(len(r.Points), "point")), open)
		default:
			finding(p, st, true, fmt.Sprintf(passed, whatif.Tries), nil)
		}
	}

	settled := !general || searched.OK()
	question(p, st, "Is the hull still right?")
	hullHere(p, st, settled)
	elsewhere(found.Hull, "It fails on as few as %s", "And on %d other inputs", session.ShowFailure{Found: found.Hull, Setup: setup})
	question(p, st, "Which rule breaks first?")
	damage(p, st, settled)
	elsewhere(found.Rule, "Smallest found: %s", "Nor on %d other inputs", session.ShowFailure{Found: found.Rule, Setup: setup})
	if found.Rule.Found && len(p.Replay.Violations()) == 0 {
		st.Text("There it is “"+found.Rule.Violation.Rule.Title()+"”.", p.Theme.Muted)
	}
	if sound := (view.Rival{Algorithm: whatif.Sound(o).Algorithm}); p.Shows.Choices && p.View.Against != sound {
		st.Row(answerLine, func(r viz.Rect) {
			r.CutLeft(ui.Line)
			if p.Link("beside", r, "Show it beside the sound run") {
				p.Send(session.Compare(sound))
			}
		})
	}
	if general {
		a.costs(p, st, o)
	}
}

func waitingFor(state job.State, waiting string) string {
	if state.Err != nil {
		return "There is no answer: " + state.Err.Error() + "."
	}
	return waiting
}

func question(p *pane, st *ui.Stack, text string) {
	st.Row(answerLine+ui.Gap, func(r viz.Rect) { p.Text(r.CutBottom(answerLine), viz.Left, text, viz.Strong, p.Theme.Ink) })
}

// finding is a line of the answer. If it has an action, it is a link.
func finding(p *pane, st *ui.Stack, good bool, text string, action session.Action) {
	st.Row(answerLine, func(r viz.Rect) {
		icon, ink := viz.IconCross, p.Theme.Bad
		if good {
			icon, ink = viz.IconTick, p.Theme.Good
		}
		p.Icon(icon, r.CutLeft(ui.Line).Centre(), ink)
		if action == nil {
			p.Text(r, viz.Left, text, viz.Body, p.Theme.Ink)
		} else if p.Link(ui.ID(text), r, text) {
			p.Send(action)
		}
	})
}

// holds is good news of these points. It earns its tick only when the search of others is settled.
func holds(p *pane, st *ui.Stack, settled bool, text string) {
	if settled {
		finding(p, st, true, text, nil)
		return
	}
	st.Row(answerLine, func(r viz.Rect) { p.Text(r, viz.Left, text, viz.Body, p.Theme.Ink) })
}

func hullHere(p *pane, st *ui.Stack, settled bool) {
	_, halts := p.Run.Event(p.Run.Len()).(trace.Halt)
	switch {
	case p.Replay.Report == nil:
		st.Text("Checking…", p.Theme.Muted)
	case halts:
		finding(p, st, false, "No: here the run cannot go on", session.Go(view.End))
	case p.Replay.WrongHull():
		finding(p, st, false, "No: here it is wrong", session.Go(view.End))
	default:
		holds(p, st, settled, "Right on these points")
	}
}

// consequences are the stages from a broken invariant to a wrong hull, in plainer words than their rules' titles.
var consequences = map[check.Rule]string{
	check.Paths: "a wrong hop", check.Probes: "a wrong probe", check.Tangents: "a wrong tangent",
	check.NodeHull: "a wrong subhull", check.Result: "a wrong result",
}

// damage names the first rule that breaks on these points, and then what follows from it.
func damage(p *pane, st *ui.Stack, settled bool) {
	all := p.Replay.Violations()
	if p.Replay.Report != nil && len(all) == 0 {
		holds(p, st, settled, "None on these points")
	}
	for i, v := range all {
		text, follows := consequences[v.Rule]
		if _, halts := p.Run.Event(v.Step).(trace.Halt); halts {
			text = "a halt"
		}
		switch {
		case i == 0:
			text = v.Rule.Title()
		case !follows || slices.ContainsFunc(all[:i], func(earlier check.Violation) bool { return earlier.Rule == v.Rule }):
			continue
		default:
			text = "then " + text
		}
		finding(p, st, false, fmt.Sprintf("%s, step %d", text, v.Step), session.Sequence{session.Go(v.Step), stepByStep})
	}
}

var stepByStep = session.Change(func(v *view.View) { v.Parallel = false })

// mostHops shows what Wrappers are for, which the totals hide, since random points are seldom nested deep.
func (a *answer) mostHops(p *pane, st *ui.Stack) {
	question(p, st, "The most hops in one path")
	for _, depth := range []int{4, 8} {
		hops, state := a.hops.Need(&p.Session.Jobs, depth, job.Long, func(ctx context.Context, _ func(float64)) ([2]int, error) {
			without, err := whatif.MostHops(ctx, trace.NoWrappers, depth)
			with, soundErr := whatif.MostHops(ctx, 0, depth)
			return [2]int{without, with}, cmp.Or(err, soundErr)
		})
		text := waitingFor(state, "Counting…")
		if state.OK() {
			text = fmt.Sprintf("Nested %d deep: %d without, %d with", depth, hops[0], hops[1])
		}
		st.Row(viz.Body.Line(), func(r viz.Rect) {
			p.Tip(r, "Counted without Wrappers and with them, in the searches on a valley of points merged in pairs")
			p.Text(r, viz.Left, text, viz.Body, p.Theme.Ink)
		})
	}
}

// costs has two inputs, since they can disagree: on a circle no point of the hull dies, and elsewhere most do.
func (a *answer) costs(p *pane, st *ui.Stack, o algo.Options) {
	question(p, st, "Its cost, against the sound run's")
	line := func(ink viz.Color, tip, input string, cells ...string) {
		const inputWidth = 44
		st.Row(viz.Body.Line(), func(r viz.Rect) {
			p.Tip(r, tip)
			p.Text(r.CutLeft(inputWidth), viz.Left, input, viz.Body, p.Theme.Muted)
			for k, cell := range cells {
				p.Text(r.Column(k, 4, 0), viz.Right, cell, viz.Body, ink)
			}
		})
	}
	const method = "Counted from seed 1, with the paper's constants and the cache of “hullscope cost”"
	line(p.Theme.Muted, method, "", "n", "work", "span", "misses")
	for _, d := range []sample.Distribution{sample.Circle, sample.Disk} {
		rows, state := a.growth.Need(&p.Session.Jobs, growthKey{o, d}, job.Long, func(ctx context.Context, _ func(float64)) ([]whatif.Row, error) {
			return whatif.Growth(ctx, o, d)
		})
		if !state.OK() {
			st.Text(waitingFor(state, "Counting…"), p.Theme.Muted)
			return
		}
		input := string(d)
		for _, row := range rows {
			c, s := row.Changed, row.Sound
			counts := fmt.Sprintf("Work %s against %s, span %s against %s, and misses %s against %s",
				viz.Count(c.Work), viz.Count(s.Work), viz.Count(c.Span), viz.Count(s.Span), viz.Count(c.Misses), viz.Count(s.Misses))
			if row.Halts {
				line(p.Theme.Bad, "The changed run cannot go on", input, viz.Count(row.N), "halts")
			} else {
				line(p.Theme.Ink, counts, input, viz.Count(row.N), times(c.Work, s.Work), times(c.Span, s.Span), times(c.Misses, s.Misses))
			}
			input = ""
		}
	}
}

func times(changed, sound int64) string {
	return fmt.Sprintf("%.2f×", float64(changed)/float64(sound))
}
