package scenes

import (
	"context"
	"fmt"
	"slices"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/scenes/lesson"
	"github.com/hullscope/hullscope/scenes/points"
	"github.com/hullscope/hullscope/scenes/stage"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

// classroom is the Lessons scene. It has a stage of its own, so that a lesson keeps its
// place while the user explores, and never touches the user's points.
type classroom struct {
	builtIn []tile
	// lesson is nil while the menu shows.
	lesson *lesson.Lesson
	at     int
	stage  *stage.Stage
}

// tile is a lesson on the menu, with a picture of its middle stop.
type tile struct {
	*lesson.Lesson
	picture *stage.Stage
}

// Teach shows the first stop of a lesson.
func (a *App) Teach(l *lesson.Lesson) {
	a.show(sceneLessons)
	a.class.lesson, a.class.stage = l, stage.New(a, l.Stops[0].Doc, l.Stops[0].Setup)
	a.goTo(0)
}

func (a *App) goTo(i int) {
	c := &a.class
	c.at = max(0, min(i, len(c.lesson.Stops)-1))
	stop, s := c.lesson.Stops[c.at], c.stage
	s.Doc, s.Setup = stop.Doc, stop.Setup
	if stop.Cost {
		a.costs.Turn(stop.Memory)
	}
	s.Then(func() {
		if s.Doc == stop.Doc && s.Setup == stop.Setup {
			s.Show(stop.Cue)
		}
	})
}

// explore takes the lesson's run to its own scene, with all the panels.
func (a *App) explore(step trace.Step) {
	from := a.class.stage
	to := a.presorted
	if from.Setup.Algorithm.MergesLists() {
		to = a.multiway
	}
	a.unlessUnsaved(func() {
		a.Replay(from.Setup.Algorithm)
		to.Doc, to.Setup = points.NewDoc(from.Doc.Set), from.Setup
		to.Then(func() { to.Go(step) })
		a.Tell("The lesson keeps its place. Choose Lessons, or press 5, to go back to it.")
	}, to)
}

func (a *App) lessons(area viz.Rect) {
	u, c := &a.u, &a.class
	if c.lesson == nil {
		a.lessonMenu(area)
		return
	}
	if u.Key(ui.KeyPageDown) {
		a.goTo(c.at + 1)
	}
	if u.Key(ui.KeyPageUp) {
		a.goTo(c.at - 1)
	}
	stop := c.lesson.Stops[c.at]
	switch {
	case stop.Cost:
		if a.presenting {
			u.Text(area.CutTop(38).Inset(4, 0), viz.Left, stop.Title, viz.Title, u.Theme.Accent)
		} else {
			a.lessonStrip(u.Panel(area.CutTop(112)))
			area.CutTop(8)
		}
		a.cost(area, c.stage, func(algorithm algo.Algorithm) { c.stage.Setup = stage.Plain(algorithm) })
	case a.presenting:
		layout := stage.Layout{Present: true, Title: stop.Title, Left: stop.Left, NoMemory: !stop.Memory, NoEdit: true}
		if c.stage.Step() == stop.Cue.Step {
			layout.Caption = stop.Text
		}
		c.stage.Frame(u, area, layout)
	default:
		c.stage.Frame(u, area, stage.Layout{Aside: a.lessonCard, Left: stop.Left, NoMemory: !stop.Memory, NoEdit: true})
	}
}

func (a *App) lessonCard(area viz.Rect) {
	u, c := &a.u, &a.class
	l, stop := c.lesson, c.lesson.Stops[c.at]
	u.Text(area.CutTop(24), viz.Left, l.Title, viz.Body, u.Theme.Muted)
	area.CutTop(u.Paragraph(viz.R(area.X, area.Y, area.W, 2*viz.Title.Line()), stop.Title, viz.Title, u.Theme.Ink) + 6)
	buttons := area.CutBottom(2*ui.Row + 10)
	a.lessonText(area)
	a.lessonButtons(buttons)
}

func (a *App) lessonText(area viz.Rect) {
	u, c := &a.u, &a.class
	u.Stack(ui.ID(fmt.Sprint("text of ", c.lesson.Title, c.at)), area, func(st *ui.Stack) {
		font := viz.Font{Size: 17}
		for _, line := range font.Wrap(c.lesson.Stops[c.at].Text, area.W-12) {
			height := font.Line()
			if line == "" {
				height /= 2
			}
			st.Row(height, func(r viz.Rect) { u.Text(r, viz.Left, line, font, u.Theme.Ink) })
		}
	})
}

// lessonStrip is the card laid on its side, for a scene that needs the whole width.
func (a *App) lessonStrip(area viz.Rect) {
	u, stop := &a.u, a.class.lesson.Stops[a.class.at]
	buttons := area.CutRight(284)
	area.CutRight(16)
	u.Text(area.CutTop(28), viz.Left, stop.Title, viz.Title, u.Theme.Ink)
	a.lessonText(area)
	a.lessonButtons(buttons.Inset(0, buttons.H/2-ui.Row-5))
}

func (a *App) lessonButtons(area viz.Rect) {
	u, c := &a.u, &a.class
	area.CutTop(4)
	row, last := area.CutTop(ui.Row), len(c.lesson.Stops)-1
	area.CutTop(4)
	u.Text(row.Column(1, 3, 4), viz.Centre, fmt.Sprintf("%d of %d", c.at+1, last+1), viz.Body, u.Theme.Muted)
	if u.Button(row.Column(0, 3, 4), ui.Button{Label: "Back", Tip: "Page Up", Off: c.at == 0}) {
		a.goTo(c.at - 1)
	}
	if u.Button(row.Column(2, 3, 4), ui.Button{Label: "Next", Tip: "Page Down", On: c.at < last, Off: c.at == last}) {
		a.goTo(c.at + 1)
	}
	row = area.CutTop(ui.Row)
	if u.Button(row.Column(0, 2, 4), ui.Button{Label: "Explore this run", Tip: "Open it with all the panels. The lesson keeps its place"}) {
		step := c.stage.Step()
		if c.lesson.Stops[c.at].Cost {
			step = 0
		}
		a.explore(step)
	}
	if u.Button(row.Column(1, 2, 4), ui.Button{Label: "All lessons", On: c.at == last}) {
		a.Rest()
		c.lesson = nil
	}
}

func (a *App) lessonMenu(area viz.Rect) {
	u, c := &a.u, &a.class
	if c.builtIn == nil {
		for _, name := range lesson.Names() {
			l, err := lesson.BuiltIn(context.Background(), name)
			if err != nil {
				a.Tell(err.Error())
				continue
			}
			stop := l.Stops[(len(l.Stops)-1)/2]
			picture := stage.New(a, stop.Doc, stop.Setup)
			picture.Then(func() { picture.Show(stop.Cue) })
			c.builtIn = append(c.builtIn, tile{l, picture})
		}
	}
	area = area.Inset(max(0, area.W-1200)/2, max(4, area.H-680)/2)
	u.Text(area.CutTop(48), viz.Centre, "Pick a lesson. Page Down and Page Up move between its stops, and F5 presents it.", viz.Large, u.Theme.Ink)
	foot := area.CutBottom(ui.Row+14).Inset(0, 7)
	if own := (ui.Button{Label: "Open a lesson of your own"}); u.Button(foot.Inset((foot.W-own.Width())/2, 0), own) {
		a.askToOpen()
	}
	rows := slices.Collect(slices.Chunk(c.builtIn, 3))
	height := area.H / float64(max(1, len(rows)))
	for r, lessons := range rows {
		row := area.CutTop(height).Inset(0, 6)
		for k, l := range lessons {
			a.lessonTile(row.Column(k, 3, 12), 3*r+k+1, l)
		}
	}
}

func (a *App) lessonTile(r viz.Rect, number int, l tile) {
	u := &a.u
	inner := u.Panel(r).Inset(6, 4)
	pressed, hover := u.Pressable(ui.ID(fmt.Sprint("lesson ", number)), r)
	if hover {
		u.Outline(r, 8, 2, u.Theme.Accent)
	}
	u.Text(inner.CutTop(26), viz.Left, fmt.Sprintf("Lesson %d  ·  %s", number, viz.Counted(len(l.Stops), "stop")), viz.Strong, u.Theme.Accent)
	inner.CutTop(u.Paragraph(inner, l.Title, viz.Font{Face: viz.Bold, Size: 18}, u.Theme.Ink) + 2)
	inner.CutTop(max(3*viz.Body.Line(), u.Paragraph(inner, l.Summary, viz.Body, u.Theme.Muted)))
	if inner.H > 70 {
		l.picture.Thumbnail(u, inner)
	}
	if pressed {
		a.Teach(l.Lesson)
	}
}
