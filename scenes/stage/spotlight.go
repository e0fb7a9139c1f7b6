package stage

import (
	"slices"

	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/trace/check"
	"github.com/hullscope/hullscope/viz/replay"
)

// mostLit keeps a rule's picture cheap on a large node.
const mostLit = 400

// spotlight picks out the subject of a question, a violation's witnesses, or what the chosen rule is about.
func spotlight(r session.Replay, m *replay.Moment) replay.Spotlight {
	if q, posed := r.Question(); posed {
		var light replay.Spotlight
		if q.About != trace.None {
			light.Points = []trace.PointID{q.About}
		}
		if given := r.View.Quiz.Answer; given > 0 {
			light.Reason = q.Reason(given - 1)
		}
		return light
	}
	if v, ok := r.ViolationAt(m.Step); ok && v.Turn == m.Turn() {
		return replay.Spotlight{Points: v.Points, Slots: v.Slots, Broken: true}
	}
	if r.View.Rule == "" || m.Here() == 0 {
		return replay.Spotlight{}
	}
	light := illustrate(m, r.View.Rule)
	light.Points, light.Slots, light.Lines = first(light.Points), first(light.Slots), first(light.Lines)
	return light
}

func first[T any](all []T) []T { return all[:min(len(all), mostLit)] }

func illustrate(m *replay.Moment, rule check.Rule) (light replay.Spotlight) {
	id := m.Here()
	switch rule {
	case check.DividerCount, check.Nesting, check.Wrappers, check.LiveLandings:
		return illustrateDividers(m, rule)
	case check.Parents, check.MarkedOnce:
		n := m.Node(m.Framed())
		for i := n.Lo; i < n.Hi && len(light.Points) < mostLit; i++ {
			if m.State.Point(n.Turn, i).Marks > 0 {
				light.Points = append(light.Points, i)
			}
		}
		if k := len(light.Points); rule == check.Parents && k > 3 {
			// Every point's two arrows would hide one another, so three stand for all.
			light.Points = []trace.PointID{light.Points[k/6], light.Points[k/2], light.Points[5*k/6]}
		}
		light.Parents = rule == check.Parents
	case check.Tangents:
		for _, step := range m.Tangents(m.Step) {
			if t, ok := m.Event(step).(trace.Tangent); ok {
				light.Lines = append(light.Lines, trace.Range{First: t.P, Last: t.Q})
			}
		}
	case check.ProbeBound, check.TreeProbes:
		light.Points = probed(m)
	case check.TreeKeys:
		light.Points = m.TreeKeys()
	case check.TreeHeight:
		light.Points = m.LongestWayDown()
	case check.NodeHull, check.MergeHull, check.TreeOrder:
		light.Points, light.Lines = m.Chain(id), edges(m.Chain(id))
	case check.Result:
		light.Lines = edges(m.Chain(m.PassOf(id)))
	case check.QuarterHulls, check.Tails:
		for _, l := range m.InHand(m.Step) {
			light.Lines = append(light.Lines, edges(l.Heads)...)
		}
	case check.CallSize, check.BucketSize:
		for _, l := range m.InHand(m.Step) {
			light.Points = append(light.Points, l.Heads...)
		}
	}
	return light
}

func illustrateDividers(m *replay.Moment, rule check.Rule) (light replay.Spotlight) {
	n := m.Node(m.Framed())
	for slot := range m.Slots(n.Turn) {
		d, ok := m.State.Divider(n.Turn, slot)
		outermost := d.Wrapper == slot
		if !ok || d.Landing < n.Lo || d.Landing >= n.Hi || (!outermost && (rule == check.LiveLandings || rule == check.Wrappers)) {
			continue
		}
		light.Slots = append(light.Slots, slot)
		if other, _ := m.State.Divider(n.Turn, d.Partner); rule == check.Nesting && d.Left {
			light.Lines = append(light.Lines, trace.Range{First: d.Landing, Last: other.Landing})
		}
		if rule == check.LiveLandings {
			light.Points = append(light.Points, d.Landing)
		}
	}
	light.Wrappers = rule == check.Wrappers
	return light
}

// probed are the points that the latest tangent search has looked at.
func probed(m *replay.Moment) (ids []trace.PointID) {
	last, at, _ := replay.Latest[trace.Probe](m.Trace, m.Here(), m.Step)
	for _, step := range slices.Backward(m.Node(m.Here()).Steps) {
		if p, ok := m.Event(step).(trace.Probe); ok && step <= at {
			if p.I != last.I || p.J != last.J {
				break
			}
			ids = append(ids, p.P.At, p.Q.At)
		}
	}
	return ids
}

func edges(chain []trace.PointID) (lines []trace.Range) {
	for k := 1; k < min(len(chain), mostLit); k++ {
		lines = append(lines, trace.Range{First: chain[k-1], Last: chain[k]})
	}
	return lines
}
