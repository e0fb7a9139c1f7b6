package exercise

import (
	"fmt"
	"slices"

	"github.com/hullscope/hullscope/trace/check"
	"github.com/hullscope/hullscope/viz/diagram"
)

// merge is one merge of Algorithm 1. All its state follows from the moves that stand.
type merge struct{ *Attempt }

const (
	pickingSurvivors = iota
	placingDividers
	restoringInvariants
)

func (merge) apply(Move) {}

func (g merge) turn() turn {
	switch g.stage {
	case pickingSurvivors:
		return g.picking()
	case placingDividers:
		return g.placing()
	}
	return g.restoring()
}

func (g merge) picking() turn {
	t := turn{
		prompt: "These subhulls merge into one upper hull. Click each subhull that dies whole, so that only the survivors are left. Then press Done.",
		tip:    "Pull a string tight over all the points. A subhull survives only if the string bends at one of its points.",
	}
	hull := g.hull(slices.Concat(g.Hulls...))
	corner := func(k int) int { return slices.IndexFunc(hull, g.Parts[k].Has) }
	// The first and the last always survive.
	for k := 1; k < len(g.Hulls)-1; k++ {
		drop := Move{Verb: Drop, A: k}
		for _, i := range g.Parts[k].all() {
			t.offers = append(t.offers, Offer{Move: drop, To: point(i)})
		}
		if corner(k) < 0 {
			t.wants = append(t.wants, drop)
		}
	}
	t.why = func(m Move) Reason {
		if c := corner(m.A); c >= 0 {
			text := fmt.Sprintf("%s survives: the merged hull bends at its point %s.", hullName(m.A), g.name(hull[c]))
			return Reason{Text: text, Rulers: []Span{{hull[c-1], hull[c]}, {hull[c], hull[c+1]}}, Points: hull[c : c+1]}
		}
		edge := over(hull, g.Parts[m.A].First)
		text := fmt.Sprintf("%s dies: none of it is above the tangent from %s to %s.", hullName(m.A), g.name(edge.First), g.name(edge.Last))
		return Reason{Text: text, Rulers: []Span{edge}}
	}
	return t
}

func (g merge) survivors() []int {
	return slices.DeleteFunc(Span{0, len(g.Hulls) - 1}.all(), func(k int) bool { return g.did(Drop, k) })
}

// fresh are the new intervals, one after each survivor but the last. Their dividers start at the survivors' ends.
func (g merge) fresh() (intervals []Interval) {
	survivors := g.survivors()
	for n, k := range survivors[:len(survivors)-1] {
		slot, left, right := g.Slots[k], ends(g.Hulls[k]).Last, g.Hulls[survivors[n+1]][0]
		intervals = append(intervals, newInterval(slot, g.setting(Land, slot, left), g.setting(Land, slot+1, right), g.Levels()+1))
	}
	return intervals
}

func (g merge) placing() turn {
	t := turn{
		prompt: "A new pair of dividers goes between each two survivors. Drag each one, in the bottom row, to its end of their tangent. Then press Done.",
		tip:    "The tangent is the one line that touches both survivors and has all their points under it.",
	}
	reasons, survivors := map[Move]func() Reason{}, g.survivors()
	for n, v := range g.fresh() {
		left, right := g.Hulls[survivors[n]], g.Hulls[survivors[n+1]]
		tangent := g.bridge(left, right)
		for side, end := range [2]int{tangent.First, tangent.Last} {
			k, slot := survivors[n+side], v.Slots[side]
			t.allowed = append(t.allowed, Move{Land, slot, end})
			if v.Landings[side] != end {
				t.wants = append(t.wants, Move{Land, slot, end})
			}
			for _, i := range g.Parts[k].all() {
				land := Move{Land, slot, i}
				t.offers = append(t.offers, Offer{land, divider(slot), point(i)})
				reasons[land] = func() Reason { return g.whyLands(land, k, tangent, side) }
			}
		}
	}
	t.why = func(m Move) Reason { return reasons[m]() }
	return t
}

func (g merge) whyLands(m Move, hull int, tangent Span, side int) Reason {
	line, end := Span{m.B, tangent.Last}, tangent.First
	if side == 1 {
		line, end = Span{tangent.First, m.B}, tangent.Last
	}
	switch {
	case m.B == end:
		text := fmt.Sprintf("The tangent runs from %s to %s, so %s lands on %s.",
			g.name(tangent.First), g.name(tangent.Last), dividerName(m.A), g.name(end))
		return Reason{Text: text, Rulers: []Span{tangent}, Slots: []int{m.A}}
	case !slices.Contains(g.Hulls[hull], m.B):
		text := fmt.Sprintf("Point %s is dead, and a search that is sent there would find no live point.", g.name(m.B))
		return Reason{Text: text, Points: []int{m.B}, Slots: []int{m.A}, rule: check.LiveLandings}
	}
	text := fmt.Sprintf("Point %s is not under this line from %s, so the tangent does not touch there.", g.name(end), g.name(m.B))
	return Reason{Text: text, Rulers: []Span{line}, Points: []int{end}}
}

