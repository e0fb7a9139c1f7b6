package hand

import (
	"fmt"
	"strings"

	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/scenes/teach/exercise"
	"github.com/hullscope/hullscope/trace/check"
	"github.com/hullscope/hullscope/viz"
)

// moment is what the scene shows of an exercise.
type moment struct {
	// judged has all the moves up to the moment. shown lacks the last if that is being explained.
	judged, shown *exercise.Attempt
	// Words are the sentence, and reason the drawing that goes with it.
	Words  string
	reason exercise.Reason
	tone   tone
	// open says that the user may move, and secret that they are not told how they stand.
	open, secret bool
}

// tone is what a sentence says of the user's work.
type tone uint8

const (
	neutral tone = iota
	right
	wrong
)

func (t tone) badge(theme *viz.Theme) (viz.Icon, viz.Color) {
	return [...]viz.Icon{viz.NoIcon, viz.IconTick, viz.IconCross}[t], [...]viz.Color{theme.Accent, theme.Good, theme.Bad}[t]
}

// replayed makes as many of the moves as can be made. A link's may be those of a run that has since been changed.
func replayed(t *exercise.Task, moves []exercise.Move) *exercise.Attempt {
	a, _ := t.Replay(moves)
	return a
}

func momentOf(t *exercise.Task, h view.Hand) moment {
	moves, _ := exercise.ParseMoves(h.Moves) // the view has checked them
	if h.HandedIn && h.Watch > 0 {
		moves = moves[:min(len(moves), h.Watch)]
	}
	a := replayed(t, moves)
	m := moment{judged: a, shown: a, Words: a.Prompt(), open: !h.HandedIn, secret: h.Homework && !h.HandedIn}
	last := len(a.Moves)
	mistaken := len(a.Mistakes) > 0 && a.Mistakes[len(a.Mistakes)-1].At == last
	switch {
	case m.secret && a.Ended():
		m.Words = "That is the end. You can still undo moves. Press Hand in to see your marks and save your answers."
	case m.secret:
	case h.HandedIn && (h.Watch == 0 || last == 0):
		m.marks()
	case mistaken:
		m.explainMistake(h)
	case h.HandedIn:
		m.Words = fmt.Sprintf("Move %d: %s.", last, t.Words(a.Moves[last-1]))
	case a.Ended():
		m.Words, m.tone = "Done, and every rule holds. "+tally(a, h), right
	case h.Help == view.Hint:
		m.reason = a.Hint()
		m.Words = "Hint: " + m.reason.Text
	case last > 0:
		m.explainLast(h.Help == view.ShowMe)
	}
	return m
}

// status is how a rule stands. A move that is being refused touches no rule but the one that it breaks.
func (m *moment) status(rule check.Rule) check.Status {
	switch {
	case m.secret:
		return check.Pending
	case m.judged.Status(rule) == check.Broken:
		return check.Broken
	}
	return m.shown.Status(rule)
}

func (m *moment) before() *exercise.Attempt {
	return replayed(m.judged.Task, m.judged.Moves[:len(m.judged.Moves)-1])
}

func (m *moment) explainMistake(h view.Hand) {
	mistake := m.judged.Mistakes[len(m.judged.Mistakes)-1]
	m.shown, m.reason, m.tone = m.before(), mistake.Reason, wrong
	switch {
	case h.HandedIn:
		m.Words = fmt.Sprintf("Move %d: %s. %s", mistake.At, m.shown.Words(mistake.Move), mistake.Text)
	case mistake.Move.Verb == exercise.Done:
		m.Words = "Not done yet. " + mistake.Text
	default:
		m.Words = mistake.Text + " Try again."
	}
}

// explainLast speaks of a sound move only if it was made for the user, or was wasted.
func (m *moment) explainLast(shown bool) {
	before, move := m.before(), m.judged.Moves[len(m.judged.Moves)-1]
	switch {
	case shown && move.Verb != exercise.Done && move.Verb != exercise.Again:
		m.reason = before.Why(move)
		m.Words = before.Words(move) + ". " + m.reason.Text
	case move.Verb == exercise.Mark && before.Wastes(move):
		m.Words = "That is legal, and wasteful: the point had parents already. Marking each point once is what keeps the work linear."
	}
}

func (m *moment) marks() {
	a := m.judged
	m.Words, m.tone = fmt.Sprintf("%d of %d. ", a.Score(), exercise.OutOf), wrong
	switch {
	case len(a.Mistakes) > 0:
		first := a.Mistakes[0]
		m.Words += fmt.Sprintf("%s, the first at move %d: “%s”. ", viz.Counted(len(a.Mistakes), "mistake"), first.At, a.Topic.Says(first.Rule))
	case !a.Ended():
		m.Words += "It stops before the end. "
	default:
		m.tone = right
	}
	m.Words += tally(a, view.Hand{})
}

// tally sets the user's count of moves beside the algorithm's.
func tally(a *exercise.Attempt, h view.Hand) string {
	parts := []string{fmt.Sprintf("%s, against the algorithm's %d", viz.Counted(a.Count(), "move"), a.Solved().Count())}
	if a.Wasted > 0 {
		parts = append(parts, fmt.Sprintf("%d wasted", a.Wasted))
	}
	if h.Shown > 0 {
		parts = append(parts, fmt.Sprintf("%d shown to you", h.Shown))
	}
	if h.Slips > 0 {
		parts = append(parts, viz.Counted(h.Slips, "wrong move")+" taken back")
	}
	return strings.Join(parts, "; ") + "."
}
