package hand

import (
	"cmp"
	"math"
	"slices"

	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/teach/exercise"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/diagram"
	"github.com/hullscope/hullscope/viz/ui"
)

// reach is how far from a mark a press still counts.
const reach = 36

// grip turns the mouse, a finger and the keys into moves. A move of two things is made by a drag, or by picking each in turn.
type grip struct {
	// held is the first of the two, and cursor the mark that Space picks.
	held, cursor diagram.Key
	// pressed is what the button went down on.
	pressed diagram.Key
}

var nothing diagram.Key

// offer is the move that picking a mark would make.
func (g *grip) offer(p *pane, to diagram.Key) (exercise.Offer, bool) {
	offers := p.shown.Offers()
	k := slices.IndexFunc(offers, func(o exercise.Offer) bool { return o.From == g.held && o.To == to && to != nothing })
	if k < 0 {
		return exercise.Offer{}, false
	}
	return offers[k], true
}

func holdable(p *pane, key diagram.Key) bool {
	return key != nothing && slices.ContainsFunc(p.shown.Offers(), func(o exercise.Offer) bool { return o.From == key })
}

// spots are the marks that can be picked now: dividers first, and each kind from left to right.
func (g *grip) spots(p *pane, b *board) (keys []diagram.Key) {
	for _, o := range p.shown.Offers() {
		key := cmp.Or(o.From, o.To)
		if g.held != nothing {
			key = o.To
		}
		if key != nothing && (g.held == nothing || o.From == g.held) && !slices.Contains(keys, key) {
			keys = append(keys, key)
		}
	}
	slices.SortFunc(keys, func(x, y diagram.Key) int {
		return cmp.Or(cmp.Compare(y.Kind, x.Kind), cmp.Compare(b.box(x).X, b.box(y).X))
	})
	return keys
}

func (g *grip) pick(p *pane, b *board, key diagram.Key) {
	o, ok := g.offer(p, key)
	switch {
	case ok:
		p.move(o.Move, "")
		if g.cursor != nothing {
			g.cursor = cmp.Or(g.held, key)
		}
		g.held = nothing
	case key != g.held && holdable(p, key):
		g.held = key
	case key == nothing || key == g.held:
		g.held = nothing
	case g.held == nothing:
		p.Send(session.Tell(cmp.Or(p.shown.Instead(), "There is no move on "+b.name(key)+" now.")))
	default:
		p.Send(session.Tell("No move takes " + b.name(g.held) + " to " + b.name(key) + "."))
		g.held = nothing
	}
}

// under is the mark that a place stands for. What is held may be let go anywhere above or below its goal.
func (g *grip) under(p *pane, b *board, at viz.Vec, dragged bool) diagram.Key {
	key := b.nearest(at, diagram.Nothing, reach)
	if g.held == nothing || (!dragged && holdable(p, key)) {
		return key
	}
	if kind := g.spots(p, b)[0].Kind; kind != g.held.Kind {
		return b.nearest(at, kind, math.Inf(1))
	}
	return b.nearest(at, g.held.Kind, reach)
}

func (g *grip) steer(p *pane, b *board, stepper viz.Rect) {
	gesture, focused, at := p.Area("board", b.area), p.Focusable("board", b.area), p.In.Mouse
	if gesture.Began {
		g.pressed = b.nearest(at, diagram.Nothing, reach)
	}
	dragging := gesture.Dragged && holdable(p, g.pressed)
	if dragging {
		g.held = g.pressed
	}
	var target diagram.Key
	if gesture.Hover {
		target = g.under(p, b, at, dragging)
	}
	if dragging {
		g.tryPartner(p, b, target)
	}
	switch {
	case dragging && !p.In.Down:
		g.cursor = nothing
		g.pick(p, b, target)
		g.held = nothing
	case gesture.Clicked && p.Narrow && target != g.cursor: // a finger covers several marks, so the first tap only points
		g.cursor = target
	case gesture.Clicked:
		g.cursor = nothing
		g.pick(p, b, target)
	}
	g.keys(p, b, focused, stepper)
	if g.cursor != nothing && !dragging {
		target = g.cursor
	} else if p.Narrow && !dragging {
		target = nothing
	}
	g.show(p, b, target, dragging)
}

