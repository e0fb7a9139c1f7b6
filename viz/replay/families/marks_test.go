package families

import (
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
	"github.com/hullscope/hullscope/viz/replay/lists"
)

// sketch is a moment, drawn large enough to show everything.
type sketch struct {
	drawing
	t *testing.T
}

func (s sketch) phrase(format string, values ...any) string {
	return moment{s.Moment}.phrase(format, values...)
}

func eachSketch(t *testing.T, visit func(sketch)) {
	t.Helper()
	eachMoment(t, func(m moment, where string) {
		d := draw(m.Moment, viz.R(0, 0, 4000, 2200), replay.Shot{View: viz.Home.Inset(-0.1, -0.2)})
		d.name = where
		visit(sketch{d, t})
	})
}

// wantLine expects what the legend calls key to lead from a to b. An arrow's line stops short of its head.
func (s sketch) wantLine(key string, a, b viz.Vec) {
	s.t.Helper()
	const head = 22
	k := slices.IndexFunc(s.Entries, func(k diagram.Entry) bool { return k.Text == key })
	if a.Sub(b).Len() > head && (k < 0 || !slices.ContainsFunc(s.Shapes, func(line viz.Shape) bool {
		return line.Form == viz.Segment && line.Width == s.Entries[k].Pen.Width && line.A.Sub(a).Len() < 0.01 && line.B.Sub(b).Len() < head
	})) {
		s.t.Errorf("%s: no %q leads from %v to %v", s.name, key, a, b)
	}
}

func (s sketch) wantEdges(key string, chain ...trace.PointID) {
	s.t.Helper()
	for k := 1; k < len(chain); k++ {
		if k == 1 || s.at(chain[k-2]).Sub(s.at(chain[k-1])).Len() > 4 { // a path skips a point that is on top of the last
			s.wantLine(key, s.at(chain[k-1]), s.at(chain[k]))
		}
	}
}

func (s sketch) wantTag(i trace.PointID, text string) {
	s.t.Helper()
	if !slices.ContainsFunc(s.Placed, func(tag diagram.Placed) bool { return tag.Text == text && tag.Of == s.at(i) }) {
		s.t.Errorf("%s: point %s is not labelled %q", s.name, s.Name(s.Turn(), i), text)
	}
}

// wantBucketsDead expects a cross on just those of a bucket's own points that its trim does not keep.
func (s sketch) wantBucketsDead(e trace.Trim) {
	s.t.Helper()
	bucket := s.Node(s.Here())
	opening, _ := s.Event(bucket.Open).(trace.Bucket)
	for _, slice := range lists.Of(s.Run).Fills(bucket.Parent)[opening.Index].Slices {
		for _, i := range s.Lists(bucket.Parent)[slice.List].Heads[slice.Lo:slice.Hi] {
			crossed := slices.ContainsFunc(s.Shapes, func(l viz.Shape) bool {
				return l.Form == viz.Segment && l.A.Lerp(l.B, 0.5).Sub(s.at(i)).Len() < 0.01 && l.A.Sub(l.B).Len() < 30
			})
			if kept := slices.ContainsFunc(e.Kept.Heads, func(k trace.PointID) bool { return s.at(k) == s.at(i) }); kept == crossed {
				s.t.Errorf("%s: point %d is kept: %v, and crossed out: %v", s.name, i, kept, crossed)
			}
		}
	}
}

// wantBand expects a band of a colour along a stretch of a hull, and nowhere else on that hull.
func (s sketch) wantBand(col viz.Color, hull []trace.PointID, r trace.Range) {
	s.t.Helper()
	first, last := slices.Index(hull, r.First), slices.Index(hull, r.Last)
	for k, i := range hull {
		banded := slices.ContainsFunc(s.Shapes, func(shape viz.Shape) bool {
			return shape.Color == col && (shape.A == s.at(i) || shape.B == s.at(i) || shape.Form == viz.Box && shape.Rect.Centre().Sub(s.at(i)).Len() < 0.01)
		})
		if crowded := k > 0 && s.at(hull[k-1]).Sub(s.at(i)).Len() < 4; !crowded && banded != (first <= k && k <= last) {
			s.t.Errorf("%s: point %s is in the band for %v: %v", s.name, s.Name(s.Turn(), i), r, banded)
		}
	}
}

