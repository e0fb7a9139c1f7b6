package families

import (
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/trace/check"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/diagram"
	"github.com/hullscope/hullscope/viz/replay"
	"github.com/hullscope/hullscope/viz/replay/array"
)

// model is the trees of a pass, kept by carrying out its events one by one. It shares nothing with forest.
type model struct {
	roots  []trace.TreeID
	nodes  map[trace.TreeID]trace.Graft
	leaves map[trace.TreeID][]trace.PointID
	// hulls are the roots at the latest Subhulls.
	hulls []trace.TreeID
}

func (m *model) do(r *replay.Run, s trace.Step) {
	switch e := r.Event(s).(type) {
	case trace.Pass:
		*m = model{nodes: map[trace.TreeID]trace.Graft{}, leaves: map[trace.TreeID][]trace.PointID{}}
	case trace.Join:
		if id := trace.TreeID(2 * len(m.leaves)); len(r.Node(r.Owner(s)).Children) == 0 {
			m.leaves[id] = slices.Clone(r.Chain(r.Owner(s)))
			if len(m.leaves[id]) > 0 {
				m.roots = append(m.roots, id)
			}
		}
	case trace.Subhulls:
		m.hulls = slices.Clone(m.roots[len(m.roots)-len(e.Hulls):])
	case trace.Prune:
		for _, l := range e.Links {
			m.nodes[l.Node] = trace.Graft{Left: l.Left, Right: l.Right, Key: m.nodes[l.Node].Key}
		}
		m.roots[slices.Index(m.roots, m.hulls[e.Hull])] = e.Root
		for _, id := range m.under(e.Root) {
			if id.IsLeaf() {
				m.leaves[id] = slices.DeleteFunc(m.leaves[id], func(i trace.PointID) bool { return i < e.Kept.First || i > e.Kept.Last })
			}
		}
		m.roots = slices.DeleteFunc(m.roots, func(id trace.TreeID) bool { return id == trace.None })
	case trace.Graft:
		k := slices.Index(m.roots, e.Left)
		m.nodes[e.Node], m.roots = e, slices.Replace(m.roots, k, k+2, e.Node)
	}
}

func (m *model) under(roots ...trace.TreeID) (ids []trace.TreeID) {
	for _, id := range roots {
		if n, ok := m.nodes[id]; ok {
			ids = append(ids, m.under(n.Left, n.Right)...)
		}
		if id != trace.None {
			ids = append(ids, id)
		}
	}
	return ids
}

func (m *model) keys(roots ...trace.TreeID) (keys []trace.PointID) {
	for _, id := range m.under(roots...) {
		if !id.IsLeaf() {
			keys = append(keys, m.nodes[id].Key)
		}
	}
	return keys
}

func (m *model) height(id trace.TreeID) int {
	if n, ok := m.nodes[id]; ok {
		return 1 + max(m.height(n.Left), m.height(n.Right))
	}
	return 0
}

// picture is a memory panel read back from its shapes.
type picture struct {
	drawing
	// nodes are by their keys, and cells are those of V.
	nodes, cells map[trace.PointID]viz.Rect
}

func paint(r *replay.Run, s trace.Step) picture {
	m := momentAt(r, s)
	p := picture{draw(m, viz.R(0, 0, 1800, 600), replay.Shot{View: viz.Home}), map[trace.PointID]viz.Rect{}, map[trace.PointID]viz.Rect{}}
	for _, mark := range p.inRows(diagram.APoint) {
		switch i := r.Source(m.Turn(), trace.PointID(mark.Key.ID)); {
		case mark.Key.Group == 1:
			p.cells[i] = mark.Box
		case mark.Box.Y > p.Rows.Y+array.StripHeight:
			p.nodes[i] = mark.Box
		}
	}
	return p
}

func (p picture) writes(box viz.Rect, text string) bool {
	return slices.ContainsFunc(p.Shapes, func(s viz.Shape) bool { return s.Text == text && box.Has(s.Rect.Centre()) })
}