// tryPartner tells apart two dividers that stand side by side, by where the drag has gone.
func (g *grip) tryPartner(p *pane, b *board, target diagram.Key) {
	partner := diagram.KeyOf(diagram.ADivider, g.held.ID^1)
	if _, ok := g.offer(p, target); ok || g.held.Kind != diagram.ADivider {
		return
	}
	if _, ok := (&grip{held: partner}).offer(p, target); ok && math.Abs(b.box(partner).X-b.box(g.held).X) < reach/2 {
		g.held = partner
	}
}

// keys moves the cursor and picks, by the keyboard or by the stepper's buttons.
func (g *grip) keys(p *pane, b *board, focused bool, stepper viz.Rect) {
	spots := g.spots(p, b)
	if len(spots) == 0 {
		g.cursor = nothing
		return
	}
	if g.cursor != nothing && !slices.Contains(spots, g.cursor) {
		distance := func(key diagram.Key) float64 { return math.Abs(b.box(key).Centre().X - b.box(g.cursor).Centre().X) }
		g.cursor = slices.MinFunc(spots, func(x, y diagram.Key) int { return cmp.Compare(distance(x), distance(y)) })
	}
	button := func(b ui.Button) bool { return !stepper.Empty() && p.Left(&stepper, b) }
	k := slices.Index(spots, g.cursor)
	if button(ui.Button{Icon: viz.IconPrev, Tip: "The mark before"}) || p.Key(ui.KeyLeft) {
		g.cursor = spots[(max(k, 0)+len(spots)-1)%len(spots)]
		p.FocusQuietly("board")
	}
	if button(ui.Button{Icon: viz.IconNext, Tip: "The next mark"}) || p.Key(ui.KeyRight) {
		g.cursor = spots[(k+1)%len(spots)]
		p.FocusQuietly("board")
	}
	act := ui.Button{ID: "pick", Label: cmp.Or(g.words(p, b, g.cursor), "Tap the picture"), Off: k < 0, On: k >= 0}
	if (!stepper.Empty() && p.Button(stepper, act)) || p.Key(' ') || (focused && p.Key(ui.KeyEnter)) {
		g.pick(p, b, g.cursor)
	}
	if g.held != nothing && p.Key(ui.KeyEscape) {
		g.held = nothing
	}
}

// words says what picking a mark would do.
func (g *grip) words(p *pane, b *board, key diagram.Key) string {
	if o, ok := g.offer(p, key); ok {
		words := diagram.Unlinked(p.shown.Words(o.Move))
		if len(exercise.Amend(p.standing(), o.Move)) < len(p.standing()) {
			return "Take back: " + words
		}
		return words
	}
	if holdable(p, key) && key != g.held {
		return "Pick up " + b.name(key)
	}
	return ""
}

// show lights what is held and what is pointed at, and says what would happen.
func (g *grip) show(p *pane, b *board, target diagram.Key, dragging bool) {
	if g.held != nothing {
		for _, key := range g.spots(p, b) {
			b.light(key, p.Theme.Accent.Fade(0.35))
		}
		b.light(g.held, p.Theme.Accent)
	}
	if dragging {
		p.Arrow(b.nearestBox(g.held, p.In.Mouse).Centre(), p.In.Mouse, viz.Solid(p.Theme.Accent, 2))
	}
	words := g.words(p, b, target)
	if words == "" {
		return
	}
	b.light(target, p.Theme.Accent)
	if o, _ := g.offer(p, target); o.Verb == exercise.Land { // the line that it would make
		for _, line := range replayed(b.task, exercise.Amend(p.standing(), o.Move)).Picture().Trials {
			p.Line(b.spots[line.First], b.spots[line.Last], viz.Dashed(p.Theme.Accent, 1.5))
		}
	}
	if p.Narrow {
		return
	}
	// It stands at the top of the picture, where it hides nothing that decides.
	width := viz.Strong.Width(words) + 2*ui.Gap
	box := viz.R(viz.Clamp(b.box(target).Centre().X-width/2, b.area.X, b.area.Right()-width), b.area.Y, width, viz.Strong.Line())
	p.Overlay()
	p.Announce(box, words)
	p.Round(box, ui.Corner, p.Theme.Accent)
	p.Text(box, viz.Centre, words, viz.Strong, p.Theme.Panel)
}
