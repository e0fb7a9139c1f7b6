package families

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/replay"
)

// firstID keeps a point's name from being mistaken for its index, or for any count.
const firstID = 500

// eachMoment visits every step of several runs, whose points are named from firstID.
func eachMoment(t *testing.T, visit func(m moment, where string)) {
	t.Helper()
	for _, a := range []trace.Algorithm{trace.Presorted, trace.AtallahGoodrich, trace.Multiway, trace.MultiwayPrinted} {
		for _, d := range []sample.Distribution{sample.Arcs, sample.Disk} {
			points, err := sample.Generate(d, 45, 3)
			if err != nil {
				t.Fatal(err)
			}
			run, err := algo.Trace(context.Background(), points, algo.Options{Algorithm: a, Leaf: 3, Fanout: 3, Sample: algo.StrideR, Pivot: algo.StrideR, Base: 8}, algo.TraceOptions{})
			if err != nil {
				t.Fatal(err)
			}
			var names replay.Names
			for i := range points {
				names.IDs = append(names.IDs, replay.ID(firstID+i))
			}
			r := NewRun(run, names, viz.NewWorld(run.Points))
			for s := trace.Step(1); s <= r.Len() && !t.Failed(); s++ {
				visit(moment{momentAt(r, s)}, fmt.Sprintf("%s on %s, step %d", a, d, s))
			}
		}
	}
}

type moment struct{ *replay.Moment }

// phrase fills in a format as the screen should: points by name, and dividers as D and their slot.
func (m moment) phrase(format string, values ...any) string {
	for k, value := range values {
		switch v := value.(type) {
		case trace.PointID:
			values[k] = "none"
			if v != trace.None {
				values[k] = firstID + int(m.Source(m.Turn(), v))
			}
		case trace.Slot:
			values[k] = fmt.Sprint("D", int(v))
		}
	}
	return fmt.Sprintf(format, values...)
}

func (m moment) span(first, last trace.PointID) string {
	if first == last {
		return m.phrase("point %v", first)
	}
	return m.phrase("the points from %v to %v", first, last)
}

func either(first bool, a, b string) string {
	if first {
		return a
	}
	return b
}

// arrayClaims are what the sentence and the list of events must say of a step of Algorithm 1.
func arrayClaims(m moment) (sentence []string, brief string) {
	f, n := m.phrase, m.Node(m.Here())
	switch e := m.Event(m.Step).(type) {
	case trace.Fork:
		brief = f("%v–%v", e.Lo, e.Hi-1)
		if len(n.Children) == 0 {
			return []string{"scans " + m.span(e.Lo, e.Hi-1)}, brief
		}
		return []string{f("Split %s into %d groups", m.span(e.Lo, e.Hi-1), len(n.Children))}, brief
	case trace.Join:
		return []string{f("of %s is done, with %d live", m.span(n.Lo, n.Hi-1), len(replay.Live(m.State, n.Turn, n.Lo, n.Hi)))}, ""
	case trace.Push:
		return []string{f("Point %v goes on", e.Point)}, f("%v", e.Point)
	case trace.Pop:
		return []string{f("Point %v is not above the line from %v to %v", e.Point, e.Prev, e.By)}, f("%v, by %v", e.Point, e.By)
	case trace.Subhulls:
		sentence = []string{f("Merging %d subhull", len(e.Hulls))}
		if len(e.Hulls) == 3 {
			sentence = append(sentence, ": 3 tangents")
		}
	case trace.Follow:
		p := e.Path
		sentence, brief = []string{f("midpoint, %v, is dead", p.From)}, f("%v → %v", p.From, p.To)
		if p.Parent == trace.None {
			return append(sentence, f("on its %s, %v.", either(p.Right, "right", "left"), p.To)), brief
		}
		if p.Leaf != trace.None {
			sentence = append(sentence, f("leads to %v,", p.Leaf))
		}
		wrapper := either(p.Wrapper == p.Parent, "which no later interval covers, and which", f("whose Wrapper %v", p.Wrapper))
		return append(sentence, f("%s is %v, %s lands on live point %v", either(p.Right, "RightPar", "LeftPar"), p.Parent, wrapper, p.To)), brief
	case trace.Dividers:
		between := either(e.RightLanding == e.LeftLanding+1, "No point lies between", "enclose "+m.span(e.LeftLanding+1, e.RightLanding-1))
		return []string{f("from %v to %v gets two dividers, %v and %v", e.LeftLanding, e.RightLanding, e.Left, e.Right), between}, f("%v, %v", e.Left, e.Right)
	case trace.Order:
		return []string{f(": %d dividers", len(e.Slots))}, ""
	case trace.Wrap:
		return []string{f("%v now lies inside", e.Slot), f("becomes %v.", e.Wrapper)}, f("%v → %v", e.Slot, e.Wrapper)
	case trace.Mark:
		return []string{"covers " + m.span(e.First, e.Last), f("LeftPar %v and RightPar %v", e.LeftPar, e.RightPar)}, f("%v–%v", e.First, e.Last)
	}
	return sentence, brief
}

