package trace

// hull checks that the current node has announced a hull of each number.
func (b *builder) hull(numbers ...int32) {
	for _, i := range numbers {
		if i < 0 || int(i) >= b.top().hulls {
			b.failf("hull %d is out of range: this node's latest subhulls or chains event has %d", i, b.top().hulls)
		}
	}
}

func (b *builder) pair(i, j int32) {
	b.hull(i, j)
	if i >= j {
		b.failf("hull i (%d) must be left of hull j (%d)", i, j)
	}
}

func (b *builder) path(p Path) {
	b.points(p.From, p.To)
	b.optional(p.Leaf)
	if p.Parent != None || p.Wrapper != None {
		b.made(p.Parent, p.Wrapper)
	}
}

func (b *builder) look(l Look) {
	b.points(l.At, l.Before.First, l.Before.Last, l.After.First, l.After.Last)
	b.optional(l.Prev, l.Next)
	if l.Class != Supporting && l.Class != Outer && l.Class != Inner {
		b.failf("class %q is not %s, %s or %s", l.Class, Supporting, Outer, Inner)
	}
}

func (e Follow) index(b *builder) {
	b.pair(e.I, e.J)
	b.path(e.Path)
}

func (e Probe) index(b *builder) {
	b.pair(e.I, e.J)
	b.look(e.P)
	b.look(e.Q)
	for _, p := range e.Paths {
		b.path(p)
	}
}

func (e Tangent) index(b *builder) {
	b.pair(e.I, e.J)
	b.points(e.P, e.Q)
}

func (e Survive) index(b *builder) {
	b.hull(e.Hull)
	for _, r := range []Range{e.In, e.Out, e.Kept} {
		if r != (Range{None, None}) {
			b.points(r.First, r.Last)
		}
	}
	if e.Alive {
		b.points(e.Kept.First)
	}
}
