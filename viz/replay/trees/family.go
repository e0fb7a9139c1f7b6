// Package trees draws and words the hull trees. Their passes, leaves and tangents are Algorithm 1's, and are shown as its are.
package trees

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/trace/check"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/replay"
	"github.com/hullscope/hullscope/viz/replay/array"
)

// Family is the way that a run is shown.
func Family(r *replay.Run) replay.Family {
	t, base := index(r), array.Family(r)
	f := base
	f.Rows, f.RowsHeight = t.drawRows, func(most float64) float64 { return min(most, tallestRows) }
	f.Facts, f.Illustrate = t.describe, t.illustrate
	f.Plane = func(p *replay.Plane) {
		base.Plane(p)
		t.drawEdits(p)
	}
	f.Sentence = func(n replay.Narrator) string { return cmp.Or(narrator{n, t}.sentence(), base.Sentence(n)) }
	f.Brief = func(n replay.Narrator) string { return cmp.Or(narrator{n, t}.brief(), base.Brief(n)) }
	f.Hulls = func(s trace.Step) [][]trace.PointID { return t.trimmedHulls(s, base.Hulls(s)) }
	f.Writes = func(s trace.Step, i trace.PointID) bool {
		g, joining := r.Event(s).(trace.Graft)
		return base.Writes(s, i) || (joining && (g.Key == i || g.Next == i))
	}
	return f
}

func (t *woods) illustrate(m *replay.Moment, rule check.Rule) (light replay.Spotlight) {
	switch rule {
	case check.TreeKeys:
		light.Points = t.keys(m)
	case check.TreeHeight:
		light.Points = t.longestWayDown(m)
	}
	return light
}

// trimmedHulls are the children's hulls or, once the joins begin, what the trims have left of them.
func (t *woods) trimmedHulls(s trace.Step, hulls [][]trace.PointID) [][]trace.PointID {
	r, turn := t.Run, t.TurnAt(s)
	if _, joining := r.Event(s).(trace.Graft); joining {
		for _, own := range t.of(turn).edits[r.Owner(s)] {
			if e, ok := r.Event(own).(trace.Prune); ok && int(e.Hull) < len(hulls) {
				hulls[e.Hull] = r.Between(turn, hulls[e.Hull], e.Kept)
			}
		}
	}
	return hulls
}

// treeName is what a trace file and the checker call a leaf or a node.
func treeName(id trace.TreeID) string {
	if id.IsLeaf() {
		return "leaf " + replay.Number(id.Number())
	}
	return "node " + replay.Number(id.Number())
}

// describe gives a point's place in A and V, and the node whose key it is.
func (t *woods) describe(s *replay.Facts) {
	if s.Selected.Thing != replay.APoint {
		return
	}
	i := s.Subject
	s.AddText("Place", fmt.Sprintf("A[%d]", i))
	f := t.of(s.Pass)
	leaf, place := f.locate(i)
	if place == trace.None || !s.State.Done(f.parts[leaf].born) {
		return
	}
	s.AddText("Vertex", fmt.Sprintf("V[%d], in %s", place, treeName(leaf)))
	t.eachInForest(s.Moment, s.PassOf(s.Here()), func(id trace.TreeID, depth int) {
		if id == leaf && !s.State.Dead(s.Pass, i) {
			s.AddText("Above it", viz.Counted(depth, "node"))
		}
		if n, ok := s.State.TreeNode(s.Pass, id); ok && n.Key == i {
			s.AddText("Key of", treeName(id))
			s.AddText("Children", treeName(n.Left)+", "+treeName(n.Right))
			s.AddStep("Joined", n.Born)
		}
	})
}

// keys are the keys of the hull trees in the framed node.
func (t *woods) keys(m *replay.Moment) (keys []trace.PointID) {
	t.eachInForest(m, m.Framed(), func(id trace.TreeID, _ int) {
		if n, ok := m.State.TreeNode(m.Turn(), id); ok {
			keys = append(keys, n.Key)
		}
	})
	return keys
}

// longestWayDown is the keys from a root to the deepest leaf of the hull trees in the framed node.
func (t *woods) longestWayDown(m *replay.Moment) (longest []trace.PointID) {
	var keys []trace.PointID
	t.eachInForest(m, m.Framed(), func(id trace.TreeID, depth int) {
		if n, ok := m.State.TreeNode(m.Turn(), id); ok {
			keys = append(keys[:depth], n.Key)
		} else if depth > len(longest) {
			longest = slices.Clone(keys[:depth])
		}
	})
	return longest
}

// drawEdits adds the trims and the joins to what Algorithm 1's plane shows.
func (t *woods) drawEdits(p *replay.Plane) {
	p.EachStep(func(s trace.Step) {
		switch e := p.Event(s).(type) {
		case trace.Prune:
			t.drawTrim(p, s, e)
		case trace.Graft:
			for _, own := range t.of(p.Turn()).edits[p.Owner(s)] {
				if g, ok := p.Event(own).(trace.Graft); ok && p.State.Done(own) {
					array.NewEdge(p, g.Key, g.Next, own)
				}
			}
			p.PointOut(e.Key, p.Theme.Focus, "key "+p.PointName(e.Key))
			p.PointOut(e.Next, p.Theme.Focus, "next "+p.PointName(e.Next))
		}
	})
}

func (t *woods) drawTrim(p *replay.Plane, s trace.Step, e trace.Prune) {
	p.Kill(t.lostTo(s, e)...)
	if e.Kept.First == e.Kept.Last {
		p.PointOut(e.Kept.First, p.Theme.Focus, "keeps "+p.PointName(e.Kept.First))
		return
	}
	p.PointOut(e.Kept.First, p.Theme.Focus, "keeps from "+p.PointName(e.Kept.First))
	p.PointOut(e.Kept.Last, p.Theme.Focus, "up to "+p.PointName(e.Kept.Last))
}
