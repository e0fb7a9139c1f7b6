package stage

import (
	"fmt"

	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/teach/predict"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/trace/check"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/diagram"
	"github.com/hullscope/hullscope/viz/replay"
	"github.com/hullscope/hullscope/viz/ui"
)

const (
	// From these widths two lines, or three, hold any sentence.
	threeLines             = 560
	twoLines               = 1050
	scoreWidth, badgeWidth = 130, 36
)

// wordsHeight is that of the sentence's panel. On a narrow screen a question's buttons need rows of their own.
func (p *pane) wordsHeight(width float64) float64 {
	if p.Narrow && p.View.Quiz.On {
		return sentenceHeight(width) + 2*(ui.Finger+ui.Tight)
	}
	return sentenceHeight(width)
}

func sentenceHeight(width float64) float64 {
	const narrowLines = 6
	switch {
	case width >= twoLines:
		return 2*viz.Large.Line() + panelPadding + ui.Tight
	case width >= threeLines:
		return 3*viz.Large.Line() + panelPadding
	}
	return narrowLines*viz.Body.Line() + panelPadding
}

// fitted writes a sentence in the middle of an area's height, as large as it fits. Its names are linked to their marks.
func (p *pane) fitted(area viz.Rect, text string, ink viz.Color) {
	font := viz.Large
	for font.Size > viz.Small.Size && diagram.Height(text, font, area.W) > area.H+1 {
		font.Size--
	}
	p.pointable = append(p.pointable, area)
	p.Paint.Say(area.Inset(0, max(-1, (area.H-diagram.Height(text, font, area.W))/2-0.5)), text, font, ink)
}

// sentence says what the step did, or asks what it will do.
func sentence(p *pane, area viz.Rect) {
	area = p.Panel(area)
	switch {
	case !p.View.Quiz.On || !p.Shows.Live:
	case p.Narrow:
		score(p, area.CutBottom(ui.Finger))
		area.CutBottom(ui.Tight)
	default:
		score(p, area.CutRight(scoreWidth))
		area.CutRight(ui.Gap)
	}
	switch q, posed := p.Replay.Question(); {
	case posed && p.View.Quiz.Asking():
		ask(p, area, q)
	case posed:
		verdict(p, area, q)
	case withoutBuckets(p):
		text, ink := narration(p)
		row := area.Inset(0, (area.H-p.RowHeight())/2)
		offerBuckets(p, &row)
		area.W = row.W
		p.fitted(area, text+" "+whyNoBuckets(p.Run), ink)
	default:
		text, ink := narration(p)
		p.fitted(area, text, ink)
	}
}

func narration(p *pane) (string, viz.Color) {
	m := p.Paint
	if v, ok := p.Replay.ViolationAt(m.Step); ok {
		pointWord := func(turn trace.Turn, i trace.PointID) string { return diagram.Link(p.Run.Name(turn, i)) }
		expected, actual := v.Words(check.Names{Point: pointWord, Divider: replay.DividerWord})
		text := fmt.Sprintf("Broken here: “%s”. Expected %s, but %s.", v.Rule.Title(), expected, actual)
		if _, changed := p.Run.Event(m.Step).(trace.Set); changed {
			text = p.Run.Linked(m.Step) + " " + text
		}
		return text, p.Theme.Bad
	}
	text := p.Run.Linked(m.Step)
	switch {
	case m.Step == p.Run.Len() && m.Wrong && !m.Method.Doubtful:
		return text + " That is not the true hull. Press V for the first broken rule.", p.Theme.Bad
	case !m.Method.Doubtful && len(p.Replay.Violations()) > 0 && p.Replay.Violations()[0].Step < m.Step:
		// The checker reports a fault once, and not what follows from it.
		return "After a broken rule, so this may be false: " + text, p.Theme.Ink
	case len(p.Run.Points) == 0 && p.Shows.Choices && !p.View.Editing:
		return text + " Choose Edit and click in the plane to add some.", p.Theme.Ink
	case p.Run.OnlyResult():
		return resultOnly(m.Moment), p.Theme.Ink
	case len(m.Steps) > 1:
		return "One of " + viz.Counted(len(m.Steps), "task") + " at once: " + text, p.Theme.Ink
	}
	return text, p.Theme.Ink
}

func resultOnly(m *replay.Moment) string {
	if m.Step < m.Len() {
		return viz.Counted(len(m.Points), "point") + ". This trace has no steps before its result."
	}
	return "The result has " + viz.Count(len(m.Hull)) + " of the " + viz.Counted(len(m.Points), "point") + "."
}

func score(p *pane, area viz.Rect) {
	var button viz.Rect
	s := p.View.Score
	if p.Narrow {
		button = area.CutRight(scoreWidth)
	} else {
		button = area.CutBottom(ui.Row - 2)
	}
	p.Text(area, viz.Centre, fmt.Sprintf("Score %d of %d", s.Right, s.Total), viz.Strong, p.Theme.Ink)
	if p.Button(button, ui.Button{Label: "Next question", Tip: "Skip to the next question (Q)"}) || p.Key('q') {
		p.Send(session.NextQuestion{})
	}
	// While there are questions their letters do nothing else, so a second press is harmless.
	if q, _ := p.Replay.Question(); !p.View.Presenting {
		for k := range predict.MostOptions {
			if p.Key('a'+ui.Key(k)) && k < len(q.Options) {
				p.Send(session.Answer(k))
			}
		}
	}
}

func ask(p *pane, area viz.Rect, q predict.Question) {
	const letterWidth = 16
	if p.Narrow {
		askNarrow(p, area, q)
		return
	}
	row := area.CutBottom(ui.Row - 2)
	p.Paragraph(area, q.Text, viz.Strong, p.Theme.Focus)
	for k, option := range q.Options {
		p.Text(row.CutLeft(letterWidth), viz.Left, string(rune('A'+k)), viz.Body, p.Theme.Muted)
		if p.Left(&row, ui.Button{Label: option.Label}) {
			p.Send(session.Answer(k))
		}
		row.CutLeft(ui.Gap)
	}
}

func askNarrow(p *pane, area viz.Rect, q predict.Question) {
	widths := make([]float64, len(q.Options))
	for k, option := range q.Options {
		widths[k] = p.Target(ui.Button{Label: option.Label}.Width())
	}
	flow := p.Flow(area.CutBottom(p.FlowHeight(area.W, widths...)))
	p.fitted(area, q.Text, p.Theme.Focus)
	for k, option := range q.Options {
		if p.Button(flow.Next(widths[k]), ui.Button{Label: option.Label}) {
			p.Send(session.Answer(k))
		}
	}
}

func verdict(p *pane, area viz.Rect, q predict.Question) {
	icon, mark, text := viz.IconTick, p.Theme.Good, "Correct. "
	if p.View.Quiz.Answer != q.Answer+1 {
		icon, mark, text = viz.IconCross, p.Theme.Bad, "No, it is “"+q.Options[q.Answer].Label+"”. "
	}
	badge := area.CutLeft(badgeWidth).At(0.4, 0.5)
	p.Disc(badge, badgeWidth/3, mark)
	p.Icon(icon, badge, p.Theme.Panel)
	p.fitted(area, text+q.Why, p.Theme.Ink)
}
