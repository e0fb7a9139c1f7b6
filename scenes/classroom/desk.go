package classroom

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/hullscope/hullscope/scenes/shell/files"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/scenes/state/workspace"
	"github.com/hullscope/hullscope/scenes/teach/exercise"
	"github.com/hullscope/hullscope/scenes/teach/figures"
	"github.com/hullscope/hullscope/scenes/teach/lesson"
	"github.com/hullscope/hullscope/scenes/teach/lesson/card"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

const (
	// formWidth leaves a scene as much as it has at the largest UI scale.
	formWidth = 296
	// listedStops is how many stops show at once, and mostChoices how many answers the form has room for.
	listedStops, mostChoices = 6, 6
	leastTextHeight          = 4 * ui.Line
)

// DeskRoom is the width that [Desk] takes.
const DeskRoom = formWidth + ui.Gap

const firstSteps = "Set up a picture on the right: draw on a blank plane, open points, or use any tab. " +
	"Step to the moment that you want, and add it as a stop."

// Desk draws the lesson that is being written, and takes its room from the area.
func Desk(f *session.Frame, area *viz.Rect, publish session.Action) {
	defer f.Scope("desk")()
	d := desk{Frame: f, draft: f.Session.Draft(f.Session.Desk.Lesson), at: f.Session.Desk.Stop}
	if f.Typing() && f.Key(ui.KeyEscape) { // before the scene can take it
		f.Focus("")
	}
	form := f.Panel(area.CutLeft(formWidth))
	area.CutLeft(ui.Gap)
	tools := area.CutTop(ui.Row)
	area.CutTop(ui.Tight)

	top := form.CutTop(ui.Row)
	form.CutTop(ui.Tight)
	d.text("lesson title", form.CutTop(ui.Row), d.draft.Lesson.Title, "The lesson's title", func(l *lesson.Lesson, text string) { l.Title = text })
	form.CutTop(ui.Tight)
	d.text("summary", form.CutTop(ui.Row), d.draft.Lesson.Summary, "A summary, for the handout", func(l *lesson.Lesson, text string) {
		l.Summary = text
	})
	form.CutTop(ui.Tight)
	d.stops(&form)
	if len(d.draft.Lesson.Stops) == 0 {
		f.Paragraph(form, firstSteps, viz.Body, f.Theme.Ink)
	} else {
		d.stop(form, d.draft.Lesson.Stops[d.at])
	}
	d.file(top) // after the fields, which have the first claim on Ctrl+Z
	d.tools(tools, publish)
}

type desk struct {
	*session.Frame
	draft *workspace.Draft
	// at is the stop that is being typed.
	at int
}

// text draws a field, and reports whether Enter was pressed in it.
func (d desk) text(id ui.ID, r viz.Rect, old, hint string, set func(*lesson.Lesson, string)) (entered bool) {
	text := old
	entered = d.Field(id, r, &text, hint)
	d.typed(id, old, text, set)
	return entered
}

func (d desk) typed(id ui.ID, old, text string, set func(*lesson.Lesson, string)) {
	if text != old {
		d.Send(session.Reword{Typing: fmt.Sprint(id, d.at), Change: func(l *lesson.Lesson) { set(l, text) }})
	}
}

// edit draws a button for an edit at the left of a row.
func (d desk) edit(row *viz.Rect, edit session.StopEdit, b ui.Button) {
	b.Off = !d.Session.Allows(edit)
	if d.Left(row, b) {
		d.Send(edit)
	}
}

// stops lists them, over the buttons that arrange them.
func (d desk) stops(form *viz.Rect) {
	stops := d.draft.Lesson.Stops
	d.List("stops", form.CutTop(float64(min(len(stops), listedStops))*ui.Line), len(stops), ui.Line, d.at, func(i int, r viz.Rect) {
		if d.Item(ui.ID(fmt.Sprint("stop ", i+1)), r, i == d.at) {
			d.Send(session.Desk{Lesson: d.Session.Desk.Lesson, Stop: i})
		}
		r = r.Inset(ui.Tight, 0)
		if stops[i].View.ByHand() {
			r.CutRight(d.Text(r, viz.Right, "exercise", viz.Small, d.Theme.Ink).W + ui.Gap)
		}
		d.Text(r, viz.Left, numbered(i, stops[i]), viz.Body, d.Theme.Ink)
	})
	if len(stops) > 0 {
		form.CutTop(ui.Tight)
		row := form.CutTop(ui.Row)
		d.edit(&row, session.MoveStopUp, ui.Button{Icon: viz.IconUp, Tip: "Move this stop up"})
		d.edit(&row, session.MoveStopDown, ui.Button{Icon: viz.IconDown, Tip: "Move this stop down"})
		d.edit(&row, session.DuplicateStop, ui.Button{Label: "Duplicate"})
		d.edit(&row, session.DeleteStop, ui.Button{Label: "Delete"})
	}
	form.CutTop(ui.Gap)
}

