// Package card draws the words of a lesson's stop: its title, its text and its question.
// It is part of the app.
//
// A card never cuts its text. The type shrinks until all of it fits, and past the least size
// that can be read it scrolls, or before an audience goes on shrinking.
package card

import (
	"fmt"

	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

// Choice is one answer to a stop's question, and what is said to whoever picks it.
type Choice struct {
	Text, Why string
	Right     bool
}

// Card is the words of one stop.
type Card struct {
	// Heading stands above the title, and says where in which lesson this is.
	Heading, Title string
	Text           Text
	Choices        []Choice
	// Answer is the choice that was picked, from 1, or 0.
	Answer int
	// Revealed says that nobody picked it.
	Revealed bool
	// Largest is the size of type to use if there is room.
	Largest float64
	// Zoom, unless it is 0, multiplies the size that fits. The card then scrolls if it must.
	Zoom float64
	// Whole forbids scrolling, as before an audience. Still says that nobody can answer either, as on a slide.
	Whole, Still bool
}

// The least sizes of type, and the steps between sizes.
const (
	leastReadable = 15
	leastOnSlide  = 2
	sizeStep      = 0.5
	scrollBar     = 12
)

// row is a strip of the card.
type row struct {
	height float64
	draw   func(viz.Rect)
}

// layout is a card at one size of type.
type layout struct {
	u           *ui.Context
	size, width float64
	rows        []row
	height      float64
	picked      int
}

// Draw draws the card in r, and returns its Answer as the user leaves it.
func (c Card) Draw(u *ui.Context, r viz.Rect) (answer int) {
	least := float64(leastReadable)
	whole := c.Whole || c.Still
	if whole {
		least = leastOnSlide
	}
	// Room is kept for the longest reply, so that nothing moves when a choice is picked.
	l := c.layout(u, c.Largest, r.W)
	for l.height > r.H && l.size-sizeStep >= least {
		l = c.layout(u, l.size-sizeStep, r.W)
	}
	if c.Zoom != 0 && !whole {
		l = c.layout(u, l.size*c.Zoom, r.W)
	}
	if l.height <= r.H || whole {
		for _, row := range l.rows {
			row.draw(r.CutTop(row.height))
		}
		return l.picked
	}
	l = c.layout(u, l.size, r.W-scrollBar)
	u.Stack(ui.ID("text of "+c.Heading), r, func(stack *ui.Stack) {
		for _, row := range l.rows {
			stack.Row(row.height, row.draw)
		}
	})
	return l.picked
}

// Height is what the card needs at its largest type.
func (c Card) Height(u *ui.Context, width float64) float64 {
	return c.layout(u, c.Largest, width).height
}

func (c Card) layout(u *ui.Context, size, width float64) *layout {
	l := &layout{u: u, size: size, width: width, picked: c.Answer}
	l.plain(c.Heading, viz.Font{Size: max(min(size, leastReadable), size*0.75)}, u.Theme.Muted)
	l.space(size / 4)
	l.plain(c.Title, viz.Font{Face: viz.Bold, Size: size * 1.25}, u.Theme.Ink)
	for i, p := range c.Text {
		if p.Bullet != "" && i > 0 {
			l.space(size / 3)
		} else {
			l.space(size * 2 / 3)
		}
		l.paragraph(p)
	}
	longest := 0
	for i, choice := range c.Choices {
		l.space(size / 3)
		l.choice(i+1, choice)
		longest = max(longest, len(l.font().Wrap(choice.reply(true), width)))
	}
	if c.Still && c.Answer == 0 {
		return l
	}
	if c.Answer >= 1 && c.Answer <= len(c.Choices) {
		choice := c.Choices[c.Answer-1]
		l.space(size / 2)
		l.plain(choice.reply(c.Revealed), l.font(), l.colourOf(choice))
		longest -= len(l.font().Wrap(choice.reply(c.Revealed), width))
	} else if longest > 0 {
		l.space(size / 2)
	}
	l.space(float64(longest) * l.font().Line())
	return l
}

func (c Choice) reply(revealed bool) string {
	switch {
	case c.Right && revealed:
		return "The answer. " + viz.Typeset(c.Why)
	case c.Right:
		return "Right. " + viz.Typeset(c.Why)
	}
	return "No. " + viz.Typeset(c.Why)
}

func (l *layout) colourOf(c Choice) viz.Color {
	if c.Right {
		return l.u.Theme.Good
	}
	return l.u.Theme.Bad
}

func (l *layout) font() viz.Font { return viz.Font{Size: l.size} }

func (l *layout) add(height float64, draw func(viz.Rect)) {
	l.rows, l.height = append(l.rows, row{height, draw}), l.height+height
}

func (l *layout) space(height float64) { l.add(height, func(viz.Rect) {}) }

func (l *layout) plain(text string, font viz.Font, col viz.Color) {
	for _, line := range font.Wrap(viz.Typeset(text), l.width) {
		l.add(font.Line(), func(r viz.Rect) { l.u.Text(r, viz.Left, line, font, col) })
	}
}

func (l *layout) paragraph(p Paragraph) {
	indent := 0.0
	if p.Bullet != "" {
		indent = l.font().Width(p.Bullet) + l.size/2
	}
	for i, line := range p.wrap(l.size, l.width-indent) {
		l.add(l.font().Line(), func(r viz.Rect) {
			bullet := r.CutLeft(indent)
			if i == 0 && p.Bullet != "" {
				l.u.Text(bullet, viz.Left, p.Bullet, l.font(), l.u.Theme.Accent)
			}
			for _, s := range line {
				r.CutLeft(l.u.Text(r, viz.Left, s.Text, fontOf(l.size, s.Bold), l.u.Theme.Ink).W)
			}
		})
	}
}

func (l *layout) choice(number int, c Choice) {
	u, padding := l.u, l.size/3
	lines := l.font().Wrap(viz.Typeset(c.Text), l.width-4*padding)
	l.add(u.Target(float64(len(lines))*l.font().Line()+2*padding), func(r viz.Rect) {
		pressed, hover := u.Pressable(ui.ID(fmt.Sprint("answer ", number)), r)
		u.Chosen(l.picked == number)
		ground := u.Theme.Control
		switch {
		case l.picked == number:
			ground = u.Theme.Tint(l.colourOf(c), 0.25)
		case hover:
			ground = ground.Mix(u.Theme.Accent, 0.2)
		}
		u.Round(r, 6, ground)
		r = r.Inset(2*padding, (r.H-float64(len(lines))*l.font().Line())/2)
		for _, line := range lines {
			u.Text(r.CutTop(l.font().Line()), viz.Left, line, l.font(), u.Theme.Ink)
		}
		if pressed {
			l.picked = number
		}
	})
}
