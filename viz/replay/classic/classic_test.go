package classic_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/hullscope/hullscope/scenes/apptest"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
)

// hullRow reads the names in the row of the result, from left to right.
func hullRow(d *apptest.Driver) (names []string) {
	title := d.Label("hull")
	for _, s := range d.Shapes {
		if s.Form == viz.Label && s.Rect.X > title.Right() && s.Rect.Centre().Y > title.Y && s.Rect.Centre().Y < title.Bottom() {
			names = append(names, s.Text)
		}
	}
	return names
}

func TestEveryStepShowsTheVerticesFoundAndSaysWhatTheTraceDoes(t *testing.T) {
	for _, link := range []string{
		"algo=quickhull&gen=disk&n=14", "algo=quickhull&gen=grid&n=16", "algo=quickhull&gen=circle&n=12&fold=4",
		"algo=gift-wrapping&gen=disk&n=7", "algo=gift-wrapping&gen=line&n=5", "algo=quickhull&gen=disk&n=1",
	} {
		d := apptest.Start(t, link)
		r, found := d.Shown.Run, map[trace.PointID]bool{}
		for s := trace.Step(1); s <= r.Len(); s++ {
			d.Send(session.Change(func(v *view.View) { v.Step = s }))
			d.WantTidy(fmt.Sprint(link, " at ", s))
			says := ""
			switch e := r.Event(s).(type) {
			case trace.Anchor:
				found[e.Point], says = true, "Point "+r.Name(0, e.Point)+" is the least"
			case trace.Farthest:
				found[e.Point], says = true, "Point "+r.Name(0, e.Point)+" is the "
			case trace.Edge:
				found[e.To], says = true, r.Name(0, e.From)+"–"+r.Name(0, e.To)
			case trace.Outside:
				says = viz.Counted(len(e.Points), "point") + " outside"
			case trace.Discard:
				if c, call := r.Event(s - 1).(trace.Outside); call {
					for _, i := range c.Points {
						found[i] = !slices.Contains(e.Points, i)
					}
				}
				if len(e.Points) > 0 {
					says = "discards " + viz.Counted(len(e.Points), "point")
				}
			}
			var want []string
			for _, i := range r.Vertices() {
				if found[i] {
					want = append(want, r.Name(0, i))
				}
			}
			if got := hullRow(d); !slices.Equal(got, want) || !strings.Contains(r.Sentence(s), says) || r.LineAt(s) < 0 {
				t.Errorf("%s at %d: the row has %v, want %v. %q should say %q, at a line of the code", link, s, got, want, r.Sentence(s), says)
			}
		}
	}
}
