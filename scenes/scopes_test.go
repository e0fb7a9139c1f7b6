package scenes_test

import (
	"testing"

	"github.com/hullscope/hullscope/scenes/shell/host"
	"github.com/hullscope/hullscope/scenes/stage"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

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
	for _, id := range []ui.ID{"right/transport/On a step (Right)", "right/side/Rules", "left/transport/Back a step (Left)"} {
		frame(ui.Input{Mouse: places[id], Pressed: true, Down: true})
		frame(ui.Input{Mouse: places[id]})
	}
	left, right := sessions[0].View, sessions[1].View
	if left.Step != 9 || left.Panels.Tab != view.CodeTab || right.Step != 11 || right.Panels.Tab != view.RulesTab {
		t.Errorf("the left replay is %v, and the right one %v", left, right)
	}
}