// stop is the form for one stop's words.
func (d desk) stop(form viz.Rect, stop lesson.Stop) {
	if d.text("title", form.CutTop(ui.Row), stop.Title, "This stop's title", func(l *lesson.Lesson, text string) { l.Stops[d.at].Title = text }) {
		d.Focus("text")
	}
	form.CutTop(ui.Tight)
	foot := form.CutBottom(ui.Row)
	if stop.Until != 0 {
		d.steps(form.CutTop(ui.Row), stop)
		form.CutTop(ui.Tight)
	}
	if stop.View.Hand.Topic != "" {
		d.homework(form.CutTop(ui.Row), stop.View.Hand.Homework)
	}
	answers := form.CutBottom(min(float64(len(stop.Choices))*answerHeight, form.H-leastTextHeight))
	form.CutBottom(ui.Tight)
	d.Text(form.CutBottom(ui.Line), viz.Left, cmp.Or(formulas(stop.Words), "Formulas go between $ signs."), viz.Body, d.Theme.Muted)
	words := stop.Words
	d.TextBox("text", form, &words, "Its text, or its question.\n*Stars* make words bold, and $n^{1/6}$ is typeset.")
	d.typed("text", stop.Words, words, func(l *lesson.Lesson, text string) { l.Stops[d.at].Say(text) })

	d.List("answers", answers, len(stop.Choices), answerHeight, len(stop.Choices)-1, func(k int, r viz.Rect) { d.answer(r, k, stop.Choices[k]) })
	add := ui.Button{Label: "Add an answer", Tip: "Answers to choose from make the text a question", Off: len(stop.Choices) >= mostChoices}
	if d.Left(&foot, add) {
		d.changeChoices(func(all []card.Choice) []card.Choice { return append(all, card.Choice{Right: len(all) == 0}) })
		d.Focus(answerID("answer", len(stop.Choices)))
	}
}

func (d desk) homework(row viz.Rect, on bool) {
	d.Tip(row, "Each student gets an input of their own, and saves a hand-in to be marked")
	if d.Toggle(row, "Set it as homework", &on) {
		d.Send(session.Reword{Change: func(l *lesson.Lesson) { l.Stops[d.at].View.Hand.Homework = on }}, d.Session.Desk)
	}
}

// steps says what range a stop plays.
func (d desk) steps(row viz.Rect, stop lesson.Stop) {
	if d.Right(&row, ui.Button{Icon: viz.IconCross, Tip: "Play no steps", Quiet: true}) {
		d.Send(session.PlayNothing)
	}
	last := "step " + viz.Count(stop.Until)
	if stop.Until == view.End {
		last = "the end"
	}
	lead := "A press a step"
	if presses := d.Session.Presses(stop); presses == 1 {
		lead = "1 press"
	} else if presses > 1 {
		lead = viz.Count(presses) + " presses"
	}
	d.Text(row, viz.Left, lead+", up to "+last, viz.Body, d.Theme.Muted)
}

// formulas are those of a text as they will be set.
func formulas(words string) string {
	var set []string
	for i, piece := range strings.Split(words, "$") {
		if formula := "$" + piece + "$"; i%2 == 1 && strings.Contains(words, formula) && viz.Typeset(formula) != formula {
			set = append(set, viz.Typeset(formula))
		}
	}
	return strings.Join(set, "    ")
}

const answerHeight = 2*ui.Row + 2*ui.Tight

func answerID(what string, k int) ui.ID { return ui.ID(fmt.Sprint(what, " ", k+1)) }

func (d desk) changeChoices(change func([]card.Choice) []card.Choice) {
	d.Send(session.Reword{Change: func(l *lesson.Lesson) { l.Stops[d.at].Choices = change(slices.Clone(l.Stops[d.at].Choices)) }})
}

func (d desk) answer(r viz.Rect, k int, c card.Choice) {
	own := func(l *lesson.Lesson) *card.Choice {
		l.Stops[d.at].Choices = slices.Clone(l.Stops[d.at].Choices)
		return &l.Stops[d.at].Choices[k]
	}
	first, second := r.CutTop(ui.Row), r.CutTop(ui.Row+1)
	second.CutTop(1)
	tick, cross := first.CutRight(ui.Row), second.CutRight(ui.Row)
	if d.text(answerID("answer", k), first, c.Text, "An answer", func(l *lesson.Lesson, text string) { own(l).Text = text }) {
		d.Focus(answerID("why", k))
	}
	hint := "Why it is wrong"
	if c.Right {
		hint = "Why it is right"
	}
	d.text(answerID("why", k), second, c.Why, hint, func(l *lesson.Lesson, text string) { own(l).Why = text })
	mark := ui.Button{ID: answerID("right", k), Tip: "Make this the right answer"}
	if c.Right {
		mark.Icon, mark.Tip, mark.On = viz.IconTick, "This is the right answer", true
	}
	if d.Button(tick.Inset(ui.Tight, ui.Tight), mark) {
		d.changeChoices(func(all []card.Choice) []card.Choice {
			for i := range all {
				all[i].Right = i == k
			}
			return all
		})
	}
	if d.Button(cross, ui.Button{ID: answerID("remove", k), Icon: viz.IconCross, Tip: "Remove this answer", Quiet: true}) {
		d.changeChoices(func(all []card.Choice) []card.Choice { return slices.Delete(all, k, k+1) })
	}
}