// strokes are the far ends of the unbroken lines from a node, either the links or the wide ways down.
func (p picture) strokes(key trace.PointID, wide bool) (ends []viz.Vec) {
	for _, s := range p.Shapes {
		if s.Form == viz.Segment && s.Dash == 0 && (s.Width > 5) == wide && s.A.Sub(p.nodes[key].Centre()).Len() < 0.01 {
			ends = append(ends, s.B)
		}
	}
	return ends
}

// leadsTo reports whether a line ends on a node, or over the middle of a leaf's live range.
func (p picture) leadsTo(m *model, end viz.Vec, id trace.TreeID) bool {
	if chain := m.leaves[id]; id.IsLeaf() {
		return math.Abs(end.X-p.cells[chain[0]].Union(p.cells[chain[len(chain)-1]]).Centre().X) < 0.01
	}
	return p.nodes[m.nodes[id].Key].Has(end)
}

// eachTreeStep calls test at every step in a pass, with the keys that stood before it.
func eachTreeStep(t *testing.T, test func(t *testing.T, m *model, p picture, before []trace.PointID)) {
	for _, d := range []sample.Distribution{sample.Disk, sample.Circle, sample.Grid} {
		for _, o := range []algo.Options{{Algorithm: algo.HullTree, Leaf: 2}, {Algorithm: algo.HullTreeSixth, Leaf: 5}} {
			t.Run(fmt.Sprint(o.Algorithm, " on ", d), func(t *testing.T) {
				points, _ := sample.Generate(d, 50, 1)
				run, err := algo.Trace(t.Context(), append(points, slices.Repeat(points[:1], 10)...), o, algo.TraceOptions{})
				if err != nil {
					t.Fatal(err)
				}
				r, m := NewRun(run, replay.Names{}, viz.NewWorld(run.Points)), new(model)
				for s := trace.Step(1); s < r.Len(); s++ {
					before := m.keys(m.roots...)
					m.do(r, s)
					if len(m.leaves) > 0 {
						test(t, m, paint(r, s), before)
					}
					if t.Failed() {
						t.Fatalf("at step %d: %+v", s, r.Event(s))
					}
				}
			})
		}
	}
}

func TestTheTreesDrawnAreTheTraces(t *testing.T) {
	eachTreeStep(t, func(t *testing.T, m *model, p picture, before []trace.PointID) {
		keys := m.keys(m.roots...)
		for key, box := range p.nodes {
			if !slices.Contains(keys, key) && (!slices.Contains(before, key) || len(p.strokes(key, false)) > 0) {
				t.Errorf("a node with key %d is drawn, but is in no tree", key)
			}
			if box.H > 10 && !p.writes(box, p.PointName(key)) {
				t.Errorf("the node with key %d does not say so", key)
			}
		}
		for _, id := range m.under(m.roots...) {
			for _, i := range m.leaves[id] {
				if !p.writes(p.cells[i], p.PointName(i)) {
					t.Errorf("V lacks point %d", i)
				}
			}
			n, isNode := m.nodes[id]
			if ends := p.strokes(n.Key, false); isNode && (len(ends) != 2 || !p.leadsTo(m, ends[0], n.Left) || !p.leadsTo(m, ends[1], n.Right)) {
				t.Errorf("the links of %+v end at %v", n, ends)
			}
		}
		for _, key := range before {
			if _, drawn := p.nodes[key]; !drawn {
				t.Errorf("the node with key %d vanishes, and is not shown being cut off", key)
			}
		}
	})
}

func TestASearchIsDrawnDownToItsProbe(t *testing.T) {
	eachTreeStep(t, func(t *testing.T, m *model, p picture, _ []trace.PointID) {
		e, probing := p.Event(p.Step).(trace.Probe)
		if !probing {
			return
		}
		for hull, l := range map[int32]trace.Look{e.I: e.P, e.J: e.Q} {
			id := m.hulls[hull]
			for n, isNode := m.nodes[id]; isNode && len(p.strokes(n.Key, true)) == 1; n, isNode = m.nodes[id] {
				id = n.Right
				if p.leadsTo(m, p.strokes(n.Key, true)[0], n.Left) {
					id = n.Left
				}
			}
			found := m.nodes[id].Key
			if chain := m.leaves[id]; id.IsLeaf() {
				found = chain[max(0, slices.Index(chain, l.Before.First)+slices.Index(chain, l.Before.Last))/2]
			}
			if found != l.At {
				t.Errorf("the way down leads to %d, but the probe is %d", found, l.At)
			}
		}
	})
}

