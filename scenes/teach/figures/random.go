package figures

import (
	"fmt"
	"slices"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/diagram"
)

// randomFigure sets the hull of random points in a square beside that of as many in a disk.
var randomFigure = Figure{
	Name: "random", least: phone, draw: drawRandom,
	handles: []handle{number("log", 4, 12, 5), number("seed", 1, 9, 1)},
}

func drawRandom(s *sheet) {
	n := 1 << s.get("log")
	shapes := []sample.Distribution{sample.Square, sample.Disk}
	var sets, hulls [2][]geom.Point
	for k, shape := range shapes {
		sets[k] = must(sample.Generate(shape, n, uint64(s.get("seed"))))
		hulls[k] = must(algo.Hull(sets[k], algo.Options{Algorithm: algo.Chain, Workers: 1}))
	}
	s.heading("Random points, and their hull", "Drag the sliders")
	s.verdict(s.Theme.Accent, fmt.Sprintf("Of %s points, %d are corners in the square, and %d in the disk.",
		viz.Count(n), len(hulls[0]), len(hulls[1])))
	s.slider(s.controlRow(), "seed", fmt.Sprint("Random set ", s.get("seed")))
	s.slider(s.controlRow(), "log", "n = "+viz.Count(n))
	for k, shape := range shapes {
		column := s.room.Column(k, len(shapes), margin)
		s.Text(column.CutTop(rowHeight), viz.Centre, fmt.Sprintf("%s: %d corners", shape, len(hulls[k])), viz.Strong, s.InkOf(k))
		// The square runs from 0 to 1, and the disk from -1 to 1.
		box := viz.Around(column.Centre(), min(column.W, column.H)/2-gap)
		lens := viz.Camera{View: viz.Home}.Lens(viz.NewWorld(pick(k == 0, pointsOf(0, 0, 1, 1), pointsOf(-1, -1, 1, 1))), box)
		s.Round(box, pick(k == 0, 0, box.W/2), s.Theme.Tint(s.InkOf(k), 0.1))
		for _, p := range sets[k] {
			s.Disc(lens.Screen(p), pick(n > 256, 1.0, 2), s.Theme.Faint)
		}
		var ring []viz.Vec
		for _, p := range hulls[k] {
			ring = append(ring, lens.Screen(p))
		}
		s.Path(slices.Concat(ring, ring[:1]), diagram.HullPen(s.InkOf(k)))
		for _, at := range ring {
			s.Disc(at, dotRadius-1, s.Theme.Ink)
		}
	}
}
