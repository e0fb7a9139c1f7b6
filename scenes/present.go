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
	// mostInk is in points of a slide's strokes. Past it the oldest stroke goes.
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
	inks  map[slide]ink
}

// ink is the pen's strokes on one slide, and how many points they have.
type ink struct {
	strokes [][]viz.Vec
	points  int
}

type slide struct {
	scene  view.Scene
	input  view.Input
	lesson string
	stop   int
}

// present draws a scene over a row of the presenter's controls.
func (p *presenter) present(f *session.Frame, screen viz.Rect, scene session.Scene) {
	if p.blank {
		p.drawBlank(f, screen)
		return
	}
	area := screen.Inset(ui.Gap, ui.Tight)
	row := area.CutBottom(f.RowHeight())
	area.CutBottom(ui.Tight)
	now := slide{f.View.Scene, f.View.Input, f.View.Lesson.Name, f.View.Lesson.Stop}
	p.controls(f, row, now)
	if p.tool != "" {
		if g := f.Area("slide", area); p.tool == pen && g.Held {
			p.inks[now] = p.inks[now].extended(g, f.In.Mouse)
		}
	}
	scene.Draw(f, area)
	if strokes := p.inks[now].strokes; len(strokes) > 0 || p.tool != "" {
		p.drawInk(f, area, strokes)
	}
	switch {
	case !f.Key(ui.KeyEscape):
	case p.tool != "":
		p.tool = ""
	default:
		f.Send(session.TogglePresenting{})
	}
}

// drawBlank lasts until any key or click, which does nothing else.
func (p *presenter) drawBlank(f *session.Frame, screen viz.Rect) {
	f.Fill(screen, viz.Color{A: 255})
	if f.Area("blank", screen).Clicked || f.Take(f.In.Strokes...) {
		p.blank = false
	}
}

func (p *presenter) controls(f *session.Frame, row viz.Rect, now slide) {
	defer f.Scope("present")()
	if f.Right(&row, ui.Button{Icon: viz.IconCross, Tip: "Stop presenting (Esc)", Quiet: true}) {
		f.Send(session.TogglePresenting{})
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
	if p.inks[now].points > 0 && button(ui.Button{Label: "Erase", Tip: "Wipe this slide's marks (E)"}, ui.Press('e')) {
		delete(p.inks, now)
	}
	classroom.Steering(f, row)
}

func (k ink) extended(g ui.Gesture, to viz.Vec) ink {
	if g.Began || len(k.strokes) == 0 {
		k.strokes = append(k.strokes, []viz.Vec{to})
	}
	if last := &k.strokes[len(k.strokes)-1]; (len(*last) == 1 || g.Move != viz.Vec{}) && len(*last) < mostInk {
		*last = append(*last, to)
		k.points++
	}
	for k.points > mostInk {
		k.points, k.strokes = k.points-(len(k.strokes[0])-1), k.strokes[1:]
	}
	return k
}

func (p *presenter) drawInk(f *session.Frame, area viz.Rect, strokes [][]viz.Vec) {
	f.Overlay()
	for _, stroke := range strokes {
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
