package viztest

import (
	"testing"

	"github.com/hullscope/hullscope/viz"
)

func TestFlawsAreFound(t *testing.T) {
	var c viz.Canvas
	c.Reset(viz.V(100, 100), viz.Light)
	c.Text(viz.R(0, 0, 90, 20), viz.Left, "one", viz.Body, viz.Light.Ink)
	c.Text(viz.R(5, 5, 90, 20), viz.Left, "two", viz.Body, viz.Light.Ink)
	c.Text(viz.R(90, 30, 90, 20), viz.Left, "edge", viz.Body, viz.Light.Ink)
	c.Text(viz.R(0, 50, 40, 20), viz.Left, "far too long", viz.Body, viz.Light.Ink)
	c.Text(viz.R(0, 70, 90, 20), viz.Left, "⊆", viz.Body, viz.Light.Ink)
	if found := Flaws(c.Shapes, nil); len(found) != 4 {
		t.Errorf("want an overlap, a clip, a shortening and a missing glyph, got %q", found)
	}
}