func TestWhatIsSaidOfTheTrees(t *testing.T) {
	eachTreeStep(t, func(t *testing.T, m *model, p picture, before []trace.PointID) {
		var want []string
		switch e := p.Event(p.Step).(type) {
		case trace.Prune:
			lost := len(replay.Live(p.At(p.Step-1), p.Turn(), 0, trace.PointID(len(p.Points)))) - len(replay.Live(p.State, p.Turn(), 0, trace.PointID(len(p.Points))))
			want = append(want, replay.HullName(e.Hull)+"'s", " "+replay.CountVertices(lost))
			if cut := len(before) - len(m.keys(m.roots...)); cut > 0 && e.Root != trace.None {
				want = append(want, "cuts out "+viz.Counted(cut, "node"))
			}
		case trace.Graft:
			want = append(want, "key is "+p.PointName(e.Key)+",", "linked to "+p.PointName(e.Next)+",")
			p.Selected = replay.PointItem(p.Turn(), e.Key)
			if _, facts := p.Facts(); !slices.Contains(facts, replay.Fact{Name: "Key of", Value: fmt.Sprint("node ", e.Node/2)}) {
				t.Errorf("the key's facts are %+v", facts)
			}
		case trace.Join:
			if root := m.roots[len(m.roots)-1]; !root.IsLeaf() && len(p.Chain(p.Here())) > 0 {
				want = append(want, fmt.Sprintf("height %d, with key %s ", m.height(root), p.PointName(m.nodes[root].Key)))
			}
		case trace.Pack:
			if got := p.Illustrate(check.TreeHeight).Points; len(got) != m.height(m.roots[0]) {
				t.Errorf("the longest way down is %v", got)
			}
			if got := p.Illustrate(check.TreeKeys).Points; !slices.Equal(slices.Sorted(slices.Values(got)), slices.Sorted(slices.Values(before))) {
				t.Errorf("the keys are %v, not %v", got, before)
			}
		}
		for _, words := range want {
			if text := p.Sentence(p.Step); !strings.Contains(text, words) {
				t.Errorf("%q lacks %q", text, words)
			}
		}
	})
}

// Someone else's trace may give a node any children, or stop anywhere.
func TestTangledTreesAreDrawable(t *testing.T) {
	file, err := os.ReadFile("../../../trace/testdata/v2-hull-tree.jsonl")
	if err != nil {
		t.Fatal(err)
	}
	lines, drawn := strings.SplitAfter(string(file), "\n"), 0
	for k, line := range lines[:len(lines)/2] {
		for _, field := range []string{`"root":`, `"left":`, `"node":`, `"key":`} {
			head, tail, found := strings.Cut(line, field)
			for id := 0; found && id < 24; id += 7 {
				changed := head + field + fmt.Sprint(id) + strings.TrimLeft(tail, "-0123456789")
				run, _ := trace.Salvage(t.Context(), strings.NewReader(strings.Join(slices.Concat(lines[:k], []string{changed}, lines[k+1:k+12]), "")))
				r := NewRun(run, replay.Names{}, viz.NewWorld(run.Points))
				for s := trace.Step(k); s <= r.Len(); s++ {
					p := paint(r, s)
					p.Selected = replay.PointItem(0, 1)
					p.Facts()
					p.Illustrate(check.TreeHeight)
					drawn += ones(r.Sentence(s) != "")
				}
			}
		}
	}
	if drawn < 100 {
		t.Errorf("only %d steps were drawn", drawn)
	}
}
