package scenes_test

import (
	"flag"
	"image"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/hullscope/hullscope/scenes"
	"github.com/hullscope/hullscope/scenes/apptest"
	"github.com/hullscope/hullscope/scenes/shell/dialog"
	"github.com/hullscope/hullscope/scenes/shell/host"
	"github.com/hullscope/hullscope/scenes/shell/picture"
	"github.com/hullscope/hullscope/scenes/stage"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

var monkeySeed = flag.Uint64("monkey", 1, "seed of TestRandomInput")

func randomStroke(random *rand.Rand) ui.Stroke {
	const typed = " +-=?[],.11223456abcdefghijklmnopqrstuvwxyzz"
	s := ui.Press(ui.Key(typed[random.IntN(len(typed))]))
	if random.IntN(2) == 0 {
		s.Key = ui.KeyLeft - ui.Key(random.IntN(int(ui.KeyLeft-ui.KeyF5)+1))
	}
	s.Shift, s.Ctrl = random.IntN(10) == 0, random.IntN(12) == 0
	return s
}

func monkey(d *apptest.Driver, random *rand.Rand) {
	anywhere := func() viz.Vec { return viz.V(random.Float64()*d.Size().X, random.Float64()*d.Size().Y) }
	d.Mouse = anywhere()
	switch action := random.IntN(100); {
	case action < 40:
		d.Input(ui.Input{Strokes: []ui.Stroke{randomStroke(random)}})
	case action < 45:
		d.Input(ui.Input{Wheel: random.NormFloat64() * 4, RightPressed: action == 44})
	case action < 46:
		d.Pixels = image.Pt(1000+random.IntN(1040), 360+random.IntN(900))
	default:
		if controls := d.App.Context().Controls; action < 78 && len(controls) > 0 {
			d.Mouse = controls[random.IntN(len(controls))].Rect.At(random.Float64(), 0.5)
		}
		d.Input(ui.Input{Pressed: true, Down: true})
		for range max(0, action-94) {
			d.Mouse = anywhere()
			d.Input(ui.Input{Down: true})
		}
	}
	d.Input(ui.Input{})
}

// tame keeps the run off the disk, and away from large sets, which make it slow.
func tame(d *apptest.Driver) {
	switch d.Dialog.(type) {
	case *dialog.Save, *dialog.Open:
		d.Dialog = nil
	}
	if d.View.Input.Recipe.N > 1000 {
		d.Do(session.Use{Example: "two-humps"})
	}
}

// wantRoundTrip writes the view out, reads it into another session, and compares the two pictures.
func wantRoundTrip(t *testing.T, d *apptest.Driver, body session.Scene) {
	t.Helper()
	link := d.View.String()
	read, err := view.Parse(link)
	if err != nil || read != d.View {
		t.Fatalf("%s came back as %s, %v", link, read, err)
	}
	if d.View.Scene != view.Replay {
		return // the other scenes have timings, which differ
	}
	d.Playhead.Playing, d.Breakpoints, d.Score = false, nil, session.Score{}
	o := picture.Options{Size: apptest.Screens[0], Theme: viz.Light}
	want, failure := picture.Settle(t.Context(), d.Session, body, o)
	other := d.Copy()
	other.Do(session.Show(read))
	if got, _ := picture.Settle(t.Context(), other, scenes.NewBody(), o); failure == nil && !reflect.DeepEqual(got, want) {
		t.Fatalf("%s gives another picture when it is read back", link)
	}
}

func TestRandomInput(t *testing.T) {
	for name, link := range map[string]string{"first screen": "", "no points": "gen=disk&n=0", "a machine": "procs=3&time=200" + allPanels, "a race": "against=chain&gen=disk&n=40&step=0", "a line": "gen=line&n=30" + allPanels, "one grid": "gen=grid&n=200" + allPanels} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			d, body := apptest.Start(t, link), scenes.NewBody()
			random, visited := rand.New(rand.NewPCG(uint64(len(name)), *monkeySeed)), []view.Scene{}
			for i := range 1500 {
				monkey(d, random)
				tame(d)
				visited = append(visited, d.View.Scene)
				if d.View.Scene == view.Replay {
					_ = d.Finish() // which makes a seed repeatable. A refusal is on screen
				}
				if i%10 == 0 {
					wantRoundTrip(t, d, body)
				}
			}
			for _, s := range view.Scenes() {
				if !slices.Contains(visited, s) {
					t.Errorf("the run never reached %s", s)
				}
			}
		})
	}
}

func TestTwoReplaysInOneFrameHaveTheirOwnControls(t *testing.T) {
	var u ui.Context
	var stages [2]stage.Stage
	var sessions [2]*session.Session
	for i := range sessions {
		sessions[i] = session.New(host.Desktop{})
		v, _ := view.Parse("step=10" + allPanels)
		sessions[i].Do(session.Show(v))
	}
	names, screen := []ui.ID{"left", "right"}, viz.R(0, 0, 2560, 720)
	frame := func(in ui.Input) {
		u.Begin(in, viz.V(screen.W, screen.H), viz.Light)
		for i, s := range sessions {
			if err := s.Finish(); err != nil {
				t.Fatal(err)
			}
			f, leave := s.Frame(&u), u.Scope(names[i])
			stages[i].Draw(f, screen.Column(i, 2, ui.Gap))
			leave()
			f.End()
		}
		u.End()
	}
	frame(ui.Input{})
	places := map[ui.ID]viz.Vec{}
	for _, c := range u.Controls {
		if _, taken := places[c.ID]; taken {
			t.Errorf("two controls are called %q", c.ID)
		}
		places[c.ID] = c.Rect.Centre()
	}
	for _, id := range []ui.ID{"right/transport/On a step (Right)", "right/side/Rules", "left/transport/Parallel"} {
		frame(ui.Input{Mouse: places[id], Pressed: true, Down: true})
		frame(ui.Input{Mouse: places[id]})
	}
	left, right := sessions[0].View, sessions[1].View
	if left.Step != 10 || !left.Parallel || left.Panels.Tab != view.CodeTab || right.Step != 11 || right.Parallel || right.Panels.Tab != view.RulesTab {
		t.Errorf("the left replay is %v, and the right one %v", left, right)
	}
}
