package replay

import (
	"fmt"
	"slices"

	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
)

// treeFamily is the hull trees. Their passes, leaves and tangents are Algorithm 1's, and are shown as its are.
var treeFamily = &Family{
	MemoryHeight: 220,
	passes:       arrayFamily.passes, whole: arrayFamily.whole,

	prepare: (*Run).indexForests, brief: narrator.treeBrief,
	plane: (*plane).hullTree, memory: (*Painter).grove, sentence: narrator.hullTree,
	hulls: treeHulls, weight: arrayFamily.weight,

	killer: arrayFamily.killer,
	writes: func(r *Run, s trace.Step, i trace.PointID) bool {
		g, joining := r.Event(s).(trace.Graft)
		return arrayFamily.writes(r, s, i) || (joining && (g.Key == i || g.Next == i))
	},
	facts: (*sheet).vertex,
}

// treeHulls are the children's hulls or, once the joins begin, what the trims have left of them.
func treeHulls(r *Run, s trace.Step) [][]trace.PointID {
	hulls, turn := childHulls(r, s), r.TurnAt(s)
	if _, joining := r.Event(s).(trace.Graft); joining {
		for _, own := range r.forests[turn&3].edits[r.Owner(s)] {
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
		return "leaf " + number(id.Number())
	}
	return "node " + number(id.Number())
}

// vertex gives a point's place in A and V, and the node whose key it is.
func (s *sheet) vertex(i trace.PointID) {
	s.text("Place", fmt.Sprintf("A[%d]", i))
	f := &s.forests[s.turn&3]
	leaf, place := f.locate(i)
	if place == trace.None || !s.State.Done(f.parts[leaf].born) {
		return
	}
	s.text("Vertex", fmt.Sprintf("V[%d], in %s", place, treeName(leaf)))
	s.eachInForest(s.PassOf(s.Here()), func(id trace.TreeID, depth int) {
		if id == leaf && !s.State.Dead(s.turn, i) {
			s.text("Above it", viz.Counted(depth, "node"))
		}
		if n, ok := s.State.TreeNode(s.turn, id); ok && n.Key == i {
			s.text("Key of", treeName(id))
			s.text("Children", treeName(n.Left)+", "+treeName(n.Right))
			s.step("Joined", n.Born)
		}
	})
}

// TreeKeys are the keys of the hull trees in the framed node.
func (m *Moment) TreeKeys() (keys []trace.PointID) {
	m.eachInForest(m.Framed(), func(id trace.TreeID, _ int) {
		if n, ok := m.State.TreeNode(m.Turn(), id); ok {
			keys = append(keys, n.Key)
		}
	})
	return keys
}

// LongestWayDown is the keys from a root to the deepest leaf of the hull trees in the framed node.
func (m *Moment) LongestWayDown() (longest []trace.PointID) {
	var keys []trace.PointID
	m.eachInForest(m.Framed(), func(id trace.TreeID, depth int) {
		if n, ok := m.State.TreeNode(m.Turn(), id); ok {
			keys = append(keys[:depth], n.Key)
		} else if depth > len(longest) {
			longest = slices.Clone(keys[:depth])
		}
	})
	return longest
}

// hullTree adds the trims and the joins to what Algorithm 1's plane shows.
func (p *plane) hullTree() {
	p.presorted()
	p.eachStep(func(s trace.Step) {
		switch e := p.Event(s).(type) {
		case trace.Prune:
			p.trimmed(s, e)
		case trace.Graft:
			for _, own := range p.forests[p.turn&3].edits[p.Owner(s)] {
				if g, ok := p.Event(own).(trace.Graft); ok && p.State.Done(own) {
					a, b := p.at(g.Key), p.at(g.Next)
					p.Line(a, a.Lerp(b, p.shown(own)), p.key(AsLine, "new edge", viz.Solid(p.Theme.Ink, 2.5)))
				}
			}
			p.ring(e.Key, p.Theme.Focus, "key "+p.name(e.Key))
			p.ring(e.Next, p.Theme.Focus, "next "+p.name(e.Next))
		}
	})
}

func (p *plane) trimmed(s trace.Step, e trace.Prune) {
	if lost := p.lostTo(s, e); len(lost) <= mostMarks {
		for _, i := range lost {
			p.kill(i)
		}
	}
	if e.Kept.First == e.Kept.Last {
		p.ring(e.Kept.First, p.Theme.Focus, "keeps "+p.name(e.Kept.First))
		return
	}
	p.ring(e.Kept.First, p.Theme.Focus, "keeps from "+p.name(e.Kept.First))
	p.ring(e.Kept.Last, p.Theme.Focus, "up to "+p.name(e.Kept.Last))
}
