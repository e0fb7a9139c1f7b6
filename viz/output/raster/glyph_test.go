package raster

import (
	"image"
	"testing"

	"github.com/hullscope/hullscope/internal/testkit/needs"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/output/sysfont"
)

func TestMissingCharactersComeFromTheSystem(t *testing.T) {
	picture := func(char rune) string {
		var c viz.Canvas
		var p Painter
		c.Reset(viz.V(40, 30), viz.Light)
		c.Text(viz.R(0, 0, 40, 30), viz.Left, string(char), viz.Large, viz.Light.Ink)
		p.Paint(c.Shapes, image.Pt(40, 30), 1)
		return string(p.Image().Pix)
	}
	const unassigned = '\u0378'
	seen := map[string]rune{picture(unassigned): unassigned, picture(' '): ' '}
	for _, char := range "⌈⌉∈∀点集" {
		if sysfont.Find(char) == nil {
			needs.Lacking(t, "a font with "+string(char))
		}
		if other, ok := seen[picture(char)]; ok {
			t.Errorf("%q is drawn as %q is", char, other)
		}
		seen[picture(char)] = char
	}
	if got := viz.Large.Width("点集"); got != 2*viz.Large.Size {
		t.Errorf("two square characters are %v wide", got)
	}
}