// tangentClaims are the same for the events that all the algorithms share.
func tangentClaims(m moment) (sentence []string, brief string) {
	f := m.phrase
	switch e := m.Event(m.Step).(type) {
	case trace.Pack:
		return []string{m.Method.PassName(m.Turn()), f(" %d vert", len(e.Chain))}, ""
	case trace.Hull:
		return []string{f("hull of %d points has %d vertices", len(m.Points), len(e.Vertices))}, ""
	case trace.Tangent:
		return []string{f("of H%d and H%d runs from point %v to point %v", e.I+1, e.J+1, e.P, e.Q)}, f("%v–%v", e.P, e.Q)
	case trace.Survive:
		if e.In.First != trace.None {
			sentence = append(sentence, f(either(e.Out.First == trace.None, "arriving is %v–%v", "arriving (%v–%v)"), e.In.First, e.In.Last))
		}
		if e.Out.First != trace.None {
			sentence = append(sentence, f(either(e.In.First == trace.None, "leaving it is %v–%v", "leaving (%v–%v)"), e.Out.First, e.Out.Last))
		}
		if len(sentence) > 0 {
			sentence = append(sentence, either(e.Alive, "keeps "+m.span(e.Kept.First, e.Kept.Last), "dies whole"))
		}
		return append(sentence, f("H%d ", e.Hull+1)), f("H%d %s", e.Hull+1, either(e.Alive, "lives", "dies"))
	case trace.Probe:
		sentence, brief = []string{f("p = %v and q = %v", e.P.At, e.Q.At)}, f("%v %s, %v %s", e.P.At, e.P.Class, e.Q.At, e.Q.Class)
		if e.P.Class == trace.Supporting && e.Q.Class == trace.Supporting {
			return append(sentence, "the search ends"), brief
		}
		side := func(name string, hull int32, l trace.Look, outer, inner trace.PointID) {
			sentence = append(sentence, map[trace.Class]string{
				trace.Outer: f("%s's outer neighbour %v", name, outer), trace.Inner: f("%s's inner neighbour %v", name, inner), trace.Supporting: "at " + name + " (SUP)",
			}[l.Class])
			if l.After != l.Before {
				sentence = append(sentence, f("H%d narrows to %s", hull+1, m.span(l.After.First, l.After.Last)))
			}
		}
		side("p", e.I, e.P, e.P.Prev, e.P.Next)
		side("q", e.J, e.Q, e.Q.Next, e.Q.Prev)
		if e.P.Class == trace.Inner && e.Q.Class == trace.Inner {
			sentence = append(sentence, f("cross %s the end of H%d", either(e.P.After != e.P.Before, "before", "after"), e.I+1))
		}
	}
	return sentence, brief
}

