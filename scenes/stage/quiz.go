package stage

import (
	"fmt"
	"regexp"
	"strings"
	"sync"

	"github.com/hullscope/hullscope/scenes/predict"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/replay"
	"github.com/hullscope/hullscope/viz/ui"
)

// quiz is predict mode.
type quiz struct {
	on bool
	// question is about the step on show, if that has one, and given is the option chosen, or None.
	question *predict.Question
	given    int
	// answered are the steps already scored, which are not asked again.
	answered     map[trace.Step]bool
	right, total int
}

func (q *quiz) asking() bool { return q.question != nil && q.given == trace.None }
func (q *quiz) drop()        { q.question = nil }
func (q *quiz) forget()      { q.question, q.answered = nil, map[trace.Step]bool{} }

func (s *Stage) togglePredict() {
	s.quiz = quiz{on: !s.quiz.on}
	s.quiz.forget()
	if s.quiz.on {
		s.player.SetTogether(false)
	}
}

func (s *Stage) ask() {
	if !s.quiz.on || s.player.Together() || s.quiz.answered[s.Step()] {
		return
	}
	if q, ok := predict.Ask(s.run, s.Step()); ok {
		s.quiz.question, s.quiz.given, s.selected = &q, trace.None, replay.Item{}
	}
}

// nextQuestion skips to the next step that has one.
func (s *Stage) nextQuestion() {
	s.player.SetTogether(false)
	for s.move(trace.ByStep, true); !s.quiz.asking() && s.Step() < s.run.Len(); {
		s.move(trace.ByStep, true)
	}
}

func (s *Stage) answerWith(item replay.Item) {
	if k := s.quiz.question.Match(item); k >= 0 {
		s.answer(k)
	}
}

func (s *Stage) answer(option int) {
	q := &s.quiz
	q.given, q.answered[s.Step()] = option, true
	q.total++
	if option == q.question.Answer {
		q.right++
	}
}

// slotNames finds the checker's references to dividers, which the screen calls D0, D1 and so on.
var slotNames = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(LeftPar|RightPar|Wrapper|divider) (\d+)`) })

// sentence says what the step did, or asks what it will do.
func (s *Stage) sentence(u *ui.Context, area viz.Rect, caption string) {
	q, text, ink := &s.quiz, s.run.Sentence(s.view.Step), u.Theme.Ink
	if more := len(s.view.Steps) - 1; more > 0 {
		text = "With " + viz.Counted(more, "other task") + " at once: " + text
	}
	if s.view.Step == s.run.Len() && s.wrongHull() && s.run.Algorithm != trace.MultiwayPrinted {
		text, ink = text+" That is not the true hull. Press V for the first broken rule.", u.Theme.Bad
	}
	if v, ok := s.violationAt(s.view.Step); ok {
		text, ink = fmt.Sprintf("Broken here: “%s”. Expected %s, but %s.", v.Rule.Title(), v.Expected, v.Actual), u.Theme.Bad
		text = slotNames().ReplaceAllString(text, "$1 D$2")
	}
	if caption != "" {
		text, ink = strings.Join(strings.Fields(caption), " "), u.Theme.Ink
	}
	if s.editor.on && s.Doc.Revision == s.editor.opened {
		text, ink = editHelp, u.Theme.Ink
	}
	if q.on {
		score := area.CutRight(130)
		area.CutRight(gap)
		u.Text(score.CutTop(score.H-28), viz.Centre, fmt.Sprintf("Score %d of %d", q.right, q.total), viz.Strong, u.Theme.Ink)
		if u.Button(score, ui.Button{Label: "Next question", Tip: "Skip to the next question (Q)", Off: s.Step() == s.run.Len()}) || u.Key('q') {
			s.nextQuestion()
			return
		}
	}
	switch {
	case q.asking():
		u.Text(area.CutTop(area.H-28), viz.Left, q.question.Text, viz.Font{Face: viz.Bold, Size: 16}, u.Theme.Focus)
		for k, option := range q.question.Options {
			u.Text(area.CutLeft(18), viz.Left, string(rune('A'+k)), viz.Body, u.Theme.Muted)
			if u.Left(&area, ui.Button{Label: option.Label}) || u.Key('a'+ui.Key(k)) {
				s.answer(k)
				return
			}
			area.CutLeft(14)
		}
		return
	case q.question != nil:
		icon, mark := viz.IconTick, u.Theme.Good
		text = "Correct. " + q.question.Why
		if q.given != q.question.Answer {
			icon, mark, text = viz.IconCross, u.Theme.Bad, "No, it is “"+q.question.Options[q.question.Answer].Label+"”. "+q.question.Why
		}
		badge := area.CutLeft(36).At(0.4, 0.5)
		u.Disc(badge, 13, mark)
		u.Icon(icon, badge, u.Theme.Panel)
	}
	font := viz.Large
	for font.Size > viz.Body.Size && float64(len(font.Wrap(text, area.W)))*font.Line() > area.H+1 {
		font.Size--
	}
	spare := area.H - float64(len(font.Wrap(text, area.W)))*font.Line()
	u.Paragraph(area.Inset(0, max(-1, spare/2-0.5)), text, font, ink)
}
