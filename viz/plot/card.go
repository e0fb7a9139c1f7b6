package plot

import (
	"strings"

	"github.com/hullscope/hullscope/viz"
)

// unbroken keeps a formula, or a figure and its unit, on one line.
var unbroken = strings.NewReplacer(
	" × ", "\u00a0×\u00a0", " ÷ ", "\u00a0÷\u00a0", " = ", "\u00a0=\u00a0",
	" ns", "\u00a0ns", " µs", "\u00a0µs", " ms", "\u00a0ms", " KiB", "\u00a0KiB", " MiB", "\u00a0MiB",
)

// Card is the frame of one plot: what it is, and a sentence on what it shows.
type Card struct {
	Title string
	// Note follows the title, if there is room.
	Note     string
	Sentence string
	// Tools is the width to keep for controls, at the right of the title.
	Tools float64
}

// Draw fills r, and returns the room for the plot and for the controls.
func (card Card) Draw(c *viz.Canvas, r viz.Rect) (body, tools viz.Rect) {
	const titleHeight = 30
	body = c.Panel(r).Inset(2, 0)
	title, sentence := viz.Strong, viz.Body
	if r.W > 600 && r.H > 480 {
		title, sentence = viz.Title, viz.Large
	}
	row := body.CutTop(titleHeight)
	tools = row.CutRight(card.Tools).Inset(0, 1)
	row.CutLeft(c.Text(row, viz.Left, card.Title, title, c.Theme.Ink).W + 10)
	if viz.Body.Width(card.Note) < row.W-6 {
		c.Text(row, viz.Left, card.Note, viz.Body, c.Theme.Muted)
	}
	// Two lines are always kept, so that the plot seldom jumps as its sentence changes.
	body.CutTop(max(2*sentence.Line(), c.Paragraph(body, unbroken.Replace(card.Sentence), sentence, c.Theme.Ink)) + 4)
	return body, tools
}

// Key is one entry of a legend. With no Mark it is a caption.
type Key struct {
	Name string
	Mark func(*viz.Canvas, viz.Rect)
}

// Swatch is the key for a filled area.
func Swatch(name string, col viz.Color) Key {
	return Key{name, func(c *viz.Canvas, r viz.Rect) { c.Round(r.Inset(2, 4), 2, col) }}
}

// Legend takes as many rows from the top of r as the keys need.
func Legend(c *viz.Canvas, r *viz.Rect, keys []Key) {
	const markWidth, gap = 20, 12
	var row viz.Rect
	for _, key := range keys {
		w := viz.Body.Width(key.Name)
		if w+markWidth+5 > row.W {
			row = r.CutTop(textRow)
		}
		if key.Mark != nil {
			key.Mark(c, row.CutLeft(markWidth))
			row.CutLeft(5)
		}
		c.Text(row.CutLeft(w), viz.Left, key.Name, viz.Body, c.Theme.Muted)
		row.CutLeft(gap)
	}
}
