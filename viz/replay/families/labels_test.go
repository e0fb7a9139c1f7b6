package families

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/diagram"
	"github.com/hullscope/hullscope/viz/replay"
)

// eachDrawing visits every step of a run of each algorithm, as a following camera sees it.
func eachDrawing(t *testing.T, visit func(drawing)) {
	t.Helper()
	for _, a := range trace.Algorithms() {
		r := record(t, sample.Arcs, 40, a, algo.TraceOptions{})
		for s := trace.Step(0); s <= r.Len() && !t.Failed(); s++ {
			m := momentAt(r, s)
			visit(draw(m, viz.R(0, 0, 1240, 620), m.Focus(false)))
		}
	}
}

// named is the point whose number a label gives, as in "17", "p = 17  SUP" or "lands on 17".
func (d drawing) named(text string) (trace.PointID, bool) {
	if strings.HasPrefix(text, "rank ") || strings.HasPrefix(text, "wrongly kept") {
		return 0, false
	}
	for word := range strings.FieldsSeq(text) {
		if id, err := strconv.Atoi(word); err == nil {
			return d.Find(d.Turn(), replay.ID(id))
		}
	}
	return 0, false
}

func TestALabelIsNearestThePointThatItNames(t *testing.T) {
	checked := 0
	eachDrawing(t, func(d drawing) {
		for _, tag := range d.Placed {
			own, ok := d.named(tag.Text)
			if !ok {
				continue
			}
			checked++
			distance := func(i trace.PointID) float64 { return tag.Box.Nearest(d.at(i)).Sub(d.at(i)).Len() }
			led := slices.ContainsFunc(d.Shapes, func(s viz.Shape) bool {
				return s.Form == viz.Segment && s.A.Sub(d.at(own)).Len() < 8 && tag.Box.Inset(-1, -1).Has(s.B)
			})
			for other := range trace.PointID(len(d.Points)) {
				if !led && d.Plane.Has(d.at(other)) && distance(other) < distance(own) {
					t.Errorf("%s: %q is nearer to point %s", d.name, tag.Text, d.Name(d.Turn(), other))
				}
			}
		}
	})
	if checked < 1000 {
		t.Errorf("only %d labels name a point", checked)
	}
}

// crosses reports whether a line, a ring or a point's mark shows within a box.
func crosses(s viz.Shape, box viz.Rect) bool {
	const widestLine, largestMark = 5, 30
	if s.Form == viz.Segment {
		return s.Width < widestLine && box.Crosses(s.A, s.B)
	}
	return s.Form != viz.Label && s.Rect.W < largestMark && s.Rect.H < largestMark && s.Color != viz.Light.Panel &&
		s.Rect.W+s.Rect.H < 44 && !s.Rect.Meet(box).Empty()
}

func TestNoMarkCrossesText(t *testing.T) {
	eachDrawing(t, func(d drawing) {
		for _, text := range d.Shapes {
			if text.Form != viz.Label || !d.Plane.Holds(text.Rect) {
				continue
			}
			box := text.Rect.Inset(1, 1)
			for _, s := range slices.Backward(d.Shapes) {
				if s.Form == viz.Box && s.Width == 0 && s.Color == d.Theme.Panel && s.Rect.Holds(box) {
					break // a ground hides all that is under it
				}
				if crosses(s, box) {
					t.Errorf("%s: %q is crossed by %+v", d.name, text.Text, s)
				}
			}
		}
	})
}

// matches reports whether a shape is what a legend's sample shows.
func matches(e diagram.Entry, s viz.Shape) bool {
	switch {
	case s.Color.Fade(0) != e.Pen.Color.Fade(0) || s.Form == viz.Label:
		return false
	case e.Form == diagram.AsRing || e.Form == diagram.AsSquare:
		return s.Form != viz.Segment
	case e.Form == diagram.AsDot || e.Form == diagram.AsInterval:
		return s.Form == viz.Box && s.Width == 0
	case e.Form == diagram.AsBand:
		return true
	}
	return s.Form == viz.Segment && (s.Dash == 0) == (e.Pen.Dash == 0)
}

func TestEveryLegendEntryMatchesAMark(t *testing.T) {
	eachDrawing(t, func(d drawing) {
		for _, k := range d.Entries {
			if !slices.ContainsFunc(d.Shapes, func(s viz.Shape) bool { return matches(k, s) }) {
				t.Errorf("%s: nothing is drawn as the legend's %q", d.name, k.Text)
			}
		}
	})
}

func TestDeadPointsAreCrossesAndLiveOnesAreNot(t *testing.T) {
	eachDrawing(t, func(d drawing) {
		if !d.Method.Sorted || d.Here() == 0 {
			return
		}
		for i := range trace.PointID(len(d.Points)) {
			crossed := slices.ContainsFunc(d.Shapes, func(s viz.Shape) bool {
				return s.Form == viz.Segment && s.Rect.W < 20 && s.A != s.B && s.A.Lerp(s.B, 0.5).Sub(d.at(i)).Len() < 0.01
			})
			if dead := d.State.Dead(d.Turn(), i); d.Plane.Inset(8, 8).Has(d.at(i)) && crossed != dead {
				t.Errorf("%s: point %d is dead: %v, and crossed out: %v", d.name, i, dead, crossed)
			}
		}
	})
}

func TestAProbeNamesBothItsEndsWithTheirClasses(t *testing.T) {
	eachDrawing(t, func(d drawing) {
		e, ok := d.Event(d.Step).(trace.Probe)
		if !ok {
			return
		}
		for name, look := range map[string]trace.Look{"p": e.P, "q": e.Q} {
			want := fmt.Sprintf("%s = %d  %s", name, d.Source(d.Turn(), look.At), look.Class)
			if !slices.ContainsFunc(d.Placed, func(tag diagram.Placed) bool { return tag.Text == want && tag.Of == d.at(look.At) }) {
				t.Errorf("%s has no label %q", d.name, want)
			}
		}
	})
}

func TestLonePointsStayDarkInACrowd(t *testing.T) {
	r := record(t, sample.Kuzmin, 10_000, trace.Chain, algo.TraceOptions{})
	v := draw(momentAt(r, 0), viz.R(0, 0, 900, 550), replay.Shot{View: viz.Home})
	for _, p := range r.Hull {
		far := v.lens.Screen(p).Sub(v.lens.Screen(geom.Point{})).Len() > 100
		if far && !slices.ContainsFunc(v.Shapes, func(s viz.Shape) bool { return s.Color == v.Theme.Muted && s.Rect.Has(v.lens.Screen(p)) }) {
			t.Errorf("the outlier %v has no mark of its own", p)
		}
	}
}
