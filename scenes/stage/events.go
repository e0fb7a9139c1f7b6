package stage

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/replay"
	"github.com/hullscope/hullscope/viz/ui"
)

// events lists the steps whose kind or phase holds one of the words typed.
func (s *Stage) events(u *ui.Context, area viz.Rect) {
	d, row := &s.debugger, area.CutTop(ui.Row)
	area.CutTop(6)
	step := int(s.Step())
	if u.Number("go to step", u.Labelled(row.CutRight(120), 38, "Step"), &step, 0, int(s.run.Len())) {
		s.Go(trace.Step(step))
	}
	row.CutRight(8)
	u.Field("filter", row, &d.filter, "Filter: probe wrap")
	if d.listed == nil || d.listedFor != d.filter {
		d.listed, d.listedFor = filtered(s.run, d.filter), d.filter
	}
	if len(d.listed) == 0 {
		u.Paragraph(area, "No event of this run has such a kind or phase.", viz.Body, u.Theme.Muted)
	}
	current, _ := slices.BinarySearch(d.listed, s.view.Step)
	width := viz.Small.Width(viz.Count(s.run.Len())) + 4
	u.List("events", area.Inset(-4, 0), len(d.listed), 24, current, func(i int, r viz.Rect) {
		step, ink := d.listed[i], u.Theme.Ink
		if u.Item(ui.ID(fmt.Sprint("event ", step)), r, step == s.view.Step) {
			s.Go(step)
		}
		if u.Hover(r) {
			u.Tip(r, s.run.Sentence(step))
		}
		if _, broken := s.violationAt(step); broken {
			ink = u.Theme.Bad
			u.Icon(viz.IconCross, r.CutRight(20).Centre(), ink)
		}
		u.Text(r.CutLeft(width), viz.Right, viz.Count(step), viz.Small, u.Theme.Muted)
		r.CutLeft(8)
		u.Text(r.CutLeft(72), viz.Left, string(s.run.Event(step).Kind()), viz.Body, ink)
		brief := s.brief(step) // its indices may have seven digits
		u.Text(r, viz.Left, brief, viz.Body.Shrunk(brief+" ", r.W), u.Theme.Muted)
	})
}

func filtered(t *replay.Run, filter string) []trace.Step {
	words, wanted := strings.Fields(strings.ToLower(filter)), map[trace.Kind]bool{}
	for _, kind := range t.Kinds {
		wanted[kind] = len(words) == 0 || slices.ContainsFunc(words, func(word string) bool {
			return strings.Contains(string(kind), word) || string(kind.Phase()) == word
		})
	}
	steps := []trace.Step{}
	for step := trace.Step(1); step <= t.Len(); step++ {
		if wanted[t.Event(step).Kind()] {
			steps = append(steps, step)
		}
	}
	return steps
}

// brief is an event's chief values.
func (s *Stage) brief(step trace.Step) string {
	switch e := s.run.Event(step).(type) {
	case trace.Pass:
		return s.run.PassName(e.Turn)
	case trace.Fork:
		return fmt.Sprintf("%d–%d", e.Lo, e.Hi-1)
	case trace.Push:
		return fmt.Sprint(e.Point)
	case trace.Pop:
		return fmt.Sprintf("%d, by %d", e.Point, e.By)
	case trace.Follow:
		return fmt.Sprintf("%d → %d", e.Path.From, e.Path.To)
	case trace.Probe:
		return fmt.Sprintf("%d %s, %d %s", e.P.At, e.P.Class, e.Q.At, e.Q.Class)
	case trace.Tangent:
		return fmt.Sprintf("%d–%d", e.P, e.Q)
	case trace.Survive:
		return fmt.Sprintf("H%d %s", e.Hull+1, map[bool]string{true: "lives", false: "dies"}[e.Alive])
	case trace.Dividers:
		return fmt.Sprintf("D%d, D%d", e.Left, e.Right)
	case trace.Wrap:
		return fmt.Sprintf("D%d → D%d", e.Slot, e.Wrapper)
	case trace.Mark:
		return fmt.Sprintf("%d–%d", e.First, e.Last)
	case trace.Call:
		return fmt.Sprintf("n = %d, r = %d", s.run.Node(s.run.Owner(step)).Size, e.R)
	case trace.Fill:
		return fmt.Sprint("bucket ", e.Bucket+1)
	case trace.Bucket:
		return fmt.Sprint(e.Index + 1)
	case trace.Relink:
		return viz.Counted(len(e.Changes), "TAIL")
	}
	return ""
}
