package hand

import (
	"fmt"
	"slices"

	"github.com/hullscope/hullscope/scenes/shell/dialog"
	"github.com/hullscope/hullscope/scenes/shell/files"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/scenes/teach/exercise"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/diagram"
	"github.com/hullscope/hullscope/viz/ui"
)

// standing are the moves that the next one follows. In practice a wrong move gives way to it.
func (p *pane) standing() []exercise.Move {
	if p.tone == wrong {
		return p.shown.Moves
	}
	return p.judged.Moves
}

// move makes one that is on offer.
func (p *pane) move(m exercise.Move, help view.Help) {
	h, moves := p.Hand, exercise.Amend(p.standing(), m)
	if len(moves) > exercise.MostMoves {
		p.Send(session.Tell(fmt.Sprintf("An attempt has at most %d moves. Undo some.", exercise.MostMoves)))
		return
	}
	h.Moves, h.Help = exercise.Spell(moves), help
	if _, mistaken := p.shown.Judge(m); mistaken && !h.Homework {
		h.Moves = exercise.Spell(append(slices.Clone(p.standing()), m)) // so that Undo brings back what it would have replaced
		h.Slips++
	}
	if help == view.ShowMe && m.Verb != exercise.Done {
		h.Shown++
	}
	p.Send(session.Work(h))
}

func controls(p *pane, row, spare viz.Rect) {
	h := p.Hand
	if h.HandedIn {
		watch(p, row, spare)
		return
	}
	undo := ui.Button{Label: "Undo", Tip: "Take back the last move (Backspace)", Off: len(p.judged.Moves) == 0}
	if p.Left(&row, undo) || (!undo.Off && p.Take(ui.Press(ui.KeyBackspace), ui.Ctrl('z'))) {
		h.Moves, h.Help = exercise.Spell(p.judged.Moves[:len(p.judged.Moves)-1]), ""
		p.Send(session.Work(h))
	}
	switch ended := p.shown.Ended(); {
	case h.Homework:
		if p.Left(&row, ui.Button{Label: "Hand in", Tip: "See your marks, and save your answers", On: ended}) {
			p.Send(askToHandIn(p.Session, h, ended))
		}
	case !ended:
		help, next := ui.Button{ID: "Hint", Label: "Hint", Tip: "Where to look, and how to decide (H)"}, view.Hint
		if h.Help != "" {
			help.Label, help.Tip, next = "Task", "Say again what to do now (H)", ""
		}
		if p.Left(&row, help) || p.Key('h') {
			h.Moves, h.Help = exercise.Spell(p.standing()), next
			p.Send(session.Work(h))
		}
		if p.Left(&row, ui.Button{Label: "Show me", Tip: "Make the algorithm's next move, and say why (S)"}) || p.Key('s') {
			p.move(p.shown.Next(), view.ShowMe)
		}
	}
	moveButtons(p, &row)
	if !p.Narrow && !p.shown.Ended() {
		p.Text(row, viz.Centre, viz.Counted(p.shown.Count(), "move"), viz.Body, p.Theme.Muted)
	}
}

// moveKeys has each button's key, the key's name, and a label that fits a narrow screen.
var moveKeys = map[exercise.Verb]struct {
	key         ui.Key
	name, short string
}{
	exercise.Done: {'d', "D", "Done"}, exercise.Again: {'a', "A", "Again"}, exercise.Found: {'f', "F", "Found"},
	exercise.Push: {ui.KeyUp, "Up", "Push"}, exercise.Pop: {ui.KeyDown, "Down", "Pop"},
}

// moveButtons are for the moves that are made on nothing in the picture.
func moveButtons(p *pane, row *viz.Rect) {
	for _, o := range p.shown.Offers() {
		if o.To.Kind != diagram.Nothing {
			continue
		}
		button := moveKeys[o.Verb]
		b := ui.Button{ID: ui.ID(o.Verb), Label: diagram.Unlinked(p.shown.Words(o.Move))}
		b.On = o.Verb == exercise.Done || o.Verb == exercise.Again
		b.Tip = b.Label + " (" + button.name + ")"
		if p.Narrow {
			b.Label = button.short
		}
		if p.Right(row, b) || p.Key(button.key) {
			p.move(o.Move, "")
		}
	}
}

