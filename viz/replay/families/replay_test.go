package families

import (
	"context"
	"fmt"
	"slices"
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

func record(t testing.TB, d sample.Distribution, n int, a trace.Algorithm, how algo.TraceOptions) *replay.Run {
	t.Helper()
	points, err := sample.Generate(d, n, 1)
	if err != nil {
		t.Fatal(err)
	}
	run, err := algo.Trace(context.Background(), points, algo.Options{Algorithm: a, Leaf: 3, Fanout: 3, Sample: algo.StrideR, Pivot: algo.StrideR, Base: 8}, how)
	if err != nil {
		t.Fatal(err)
	}
	return NewRun(run, replay.Names{}, viz.NewWorld(run.Points))
}

func momentAt(r *replay.Run, s trace.Step) *replay.Moment {
	return &replay.Moment{Run: r, State: r.At(s), Step: s, Steps: []trace.Step{s}[:min(s, 1)], Ease: 1}
}

// drawing is the picture of a moment.
type drawing struct {
	*replay.Painter
	replay.Areas
	lens viz.Lens
	name string
}

func draw(m *replay.Moment, area viz.Rect, shot replay.Shot) drawing {
	d := drawing{Painter: replay.NewPainter(new(viz.Canvas), m), Areas: m.Divide(area), name: fmt.Sprintf("%s, step %d", m.Algorithm, m.Step)}
	d.Reset(viz.V(area.W, area.H), viz.Light)
	camera := viz.Camera{View: shot.View, Shear: shot.Shear, Turn: float64(m.Turn()), Stretch: true}
	d.lens = camera.Lens(m.World, d.Plane.Inset(d.Plane.W*diagram.Margin, 30))
	d.Draw(d.Areas, &d.lens, &cloud)
	return d
}

var cloud viz.Cloud

func (d drawing) at(i trace.PointID) viz.Vec { return d.lens.Screen(d.Points[d.Source(d.Turn(), i)]) }

// inRows are the marks of one kind under the plane.
func (d drawing) inRows(kind diagram.Kind) (marks []diagram.Mark) {
	for _, m := range d.Marks {
		if m.Key.Kind == kind && m.Box.Centre().Y > d.Rows.Y {
			marks = append(marks, m)
		}
	}
	return marks
}

func ones(b bool) int {
	if b {
		return 1
	}
	return 0
}

// drawAll draws every step, with a point selected, and returns the kinds of event seen.
func drawAll(t testing.TB, r *replay.Run) map[trace.Kind]bool {
	t.Helper()
	seen := map[trace.Kind]bool{}
	for s := trace.Step(1); s <= r.Len(); s++ {
		seen[r.Event(s).Kind()] = true
		if text := r.Sentence(s); !strings.HasSuffix(text, ".") || strings.Contains(text, "%!") {
			t.Errorf("step %d, a %s, has the sentence %q", s, r.Event(s).Kind(), text)
		}
		m := momentAt(r, s)
		m.Ease, m.Selected = 0.5, replay.PointItem(0, 1)
		v := draw(m, viz.R(0, 0, 700, 400), m.Focus(s%2 == 0))
		v.Legend(v.Plane)
		v.Facts()
		r.Brief(s)
	}
	return seen
}

func TestEveryEventIsExplained(t *testing.T) {
	var runs []*replay.Run
	for _, a := range trace.Algorithms() {
		for _, d := range []sample.Distribution{sample.Arcs, sample.Line, sample.Annulus} {
			runs = append(runs, record(t, d, 60, a, algo.TraceOptions{}), record(t, d, 60, a, algo.TraceOptions{Fold: 10}))
		}
	}
	// The second list ends below the first one's top, so the join has something to cut.
	var arcs []geom.Point
	for k := range 36 {
		x, list := float64(k%18), float64(k/18)
		arcs = append(arcs, geom.Point{X: x + 9.5*list, Y: (x*(40-x) - 9*list) / (1 + list)})
	}
	cut, err := algo.Trace(context.Background(), arcs, algo.Options{Algorithm: trace.Multiway}, algo.TraceOptions{})
	if err != nil {
		t.Fatal(err)
	}
	runs = append(runs, NewRun(cut, replay.Names{}, viz.NewWorld(cut.Points)))
	for _, fault := range algo.Faults() {
		runs = append(runs, record(t, sample.Grid, 100, trace.Presorted, algo.TraceOptions{Fault: fault}))
	}
	unseen := slices.DeleteFunc(trace.Kinds(), func(k trace.Kind) bool { return k == "halt" || k == "set" }) // the scenes draw those
	for _, r := range runs {
		seen := drawAll(t, r)
		unseen = slices.DeleteFunc(unseen, func(k trace.Kind) bool { return seen[k] })
		for s := trace.Step(1); s <= r.Len(); s++ {
			if r.LineAt(s) < 0 {
				t.Errorf("%s has no line of pseudocode for a %s", r.Algorithm, r.Event(s).Kind())
			}
		}
	}
	if len(unseen) > 0 {
		t.Errorf("no run has %v", unseen)
	}
}

func TestKiller(t *testing.T) {
	for _, d := range []sample.Distribution{sample.Arcs, sample.Circle, sample.Grid} {
		r := record(t, d, 120, trace.Multiway, algo.TraceOptions{})
		for _, pass := range r.Node(0).Children {
			turn := r.Node(pass).Turn
			for i := range trace.PointID(len(r.Points)) {
				step, name := r.Killer(turn, i), fmt.Sprintf("%s, turn %d, point %d", d, turn, i)
				if stays := slices.Contains(r.Chain(pass), i); stays != (step == 0) {
					t.Fatalf("%s: in the result: %v, but killed at step %d", name, stays, step)
				}
				for later := step + 1; step != 0 && later < r.Node(pass).Close; later++ {
					if e, ok := r.Event(later).(trace.Return); ok && slices.Contains(e.Out.Heads, i) {
						t.Fatalf("%s: killed at step %d, but returned at %d", name, step, later)
					}
				}
			}
		}
	}
}

// FuzzDraw changes the numbers of a real trace. Whatever the reader still accepts must be drawable.
func FuzzDraw(f *testing.F) {
	var files []string
	for _, a := range []trace.Algorithm{trace.Presorted, trace.Multiway, trace.MultiwayPrinted, trace.AtallahGoodrich, trace.HullTree} {
		var file strings.Builder
		if err := trace.Write(&file, record(f, sample.Arcs, 20, a, algo.TraceOptions{}).Trace); err != nil {
			f.Fatal(err)
		}
		files = append(files, file.String())
		f.Add(uint8(len(files)), uint16(3000), uint8(7), uint16(5000), uint8(0))
	}
	f.Fuzz(func(t *testing.T, which uint8, at1 uint16, digit1 uint8, at2 uint16, digit2 uint8) {
		file := []byte(files[int(which)%len(files)])
		for at, digit := range map[uint16]uint8{at1: digit1, at2: digit2} {
			rest := file[int(at)%len(file):]
			if k := strings.IndexAny(string(rest), "0123456789"); k >= 0 {
				rest[k] = '0' + digit%10
			}
		}
		if run, err := trace.Read(context.Background(), strings.NewReader(string(file))); err == nil {
			drawAll(t, NewRun(run, replay.Names{}, viz.NewWorld(run.Points)))
		}
	})
}
