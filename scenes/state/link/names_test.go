package link_test

import (
	"strings"
	"testing"

	"github.com/hullscope/hullscope/scenes/state/link"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/viz/replay"
)

func TestALinkKeepsTheNamesAndTheSelection(t *testing.T) {
	d := open(t, "algo=presorted")
	d.Drop("a.csv", "name,x,y\ngone,9,9\na;b & c,0,0\n50%3B+é,4,1\nthird,2,3\n")
	d.Send(session.DeletePoint(0), session.AddPoint{X: 7}, session.Change(func(v *view.View) {
		v.Selected = view.Selection{Thing: replay.APoint, Point: 3}
	}))
	other := open(t, "#"+link.Of(d.Session).String())
	other.WantText("Point third")
	other.Send(session.AddPoint{X: 8})
	if got := strings.Join(other.Shown.Set.Names(), "|"); got != "a;b & c|50%3B+é|third|new1|new2" {
		t.Errorf("the names are %s", got)
	}
}
