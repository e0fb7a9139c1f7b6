package replay

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
)

// drawing is the plane at one step, as a following camera sees it.
type drawing struct {
	*Painter
	lens viz.Lens
	area viz.Rect
	name string
}

func (d drawing) at(i trace.PointID) viz.Vec { return d.lens.Screen(d.Points[d.Source(d.Turn(), i)]) }

// eachDrawing visits every step of a run of each algorithm.
func eachDrawing(t *testing.T, visit func(drawing)) {
	t.Helper()
	for _, a := range trace.Algorithms() {
		r, cloud := record(t, sample.Arcs, 40, a, algo.TraceOptions{}), new(viz.Cloud)
		for s := trace.Step(0); s <= r.Len() && !t.Failed(); s++ {
			d := drawing{area: viz.R(0, 0, 900, 450), name: fmt.Sprintf("%s, step %d", a, s)}
			d.Painter = &Painter{Canvas: new(viz.Canvas), Moment: &Moment{Run: r, State: r.At(s), Step: s, Steps: []trace.Step{s}[:min(s, 1)], Ease: 1}}
			d.Reset(viz.V(d.area.W, d.area.H), viz.Light)
			shot := d.Focus(false)
			d.lens = viz.Camera{View: shot.View, Turn: float64(d.Turn()), Stretch: true}.Lens(r.World, d.area.Inset(44, 30))
			d.Plane(d.area, &d.lens, cloud)
			visit(d)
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
			return d.Find(d.Turn(), ID(id))
		}
	}
	return 0, false
}

func TestALabelIsNearestThePointThatItNames(t *testing.T) {
	checked := 0
	eachDrawing(t, func(d drawing) {
		for _, tag := range d.Tags {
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
				if !led && d.area.Has(d.at(other)) && distance(other) < distance(own) {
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
			if text.Form != viz.Label {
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
func (k Key) matches(s viz.Shape) bool {
	hue := func(c viz.Color) viz.Color { return c.Fade(0) }
	switch {
	case hue(s.Color) != hue(k.Pen.Color):
		return false
	case s.Form == viz.Label:
		return k.Form == AsArrow && strings.Contains(s.Text, "→")
	case k.Form == AsRing || k.Form == AsSquare:
		return s.Form != viz.Segment
	case k.Form == AsDot:
		return s.Form == viz.Box && s.Width == 0
	case k.Form == AsBand:
		return true
	}
	return (s.Form == viz.Segment && (s.Dash == 0) == (k.Pen.Dash == 0)) || (s.Form == viz.Box && s.Rect.H == k.Pen.Width)
}

func TestEveryLegendEntryMatchesAMark(t *testing.T) {
	eachDrawing(t, func(d drawing) {
		d.Memory(d.area)
		d.Tree(d.area)
		for _, k := range d.Keys {
			if !slices.ContainsFunc(d.Shapes, k.matches) {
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
				return s.Form == viz.Segment && s.Rect.W < 16 && s.A != s.B && s.A.Lerp(s.B, 0.5).Sub(d.at(i)).Len() < 0.01
			})
			if dead := d.State.Dead(d.Turn(), i); d.area.Inset(8, 8).Has(d.at(i)) && crossed != dead {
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
			if !slices.ContainsFunc(d.Tags, func(tag Tag) bool { return tag.Text == want && tag.Of == d.at(look.At) }) {
				t.Errorf("%s has no label %q", d.name, want)
			}
		}
	})
}

func TestMemoryDrawsEachCellAndDividerWhereItIs(t *testing.T) {
	r := record(t, sample.Disk, 40, trace.Presorted, algo.TraceOptions{})
	for s := r.Node(1).Open; s < r.Len(); s++ {
		v := &Painter{Canvas: new(viz.Canvas), Moment: &Moment{Run: r, State: r.At(s), Step: s, Steps: []trace.Step{s}, Ease: 1}}
		v.Reset(viz.V(1200, 120), viz.Light)
		v.Memory(viz.R(0, 0, 1200, 120))
		cells := map[trace.PointID]viz.Rect{}
		for _, h := range v.Hits {
			switch h.Item.Thing {
			case APoint:
				cells[h.Item.Point] = h.Rect
				k := slices.IndexFunc(v.Shapes, func(s viz.Shape) bool { return s.Rect == h.Rect })
				if empty := v.Shapes[k].Color == v.Theme.Panel; empty != v.State.Dead(v.Turn(), h.Item.Point) {
					t.Fatalf("step %d: cell %d is empty: %v", s, h.Item.Point, empty)
				}
			case ADivider:
				d, _ := v.State.Divider(v.Turn(), h.Item.Slot)
				if x, cell := h.Rect.Centre().X, cells[d.Landing]; x < cell.X || x > cell.Right() {
					t.Fatalf("step %d: D%d does not hang from its Landing, %d", s, h.Item.Slot, d.Landing)
				}
			}
		}
	}
}

func TestLonePointsStayDarkInACrowd(t *testing.T) {
	r := record(t, sample.Kuzmin, 10_000, trace.Chain, algo.TraceOptions{})
	v, area := &Painter{Canvas: new(viz.Canvas), Moment: &Moment{Run: r, State: r.At(0), Ease: 1}}, viz.R(0, 0, 900, 450)
	v.Reset(viz.V(area.W, area.H), viz.Light)
	lens := viz.Camera{View: viz.Home, Stretch: true}.Lens(r.World, area.Inset(20, 20))
	v.Plane(area, &lens, new(viz.Cloud))
	for _, p := range r.Hull {
		if !slices.ContainsFunc(v.Shapes, func(s viz.Shape) bool { return s.Color == v.Theme.Muted && s.Rect.Has(lens.Screen(p)) }) {
			t.Errorf("the outlier %v has no mark of its own", p)
		}
	}
}
