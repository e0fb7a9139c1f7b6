package stage

import (
	"fmt"

	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/teach/predict"
	"github.com/hullscope/hullscope/trace/check"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/replay"
	"github.com/hullscope/hullscope/viz/ui"
)

const (
	// twoLines is the width from which two lines hold any sentence.
	twoLines               = 1050
	scoreWidth, badgeWidth = 130, 36
)

func sentenceHeight(width float64) float64 {
	if width >= twoLines {
		return 2*viz.Large.Line() + panelPadding
	}
	return 3*viz.Large.Line() + panelPadding
}

// sentence says what the step did, or asks what it will do.
func sentence(p *pane, area viz.Rect) {
	area = p.Panel(area)
	if p.View.Quiz.On && !p.Still {
		score(p, area.CutRight(scoreWidth))
		area.CutRight(ui.Gap)
	}
	switch q, posed := p.Replay.Question(); {
	case posed && p.View.Quiz.Asking():
		ask(p, area, q)
	case posed:
		verdict(p, area, q)
	default:
		text, ink := narration(p)
		p.fitted(area, text, ink)
	}
}

// fitted writes text in the middle of an area's height, as large as it fits.
func (p *pane) fitted(area viz.Rect, text string, ink viz.Color) {
	font := viz.Large
	height := func() float64 { return float64(len(font.Wrap(text, area.W))) * font.Line() }
	for font.Size > viz.Small.Size && height() > area.H+1 {
		font.Size--
	}
	p.Paragraph(area.Inset(0, max(-1, (area.H-height())/2-0.5)), text, font, ink)
}

func narration(p *pane) (string, viz.Color) {
	m, doc := p.Paint, p.Session.Doc(p.View.Input)
	if p.View.Editing && !p.Still && (doc == nil || !doc.CanUndo()) {
		return editHelp, p.Theme.Ink
	}
	if v, ok := p.Replay.ViolationAt(m.Step); ok {
		expected, actual := v.Words(check.Names{Point: p.Run.Name, Divider: replay.DividerName})
		return fmt.Sprintf("Broken here: “%s”. Expected %s, but %s.", v.Rule.Title(), expected, actual), p.Theme.Bad
	}
	text := p.Run.Sentence(m.Step)
	switch {
	case m.Step == p.Run.Len() && m.Wrong && !m.Method.Doubtful:
		return text + " That is not the true hull. Press V for the first broken rule.", p.Theme.Bad
	case !m.Method.Doubtful && len(p.Replay.Violations()) > 0 && p.Replay.Violations()[0].Step < m.Step:
		// The checker reports a fault once, and not what follows from it.
		return "After a broken rule, so this may be false: " + text, p.Theme.Ink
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
	button, s := area.CutBottom(ui.Row-2), p.Session.Score
	p.Text(area, viz.Centre, fmt.Sprintf("Score %d of %d", s.Right, s.Total), viz.Strong, p.Theme.Ink)
	if p.Button(button, ui.Button{Label: "Next question", Tip: "Skip to the next question (Q)"}) || p.Key('q') {
		p.Send(session.NextQuestion{})
	}
}

func ask(p *pane, area viz.Rect, q predict.Question) {
	const letterWidth = 16
	row := area.CutBottom(ui.Row - 2)
	p.Paragraph(area, q.Text, viz.Strong, p.Theme.Focus)
	for k, option := range q.Options {
		p.Text(row.CutLeft(letterWidth), viz.Left, string(rune('A'+k)), viz.Body, p.Theme.Muted)
		if p.Left(&row, ui.Button{Label: option.Label}) || p.Key('a'+ui.Key(k)) {
			p.Send(session.Answer(k))
		}
		row.CutLeft(ui.Gap)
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