func TestThePlaneMarksWhatTheStepNames(t *testing.T) {
	eachSketch(t, func(s sketch) {
		named := func(prefix string, i trace.PointID) { s.wantTag(i, s.phrase(prefix+"%v", i)) }
		switch e := s.Event(s.Step).(type) {
		case trace.Push:
			named("push ", e.Point)
		case trace.Pop:
			named("pop ", e.Point)
			named("next ", e.By)
			s.wantEdges("passes over it", e.Prev, e.By)
		case trace.Follow:
			named("midpoint ", e.Path.From)
			named("lands on ", e.Path.To)
		case trace.Probe:
			s.wantEdges("the line pq", e.P.At, e.Q.At)
			s.wantBand(s.Theme.Tint(s.Theme.Focus, 0.35), s.Hulls(s.Step)[e.I], e.P.After)
			s.wantBand(s.Theme.Tint(s.Theme.Focus, 0.35), s.Hulls(s.Step)[e.J], e.Q.After)
			for class, ends := range map[trace.Class][2]trace.PointID{trace.Outer: {e.P.Prev, e.Q.Next}, trace.Inner: {e.P.Next, e.Q.Prev}} {
				for k, l := range []trace.Look{e.P, e.Q} {
					if l.Class == class {
						s.wantEdges("edge that rises over pq", l.At, ends[k])
					}
				}
			}
		case trace.Tangent:
			s.wantEdges("this tangent", e.P, e.Q)
		case trace.Survive:
			s.wantBand(s.Theme.Tint(s.Theme.Good, 0.3), s.Hulls(s.Step)[e.Hull], e.Kept)
			turns := slices.ContainsFunc(s.Placed, func(tag diagram.Placed) bool { return tag.Text == "turns right" })
			if turns != (e.Alive && e.In.First != trace.None && e.Out.First != trace.None) {
				t.Errorf("%s: %+v is labelled a right turn: %v", s.name, e, turns)
			}
		case trace.Dividers:
			named("Landing ", e.LeftLanding)
			named("Landing ", e.RightLanding)
			s.wantEdges("new edge", e.LeftLanding, e.RightLanding)
		case trace.Wrap:
			outer, _ := s.State.Divider(s.Turn(), e.Wrapper)
			s.wantTag(outer.Landing, s.phrase("%v lands on %v", e.Wrapper, outer.Landing))
		case trace.Join:
			if n := s.Node(s.Here()); len(n.Children) > 0 {
				s.wantEdges("the merged hull", replay.Live(s.State, n.Turn, n.Lo, n.Hi)...)
			}
		case trace.Call:
			for _, l := range e.Lists {
				s.wantEdges("a list, each TAIL to its HEAD", l.Heads...)
			}
		case trace.Base:
			s.wantEdges("merged", e.Kept...)
		case trace.Rank:
			for k, i := range e.Points {
				if !s.Method.Doubtful {
					s.wantTag(i, s.phrase("rank %d", k+1))
				}
			}
		case trace.Pivots:
			for _, i := range e.Points {
				named("pivot ", i)
				s.wantLine("pivot", viz.V(s.at(i).X, s.Plane.Y), viz.V(s.at(i).X, s.Plane.Bottom()))
			}
		case trace.Fill:
			for _, slice := range e.Slices {
				if slice.Copy {
					named("copy of ", s.Lists(s.Here())[slice.List].Heads[slice.Hi])
				}
			}
		case trace.Trim:
			s.wantBucketsDead(e)
		case trace.Relink:
			for _, c := range e.Changes {
				for key, tail := range map[string]trace.PointID{"old TAIL": c.Old, "new TAIL": c.New} {
					if tail != trace.None {
						s.wantEdges(key, tail, c.Head)
					}
				}
			}
		case trace.Boundary:
			named("a = ", e.A)
			if e.B != e.A { // as printed, a copy can meet its original
				named("b = ", e.B)
			}
		}
	})
}

func TestAStraightLineIsNotCalledARightTurn(t *testing.T) {
	r, straight := record(t, sample.Grid, 100, trace.Presorted, algo.TraceOptions{Fault: "equal-slopes"}), 0
	for s := range r.Len() {
		e, ok := r.Event(s).(trace.Survive)
		if !ok || !e.Alive || e.In.First == trace.None || e.Out.First == trace.None {
			continue
		}
		at := func(i trace.PointID) geom.Point { return r.Point(r.TurnAt(s), i) }
		in, out := viz.Vec(at(e.In.Last)).Sub(viz.Vec(at(e.In.First))), viz.Vec(at(e.Out.Last)).Sub(viz.Vec(at(e.Out.First)))
		if in.X*out.Y != in.Y*out.X {
			continue
		}
		straight++
		m := momentAt(r, s)
		labels := draw(m, viz.R(0, 0, 1240, 620), m.Focus(false)).Placed
		if slices.ContainsFunc(labels, func(l diagram.Placed) bool { return l.Text == "turns right" }) || !strings.Contains(r.Sentence(s), "straight on") {
			t.Errorf("step %d is labelled %v, and says %q", s, labels, r.Sentence(s))
		}
	}
	if straight == 0 {
		t.Error("the fault kept no subhull whose tangents are in line")
	}
}
