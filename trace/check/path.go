package check

import "github.com/hullscope/hullscope/trace"

// follow judges the path from a dead midpoint.
func (s *searches) follow(step trace.Step, e trace.Follow) {
	claim := s.judge(s.n, Paths, step)
	h := s.path(claim, s.search(e.I, e.J), e.Path)
	if h == nil {
		return
	}
	// The midpoint lies among the candidates, or among the dead points beside them.
	if at, _ := s.place(h.subhull, e.Path.From); at < h.left.first || at > h.left.last+1 {
		claim.fail(say("a midpoint among the candidates on hull %v, %v", h.number, h.span(h.left)), say("it is point %v", e.Path.From))
		return
	}
	h.led, h.followed = e.Path.To, step
}

// arrive holds the latest path from a midpoint to the point that the search then took.
func (s *searches) arrive(h *side, at trace.PointID) {
	if h.followed != 0 && s.clean() && !s.is(h.subhull, at, h.led) {
		s.judge(s.n, Paths, h.followed).fail(say("the path to lead to point %v, where the search goes on", at), say("it leads to point %v", h.led))
	}
	h.followed = 0
}

// neighbourPath judges a path that a probe took to find a neighbour.
func (s *searches) neighbourPath(claim claim, pair *search, looks [2]trace.Look, p trace.Path) {
	if s.path(claim, pair, p) == nil {
		return
	}
	for _, look := range looks {
		if (p.Right && p.From == look.At+1) || (!p.Right && p.From == look.At-1) {
			return
		}
	}
	claim.fail(say("a path to a neighbour to start beside point %v or point %v, and lead away from it", looks[0].At, looks[1].At),
		say("it goes from point %v to point %v", p.From, p.To))
}

// path judges each hop against the state that the children left. If all are true it returns the side that the path lies in.
func (s *searches) path(claim claim, pair *search, p trace.Path) *side {
	for i := range pair.sides {
		h := &pair.sides[i]
		at, live := s.place(h.subhull, p.From)
		if !live && (p.From < h.array.First || p.From > h.array.Last) {
			continue
		}
		if !live && !p.Right {
			at--
		}
		if !s.hops(claim, p) || !s.lands(claim, h, p, item(h.points, at)) {
			return nil
		}
		return h
	}
	claim.fail(say("a path to start in hull %v or hull %v", pair.sides[0].number, pair.sides[1].number), say("it starts at point %v", p.From))
	return nil
}

func (s *searches) hops(claim claim, p trace.Path) bool {
	state := s.t.At(s.work(s.n) - 1)
	if s.changed {
		state = s.t.At(claim.step)
	}
	at, cell := p.From, state.Point(s.n.Turn, p.From)
	link, parentName := cell.LeafL, "LeftPar"
	if p.Right {
		link, parentName = cell.LeafR, "RightPar"
	}
	if p.Leaf != trace.None {
		if p.Leaf != link {
			return claim.fail(say("the leaf link of point %v to lead to %v", at, point(link)), say("the path goes to point %v", p.Leaf))
		}
		at, cell = link, state.Point(s.n.Turn, link)
	}
	parent := cell.LeftPar
	if p.Right {
		parent = cell.RightPar
	}
	if p.Parent != parent {
		return claim.fail(say("the %s of point %v to be %v", parentName, at, divider(parent)), say("the path takes %v", divider(p.Parent)))
	}
	d, ok := state.Divider(s.n.Turn, parent)
	switch {
	case p.Climbs != 0 && (!ok || !s.t.WhatIf.Has(trace.NoWrappers)):
		return claim.fail(say("the path from point %v to climb out of no interval", p.From), say("it has %d climbs", p.Climbs))
	case !ok:
	case s.t.WhatIf.Has(trace.NoWrappers):
		climb := state.Path(s.n.Turn, at, p.Right)
		if p.Wrapper != climb.Wrapper || p.Climbs != climb.Climbs {
			return claim.fail(say("the path from point %v to reach divider %v in %d climbs", p.From, climb.Wrapper, climb.Climbs),
				say("it reaches %v in %d", p.Wrapper, p.Climbs))
		}
		at = climb.To
	default:
		if p.Wrapper != d.Wrapper {
			return claim.about(p.From, p.To).aboutSlots(p.Wrapper, parent, d.Wrapper).fail(
				say("the path from point %v to go on from divider %v to its Wrapper, %v", p.From, parent, d.Wrapper), say("it takes %v", p.Wrapper))
		}
		wrapper, _ := state.Divider(s.n.Turn, d.Wrapper)
		at = wrapper.Landing
	}
	return p.To == at || claim.fail(say("the hops from point %v to end at point %v", p.From, at), say("the path ends at point %v", p.To))
}

func (s *searches) lands(claim claim, h *side, p trace.Path, nearest trace.PointID) bool {
	return s.is(h.subhull, p.To, nearest) || claim.fail(
		say("the path from point %v to end on the nearest live point of hull %v, which is %v", p.From, h.number, point(nearest)),
		say("it ends at point %v", p.To))
}
