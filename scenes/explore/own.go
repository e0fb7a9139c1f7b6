package explore

import (
	"context"
	"slices"
	"strings"

	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/internal/distribution"
	"github.com/hullscope/hullscope/internal/measure/experiment"
	"github.com/hullscope/hullscope/scenes/shell/dashboard"
	"github.com/hullscope/hullscope/scenes/shell/files"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

// The page for a distribution of one's own has several ways to write one thing, the view's draft of its spelling.

const ownWidth, spellingHeight, previewPoints = 430, 96, 1000

var weights = []int{1, 2, 3, 5, 9, 19, 49, 99, 199, 499, 999}

// draft opens the page with a spelling.
type draft string

// Apply implements [session.Action].
func (a draft) Apply(s *session.Session) {
	s.View.Explore.Page, s.View.Explore.Draft = view.OwnPage, string(a)
	session.KeepOwn(a).Apply(s)
}

func (p *sheet) ownPage(area viz.Rect) {
	d := sample.Distribution(p.Draft)
	problem := d.Validate()
	side := p.Panel(area.CutRight(ownWidth))
	area.CutRight(ui.Gap)
	row := side.CutBottom(ui.Row)
	if p.Right(&row, ui.Button{Label: "Explore it", On: problem == nil, Off: problem != nil}) {
		p.explore(d)
	}
	p.Stack("own", side, p.ownControls)

	body := p.Panel(area)
	if corners, ok := sketched(p.Draft); ok {
		p.sketch(body, corners, problem)
		return
	}
	p.Heading(&body, distribution.Short(d))
	if problem != nil {
		p.Paragraph(body, "This cannot be drawn from: "+problem.Error()+".", viz.Large, p.Theme.Bad)
	} else if set := p.sets.latest(&p.Session.Jobs, experiment.Draw{Distribution: d, N: previewPoints, Seed: 1}); set != nil {
		p.sets.plain(p.styleOf(d)).Draw(&p.Canvas, body)
	}
}

// explore asks the question of one distribution alone.
func (p *sheet) explore(d sample.Distribution) {
	next := p.Spec()
	next.Distributions = []sample.Distribution{d}
	p.ask(next)
	p.Change(func(v *view.View) { v.Explore.Page, v.Explore.Draft = view.AllCards, "" })
	p.Send(session.KeepOwn(d))
}

func (p *sheet) ownControls(st *ui.Stack) {
	st.Heading("Start from")
	st.Control(func(row viz.Rect) {
		if p.Left(&row, ui.Button{Label: "A new polygon", Tip: "Draw one with the mouse."}) {
			p.Send(draft(""))
		}
		if p.Left(&row, ui.Button{Label: "A file…", Tip: "Open the corners of a polygon, in order, or points to draw from."}) {
			p.Send(files.AskToOpen{})
		}
		if d, ok := dashboard.MenuIn(p.Context, "start", row, "A distribution", p.offered(), distribution.Short); ok {
			p.Send(draft(d))
		}
	})
	for _, in := range p.Session.Docs() {
		st.Control(func(row viz.Rect) { p.docRow(row, in) })
	}
	if p.Draft != "" {
		st.Heading("Mixture")
		p.mixture(st)
	}
	st.Heading("Formula")
	st.Row(spellingHeight, func(row viz.Rect) {
		text := p.Draft
		p.TextBox("spelling", row, &text, "mix:9*disk+student:1.5")
		if text != p.Draft {
			p.Send(draft(strings.Join(strings.Fields(text), "")))
		}
	})
	st.Text("The command line and links take the same formula.", p.Theme.Muted)
}

// offered are the usual distributions, and any others in the experiment.
func (p *sheet) offered() []sample.Distribution {
	all := view.Distributions()
	for _, d := range p.spec.Distributions {
		if !slices.Contains(all, d) {
			all = append(all, d)
		}
	}
	return all
}

// docRow offers the two distributions that some open points make. They join a mixture, and replace anything else.
func (p *sheet) docRow(row viz.Rect, in view.Input) {
	origin, points := p.Session.Describe(in), p.Session.Doc(in).Set.Points
	defer p.Scope(ui.ID(viz.Count(in.Doc)))()
	name, old := origin.Name, p.Draft
	if len(origin.Args) == 1 && len(points) > distribution.MostSpelled {
		name = origin.Args[0] // so that the command reads the same file
	}
	offer := func(kind distribution.Kind, label, tip string) {
		if !p.Right(&row, ui.Button{Label: label, Tip: tip}) {
			return
		}
		p.Send(session.Task{
			Title: "Checking " + origin.Name, Failed: session.Complain("These points cannot be used"),
			Work: func(context.Context, func(float64)) (session.Action, error) {
				spelling, err := distribution.Own(kind, name, points)
				if distribution.KindOf(old) == distribution.Mix {
					return mixedWith(old, spelling), err
				}
				return draft(spelling), err
			},
		})
	}
	offer(distribution.Resample, "Samples", "Each point is any one of these.")
	offer(distribution.Inside, "Inside", "Uniform in the polygon that has these corners, in their order.")
	p.Text(row, viz.Left, viz.Body.Fit(origin.Name, row.W), viz.Body, p.Theme.Ink)
}

func mixedWith(old, part string) draft {
	return draft(distribution.Mixture(append(distribution.PartsOf(old), distribution.PartsOf(part)...)))
}

// mixture has a row for each part's weight, and a menu of parts to add.
func (p *sheet) mixture(st *ui.Stack) {
	const nameWidth, shareWidth = 150, 56
	parts, whole := distribution.PartsOf(p.Draft), 0.0
	for _, part := range parts {
		whole += part.Weight
	}
	for i, part := range parts {
		if len(parts) == 1 {
			break
		}
		st.Control(func(row viz.Rect) {
			defer p.Scope(ui.ID("part " + viz.Count(i+1)))()
			next, name := slices.Clone(parts), distribution.Short(part.Spelling)
			p.Text(row.CutLeft(nameWidth), viz.Left, viz.Body.Fit(name, nameWidth-ui.Gap), viz.Body, p.Theme.Ink)
			p.Text(row.CutLeft(shareWidth), viz.Left, viz.Number(100*part.Weight/whole, 3)+"%", viz.Strong, p.Theme.Ink)
			if p.Right(&row, ui.Button{ID: "remove", Icon: viz.IconCross, Tip: "Remove " + name}) {
				p.Send(draft(distribution.Mixture(slices.Delete(slices.Clone(parts), i, i+1))))
			}
			at, _ := slices.BinarySearch(weights, int(part.Weight))
			if at = min(at, len(weights)-1); p.Slider("weight", row.Inset(ui.Tight, 0), &at, 0, len(weights)-1) {
				next[i].Weight = float64(weights[at])
				p.Send(draft(distribution.Mixture(next)))
			}
		})
	}
	st.Control(func(row viz.Rect) {
		if d, ok := dashboard.MenuIn(p.Context, "mix in", row, "Mix in another", p.offered(), distribution.Short); ok {
			p.Send(mixedWith(p.Draft, string(d)))
		}
	})
}