// tools stand over the picture: at the left what makes it a stop, and at the right the ways to show the lesson.
func (d desk) tools(row viz.Rect, publish session.Action) {
	at, empty := d.Session.Desk, len(d.draft.Lesson.Stops) == 0
	add := ui.Button{Label: "Add as a stop", Tip: "Make this picture the next stop (B)", Off: !d.Session.Allows(session.AddStop)}
	add.On = !add.Off
	if d.Left(&row, add) || (!add.Off && d.Key('b')) {
		d.Send(session.AddStop)
		d.Focus("title")
	}
	d.exercises(&row)
	d.edit(&row, session.UpdateStop, ui.Button{Label: "Update stop", Tip: fmt.Sprint("Make this the picture of stop ", d.at+1)})
	d.edit(&row, session.PlayUntilHere, ui.Button{
		Label: "Play to here", Tip: fmt.Sprintf("Have stop %d play up to this step, one press at a time. Step forwards first", d.at+1),
	})
	if d.Left(&row, ui.Button{Label: "Blank plane", Tip: "Draw points of your own"}) {
		d.Send(session.BlankPlane{})
	}
	var titles []string
	for _, name := range figures.Names() {
		titles = append(titles, cmp.Or(figureTitles[name], name))
	}
	if i := d.menu(&row, "Figure", titles); i >= 0 {
		v := view.Blank().Completed()
		v.Scene, v.Figure.Name = view.Touch, figures.Names()[i]
		d.Send(session.Show(v))
	}
	right := func(b ui.Button, action session.Action) {
		if b.Off = empty; d.Right(&row, b) {
			d.Send(action)
		}
	}
	right(ui.Button{Label: "Publish", Tip: "As a web page, slides or a handout"}, publish)
	right(presentButton, session.TogglePresenting{})
	right(ui.Button{Label: "Preview", Tip: "See it as a student will"}, session.Teach{Name: at.Lesson, Stop: at.Stop})
}

// menu draws one at the left of a row, and returns the index of the option that was picked, or -1.
func (d desk) menu(row *viz.Rect, label string, options []string) int {
	const padding = 34
	defer row.CutLeft(ui.Tight)
	ui.Choice(d.Context, ui.ID(label), row.CutLeft(viz.Body.Width(label)+padding), &label, options...)
	return slices.Index(options, label)
}

func (d desk) exercises(row *viz.Rect) {
	var titles []string
	var hands []view.Hand
	if d.View.Scene == view.Replay && d.View.Hand.Topic == "" && d.Session.Ready() {
		if _, ok := exercise.TakeOver(d.Session.Shown.Run, d.Session.Shown.Step()); ok {
			titles, hands = []string{"This step's own scan or merge"}, []view.Hand{{TakenOver: true}}
		}
	}
	for _, topic := range exercise.Topics() {
		titles, hands = append(titles, topic.Title()), append(hands, view.Hand{Topic: topic})
	}
	if i := d.menu(row, "Add an exercise", titles); i >= 0 {
		d.Send(session.AddExercise(hands[i]))
		d.Focus("title")
	}
}

// file is the row for the lesson as a whole.
func (d desk) file(row viz.Rect) {
	save := ui.Button{ID: "Save", Label: "Save lesson", Tip: "Ctrl+S", Off: len(d.draft.Lesson.Stops) == 0}
	if !d.draft.Unsaved() && d.draft.File.Path != "" {
		save.Label = "Saved"
	}
	if d.Left(&row, save) || (!save.Off && d.Take(ui.Ctrl('s'))) {
		d.Send(files.SaveLesson(d.Session.Desk.Lesson))
	}
	if d.Right(&row, ui.Button{Icon: viz.IconCross, Tip: "Close the desk. The lesson stays under Lessons", Quiet: true}) {
		d.Send(session.CloseDesk{})
	}
	if d.View.Editing { // the points have an Undo of their own
		return
	}
	// While an exercise is tried, the keys undo its moves.
	took := func(keys ...ui.Stroke) bool { return !d.View.ByHand() && d.Take(keys...) }
	redo := ui.Button{Label: "Redo", Tip: "Ctrl+Y", Off: !d.draft.CanRedo()}
	if d.Right(&row, redo) || took(ui.Ctrl('y'), ui.Stroke{Key: 'z', Ctrl: true, Shift: true}) {
		d.Send(session.UndoAtDesk{Redo: true})
	}
	if d.Right(&row, ui.Button{Label: "Undo", Tip: "Take back an edit of the lesson (Ctrl+Z)", Off: !d.draft.CanUndo()}) || took(ui.Ctrl('z')) {
		d.Send(session.UndoAtDesk{})
	}
}
