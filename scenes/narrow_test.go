package scenes_test

import (
	"fmt"
	"image"
	"slices"
	"strings"
	"testing"

	"github.com/hullscope/hullscope/scenes/apptest"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/teach/lesson"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

const needsRoom = "needs more room"

func onNarrowScreens(t *testing.T, link string, test func(*testing.T, *apptest.Driver)) {
	t.Helper()
	for _, pixels := range apptest.NarrowScreens {
		t.Run(fmt.Sprint(link, pixels), func(t *testing.T) {
			t.Parallel()
			d := apptest.Start(t, link)
			d.Pixels = pixels
			d.Settle()
			test(t, d)
		})
	}
}

func TestWhichWindowsAreNarrow(t *testing.T) {
	d := apptest.Start(t, "")
	for pixels, want := range map[image.Point]bool{{360, 640}: true, {960, 1080}: true, {1024, 768}: false, {844, 390}: false} {
		d.Pixels = pixels
		if d.Settle(); d.App.Context().Narrow != want {
			t.Errorf("at %v narrow is %v", pixels, !want)
		}
	}
}

func TestNarrowReplays(t *testing.T) {
	onNarrowScreens(t, "", func(t *testing.T, d *apptest.Driver) {
		d.WantTidy("Start")
		for _, tab := range []string{"Algorithm 1", "Algorithm 2"} {
			d.Pick("tabs", tab)
			d.WantNoText(needsRoom)
			tour(t, d, tab, 25)
		}
		d.Keys(ui.KeyF5)
		d.WantTidy("presenting")
		d.Keys(ui.KeyF5)
		d.Pick("tabs", "Measure")
		d.WantText(needsRoom)
	})
}

func TestNarrowDialogs(t *testing.T) {
	onNarrowScreens(t, "gen=disk&n=20", func(_ *testing.T, d *apptest.Driver) {
		for _, command := range []string{"Open", "Link", "Keys and UI scale", "Save"} {
			d.Keys(ui.KeyEscape)
			d.Pick("menu", command)
			d.WantTidy(command)
		}
		for _, product := range []string{"Hull", "Trace", "Figure", "Animation"} {
			d.Pick("product", product)
			d.WantTidy(product)
		}
		d.Keys(ui.KeyEscape)
		d.Drop("towns.csv", "name,a,b,c\nAyr,1,2,3\nEly,4,6,5\nRye,9,7,8\n")
		d.WantTidy("choosing columns")
	})
}

func TestNarrowLessons(t *testing.T) {
	onNarrowScreens(t, "scene=lessons", func(_ *testing.T, d *apptest.Driver) {
		d.WantTidy("the lessons")
		for _, name := range lesson.Names() {
			l, _ := d.Lesson(name)
			for i, stop := range l.Stops {
				d.Send(session.Teach{Name: name, Stop: i})
				d.WantTidy(name + ", " + stop.Title)
				if slices.ContainsFunc(d.App.Context().Controls, func(c ui.Control) bool { return c.ID == "lesson/Picture" }) {
					d.Click("Picture")
					d.WantTidy(name + ", the picture of " + stop.Title)
				}
			}
		}
	})
}

func TestNarrowExercises(t *testing.T) {
	onNarrowScreens(t, "", func(_ *testing.T, d *apptest.Driver) {
		d.Pick("menu", "Practice: Scan a leaf")
		d.WantText("Click 0 to push it")
		for _, topic := range []string{"scan", "tangent", "dividers", "buckets", "dividers&homework=1", "scan&homework=1&student=Ada"} {
			d.Follow("exercise=" + topic)
			d.Settle()
			d.WantNoText(needsRoom)
			d.WantTidy(topic)
		}
	})
}

func TestASwipeScrollsAndPressesNothing(t *testing.T) {
	d := apptest.Start(t, "scene=lessons")
	d.Pixels = apptest.NarrowScreens[0]
	d.Settle()
	from := d.Control("lesson 3").At(0.5, 0.95)
	d.Drag(from, from.Sub(viz.V(0, 10)), from.Sub(viz.V(0, 300)), from.Sub(viz.V(0, 299)))
	if d.View.Lesson.Name != "" || strings.Contains(d.Text(), "Lesson 1") {
		t.Errorf("after a swipe the screen says %q", d.Text())
	}
}