// listClaims are the same for Algorithm 2.
func listClaims(m moment) (sentence []string, brief string) {
	f, n := m.phrase, m.Node(m.Here())
	switch e := m.Event(m.Step).(type) {
	case trace.Pass:
		if m.Method.Shears && e.Turn > 0 {
			return []string{f("turned by %d°", int(e.Turn)*90)}, ""
		}
	case trace.Call:
		lists, points := int(e.Hi-e.Lo), int(e.Hi-e.Lo)
		for _, l := range e.Lists {
			lists, points = lists+1, points+len(l.Heads)
		}
		return []string{f("Merge %d list", lists), f("with %d point", points)}, f("n = %d, r = %d", points, e.R)
	case trace.Return:
		return []string{f("merge of %d point", n.Size), f("one list of %d point", len(e.Out.Heads))}, ""
	case trace.Base:
		return []string{f("sorts the %d point", n.Size), either(len(e.Kept) == n.Size, "all are kept", f("keeps %d point", len(e.Kept)))}, ""
	case trace.Runs:
		return []string{f("groups of %d,", e.G)}, ""
	case trace.Sample:
		return []string{f("every %d to the sample: %d point", e.Every, len(e.Points))}, ""
	case trace.Pivots:
		return []string{f("every %d of", e.Every), f("into %d bucket", len(e.Points)+1)}, ""
	case trace.Fill:
		home, copies := int32(0), 0
		for _, s := range e.Slices {
			home += s.Hi - s.Lo
			copies += ones(s.Copy)
		}
		copied := []string{"x.", "a copy of the point", f("copies of the %d points", copies)}[min(copies, 2)]
		return []string{f("Bucket %d becomes HOME to the %d point", e.Bucket+1, home), copied}, f("bucket %d", e.Bucket+1)
	case trace.Bucket:
		return []string{f("Bucket %d merges", e.Index+1), f(" %d point", n.Size)}, f("%d", e.Index+1)
	case trace.Trim:
		return []string{either(len(e.Dropped) == 0, f("keeps its %d point", len(e.Kept.Heads)), f("drops %d point", len(e.Dropped)))}, ""
	case trace.Chains:
		return []string{either(m.Method.Doubtful, "leave ", f("Round %d has these ", e.Round+1)) + f("%d chain", len(e.Lists))}, ""
	case trace.Splice:
		chains, _, _ := replay.Latest[trace.Chains](m.Trace, m.Here(), m.Step)
		given := 0
		for _, l := range chains.Lists {
			given += len(l.Heads)
		}
		sentence = []string{f("one chain of %d point", len(e.Kept))}
		if !m.Method.Doubtful {
			sentence = append(sentence, f("deletes %d point", given-len(e.Kept)))
		}
	case trace.Boundary:
		return []string{f("a = %v %s", e.A, either(e.Deleted, "does not", "makes")), f("b = %v", e.B)}, ""
	case trace.Relink:
		for _, c := range e.Changes[:min(1, len(e.Changes))] {
			return []string{f("TAIL of point %v", c.Head), f("from %v to %v", c.Old, c.New)}, ""
		}
	}
	return sentence, ""
}

func TestSentencesSayWhatTheTraceSays(t *testing.T) {
	judged := map[trace.Kind]bool{}
	eachMoment(t, func(m moment, where string) {
		for _, claims := range []func(moment) ([]string, string){arrayClaims, tangentClaims, listClaims} {
			phrases, brief := claims(m)
			for _, want := range phrases {
				judged[m.Event(m.Step).Kind()] = true
				if got := m.Sentence(m.Step); !strings.Contains(got, want) {
					t.Errorf("%s: %q does not say %q", where, got, want)
				}
			}
			if got := m.Brief(m.Step); brief != "" && got != brief {
				t.Errorf("%s is listed as %q, not %q", where, got, brief)
			}
		}
	})
	if len(judged) < 28 {
		t.Errorf("only these kinds were judged: %v", judged)
	}
}

func TestTheLitLineOfCodeIsAboutItsStep(t *testing.T) {
	words := map[trace.Kind]string{
		"push": "push", "pop": "pop", "follow": "midpoint", "survive": "right turn", "dividers": "two dividers", "wrap": "Wrappers",
		"mark": "mark", "tangent": "tangent", "base": "few points", "pivots": "pivots", "fill": "fill", "trim": "trim", "relink": "TAIL",
	}
	eachMoment(t, func(m moment, where string) {
		kind := m.Event(m.Step).Kind()
		want := words[kind]
		if kind == "fork" {
			want = either(len(m.Node(m.Here()).Children) == 0, "few points", "parallel")
		}
		if line := m.Code[m.LineAt(m.Step)].Text; !m.Method.Doubtful && !strings.Contains(line, want) {
			t.Errorf("%s, a %s, lights %q", where, kind, line)
		}
	})
}

