// Package machineview draws a moment of a simulated machine: its lanes, processors, deques, caches
// and counters, and the race between two. It is part of the app.
//
// On a machine a colour always means a processor, and comes with that processor's number.
// Red is kept for misses.
package machineview

import (
	"strconv"

	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/diagram"
)

// MostNamed is the most processors that each have a colour of their own.
const MostNamed = 8

var (
	lightColors = [MostNamed]viz.Color{
		{R: 0x00, G: 0x72, B: 0xb2, A: 255}, {R: 0xb8, G: 0x62, B: 0x00, A: 255}, {R: 0x00, G: 0x85, B: 0x60, A: 255}, {R: 0xb4, G: 0x4a, B: 0x94, A: 255},
		{R: 0x5a, G: 0x50, B: 0xd0, A: 255}, {R: 0x73, G: 0x7a, B: 0x00, A: 255}, {R: 0x00, G: 0x80, B: 0x90, A: 255}, {R: 0x85, G: 0x58, B: 0x40, A: 255},
	}
	darkColors = [MostNamed]viz.Color{
		{R: 0x56, G: 0xb4, B: 0xe9, A: 255}, {R: 0xf0, G: 0xa0, B: 0x30, A: 255}, {R: 0x2f, G: 0xc7, B: 0x8b, A: 255}, {R: 0xee, G: 0x8f, B: 0xd0, A: 255},
		{R: 0xa0, G: 0x9c, B: 0xff, A: 255}, {R: 0xd8, G: 0xdc, B: 0x48, A: 255}, {R: 0x58, G: 0xe0, B: 0xe0, A: 255}, {R: 0xd0, G: 0xac, B: 0x90, A: 255},
	}
)

// How strongly a processor's colour washes over a panel.
const (
	cardWash = 0.07
	heldWash = 0.3
)

// Color is a processor's colour. Beyond [MostNamed] they repeat.
func Color(theme *viz.Theme, proc int) viz.Color {
	if theme == viz.Dark {
		return darkColors[proc%MostNamed]
	}
	return lightColors[proc%MostNamed]
}

// Name is what a processor is called. They count from 1.
func Name(proc int) string { return "P" + strconv.Itoa(proc+1) }

// Word is a processor's name in a sentence, linked to its badges.
func Word(proc int) string { return diagram.Link(Name(proc)) }

const badgeWidth, badgeHeight = 34, 24

// badge draws a processor's name at the left of a row.
func badge(s *diagram.Sheet, row *viz.Rect, proc int) {
	s.Processor(middle(row.CutLeft(badgeWidth), min(row.H-1, badgeHeight)), diagram.Worker{Name: Name(proc), Ink: Color(s.Theme, proc)})
	row.CutLeft(2 * cardGap)
}

// dashedOutline draws a rectangle in dashes, which stands for something that has just left.
func dashedOutline(c *viz.Canvas, r viz.Rect, col viz.Color) {
	pen := viz.Pen{Color: col, Width: 1.5, Dash: 3.5}
	corners := []viz.Vec{r.At(0, 0), r.At(1, 0), r.At(1, 1), r.At(0, 1)}
	for i, corner := range corners {
		c.Line(corner, corners[(i+1)%len(corners)], pen)
	}
}

// middle is the strip of r, of a given height, around its middle.
func middle(r viz.Rect, height float64) viz.Rect { return r.Inset(0, (r.H-height)/2) }

// fitting writes the first of the texts that fits whole, if any does.
func fitting(c *viz.Canvas, r viz.Rect, align viz.Align, font viz.Font, col viz.Color, texts ...string) {
	for _, text := range texts {
		if font.Width(text) <= r.W {
			c.Text(r, align, text, font, col)
			return
		}
	}
}
