package stage

import (
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

const (
	welcomeWidth            = 340
	narrowCardHeight        = 250
	watchHeight, doorHeight = 46, 126
)

// door is a way in from the first screen.
type door struct {
	title, text string
	action      session.Action
}

var doors = []door{
	{"Learn", "Short lessons on why it is parallel, saves work and suits any cache.", session.Visit{Scene: view.Lessons}},
	{"Debug", "Step through the code, watch its rules, or open a trace of your own.", session.Sequence{
		session.Arrange{Rows: true, Side: true, Tab: view.RulesTab},
		session.Change(func(v *view.View) { v.Parallel, v.Camera = false, view.Camera{} }),
		session.Go(0),
	}},
	{"Explore", "How does the hull grow with n? Ask thousands of random point sets.", session.Visit{Scene: view.Explore}},
}

// welcome is the first screen: the picture, one press that plays the whole run, and the ways in.
func (s *Stage) welcome(p *pane, area viz.Rect) {
	area.CutBottom(ui.Tight)
	var card viz.Rect
	if p.Narrow {
		card, p.Rows = area.CutBottom(narrowCardHeight), false
		area.CutBottom(ui.Gap)
	} else {
		card = area.CutRight(welcomeWidth)
		area.CutRight(ui.Gap)
	}
	words := area.CutBottom(min(sentenceHeight(area.W), 3*viz.Body.Line()+panelPadding))
	area.CutBottom(ui.Gap)
	p.scoped("picture", s.pictures[0].draw, area)
	p.fitted(p.Panel(words), p.Paint.Gist(), p.Theme.Ink)
	p.scoped("welcome", invitation, card)
}

func invitation(p *pane, area viz.Rect) {
	area = p.Panel(area).Inset(ui.Gap, ui.Gap)
	area.CutTop(p.Paragraph(area, "A convex hull, found by many hands at once", viz.Title, p.Theme.Ink) + ui.Gap)
	area.CutTop(p.Paragraph(area, "The hull is the shape of a rubber band around the points.", viz.Body, p.Theme.Muted) + 2*ui.Gap)

	line := p.Replay.Timeline
	pos, watch := line.Pos(p.Replay.View), ui.Button{ID: "watch", Label: "Watch it happen: 20 seconds", On: true}
	switch {
	case p.Session.Playhead.Playing:
		watch.Label = "Pause"
	case pos < line.Len():
		watch.Label = "Play on"
	}
	if p.Button(area.CutTop(watchHeight), watch) {
		p.Send(session.TogglePlay{})
	}
	if bar := area.CutTop(ui.Row); !p.Narrow && pos < line.Len() && p.Slider("scrub", bar, &pos, 0, line.Len()) {
		p.Send(session.Seek(pos))
	}
	if p.Narrow {
		row := area.CutBottom(p.RowHeight())
		for k, d := range doors {
			if p.Button(row.Column(k, len(doors), ui.Gap), ui.Button{Label: d.title}) {
				p.Send(d.action)
			}
		}
		return
	}
	height := min(doorHeight, area.H/float64(len(doors)))
	area = area.CutBottom(height * float64(len(doors)))
	for _, d := range doors {
		r := area.CutTop(height).Inset(0, ui.Tight)
		pressed, hover := p.Pressable(ui.ID(d.title), r)
		if pressed {
			p.Send(d.action)
		}
		ground := p.Theme.Page
		if hover {
			ground = p.Theme.Tint(p.Theme.Accent, 0.15)
		}
		p.Round(r, ui.Corner, ground)
		p.Icon(viz.IconNext, r.CutRight(ui.Row).Centre(), p.Theme.Accent)
		r.CutLeft(panelPadding)
		r = r.Inset(0, max(0, r.H-ui.Line-float64(len(viz.Body.Wrap(d.text, r.W)))*viz.Body.Line())/2)
		p.Text(r.CutTop(ui.Line), viz.Left, d.title, viz.Font{Face: viz.Bold, Size: viz.Large.Size}, p.Theme.Accent)
		p.Paragraph(r, d.text, viz.Body, p.Theme.Ink)
	}
}
