package replay

import (
	"slices"
	"strings"
	"testing"

	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
)

// sketch is one panel of a moment, drawn large enough to show everything.
type sketch struct {
	drawing
	t *testing.T
}

func eachSketch(t *testing.T, draw func(sketch)) {
	t.Helper()
	var canvas viz.Canvas
	eachMoment(t, func(m *Moment, where string) {
		d := drawing{Painter: &Painter{Canvas: &canvas, Moment: m}, area: viz.R(0, 0, 4000, 2000), name: where}
		d.Reset(viz.V(d.area.W, d.area.H), viz.Light)
		d.lens = viz.Camera{View: viz.Home, Turn: float64(m.Turn()), Stretch: true}.Lens(m.World, d.area.Inset(200, 200))
		draw(sketch{d, t})
	})
}

// wantLine expects what the legend calls key to lead from a to b. An arrow's line stops short of its head.
func (s sketch) wantLine(key string, a, b viz.Vec) {
	s.t.Helper()
	const head = 22
	k := slices.IndexFunc(s.Keys, func(k Key) bool { return k.Text == key })
	if a.Sub(b).Len() > head && (k < 0 || !slices.ContainsFunc(s.Shapes, func(line viz.Shape) bool {
		return line.Form == viz.Segment && line.Width == s.Keys[k].Pen.Width && line.A.Sub(a).Len() < 0.01 && line.B.Sub(b).Len() < head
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
	if !slices.ContainsFunc(s.Tags, func(tag Tag) bool { return tag.Text == text && tag.Of == s.at(i) }) {
		s.t.Errorf("%s: point %s is not labelled %q", s.name, s.Name(s.Turn(), i), text)
	}
}

// wantBucketsDead expects a cross on just those of a bucket's own points that its trim does not keep.
func (s sketch) wantBucketsDead(e trace.Trim) {
	s.t.Helper()
	bucket := s.Node(s.Here())
	opening, _ := s.Event(bucket.Open).(trace.Bucket)
	for _, slice := range s.Fills(bucket.Parent)[opening.Index].Slices {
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
	cloud := new(viz.Cloud)
	eachSketch(t, func(s sketch) {
		s.Plane(s.area, &s.lens, cloud)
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
			s.wantBand(s.candidateColour(), s.Hulls(s.Step)[e.I], e.P.After)
			s.wantBand(s.candidateColour(), s.Hulls(s.Step)[e.J], e.Q.After)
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
			turns := slices.ContainsFunc(s.Tags, func(tag Tag) bool { return tag.Text == "turns right" })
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
				s.wantEdges("a merged hull", live(s.State, n.Turn, n.Lo, n.Hi)...)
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
				s.wantLine("pivot", viz.V(s.at(i).X, s.area.Y), viz.V(s.at(i).X, s.area.Bottom()))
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

// boxOf is where an item was last drawn.
func (s sketch) boxOf(item Item) viz.Rect {
	s.t.Helper()
	for _, h := range slices.Backward(s.Hits) {
		if h.Item == item {
			return h.Rect
		}
	}
	s.t.Errorf("%s: %+v is not drawn", s.name, item)
	return viz.Rect{}
}

func (s sketch) textIn(box viz.Rect) (text string) {
	for _, shape := range s.Shapes {
		if shape.Form == viz.Label && box.Has(shape.Rect.Centre()) {
			text += shape.Text
		}
	}
	return text
}

func TestPointersInMemoryLeadWhereTheTraceSays(t *testing.T) {
	eachSketch(t, func(s sketch) {
		if !s.Method.HasDividers {
			return
		}
		s.Memory(s.area)
		cell := func(i trace.PointID) viz.Rect { return s.boxOf(PointItem(s.Turn(), i)) }
		knob := func(slot trace.Slot) viz.Vec { return s.boxOf(DividerItem(s.Turn(), slot)).Centre() }
		wantArrow := func(name string, from, to viz.Vec) {
			drawn := slices.ContainsFunc(s.Shapes, func(l viz.Shape) bool {
				return l.Form == viz.Segment && l.A.Sub(from).Len() < 0.01 && l.B.Sub(to).Len() < 16
			})
			if from != to && (!drawn || !strings.Contains(s.textIn(viz.Around(from.Lerp(to, 0.5), 80)), name)) {
				t.Errorf("%s: no arrow called %s leads from %v to %v", s.name, name, from, to)
			}
		}
		wantFrame := func(key string, first, last trace.PointID) {
			k, cells := slices.IndexFunc(s.Keys, func(k Key) bool { return k.Text == key }), cell(first).Union(cell(last))
			if k < 0 || !slices.ContainsFunc(s.Shapes, func(f viz.Shape) bool {
				return f.Color == s.Keys[k].Pen.Color && f.Width > 0 && f.Rect.Holds(cells) && f.Rect.W < cells.W+8
			}) {
				t.Errorf("%s: cells %d to %d are not framed as %q", s.name, first, last, key)
			}
		}
		switch e := s.Event(s.Step).(type) {
		case trace.Pop:
			wantFrame("dies now", e.Point, e.Point)
			wantFrame("used now", e.By, e.By)
		case trace.Probe:
			wantFrame("used now", e.P.At, e.P.At)
			wantFrame("used now", e.Q.At, e.Q.At)
		case trace.Tangent:
			wantFrame("used now", e.P, e.P)
			wantFrame("used now", e.Q, e.Q)
		case trace.Survive:
			if e.Alive {
				wantFrame("survives", e.Kept.First, e.Kept.Last)
			}
		case trace.Follow:
			if p := e.Path; p.Parent != trace.None {
				if p.Leaf != trace.None {
					p.From = p.Leaf
				}
				wantArrow(either(p.Right, "RightPar", "LeftPar"), cell(p.From).At(0.5, 1), knob(p.Parent))
				wantArrow("Wrapper", knob(p.Parent), knob(p.Wrapper))
				wantArrow("Landing", knob(p.Wrapper), cell(p.To).At(0.5, 1))
			}
		case trace.Wrap:
			wantArrow("Wrapper", knob(e.Slot), knob(e.Wrapper))
		case trace.Mark:
			wantFrame("dies now", e.First, e.Last)
			wantArrow("LeftPar", cell(e.First).At(0.5, 1), knob(e.LeftPar))
			wantArrow("RightPar", cell(e.Last).At(0.5, 1), knob(e.RightPar))
		case trace.Push:
			if got := s.textIn(cell(e.Point)); got != s.phrase("%v", e.Point) {
				t.Errorf("%s: the cell says %q", s.name, got)
			}
		}
	})
}

func TestListsInMemoryHaveTheirTailsAndBuckets(t *testing.T) {
	eachSketch(t, func(s sketch) {
		if s.Algorithm != trace.Multiway {
			return
		}
		s.Memory(s.area)
		e, ok := s.Event(s.Step).(trace.Fill)
		if !ok {
			return
		}
		bucket := s.boxOf(Item{Thing: ABucket, Node: s.Here(), Bucket: e.Bucket})
		var got, want []string
		for _, h := range s.Hits {
			if h.Item.Thing == APoint && bucket.Has(h.Rect.Centre()) {
				got = append(got, s.textIn(h.Rect))
			}
		}
		for _, slice := range e.Slices {
			l := s.Lists(s.Here())[slice.List]
			ends := append([]trace.PointID{l.Tail}, l.Heads...)
			for k := int(slice.Lo); k < int(slice.Hi)+ones(slice.Copy); k++ {
				want = append(want, strings.TrimPrefix(s.phrase("%v→%v", ends[k], ends[k+1]), "none→"))
			}
		}
		if title := s.textIn(bucket.CutTop(16)); !slices.Equal(got, want) || title != s.phrase("bucket %d", e.Bucket+1) {
			t.Errorf("%s: %q holds %v, not %v", s.name, title, got, want)
		}
	})
}

func TestTheTreeShowsEachNodesPointsAndProgress(t *testing.T) {
	eachSketch(t, func(s sketch) {
		if s.Step%7 != 0 {
			return
		}
		s.Tree(s.area)
		for _, h := range s.Hits {
			n, state := s.Node(h.Item.Node), ""
			switch {
			case h.Item.Node == s.Here():
				state = "at work"
			case n.Close < s.Step:
				state = "done"
			case n.Open < s.Step:
				state = "waiting"
			}
			ground := s.Shapes[slices.IndexFunc(s.Shapes, func(b viz.Shape) bool { return h.Rect.Has(b.Rect.Centre()) && b.Rect.H < h.Rect.H })].Color
			if k := slices.IndexFunc(s.Keys, func(k Key) bool { return k.Pen.Color == ground }); h.Rect.W > 8 && (k < 0 && state != "" || k >= 0 && s.Keys[k].Text != state) {
				t.Errorf("%s: node %d does not look %q", s.name, h.Item.Node, state)
			}
			if e, ok := s.Event(n.Open).(trace.Fork); ok && s.Here() != 0 && s.textIn(h.Rect) != s.phrase("%v–%v", e.Lo, e.Hi-1) {
				t.Errorf("%s: the node for %+v says %q", s.name, e, s.textIn(h.Rect))
			}
		}
	})
}

func TestTheTableHasEachTangentUnderItsTwoHulls(t *testing.T) {
	eachSketch(t, func(s sketch) {
		e, ok := s.Event(s.Step).(trace.Tangent)
		if !ok || !s.TangentTable(s.area) {
			return
		}
		cell := s.boxOf(Item{Thing: ATangent, Turn: s.Turn(), Step: s.Step})
		got := s.textIn(viz.R(0, cell.Y, 30, cell.H)) + " " + s.textIn(viz.R(cell.X, 0, cell.W, 24)) + " " + s.textIn(cell)
		if want := s.phrase("H%d H%d %v–%v", e.I+1, e.J+1, e.P, e.Q); got != want {
			t.Errorf("%s: the table has %q, not %q", s.name, got, want)
		}
		if later := slices.ContainsFunc(s.Hits, func(h Hit) bool { return h.Item.Step > s.Step }); later {
			t.Errorf("%s: the table has a tangent that is not found yet", s.name)
		}
	})
}
