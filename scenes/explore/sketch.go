package explore

import (
	"math"
	"slices"
	"strings"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/internal/distribution"
	"github.com/hullscope/hullscope/scenes/shell/dashboard"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

// sketched gives the corners of a draft that is a drawing, or is still empty.
func sketched(spelling string) (corners []geom.Point, ok bool) {
	list, drawn := strings.CutPrefix(spelling, distribution.Spell(distribution.Inside, distribution.DrawnName, nil))
	if !drawn || list == "" {
		return nil, drawn || spelling == ""
	}
	corners, err := distribution.ParsePoints(list)
	return corners, err == nil
}

// pad is the square from -1 to 1, on screen.
type pad viz.Rect

func (r pad) screen(p geom.Point) viz.Vec { return viz.Rect(r).At((p.X+1)/2, (1-p.Y)/2) }

// point is on a grid of hundredths, which keeps the spelling short.
func (r pad) point(at viz.Vec) geom.Point {
	snap := func(share float64) float64 { return (math.Round(viz.Clamp(share, 0, 1)*200) - 100) / 100 }
	return geom.Point{X: snap((at.X - r.X) / r.W), Y: snap(1 - (at.Y-r.Y)/r.H)}
}

// sketch is a polygon that the mouse adds corners to, filled with points as soon as it has an inside.
func (p *sheet) sketch(body viz.Rect, corners []geom.Point, problem error) {
	row := p.Heading(&body, "Draw a polygon")
	words, ink := "Click its corners in order. Drag a corner to move it.", p.Theme.Ink
	line := p.styleOf(sample.Distribution(p.Draft)).Color(p.Theme)
	if len(corners) >= 3 && problem != nil {
		_, cause, _ := strings.Cut(problem.Error(), ": ")
		words, ink, line = "This cannot be drawn from: "+cause+".", p.Theme.Bad, p.Theme.Bad
	}
	p.Paragraph(body.CutTop(2*viz.Body.Line()), words, viz.Body, ink)
	side := min(body.W, body.H) - 2*ui.Gap
	r := pad(viz.Around(body.Centre(), side/2))
	next := p.editCorners(r, slices.Clone(corners))
	if p.Right(&row, ui.Button{Label: "Remove the last corner", Off: len(corners) == 0}) {
		next = corners[:len(corners)-1]
	}
	if !slices.Equal(next, corners) {
		p.Send(draft(distribution.Spell(distribution.Inside, distribution.DrawnName, next)))
	}

	p.Round(viz.Rect(r), ui.Corner, p.Theme.Tint(p.Theme.Control, 0.4))
	defer p.Clip(body)()
	inside, _ := sample.Generate(sample.Distribution(p.Draft), previewPoints, 1) // with a problem there are none
	for _, point := range inside {
		p.Disc(r.screen(point), 1.5, p.Theme.Muted)
	}
	for i, corner := range corners {
		pen := viz.Solid(line, 2.5)
		if i == len(corners)-1 {
			pen = viz.Dashed(line, 2.5) // the next corner goes on this edge
		}
		p.Line(r.screen(corner), r.screen(corners[(i+1)%len(corners)]), pen)
	}
	var labels []viz.Rect
	for i, corner := range corners {
		const radius = 11
		at, number := r.screen(corner), viz.Count(i+1)
		box := viz.Around(at, radius+1)
		if slices.ContainsFunc(labels, func(other viz.Rect) bool { return !other.Meet(box).Empty() }) || !body.Holds(box) {
			p.Disc(at, radius/2, line)
			continue
		}
		labels = append(labels, box)
		p.Disc(at, radius, p.Theme.Panel)
		p.Ring(at, radius, 2, line)
		p.Text(box, viz.Centre, number, viz.Small, p.Theme.Ink)
	}
}

// editCorners takes hold of the corner under a press, or of a new one, and moves it with the mouse.
func (p *sheet) editCorners(r pad, corners []geom.Point) []geom.Point {
	area := viz.Rect(r).Inset(-ui.Gap, -ui.Gap)
	near, found := dashboard.Nearest(p.Context, area, corners, r.screen)
	switch g := p.Area("sketch", area); {
	case g.Began && found:
		p.held = near
	case g.Began:
		p.held = len(corners)
		if len(corners) < distribution.MostSpelled {
			corners = append(corners, r.point(p.In.Mouse))
		}
	case g.Dragged && p.held < len(corners):
		corners[p.held] = r.point(p.In.Mouse)
	}
	return corners
}
