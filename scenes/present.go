package scenes

import (
	"github.com/hullscope/hullscope/scenes/classroom"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

const (
	inkWidth, pointerRadius = 4, 9
	// mostInk is in points of strokes. Past it the oldest stroke goes.
	mostInk = 20_000
)

// tool is what the mouse does before an audience. The zero value works the scene, as usual.
type tool string

const (
	pen     tool = "Pen"
	pointer tool = "Pointer"
)

// presenter is the pen, the pointer and the blank screen. Their keys are those of the usual slide shows, which clickers send.
type presenter struct {
	tool  tool
	blank bool
	// ink is the pen's strokes, which last while the slide is the same.
	ink   [][]viz.Vec
	inked int
	slide slide
}

type slide struct {
	scene  view.Scene
	input  view.Input
	lesson string
	stop   int
}

// present draws a scene over a row of the presenter's controls.
func (p *presenter) present(f *session.Frame, screen viz.Rect, scene session.Scene) {
	if now := (slide{f.View.Scene, f.View.Input, f.View.Lesson.Name, f.View.Lesson.Stop}); now != p.slide {
		p.slide, p.ink, p.inked = now, nil, 0
	}
	if p.blank {
		p.drawBlank(f, screen)
		return
	}
	area := screen.Inset(ui.Gap, ui.Tight)
	row := area.CutBottom(f.RowHeight())
	area.CutBottom(ui.Tight)
	p.controls(f, row)
	if p.tool != "" {
		p.follow(f, f.Area("slide", area))
	}
	scene.Draw(f, area)
	if len(p.ink) > 0 || p.tool != "" {
		p.drawInk(f, area)
	}
	switch {
	case !f.Key(ui.KeyEscape):
	case p.tool != "":
		p.tool = ""
	default:
		f.Send(togglePresenting)
	}
}

// togglePresenting starts from the desk with the stop that is being written.
var togglePresenting = session.Then(func(s *session.Session) {
	if s.AtDesk() && len(s.Draft(s.Desk.Lesson).Lesson.Stops) > 0 {
		s.Do(session.Teach{Name: s.Desk.Lesson, Stop: s.Desk.Stop})
	}
	s.View.Presenting = !s.View.Presenting
})

// drawBlank lasts until any key or click, which does nothing else.
func (p *presenter) drawBlank(f *session.Frame, screen viz.Rect) {
	f.Fill(screen, viz.Color{A: 255})
	if f.Area("blank", screen).Clicked || f.Take(f.In.Strokes...) {
		p.blank = false
	}
}

func (p *presenter) controls(f *session.Frame, row viz.Rect) {
	defer f.Scope("present")()
	if f.Right(&row, ui.Button{Icon: viz.IconCross, Tip: "Stop presenting (Esc)", Quiet: true}) {
		f.Send(togglePresenting)
	}
	button := func(b ui.Button, keys ...ui.Stroke) bool {
		b.Quiet = true
		return (!f.Narrow && f.Right(&row, b)) || (!f.Typing() && f.Take(keys...))
	}
	choose := func(t tool, tip string, key ui.Stroke) {
		switch {
		case !button(ui.Button{Label: string(t), Tip: tip, On: p.tool == t}, key):
		case p.tool == t:
			p.tool = ""
		default:
			p.tool = t
		}
	}
	p.blank = button(ui.Button{Label: "Blank", Tip: "A black screen (B or full stop)"}, ui.Press('b'), ui.Press('.'))
	choose(pointer, "A dot that the back row can see (Ctrl+L)", ui.Ctrl('l'))
	choose(pen, "Draw on this slide (Ctrl+P)", ui.Ctrl('p'))
	if len(p.ink) > 0 && button(ui.Button{Label: "Erase", Tip: "Wipe the pen's marks (E)"}, ui.Press('e')) {
		p.ink, p.inked = nil, 0
	}
	classroom.Steering(f, row)
}

func (p *presenter) follow(f *session.Frame, g ui.Gesture) {
	if p.tool != pen || !g.Held {
		return
	}
	if g.Began || len(p.ink) == 0 {
		p.ink = append(p.ink, []viz.Vec{f.In.Mouse})
	}
	if last := &p.ink[len(p.ink)-1]; (len(*last) == 1 || g.Move != viz.Vec{}) && len(*last) < mostInk {
		*last = append(*last, f.In.Mouse)
		p.inked++
	}
	for p.inked > mostInk {
		p.inked, p.ink = p.inked-(len(p.ink[0])-1), p.ink[1:]
	}
}

func (p *presenter) drawInk(f *session.Frame, area viz.Rect) {
	f.Overlay()
	for _, stroke := range p.ink {
		f.Disc(stroke[0], inkWidth/2, f.Theme.Bad)
		f.Path(stroke, viz.Solid(f.Theme.Bad, inkWidth))
	}
	switch {
	case !area.Has(f.In.Mouse):
	case p.tool == pointer:
		f.Disc(f.In.Mouse, 2*pointerRadius, f.Theme.Bad.Fade(0.25))
		f.Disc(f.In.Mouse, pointerRadius, f.Theme.Bad)
	case p.tool == pen:
		f.Disc(f.In.Mouse, inkWidth, f.Theme.Bad)
	}
}
