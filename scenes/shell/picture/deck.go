package picture

import (
	"context"
	"fmt"
	"image"
	"io"
	"math"

	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/scenes/teach/lesson"
	"github.com/hullscope/hullscope/scenes/teach/lesson/card"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/output/export"
	"github.com/hullscope/hullscope/viz/ui"
)

// Slide is the usual picture for a projector.
func Slide(theme *viz.Theme) Options {
	return Options{Size: image.Pt(int(sceneRoom.X), int(sceneRoom.Y)), Theme: theme}
}

// Deck is a lesson's stops as pictures.
type Deck struct {
	// Session must be the deck's alone.
	Session  *session.Session
	NewScene func() session.Scene
	Lesson   string
	Options
	// Looks, if set, changes how each stop is drawn.
	Looks func(view.View) view.View
}

// Open waits for the lesson to be read.
func (d Deck) Open() (*lesson.Lesson, error) {
	for {
		if l, state := d.Session.Lesson(d.Lesson); state.Done {
			return l, state.Err
		}
		d.Session.Jobs.Wait()
	}
}

// Show puts the session at a stop, counted from 0.
func (d Deck) Show(stop int) {
	d.Session.View.Presenting = false
	d.Session.Do(session.Teach{Name: d.Lesson, Stop: stop})
	if d.Looks != nil {
		d.Session.View = d.Looks(d.Session.View)
	}
}

// each draws the stops in turn, as they begin. With their cards, it draws the end of each beat too.
func (d Deck) each(ctx context.Context, l *lesson.Lesson, cards bool, progress func(float64), use func(int, export.Figure)) error {
	for i := range l.Stops {
		progress(float64(i) / float64(len(l.Stops)))
		d.Show(i)
		if !cards {
			d.Session.View.Lesson = view.Lesson{}
		}
		for more := true; more; more = cards && d.advance(&l.Stops[i]) {
			figure, err := Settle(ctx, d.Session, d.NewScene(), d.Options)
			if err != nil {
				return fmt.Errorf("stop %d: %w", i+1, err)
			}
			use(i, figure)
		}
	}
	return nil
}

// advance plays a stop's next beat to its end, and reports whether that changed the view.
func (d Deck) advance(stop *lesson.Stop) bool {
	s, before := d.Session, d.Session.View
	if beat := s.Ahead(stop); beat != session.Onwards {
		s.Do(session.PlayThrough(beat))
	}
	return s.View != before
}

// Slides writes a PDF with a page for each stop, each answer and the last step of each range.
func (d Deck) Slides(ctx context.Context, w io.Writer, progress func(float64)) error {
	l, err := d.Open()
	if err != nil {
		return err
	}
	pdf := export.NewDocument(l.Title)
	if err := d.each(ctx, l, true, progress, func(_ int, f export.Figure) { pdf.Add(f) }); err != nil {
		return err
	}
	return pdf.Write(w)
}

// A handout's lengths are in points.
const (
	paperWidth, paperHeight = 595.28, 841.89
	paperMargin             = 42
	columnWidth             = paperWidth - 2*paperMargin
	columnHeight            = paperHeight - 2*paperMargin
	pictureWidth            = 410
	handoutType             = 10
	handoutGap              = 12
)

// handoutRoom is the least in which every scene fits, so that its words come out as large as they can.
var handoutRoom = image.Pt(985, 554)

// Handout writes a PDF for paper: each stop's words over its picture, and then the answers.
func (d Deck) Handout(ctx context.Context, w io.Writer, progress func(float64)) error {
	l, err := d.Open()
	if err != nil {
		return err
	}
	paper := *viz.Light
	paper.Page = paper.Panel
	d.Options = Options{Size: handoutRoom, Theme: &paper, room: viz.V(float64(handoutRoom.X), float64(handoutRoom.Y))}
	h := handout{pdf: export.NewDocument(l.Title), theme: &paper}
	h.words(card.Card{Title: l.Title, Text: card.Parse([]string{l.Summary}, true), Largest: 1.5 * handoutType}, 0)
	var answers []card.Card
	err = d.each(ctx, l, false, progress, func(i int, f export.Figure) {
		stop, height := l.Stops[i], pictureWidth*float64(f.Size.Y)/float64(f.Size.X)
		title := fmt.Sprintf("%d. %s", i+1, stop.Title)
		h.words(card.Card{Title: title, Text: stop.Text, Choices: stop.Choices, Largest: handoutType}, height+handoutGap)
		h.pdf.Draw(f, h.left.CutTop(height).Inset((columnWidth-pictureWidth)/2, 0))
		h.left.CutTop(handoutGap)
		if right := stop.RightChoice(); right > 0 {
			c := stop.Choices[right-1]
			answers = append(answers, card.Card{Title: "Answer to " + title, Text: card.Parse([]string{c.Text, "", c.Why}, true), Largest: handoutType})
		}
	})
	if err != nil {
		return err
	}
	h.left = viz.Rect{} // the answers can be held back
	for _, c := range answers {
		h.words(c, 0)
	}
	return h.pdf.Write(w)
}

type handout struct {
	pdf   *export.Document
	theme *viz.Theme
	// left is the rest of the page.
	left viz.Rect
}

// words writes a card, on a new page unless there is room for it and for what goes with it.
func (h *handout) words(c card.Card, with float64) {
	u := new(ui.Context)
	u.Theme, c.Still = h.theme, true
	height := math.Ceil(min(c.Height(u, columnWidth), columnHeight-with-1))
	if height+with > h.left.H {
		h.pdf.NewPage(viz.V(paperWidth, paperHeight))
		h.left = viz.R(paperMargin, paperMargin, columnWidth, columnHeight)
	}
	size := viz.V(math.Ceil(columnWidth), height)
	u.Begin(ui.Input{Mouse: viz.V(-1, -1)}, size, h.theme)
	c.Draw(u, viz.R(0, 0, columnWidth, height))
	h.pdf.Draw(export.Figure{Shapes: u.Shapes, Size: image.Pt(int(size.X), int(size.Y)), Scale: 1}, h.left.CutTop(height))
	h.left.CutTop(handoutGap / 2)
}
