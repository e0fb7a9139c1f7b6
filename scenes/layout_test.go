package scenes

import (
	"fmt"
	"image"
	"testing"

	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/scenes/board/boardtest"
	"github.com/hullscope/hullscope/scenes/lesson"
	"github.com/hullscope/hullscope/scenes/stage"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

var screens = []image.Point{{1280, 720}, {1920, 1080}}

func TestFlawsAreFound(t *testing.T) {
	var c viz.Canvas
	c.Reset(viz.V(100, 100), viz.Light)
	c.Text(viz.R(0, 0, 90, 20), viz.Left, "one", viz.Body, viz.Light.Ink)
	c.Text(viz.R(5, 5, 90, 20), viz.Left, "two", viz.Body, viz.Light.Ink)
	c.Text(viz.R(90, 30, 90, 20), viz.Left, "edge", viz.Body, viz.Light.Ink)
	c.Text(viz.R(0, 50, 40, 20), viz.Left, "far too long", viz.Body, viz.Light.Ink)
	c.Text(viz.R(0, 70, 90, 20), viz.Left, "⊆", viz.Body, viz.Light.Ink)
	if found := boardtest.Flaws(c.Shapes, nil); len(found) != 4 {
		t.Errorf("want an overlap, a clip, a shortening and a missing glyph, got %q", found)
	}
}

// tour checks up to about most steps of the run on show.
func (d *driver) tour(name string, most trace.Step) {
	d.t.Helper()
	s := d.replay
	for step := trace.Step(0); step < s.Run().Len() && !d.t.Failed(); step += 1 + s.Run().Len()/most {
		s.Go(step)
		d.settle()
		d.wantTidy(fmt.Sprintf("%s, step %d", name, step))
	}
	d.keys(ui.KeyEnd)
	d.wantTidy(name + ", the end")
}

func TestEveryStepIsTidy(t *testing.T) {
	for _, algorithm := range trace.Algorithms() {
		t.Run(string(algorithm), func(t *testing.T) {
			d := drive(t)
			set, setup, err := stage.Example(algorithm)
			if err != nil {
				t.Fatal(err)
			}
			d.Adopt(set, nil)
			d.Replay(algorithm).Setup = setup
			d.settle()
			d.tour("example", 1000)
			d.pixels = screens[1]
			d.keys('l')
			d.tour("in parallel", 40)
			d.keys('l', ui.KeyF5)
			d.tour("presenting", 80)
			d.keys(ui.KeyF5)
			for _, d.settings.Scale = range []int{70, 130} {
				d.tour(fmt.Sprint("UI scale ", d.settings.Scale), 40)
			}
		})
	}
}

func TestEverySceneIsTidy(t *testing.T) {
	for _, n := range []int{0, 1, 2, 48, 100_000} {
		t.Run(fmt.Sprint(n, " points"), func(t *testing.T) {
			d := drive(t)
			d.patient = n == 48 && !testing.Short()
			d.generate(sample.Disk, n)
			for _, scene := range sceneOrder {
				d.click(ui.ID("scene " + scene))
				for _, d.pixels = range screens {
					d.settle()
					d.wantTidy(string(scene))
					if scene != scenePresorted && scene != sceneMultiway {
						continue
					}
					for _, tab := range []ui.ID{"Rules", "Events", "Breaks", "Setup", "Code"} {
						d.click(tab)
						d.keys(']')
						d.tour(fmt.Sprint(scene, " with ", tab), 3)
						d.keys(ui.KeyEscape)
						d.wantTidy(fmt.Sprint(scene, " with only ", tab))
					}
				}
			}
		})
	}
}

func TestDialogsAreTidy(t *testing.T) {
	t.Chdir(t.TempDir())
	d := drive(t)
	for _, d.settings.Scale = range []int{100, 130} {
		for _, opener := range []ui.ID{"?", "Open", "Save"} {
			d.settle()
			d.click(opener)
			d.wantTidy(string(opener))
			for _, product := range []ui.ID{"Hull", "Trace", "Figure", "Animation", "Lesson"} {
				if opener == "Save" {
					d.click(product)
					d.wantTidy(string(product))
				}
			}
			d.keys(ui.KeyEscape)
		}
	}
}

func TestLessonsPlayToTheirEnd(t *testing.T) {
	for number, name := range lesson.Names() {
		t.Run(name, func(t *testing.T) {
			d := drive(t)
			d.pixels = screens[number%2]
			d.keys('5')
			d.wantTidy("the menu")
			d.click(ui.ID(fmt.Sprint("lesson ", number+1)))
			for i, stop := range d.class.lesson.Stops {
				d.wantText(fmt.Sprintf("%d of %d", i+1, len(d.class.lesson.Stops)))
				d.wantText(stop.Title)
				if !stop.Cost && (d.class.stage.Step() != stop.Cue.Step || d.class.stage.Run().Algorithm != stop.Setup.Algorithm) {
					t.Errorf("%q shows step %d, not %d", stop.Title, d.class.stage.Step(), stop.Cue.Step)
				}
				d.wantTidy(stop.Title)
				d.keys(ui.KeyF5)
				d.wantTidy(stop.Title + ", presented")
				d.keys(ui.KeyPageDown, ui.KeyF5)
			}
		})
	}
}
