package hand

import (
	"fmt"
	"image"
	"io"
	"strings"

	"github.com/hullscope/hullscope/scenes/teach/exercise"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/diagram"
	"github.com/hullscope/hullscope/viz/output/export"
	"github.com/hullscope/hullscope/viz/replay"
	"github.com/hullscope/hullscope/viz/ui"
)

// An A4 page, in points and in layout pixels.
var (
	paper = viz.V(595, 842)
	page  = image.Pt(1000, 1415)
)

// WriteSheet prints a student's homework as one page of a PDF, with room for the answers or with the solution.
func WriteSheet(w io.Writer, topic exercise.Topic, student string, solution bool) error {
	const margin, boardHeight = 56, 480
	t, title := exercise.Generate(topic, student, true), topic.Title()
	a, c := t.Begin(), new(viz.Canvas)
	if solution {
		a, title = t.Solved(), title+": solution"
	}
	area := viz.R(0, 0, float64(page.X), float64(page.Y))
	c.Reset(viz.V(area.W, area.H), viz.Light)
	c.Fill(area, c.Theme.Panel)
	area = area.Inset(margin, margin)
	write := func(room *viz.Rect, text string, font viz.Font, ink viz.Color) {
		room.CutTop(c.Paragraph(*room, text, font, ink) + ui.Gap)
	}
	write(&area, title, viz.Title, c.Theme.Ink)
	write(&area, "Homework of "+student, viz.Large, c.Theme.Ink)
	sheet, legend := diagram.NewSheet(c), area.CutTop(diagram.LegendRow)
	drawBoard(sheet, area.CutTop(boardHeight), moment{shown: a})
	sheet.Legend(legend)
	area.CutTop(ui.Gap)
	write(&area, givens(t), viz.Body, c.Theme.Muted)
	for _, rule := range topic.Rules() {
		write(&area, rule.Title()+". "+rule.Text(), viz.Small, c.Theme.Muted)
	}
	stages, answers := topic.Stages(), answersByStage(a)
	height := area.H / float64(len(stages))
	for k, task := range stages {
		room := area.CutTop(height)
		write(&room, fmt.Sprintf("%d. %s", k+1, task), viz.Strong, c.Theme.Ink)
		write(&room, answers[k], viz.Body, c.Theme.Accent)
	}
	document := export.NewDocument(title)
	document.NewPage(paper)
	document.Draw(export.Figure{Shapes: c.Shapes, Size: page, Scale: 1}, viz.R(0, 0, paper.X, paper.Y))
	return document.Write(w)
}

// givens are the numbers that the picture is drawn from.
func givens(t *exercise.Task) string {
	var words []string
	if t.Topic == exercise.Buckets {
		words = append(words, fmt.Sprintf("The strides are s = %d and t = %d. ", t.SampleEvery, t.PivotEvery))
	}
	if t.Topic == exercise.Dividers {
		words = append(words, "A survivor's new dividers are its own:")
		for k, slot := range t.Slots[:len(t.Slots)-1] {
			words = append(words, fmt.Sprintf("%s has D%d and D%d.", replay.HullName(k), slot, slot+1))
		}
	}
	for i, p := range t.Points {
		words = append(words, fmt.Sprintf("%d:(%g,%g) ", i, p.X, p.Y))
	}
	return strings.Join(words, " ")
}

func answersByStage(a *exercise.Attempt) []string {
	answers, stage := make([]string, len(a.Topic.Stages())), 0
	for _, m := range a.Moves {
		if m.Verb == exercise.Done {
			stage++
		} else {
			answers[stage] += diagram.Unlinked(a.Words(m)) + ".  "
		}
	}
	return answers
}
