package stage

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/hullscope/hullscope/scenes/shell/job"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/replay"
	"github.com/hullscope/hullscope/viz/ui"
)

const (
	stepField                         ui.ID = "go to step"
	stepWidth, stepCaption, kindWidth       = 120, 38, 72
)

// events lists the steps whose kind or phase holds one of the words typed.
type events struct {
	listed job.Memo[listing, []trace.Step]
}

type listing struct {
	run    *replay.Run
	filter string
}

func (e *events) draw(p *pane, area viz.Rect) {
	row := area.CutTop(ui.Row)
	area.CutTop(ui.Tight)
	step, filter, run := int(p.Paint.Step), p.View.Panels.Filter, p.Run
	if p.Number(stepField, p.Labelled(row.CutRight(stepWidth), stepCaption, "Step"), &step, 0, int(run.Len())) {
		p.Send(session.Go(step))
	}
	row.CutRight(ui.Gap)
	p.Field("filter", row, &filter, "Filter: probe wrap")
	if filter != p.View.Panels.Filter {
		p.Change(func(v *view.View) { v.Panels.Filter = filter })
	}
	e.listed.Keep = 1
	steps, state := e.listed.Need(&p.Session.Jobs, listing{run, filter}, job.Prompt, func(context.Context, func(float64)) ([]trace.Step, error) {
		return filtered(run, filter), nil
	})
	if state.Done && len(steps) == 0 {
		p.Paragraph(area, "No event of this run has such a kind or phase.", viz.Body, p.Theme.Muted)
	}
	current, _ := slices.BinarySearch(steps, p.Paint.Step)
	p.List("events", area.Inset(-ui.Tight, 0), len(steps), ui.Line, current, func(i int, r viz.Rect) { event(p, r, steps[i]) })
}

func event(p *pane, r viz.Rect, step trace.Step) {
	ink := p.Theme.Ink
	if p.Item(ui.ID(fmt.Sprint("event ", step)), r, step == p.Paint.Step) {
		p.Send(session.Go(step))
	}
	if p.Hover(r) {
		p.Tip(r, p.Run.Sentence(step))
	}
	if _, broken := p.Replay.ViolationAt(step); broken {
		ink = p.Theme.Bad
		p.Icon(viz.IconCross, r.CutRight(ui.Line).Centre(), ink)
	}
	p.Text(r.CutLeft(viz.Small.Width(viz.Count(p.Run.Len()))+ui.Tight), viz.Right, viz.Count(step), viz.Small, p.Theme.Muted)
	r.CutLeft(ui.Gap)
	p.Text(r.CutLeft(kindWidth), viz.Left, string(p.Run.Event(step).Kind()), viz.Body, ink)
	brief := p.Run.Brief(step) // its names may have seven digits
	p.Text(r, viz.Left, brief, viz.Body.Shrunk(brief+" ", r.W), p.Theme.Muted)
}

func filtered(t *replay.Run, filter string) (steps []trace.Step) {
	words, wanted := strings.Fields(strings.ToLower(filter)), map[trace.Kind]bool{}
	for _, kind := range t.Kinds {
		wanted[kind] = len(words) == 0 || slices.ContainsFunc(words, func(word string) bool {
			return strings.Contains(string(kind), word) || string(kind.Phase()) == word
		})
	}
	for step := trace.Step(1); step <= t.Len(); step++ {
		if wanted[t.Event(step).Kind()] {
			steps = append(steps, step)
		}
	}
	return steps
}