func askToHandIn(s *session.Session, h view.Hand, ended bool) session.Action {
	text := "You will see your marks, and can then no longer change your moves."
	if !ended {
		text = "You have not reached the end. " + text
	}
	h.HandedIn = true
	handIn := func() { s.Do(session.Work(h), files.AskToSaveHandIn(h.HandIn())) }
	return session.Ask{Dialog: &dialog.Message{Title: "Hand in?", Text: text, Choices: []dialog.Choice{{Label: "Hand in", Do: handIn}}}}
}

// watch steps through a hand-in. The place after its last move has the marks.
func watch(p *pane, row, spare viz.Rect) {
	moves, _ := exercise.ParseMoves(p.Hand.Moves) // the view has checked them
	end := len(moves) + 1
	at := min(p.Hand.Watch, end)
	if at == 0 {
		at = end
	}
	was := at
	if spare.Empty() {
		spare = row.CutLeft(row.W / 2)
	}
	if p.Left(&spare, ui.Button{Icon: viz.IconPrev, Tip: "Back a move (Left)"}) || p.Key(ui.KeyLeft) {
		at = max(1, at-1)
	}
	if p.Left(&spare, ui.Button{Icon: viz.IconNext, Tip: "On a move (Right)"}) || p.Key(ui.KeyRight) {
		at = at%end + 1
	}
	if end > 1 {
		p.Slider("watch", spare, &at, 1, end)
	}
	if p.Right(&row, ui.Button{Label: "Save", Tip: "Save the hand-in, to send to your lecturer"}) {
		p.Send(files.AskToSaveHandIn(p.Hand.HandIn()))
	}
	if marked := p.Session.Marked; len(marked) > 1 && p.Right(&row, ui.Button{Label: "All hand-ins"}) {
		p.Send(files.ShowMarks(marked))
	}
	if mistakes := p.judged.Mistakes; len(mistakes) > 0 && p.Right(&row, ui.Button{Label: "First mistake"}) {
		at = mistakes[0].At
	}
	if at != was {
		p.Change(func(v *view.View) { v.Hand.Watch = at % end })
	}
}

// form asks who the homework is for.
type form struct {
	// topic is that for which name was last filled in.
	topic exercise.Topic
	name  string
}

func (w *form) draw(f *session.Frame, area viz.Rect) {
	const words = "Type your name or number. It picks your own input, so use the same one each time. " +
		"Your moves are kept on this computer, and you see your marks when you hand in."
	h, live := f.View.Hand, f.Layout().Live
	if live && w.topic != h.Topic {
		w.topic, w.name = h.Topic, f.Session.LastStudent()
		f.Focus("name")
	}
	area = centred(f.Panel(area), 9*viz.Large.Line()+f.RowHeight())
	area.CutTop(f.Paragraph(area, "Homework: "+h.Topic.Title(), viz.Title, f.Theme.Ink) + ui.Gap)
	area.CutTop(f.Paragraph(area, words, viz.Body, f.Theme.Ink) + ui.Gap)
	if !live {
		return
	}
	row := area.CutTop(f.RowHeight())
	start := ui.Button{Label: "Start", On: true}
	button := row.CutRight(start.Width())
	row.CutRight(ui.Gap)
	entered := f.Field("name", row, &w.name, "Name or number")
	if !f.Button(button, start) && !entered {
		return
	}
	h.Student = exercise.Tidy(w.name)
	if err := exercise.CheckName(h.Student); err != nil {
		f.Send(session.Tell(dialog.Sentence(err.Error())))
		return
	}
	w.topic = ""
	f.Focus("")
	f.Send(session.Work(f.Session.Resumed(h)))
}