func TestTheFirstScreenCountsTheTasksOfALevel(t *testing.T) {
	count := regexp.MustCompile(`(\d+) (groups|places)`)
	eachMoment(t, func(m moment, where string) {
		said := count.FindStringSubmatch(m.Gist())
		if !m.Method.HasDividers || said == nil {
			return
		}
		peers := 0
		for s := range m.Len() {
			if n := m.Node(m.Owner(s)); n.Open == s && n.Depth > 1 && n.Turn == m.Turn() && n.Level == m.Node(m.Here()).Level {
				peers++
			}
		}
		if said[1] != fmt.Sprint(peers) {
			t.Errorf("%s: %q, but the level has %d nodes", where, m.Gist(), peers)
		}
	})
}

func (m moment) wantFacts(t *testing.T, where string, item replay.Item, want ...string) {
	t.Helper()
	m.Selected = item
	_, facts := m.Facts()
	for _, line := range want {
		if !slices.ContainsFunc(facts, func(f replay.Fact) bool {
			return strings.HasPrefix(f.Name+": "+strings.TrimSuffix(f.Value, ", a copy")+" ", line+" ")
		}) {
			t.Errorf("%s: the inspector lacks %q in %v", where, line, facts)
		}
	}
}

func TestTheInspectorGivesIntervalsTangentsAndElements(t *testing.T) {
	eachMoment(t, func(m moment, where string) {
		f, turn := m.phrase, m.Turn()
		switch e := m.Event(m.Step).(type) {
		case trace.Dividers:
			m.wantFacts(t, where, replay.Item{Thing: replay.AnInterval, Turn: turn, Slot: e.Left}, f("Left: %v", e.Left), f("Right: %v", e.Right),
				f("After: point %v", e.LeftLanding), f("Before: point %v", e.RightLanding), f("Covers: %d", int(e.RightLanding-e.LeftLanding-1)), "Outermost: yes")
		case trace.Wrap:
			m.wantFacts(t, where, replay.DividerItem(turn, e.Slot), f("Wrapper: %v", e.Wrapper), "Marked: yes", f("Wrapped: at step %d", m.Step))
		case trace.Tangent:
			probes := 0
			for s := m.Step - 1; m.Event(s).Kind() == "probe" || m.Event(s).Kind() == "follow"; s-- {
				probes += ones(m.Event(s).Kind() == "probe")
			}
			p, q := m.Point(turn, e.P), m.Point(turn, e.Q)
			m.wantFacts(t, where, replay.Item{Thing: replay.ATangent, Turn: turn, Step: m.Step}, f("Hulls: H%d and H%d", e.I+1, e.J+1),
				f("Left end: point %v", e.P), f("Right end: point %v", e.Q), f("Search: %d", probes), "Slope: "+viz.Number((q.Y-p.Y)/(q.X-p.X), 5))
		case trace.Rank:
			for k, i := range e.Points {
				m.wantFacts(t, where, replay.PointItem(turn, i), f("RANK: %d", k+1))
			}
		case trace.Fill:
			for _, s := range e.Slices {
				for _, i := range m.Lists(m.Here())[s.List].Heads[s.Lo:s.Hi] {
					if !m.Method.Doubtful { // as printed, a copy can outlive its bucket and stand in two lists
						m.wantFacts(t, where, replay.PointItem(turn, i), f("HOME: bucket %d", e.Bucket+1))
					}
				}
			}
		case trace.Call:
			for k, l := range e.Lists {
				for place := 1; place < len(l.Heads) && !m.Method.Doubtful; place++ {
					m.wantFacts(t, where, replay.PointItem(turn, l.Heads[place]), f("Place: %d of %d in list %d", place+1, len(l.Heads), k+1), f("TAIL: point %v", l.Heads[place-1]))
				}
			}
		}
	})
}

func TestTheLowerPassNeverSpeaksOfTheUpperChain(t *testing.T) {
	eachMoment(t, func(m moment, where string) {
		if said := m.Sentence(m.Step); m.Method.Sorted && m.Turn() == trace.Lower && strings.Contains(said, "upper") {
			t.Errorf("%s: %q", where, said)
		}
	})
}
