package replay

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
)

func record(t testing.TB, d sample.Distribution, n int, a trace.Algorithm, how algo.TraceOptions) *Run {
	t.Helper()
	points, err := sample.Generate(d, n, 1)
	if err != nil {
		t.Fatal(err)
	}
	run, err := algo.Trace(context.Background(), points, algo.Options{Algorithm: a, Leaf: 3, Fanout: 3, Sample: algo.StrideR, Pivot: algo.StrideR, Base: 8}, how)
	if err != nil {
		t.Fatal(err)
	}
	return NewRun(run, Names{}, viz.NewWorld(run.Points))
}

// drawAll draws every view of every step, with a point selected, and returns the kinds of event seen.
func drawAll(t testing.TB, r *Run) map[trace.Kind]bool {
	t.Helper()
	var c viz.Canvas
	area, seen, cloud := viz.R(0, 0, 700, 400), map[trace.Kind]bool{}, new(viz.Cloud)
	for s := trace.Step(1); s <= r.Len(); s++ {
		seen[r.Event(s).Kind()] = true
		if text := r.Sentence(s); !strings.HasSuffix(text, ".") || strings.Contains(text, "%!") {
			t.Errorf("step %d, a %s, has the sentence %q", s, r.Event(s).Kind(), text)
		}
		c.Reset(viz.V(area.W, area.H), viz.Light)
		v := Painter{Canvas: &c, Moment: &Moment{Run: r, State: r.At(s), Step: s, Steps: []trace.Step{s}, Ease: 0.5, Selected: PointItem(0, 1)}}
		shot := v.Focus(s%2 == 0)
		lens := viz.Camera{View: shot.View, Shear: shot.Shear, Turn: float64(v.Turn()), Stretch: true}.Lens(r.World, area)
		v.Plane(area, &lens, cloud)
		v.Memory(area)
		v.Tree(area)
		v.TangentTable(area)
		v.Legend(area)
		v.Facts()
		r.Brief(s)
	}
	return seen
}

func TestEveryEventIsExplained(t *testing.T) {
	var runs []*Run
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
	runs = append(runs, NewRun(cut, Names{}, viz.NewWorld(cut.Points)))
	for _, fault := range algo.Faults() {
		runs = append(runs, record(t, sample.Grid, 100, trace.Presorted, algo.TraceOptions{Fault: fault}))
	}
	unseen := slices.DeleteFunc(trace.Kinds(), func(k trace.Kind) bool { return k == trace.Halt{}.Kind() })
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
			drawAll(t, NewRun(run, Names{}, viz.NewWorld(run.Points)))
		}
	})
}
