package scenes

import (
	"flag"
	"image"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/scenes/dialog"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

var monkeySeed = flag.Uint64("monkey", 1, "seed of TestRandomInput")

func randomStroke(random *rand.Rand) ui.Stroke {
	const typed = " +-=?[],.1122345abcdefghijlnopqrstvwxyz"
	s := ui.Press(ui.Key(typed[random.IntN(len(typed))]))
	if random.IntN(2) == 0 {
		s.Key = ui.KeyLeft - ui.Key(random.IntN(int(ui.KeyLeft-ui.KeyF5)+1))
	}
	s.Shift, s.Ctrl = random.IntN(10) == 0, random.IntN(12) == 0
	return s
}

func (d *driver) monkey(random *rand.Rand) {
	anywhere := func() viz.Vec { return viz.V(random.Float64()*d.size().X, random.Float64()*d.size().Y) }
	d.mouse = anywhere()
	switch action := random.IntN(100); {
	case action < 40:
		d.frame(ui.Input{Strokes: []ui.Stroke{randomStroke(random)}})
	case action < 45:
		d.frame(ui.Input{Wheel: random.NormFloat64() * 4, RightPressed: action == 44})
	case action < 46:
		d.pixels = image.Pt(640+random.IntN(1400), 360+random.IntN(900))
		d.frame(ui.Input{})
	default:
		if controls := d.u.Controls; action < 78 && len(controls) > 0 {
			d.mouse = controls[random.IntN(len(controls))].Rect.At(random.Float64(), 0.5)
		}
		d.frame(ui.Input{Pressed: true, Down: true})
		for range max(0, action-94) {
			d.mouse = anywhere()
			d.frame(ui.Input{Down: true})
		}
		d.frame(ui.Input{})
	}
}

func TestRandomInput(t *testing.T) {
	starts := map[string]func(*driver){
		"examples":  func(*driver) {},
		"no points": func(d *driver) { d.generate(sample.Disk, 0) },
		"a line":    func(d *driver) { d.generate(sample.Line, 30) },
		"a grid":    func(d *driver) { d.generate(sample.Grid, 200) },
	}
	for name, start := range starts {
		t.Run(name, func(t *testing.T) {
			d := drive(t)
			start(d)
			random, visited := rand.New(rand.NewPCG(uint64(len(name)), *monkeySeed)), []scene{}
			for range 2500 {
				d.monkey(random)
				// Waiting for the background makes a seed repeatable.
				d.errand.job.Wait(time.Minute)
				if d.scene == scenePresorted || d.scene == sceneMultiway {
					_ = d.replay.Finish() // a refusal is on screen
				}
				visited = append(visited, d.scene)
				// Files could be written anywhere, and large sets make the test slow.
				if _, saving := d.dialog.(*dialog.Save); saving {
					d.dialog = nil
				}
				if _, opening := d.dialog.(*dialog.Open); opening {
					d.dialog = nil
				}
				if len(d.replay.Doc.Points) > 10_000 {
					d.Rest()
					d.presorted.Doc, d.multiway.Doc = drive(t).presorted.Doc, drive(t).multiway.Doc
				}
			}
			for _, s := range sceneOrder {
				if !slices.Contains(visited, s) {
					t.Errorf("the run never reached %s", s)
				}
			}
		})
	}
}