func (g merge) restoring() turn {
	t := turn{
		prompt: "Drag each old divider in a new interval to that interval's divider, its Wrapper: left to left, and right to right. " +
			"Click every cell in a new interval that has no dot, even a dead one, to give it parents. Then press Done.",
		tip: "A Wrapper is the outermost interval's divider on the same side. " +
			"A dot shows parents: a point that died in its leaf has none yet, and no dividers round it.",
		offers: clicks(Mark, g.all()),
		why:    g.whyMarks,
	}
	fresh := g.fresh()
	for _, old := range g.Old {
		covering := slices.IndexFunc(fresh, func(v Interval) bool { return v.covers(old) })
		for k, outer := range fresh {
			for side, slot := range old.Slots {
				for _, wrapper := range outer.Slots {
					t.offers = append(t.offers, Offer{Move{Wrap, slot, wrapper}, divider(slot), divider(wrapper)})
				}
				if k == covering {
					t.wants = append(t.wants, Move{Wrap, slot, outer.Slots[side]})
				}
			}
		}
	}
	for i := range g.Points {
		switch mark := (Move{Verb: Mark, A: i}); {
		case len(around(fresh, i)) == 0:
		case len(around(g.Old, i)) == 0:
			t.wants = append(t.wants, mark)
		default:
			t.allowed = append(t.allowed, mark)
		}
	}
	return t
}

func (g merge) whyMarks(m Move) Reason {
	if m.Verb == Wrap {
		return g.whyWraps(m.A)
	}
	why, holders := Reason{Points: []int{m.A}}, around(g.fresh(), m.A)
	if len(holders) == 0 {
		why.Text = fmt.Sprintf("Point %s is inside no new interval, so this merge gives it no parents.", g.name(m.A))
		return why
	}
	why.Slots = holders[0].Slots[:]
	why.Text = fmt.Sprintf("Point %s is between %s and %s, and has no dot, so it needs those two as parents.",
		g.name(m.A), dividerName(why.Slots[0]), dividerName(why.Slots[1]))
	if !slices.Contains(slices.Concat(g.Hulls...), m.A) {
		why.Text += " It is crossed out because it died in its leaf, which gives no parents."
	}
	return why
}

func (g merge) whyWraps(slot int) Reason {
	old := g.Old[slices.IndexFunc(g.Old, func(v Interval) bool { return slices.Contains(v.Slots[:], slot) })]
	side := slices.Index(old.Slots[:], slot)
	for _, outer := range g.fresh() {
		if outer.covers(old) {
			text := fmt.Sprintf("%s is a %s divider, so its Wrapper is the %[2]s divider of the new interval around it, %s.",
				dividerName(slot), [2]string{"left", "right"}[side], dividerName(outer.Slots[side]))
			return Reason{Text: text, Slots: []int{slot, outer.Slots[side]}}
		}
	}
	return Reason{Text: dividerName(slot) + " is inside no new interval, so it keeps the Wrapper that it has.", Slots: old.Slots[:]}
}

func (g merge) picture(p *Picture) {
	p.Chains = slices.DeleteFunc(p.Chains, func(c Chain) bool { return g.did(Drop, c.Series) })
	for k, hull := range g.Hulls {
		for _, i := range hull {
			p.Dots[i].Idle = g.did(Drop, k)
		}
	}
	if g.stage == pickingSurvivors {
		return
	}
	p.Intervals = slices.Concat(g.Old, g.fresh())
	for k, v := range p.Intervals {
		for side, slot := range v.Slots {
			p.Intervals[k].Wrappers[side] = g.setting(Wrap, slot, v.Wrappers[side])
		}
		if k >= len(g.Old) {
			p.Trials = append(p.Trials, Span{v.Landings[0], v.Landings[1]})
		}
	}
	for i := range p.Dots {
		if g.did(Mark, i) {
			p.Dots[i], p.Parented[i] = diagram.Dot{Series: diagram.Plain, Dead: 1}, true
		}
	}
	for k, c := range p.Chains {
		p.Chains[k].Points = slices.DeleteFunc(slices.Clone(c.Points), func(i int) bool { return g.Ended() && p.Parented[i] })
	}
}
