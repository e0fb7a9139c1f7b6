package scenes_test

import (
	"image"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/hullscope/hullscope/scenes"
	"github.com/hullscope/hullscope/scenes/apptest"
	"github.com/hullscope/hullscope/scenes/shell/picture"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/diagram"
	"github.com/hullscope/hullscope/viz/ui"
)

// panels are the boxes that the screen is cut into.
func panels(d *apptest.Driver) (boxes []viz.Rect) {
	for _, s := range d.Shapes {
		if s.Form == viz.Box && s.Color == viz.Light.Panel && s.Width == 0 && s.Radius == 8 {
			boxes = append(boxes, s.Rect)
		}
	}
	for _, s := range d.Shapes {
		if diagram.IsPoint(s) {
			return append(boxes, s.Clip) // the plane
		}
	}
	return nil
}

func TestAnAlgorithmOpensAtItsFirstStepOnItsOwnExample(t *testing.T) {
	d := apptest.Start(t, "")
	for key, example := range map[ui.Key]string{'1': "even-36", '2': "woven-16"} {
		d.Keys('0', key)
		if v := d.View; v.Input.Example != example || v.Step != 0 || v.Parallel {
			t.Errorf("tab %c opens %v", key, v)
		}
	}
	for link, example := range map[string]string{"step=22": "island-48", "algo=multiway&step=5": "crossing-36", "procs=2&time=40": "island-48"} {
		if got := apptest.Start(t, link).View.Input.Example; got != example {
			t.Errorf("%s opens %s", link, got)
		}
	}
}

func TestNothingChangesSizeAndThePointsFillThePicture(t *testing.T) {
	for _, link := range []string{"algo=presorted", "algo=multiway"} {
		t.Run(link, func(t *testing.T) {
			t.Parallel()
			d := apptest.Start(t, link)
			first := panels(d)
			for step := range d.Shown.Run.Len() + 1 {
				d.Send(session.Go(step))
				if now := panels(d); !slices.Equal(now, first) || len(now) < 3 {
					t.Fatalf("at step %d the panels are %v, and were %v", step, now, first)
				}
				left, right := math.Inf(1), math.Inf(-1)
				for _, s := range d.Shapes {
					if diagram.IsPoint(s) {
						left, right = min(left, s.Rect.Centre().X), max(right, s.Rect.Centre().X)
					}
				}
				if share := (right - left) / first[0].W; share < 0.8 {
					t.Fatalf("at step %d the points have %.2f of the picture's width", step, share)
				}
			}
		})
	}
}

func TestUpAndDownMoveBetweenTheRows(t *testing.T) {
	d := apptest.Start(t, "gen=disk&n=81&leaf=3&fanout=3&step=9")
	level := func() int { return d.Shown.Run.Node(d.Shown.Run.Owner(d.Shown.Step())).Level }
	start := d.Shown.Step()
	if d.Keys(ui.KeyUp); level() != 0 || d.Shown.Step() != start {
		t.Fatalf("Up from a leaf at step %d goes to step %d", start, d.Shown.Step())
	}
	for k, want := range []int{1, 2, 3, 2, 1, 0} {
		key := ui.KeyDown
		if k >= 3 {
			key = ui.KeyUp
		}
		if d.Keys(key); level() != want {
			t.Fatalf("press %d leads to level %d, not %d", k+1, level(), want)
		}
	}
}

func TestPointingAtAWordLightsItsPointAndItsCell(t *testing.T) {
	d := apptest.Start(t, "example=even-36&leaf=3&fanout=3&step=195")
	halos := func() (count int) {
		for _, s := range d.Shapes {
			if s.Color == viz.Light.Accent.Fade(0.15) {
				count++
			}
		}
		return count
	}
	for _, s := range d.Shapes {
		if s.Text == "29" && s.Font.Size > viz.Strong.Size {
			d.Mouse = s.Rect.Centre()
		}
	}
	before := halos()
	if d.Settle(); before != 0 || halos() != 3 {
		t.Errorf("%d things were lit, and now %d are", before, halos())
	}
}

func TestAStepFlowsUnlessMotionIsReduced(t *testing.T) {
	for _, reduced := range []bool{false, true} {
		d := apptest.Start(t, "example=even-36&leaf=3&fanout=3&step=195")
		d.Flows, d.Settings.ReducedMotion = true, reduced
		d.Settle()
		d.Do(session.Seek(64)) // this gives the step's outcome whole, so only the flow is left
		d.Input(ui.Input{})
		first := slices.Clone(d.Shapes)
		d.Settle()
		if atOnce := reflect.DeepEqual(first, d.Shapes); atOnce != reduced {
			t.Errorf("with reduced motion %v, the step appears at once: %v", reduced, atOnce)
		}
	}
}

func TestANoticeAndEditsHelpHideNeitherTheTransportNorTheSentence(t *testing.T) {
	d := apptest.Start(t, "example=even-36&step=7")
	d.Keys('e')
	d.WantText("Click to add a point", d.Shown.Run.Sentence(d.Shown.Step()))
	d.Do(session.Tell("A notice."))
	d.Input(ui.Input{})
	if box := d.Label("A notice."); box.Bottom() > panels(d)[len(panels(d))-1].Y {
		t.Errorf("the notice is at %v", box)
	}
}

func TestASavedFigureIsStretchedAsTheWindowIsAndHasNoButtons(t *testing.T) {
	for _, link := range []string{"step=30&panels=memory,side&tab=breaks", "gen=disk&n=48", "gen=disk&n=48&stretch=on", "step=9&stretch=off"} {
		d := apptest.Start(t, link)
		var words []string
		for _, s := range picture.Draw(d.Session, scenes.NewBody(), picture.Options{Theme: viz.Light, Size: image.Pt(1600, 900)}).Shapes {
			words = append(words, s.Text)
		}
		if slices.Contains(words, "stretched") != strings.Contains(d.Text(), "stretched") {
			t.Errorf("%s: the figure says %q", link, words)
		}
		for _, button := range []string{"View", "Edit", "Run on", "Details", "Code"} {
			if d.WantText("View"); slices.Contains(words, button) {
				t.Errorf("%s: the figure has the button %s", link, button)
			}
		}
	}
}

func TestTracingAComparisonShowsOneRisingProgress(t *testing.T) {
	d := apptest.Start(t, "gen=circle&n=6000&sorted=1")
	d.Do(session.Compare{Algorithm: trace.Packing})
	var seen []float64
	for d.Update(session.LongestFrame); !d.Ready(); d.Update(session.LongestFrame) {
		seen = append(seen, d.Pending.Progress)
		if len(seen) > 3 && !d.Pending.Slow {
			t.Fatal("after 400 ms there is no progress bar")
		}
		d.Jobs.Wait()
	}
	if len(seen) > 0 && (seen[0] < 0.25 || seen[len(seen)-1] >= 1) {
		t.Errorf("the progress goes %v", seen)
	}
}

func TestEachPointStaysWhereItWasClicked(t *testing.T) {
	d := apptest.Start(t, "gen=disk&n=0&leaf=2&fanout=2")
	d.Keys('e')
	var clicks []viz.Vec
	for k := range 12 {
		clicks = append(clicks, viz.V(200+80*float64(k), 180+50*float64(k%4)))
		d.ClickAt(clicks[k])
		for _, at := range clicks {
			if !slices.ContainsFunc(d.Shapes, func(s viz.Shape) bool { return diagram.IsPoint(s) && s.Rect.Centre().Sub(at).Len() < 1 }) {
				t.Fatalf("after %d clicks there is no point at %v", k+1, at)
			}
		}
	}
}
